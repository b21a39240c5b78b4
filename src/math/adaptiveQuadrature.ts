import { integrate } from "./quadrature";

const POINTS = 10;

/** ∫ f from a to b, halving each panel until its halves agree with it to `tolerance`, at most `depth` times. */
export function integrateAdaptively(
  f: (x: number) => number,
  [a, b]: readonly [number, number],
  tolerance: number,
  depth: number = 30,
): number {
  function refine(from: number, to: number, whole: number, left: number): number {
    const middle = (from + to) / 2;
    const [first, second] = [integrate(f, from, middle, POINTS), integrate(f, middle, to, POINTS)];
    if (left === 0 || !(Math.abs(first + second - whole) > tolerance)) return first + second;
    return refine(from, middle, first, left - 1) + refine(middle, to, second, left - 1);
  }
  return refine(a, b, integrate(f, a, b, POINTS), depth);
}
