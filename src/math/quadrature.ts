export interface Node {
  readonly at: number;
  readonly weight: number;
}

const rules = new Map<number, readonly Node[]>();

/** The n-point Gauss-Legendre rule on [0, 1], by rising node. */
export function gaussLegendre(n: number): readonly Node[] {
  let rule = rules.get(n);
  if (!rule) rules.set(n, (rule = Array.from({ length: n }, (_, i) => legendreNode(n, i))));
  return rule;
}

function legendreNode(n: number, index: number): Node {
  let x = -Math.cos((Math.PI * (index + 0.75)) / (n + 0.5));
  let slope = 1;
  for (let step = 0; step < 8; step++) {
    let [previous, value] = [1, x];
    for (let j = 2; j <= n; j++) [previous, value] = [value, ((2 * j - 1) * x * value - (j - 1) * previous) / j];
    slope = (n * (x * value - previous)) / (x * x - 1);
    x -= value / slope;
  }
  return { at: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
}

/** ∫ f from a to b, for a smooth f. */
export function integrate(f: (x: number) => number, a: number, b: number, points: number = 8): number {
  let sum = 0;
  for (const { at, weight } of gaussLegendre(points)) sum += weight * f(a + (b - a) * at);
  return sum * (b - a);
}

/** ∫ f from a to b, on even panels no wider than `step`, split at each of the rising `breaks`. */
export function integratePanels(
  f: (x: number) => number,
  [a, b]: readonly [number, number],
  step: number,
  breaks: readonly number[] = [],
): number {
  const edges = [a, ...breaks.filter((x) => x > a && x < b), b];
  let sum = 0;
  for (let i = 1; i < edges.length; i++) {
    const panels = Math.ceil((edges[i] - edges[i - 1]) / step);
    const size = (edges[i] - edges[i - 1]) / panels;
    for (let j = 0; j < panels; j++) sum += integrate(f, edges[i - 1] + j * size, edges[i - 1] + (j + 1) * size);
  }
  return sum;
}

/** A tail that is still 0 after this many steps, and past every break, is empty. */
const EMPTY_STEPS = 20;

/**
 * The area under a tail that dies away from `from` in the given direction, on panels that start `step` wide and grow.
 * `breaks` are points where f is not smooth.
 */
export function integrateTail(
  f: (x: number) => number,
  from: number,
  direction: 1 | -1,
  step: number,
  breaks: readonly number[] = [],
): number {
  const ahead = breaks.map((x) => (x - from) * direction).sort((a, b) => a - b);
  const furthestBreak = Math.max(0, ...ahead);
  let [sum, reached, size] = [0, 0, step];
  for (let panel = 0; panel < 200 && reached < 60; panel++) {
    const next = Math.min(reached + size, ahead.find((x) => x > reached) ?? Infinity);
    const area = integrate((x) => f(from + direction * x), reached, next);
    sum += area;
    const isSpent = sum === 0 ? next >= EMPTY_STEPS * step : Math.abs(area) <= 1e-11 * Math.abs(sum);
    if (isSpent && reached >= furthestBreak && next - reached >= step) break;
    reached = next;
    size = step + reached / 2;
  }
  return sum;
}
