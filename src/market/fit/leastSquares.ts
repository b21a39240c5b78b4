import { type Constraint, dot, solveQuadraticProgram, zeroRows } from "../../math/quadraticProgram";
import { median } from "../../math/statistics";

/** One term of a least squares: weight x ((row · unknowns - target) / tolerance)². */
export interface Term {
  readonly row: Float64Array;
  readonly target: number;
  readonly tolerance: number;
  readonly weight?: number;
}

/** A term that stands for market data, or for the wing rule. */
export interface Row extends Term {
  readonly kind: "quote" | "ceiling" | "wing";
  weight: number;
}

/** A quote missed by more half spreads than this is taken to be wrong, and loses its say. */
const OUTLIER_MISS = 4;

/** Leans on the quotes that are just outside their spread, and lets go of those far outside. True once none moved. */
export function reweigh(rows: readonly Row[], unknowns: Float64Array): boolean {
  const misses = rows.map((row) => (dot(row.row, unknowns) - row.target) / row.tolerance);
  const ofQuotes = misses.filter((_, i) => rows[i].kind === "quote");
  // The typical miss matters only above a half, which a count shows more quickly than a sort.
  const isClose = 2 * ofQuotes.reduce((count, miss) => count + (Math.abs(miss) > 0.5 ? 1 : 0), 0) < ofQuotes.length;
  const typical = isClose ? 0 : median(ofQuotes.map(Math.abs));
  const outlier = OUTLIER_MISS * Math.max(1, 2 * typical);
  let settled = true;
  rows.forEach((row, i) => {
    const miss = Math.abs(misses[i]);
    const before = row.weight;
    if (row.kind === "wing") row.weight = 1 / (1 + (miss / 5) ** 2);
    else if (row.kind === "ceiling" && misses[i] <= 0) row.weight = before / 2;
    else if (miss > outlier) row.weight = (outlier / miss) ** 3 / outlier;
    else if (row.kind === "ceiling") row.weight = Math.min(Math.max(1, miss > 0.4 ? 3 * before : before), 30);
    else row.weight = Math.min(Math.max(1, before) * (miss > 0.9 && typical < 1 ? 2.5 : 1), 100);
    if (row.kind !== "wing" && row.weight > 1.5 * before) settled = false;
  });
  return settled;
}

export function unitRow(size: number, index: number, value: number = 1): Float64Array {
  const row = new Float64Array(size);
  row[index] = value;
  return row;
}

/** Undefined where the constraints conflict. `scales` are the rough sizes of the unknowns. */
export function leastSquares(
  terms: readonly Term[],
  constraints: readonly Constraint[],
  scales: Float64Array,
): Float64Array | undefined {
  const n = scales.length;
  const hessian = zeroRows(n, n);
  const linear = new Float64Array(n);
  const scale = (row: Float64Array, into: Float64Array): Float64Array => {
    for (let j = 0; j < n; j++) into[j] = row[j] * scales[j];
    return into;
  };
  const scaled = new Float64Array(n);
  for (const { row, target, tolerance, weight = 1 } of terms) {
    scale(row, scaled);
    for (let i = 0; i < n; i++) {
      const factor = (weight * scaled[i]) / (tolerance * tolerance);
      if (factor === 0) continue;
      const line = hessian[i];
      linear[i] += factor * target;
      for (let j = 0; j <= i; j++) line[j] += factor * scaled[j];
    }
  }
  const blanks = zeroRows(constraints.length, n);
  const onScaled = constraints.map(({ row, bound, equality }, i) => ({
    row: scale(row, blanks[i]),
    bound,
    equality,
  }));
  const solution = solveQuadraticProgram(hessian, linear, onScaled);
  return solution && scale(solution, solution);
}

/** row · unknowns >= limit, or <= limit, measured in shares of the limit. */
export function limitOn(row: Float64Array, side: "least" | "most", limit: number): Constraint {
  const sign = side === "least" ? 1 : -1;
  const scaled = new Float64Array(row.length);
  for (let j = 0; j < row.length; j++) scaled[j] = (sign * row[j]) / limit;
  return { row: scaled, bound: sign };
}
