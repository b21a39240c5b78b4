import { firstAtLeast } from "../math/interpolation";
import { solveTridiagonal } from "../math/tridiagonal";

/** Total variance w at one log strike, with w′ and w″. */
export interface VariancePoint {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

/** Total variance by log strike. */
export interface VarianceCurve {
  at(k: number): VariancePoint;
}

/** A natural cubic spline through values at rising knots. It runs on straight beyond them, with no kink. */
export class Spline implements VarianceCurve {
  readonly curvatures: Float64Array;

  constructor(
    readonly knots: readonly number[],
    readonly values: ArrayLike<number>,
  ) {
    const gap = (j: number): number => knots[j + 1] - knots[j];
    const chord = (j: number): number => (values[j + 1] - values[j]) / gap(j);
    const inner = (entry: (j: number) => number, atEnds: number): number[] =>
      knots.map((_, j) => (j === 0 || j === knots.length - 1 ? atEnds : entry(j)));
    this.curvatures = solveTridiagonal(
      inner((j) => gap(j - 1), 0),
      inner((j) => 2 * (gap(j - 1) + gap(j)), 1),
      inner(gap, 0),
      inner((j) => 6 * (chord(j) - chord(j - 1)), 0),
    );
  }

  at(k: number): VariancePoint {
    const { knots, values, curvatures } = this;
    const inside = Math.min(Math.max(k, knots[0]), knots[knots.length - 1]);
    const j = Math.max(firstAtLeast(knots, inside), 1);
    const gap = knots[j] - knots[j - 1];
    const b = (inside - knots[j - 1]) / gap;
    const a = 1 - b;
    const left = curvatures[j - 1];
    const right = curvatures[j];
    const slope = (values[j] - values[j - 1]) / gap + (gap / 6) * ((3 * b * b - 1) * right - (3 * a * a - 1) * left);
    const value = a * values[j - 1] + b * values[j] - ((gap * gap * a * b) / 6) * ((1 + a) * left + (1 + b) * right);
    return { value: value + slope * (k - inside), slope, curvature: a * left + b * right };
  }
}

/** Gatheral's g: the density over that of a lognormal of the same total variance. Below 0 is butterfly arbitrage. */
export function densityFactor(k: number, { value, slope, curvature }: VariancePoint): number {
  return (1 - (k * slope) / (2 * value)) ** 2 - ((slope * slope) / 4) * (1 / value + 1 / 4) + curvature / 2;
}

/** Rising log strikes, `density` to each gap between the knots, and on far into both straight wings. */
export function logStrikesAlong(knots: readonly number[], density: number): number[] {
  const outwards = [1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100];
  const anchors = [...outwards.map((x) => x * knots[0]).reverse(), ...knots, ...outwards.map((x) => x * knots.at(-1)!)];
  return anchors.flatMap((k, i) => {
    const steps = i < outwards.length || i >= outwards.length + knots.length - 1 ? 1 : density;
    return Array.from({ length: steps }, (_, j) => (j === 0 ? k : k + ((anchors[i + 1] - k) * j) / steps));
  });
}
