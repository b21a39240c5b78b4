import { type Constraint, solveQuadraticProgram, zeroRows } from "../../math/quadraticProgram";
import type { Row } from "./leastSquares";

/** A weight falls by at most this factor a round, so it stays positive and its logarithm stays meaningful. */
const LARGEST_FALL = 0.1;
/** The penalty on bends in the log weights, against one quote missed by half its spread. */
const SMOOTHING = 1;
const THIRD_DIFFERENCE = [-1, 3, -3, 1];
/** Taking most of a row back out of a sum would leave its rounding behind, so past this fall the sum starts again. */
const STEEPEST_UPDATE = 1e-3;

/** Gauss-Newton steps on a mixture's weights. Prices are linear in them, so only reweighed rows are summed again. */
export class WeightSteps {
  /** The rows' normal equations, with their right side last, at the row weights in `summed`. */
  private readonly normal: Float64Array[];
  private readonly summed: Float64Array;
  private readonly system: Float64Array[];
  private readonly bounds: Constraint[];

  constructor(
    private readonly rows: readonly Row[],
    private readonly size: number,
  ) {
    [this.normal, this.system] = [zeroRows(size + 1, size), zeroRows(size + 1, size)];
    this.summed = new Float64Array(rows.length);
    this.bounds = zeroRows(size, size).map((row) => ({ row, bound: LARGEST_FALL }));
  }

  /** Better weights, or undefined where the constraints conflict. */
  from(weights: Float64Array, constraints: readonly Constraint[]): Float64Array | undefined {
    const { size, system, bounds } = this;
    this.sumRows();
    for (let i = 0; i <= size; i++) system[i].set(this.normal[i]);
    const linear = system[size];
    // ln(next) is about ln(weight) + next / weight - 1, so the penalty on its third differences is quadratic.
    const logs = weights.map(Math.log);
    for (let i = 0; i + 3 < size; i++) {
      const bend = logs[i + 3] - logs[i] + 3 * (logs[i + 1] - logs[i + 2]);
      for (let a = 0; a < 4; a++) {
        const factor = (SMOOTHING * THIRD_DIFFERENCE[a]) / weights[i + a];
        linear[i + a] -= factor * bend;
        for (let b = 0; b <= a; b++) system[i + a][i + b] += (factor * THIRD_DIFFERENCE[b]) / weights[i + b];
      }
    }
    for (let j = 0; j < size; j++) {
      const damping = 0.02 / (weights[j] * weights[j]) + 1e-12 * system[j][j];
      system[j][j] += damping;
      linear[j] += damping * weights[j];
      bounds[j].row[j] = 1 / weights[j];
    }
    const next = solveQuadraticProgram(system.slice(0, size), linear, constraints.concat(bounds));
    for (let j = 0; next && j < size; j++) next[j] = Math.max(next[j], LARGEST_FALL * weights[j]);
    return next;
  }

  private sumRows(): void {
    const { rows, size, normal, summed } = this;
    if (rows.some(({ weight }, r) => weight < STEEPEST_UPDATE * summed[r])) {
      for (const line of [...normal, summed]) line.fill(0);
    }
    const right = normal[size];
    for (let r = 0; r < rows.length; r++) {
      const { row, target, tolerance, weight } = rows[r];
      if (weight === summed[r]) continue;
      const precision = (weight - summed[r]) / (tolerance * tolerance);
      summed[r] = weight;
      let first = 0;
      while (first < size && row[first] === 0) first++;
      for (let i = first; i < size; i++) {
        if (row[i] === 0) continue;
        const factor = precision * row[i];
        const line = normal[i];
        right[i] += factor * target;
        for (let j = first; j <= i; j++) line[j] += factor * row[j];
      }
    }
  }
}
