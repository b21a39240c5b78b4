import { gaussLegendre } from "./quadrature";

const POINTS = 12;
/** How far the log density may fall across one panel, and sag from a straight line. */
const MOST_FALL = 9;
const MOST_SAG = 1;
const NEGLIGIBLE = -36;
const UNDERFLOW = -740;
const MOST_PANELS = 400;

export interface Tail {
  readonly logDensity: (x: number) => number;
  readonly from: number;
  /** May be infinite. The density has one peak, which is near `from` or behind it. */
  readonly to: number;
  /** A first guess at the size of a panel. */
  readonly step: number;
  /** The integrands grow no faster than exp(growth x) on the way. */
  readonly growth?: number;
}

/** Visits quadrature nodes and their masses down a density's tail, to the same relative accuracy however far out. */
export function visitTail(tail: Tail, visit: (x: number, mass: number) => void): void {
  const { logDensity, from, to, step, growth = 0 } = tail;
  const direction = to > from ? 1 : -1;
  const length = Math.abs(to - from);
  const heightAt = (distance: number): number => logDensity(from + direction * distance) + growth * distance;
  let [reached, size, height] = [0, step, heightAt(0)];
  let peak = height;
  for (let panel = 0; panel < MOST_PANELS && reached < length; panel++) {
    if (!(height > Math.max(UNDERFLOW, peak + NEGLIGIBLE))) return;
    size = Math.min(size, length - reached, 3 + reached / 2);
    let end = heightAt(reached + size);
    for (let halvings = 0; halvings < 60; halvings++) {
      const middle = heightAt(reached + size / 2);
      if (Math.abs(end - height) <= MOST_FALL && Math.abs(middle - (height + end) / 2) <= MOST_SAG) break;
      [size, end] = [size / 2, middle];
    }
    for (const { at, weight } of gaussLegendre(POINTS)) {
      const x = from + direction * (reached + at * size);
      visit(x, weight * size * Math.exp(logDensity(x)));
    }
    [reached, height, peak] = [reached + size, end, Math.max(peak, end)];
    size *= 2;
  }
}
