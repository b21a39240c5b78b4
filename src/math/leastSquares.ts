export interface LeastSquares {
  readonly residuals: (x: readonly number[]) => readonly number[];
  /** The change in each residual from a point to each of its close neighbours. */
  readonly changes: (from: Solution, neighbours: readonly (readonly number[])[]) => readonly (readonly number[])[];
  readonly start: readonly number[];
  /** The variables should be of order 1, since one step moves none by more than that. */
  readonly bounds: readonly (readonly [number, number])[];
}

export interface Solution {
  readonly x: readonly number[];
  readonly residuals: readonly number[];
  readonly sumOfSquares: number;
}

const NUDGE = 1e-6;
const MOST_STEPS = 60;
const MOST_RETRIES = 12;
/** A step that gains less than this share of the sum of squares is the last. */
const LEAST_GAIN = 1e-5;

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Gaussian elimination, which needs no pivoting on a positive definite matrix. Each row ends in its right side. */
function solveRows(rows: number[][]): number[] {
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[i] / pivot[i];
      for (let j = i; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** Levenberg-Marquardt inside a box, for a few variables. One that presses on its bound sits the step out. */
export function minimizeSquares({ residuals, changes, start, bounds }: LeastSquares): Solution {
  const evaluate = (point: readonly number[]): Solution => {
    const x = point.map((value, i) => Math.min(Math.max(value, bounds[i][0]), bounds[i][1]));
    const errors = residuals(x);
    return { x, residuals: errors, sumOfSquares: dot(errors, errors) };
  };
  let best = evaluate(start);
  let damping = 1e-3;
  for (let step = 0; step < MOST_STEPS; step++) {
    const here = best;
    const neighbours = here.x.map((_, index) => here.x.map((value, i) => (i === index ? value + NUDGE : value)));
    const free = changes(here, neighbours)
      .map((change, index) => {
        const slopes = change.map((difference) => difference / NUDGE);
        return { index, slopes, descent: -dot(slopes, here.residuals) };
      })
      .filter(({ index, descent }) =>
        descent > 0 ? here.x[index] < bounds[index][1] : here.x[index] > bounds[index][0],
      );
    const normal = free.map((row) => free.map((column) => dot(row.slopes, column.slopes)));
    const scale = Math.max(0, ...normal.map((row, i) => row[i]));
    if (!(scale > 0)) break;
    for (let retry = 0; retry < MOST_RETRIES && best === here; retry++) {
      const move = solveRows(
        normal.map((row, i) => [...row.map((entry, j) => entry + (i === j ? damping * scale : 0)), free[i].descent]),
      );
      const shrink = 1 / Math.max(1, ...move.map(Math.abs));
      const x = [...here.x];
      free.forEach(({ index }, i) => (x[index] += shrink * move[i]));
      const trial = evaluate(x);
      if (trial.sumOfSquares < here.sumOfSquares) best = trial;
      damping = best === here ? damping * 10 : Math.max(damping / 10, 1e-12);
    }
    if (!(here.sumOfSquares - best.sumOfSquares > LEAST_GAIN * here.sumOfSquares + 1e-14)) break;
  }
  return best;
}
