// The dual active-set method of Goldfarb and Idnani (1983), on flat arrays: a surface fit solves hundreds of these.
import { memoize } from "./memo";

/** row · x >= bound, or = bound. */
export interface Constraint {
  readonly row: Float64Array;
  readonly bound: number;
  readonly equality?: boolean;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Making a typed array costs more than the arithmetic on it, so every solve of one size works in the same ones. */
class Workspace {
  readonly factor: Float64Array[];
  readonly inverse: Float64Array[];
  /** Room for the columns of R, and for one more. */
  readonly columns: Float64Array[];
  readonly primal: Float64Array;
  readonly dual: Float64Array;

  constructor(n: number) {
    [this.factor, this.inverse, this.columns] = [zeroRows(n, n), zeroRows(n, n), zeroRows(n + 1, n)];
    [this.primal, this.dual] = zeroRows(2, n);
  }
}

const workspaceOf = memoize((n) => new Workspace(n), 64);

export function zeroRows(count: number, length: number): Float64Array[] {
  const buffer = new ArrayBuffer(8 * count * length);
  const rows: Float64Array[] = [];
  for (let i = 0; i < count; i++) rows.push(new Float64Array(buffer, 8 * i * length, length));
  return rows;
}

/** The rows of L⁻¹, where L Lᵀ is the matrix whose lower triangle is given. */
function inverseCholesky(
  lowerTriangle: readonly Float64Array[],
  { factor, inverse }: Workspace,
): Float64Array[] | undefined {
  for (let i = 0; i < lowerTriangle.length; i++) {
    const given = lowerTriangle[i];
    const row = factor[i];
    for (let j = 0; j <= i; j++) {
      const other = factor[j];
      let rest = given[j];
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      if (j === i && !(rest > 0)) return undefined;
      row[j] = j === i ? Math.sqrt(rest) : rest / other[j];
    }
    const result = inverse[i].fill(0);
    result[i] = 1 / row[i];
    for (let j = 0; j < i; j++) {
      const multiple = -row[j] / row[i];
      const earlier = inverse[j];
      for (let k = 0; k <= j; k++) result[k] += multiple * earlier[k];
    }
  }
  return inverse;
}

/** The factors J and R of the paper, for the constraints that now bind. */
class ActiveSet {
  readonly members: { constraint: Constraint; multiplier: number }[] = [];
  /** The columns of the upper-triangular R. */
  private readonly triangle: Float64Array[] = [];

  private readonly spare: Float64Array[];

  /** `basis` holds the columns of J. */
  constructor(
    private readonly basis: Float64Array[],
    private readonly workspace: Workspace,
  ) {
    this.spare = [...workspace.columns];
  }

  /** How x and the multipliers move as a new constraint with this normal is pulled tight. */
  directions(normal: Float64Array): { projected: Float64Array; primal: Float64Array; dual: Float64Array } {
    const size = this.members.length;
    const projected = this.spare[this.spare.length - 1];
    const { primal, dual } = this.workspace;
    primal.fill(0);
    for (let j = 0; j < normal.length; j++) {
      projected[j] = dot(this.basis[j], normal);
      if (j >= size) addScaled(primal, projected[j], this.basis[j]);
    }
    dual.set(projected);
    for (let j = size - 1; j >= 0; j--) {
      dual[j] /= this.triangle[j][j];
      for (let i = 0; i < j; i++) dual[i] -= dual[j] * this.triangle[j][i];
    }
    return { projected, primal, dual };
  }

  add(constraint: Constraint, multiplier: number, projected: Float64Array): void {
    const columns = [projected];
    for (let j = projected.length - 2; j >= this.members.length; j--) this.rotate(j, columns);
    this.spare.splice(this.spare.lastIndexOf(projected), 1);
    this.triangle.push(projected);
    this.members.push({ constraint, multiplier });
  }

  drop(index: number): void {
    this.members.splice(index, 1);
    this.spare.push(...this.triangle.splice(index, 1));
    for (let j = index; j < this.members.length; j++) this.rotate(j, this.triangle.slice(j));
  }

  /** The Givens rotation that clears entry j + 1 of the first column, applied to every column and to J. */
  private rotate(j: number, columns: readonly Float64Array[]): void {
    const a = columns[0][j];
    const b = columns[0][j + 1];
    const length = Math.sqrt(a * a + b * b);
    if (b === 0 || length === 0) return;
    const cos = a / length;
    const sin = b / length;
    for (const column of columns) {
      const upper = column[j];
      column[j] = cos * upper + sin * column[j + 1];
      column[j + 1] = cos * column[j + 1] - sin * upper;
    }
    const first = this.basis[j];
    const second = this.basis[j + 1];
    for (let i = 0; i < first.length; i++) {
      const upper = first[i];
      first[i] = cos * upper + sin * second[i];
      second[i] = cos * second[i] - sin * upper;
    }
  }
}

/** Moves x until the constraint binds, dropping those in the way. False where the constraints conflict. */
function pullTight(x: Float64Array, active: ActiveSet, constraint: Constraint): boolean {
  let multiplier = 0;
  for (;;) {
    const { projected, primal, dual } = active.directions(constraint.row);
    let curvature = 0;
    for (let j = active.members.length; j < x.length; j++) curvature += projected[j] * projected[j];
    const independent = curvature > 1e-26 * dot(projected, projected);
    const fullStep = independent ? (constraint.bound - dot(constraint.row, x)) / curvature : Infinity;
    let [step, blocking] = [fullStep, -1];
    active.members.forEach((member, j) => {
      if (member.constraint.equality || dual[j] <= 0 || member.multiplier / dual[j] >= step) return;
      [step, blocking] = [member.multiplier / dual[j], j];
    });
    if (!Number.isFinite(step)) return false;
    if (independent) addScaled(x, step, primal);
    active.members.forEach((member, j) => (member.multiplier -= step * dual[j]));
    multiplier += step;
    if (blocking < 0) {
      active.add(constraint, multiplier, projected);
      return true;
    }
    active.drop(blocking);
  }
}

/**
 * Minimises ½ xᵀ G x - linear · x for a positive definite G, of which only the lower triangle is read.
 * Constraints should be scaled so that a shortfall of 1e-9 does not matter. Undefined where they conflict.
 */
export function solveQuadraticProgram(
  hessian: readonly Float64Array[],
  linear: Float64Array,
  constraints: readonly Constraint[],
): Float64Array | undefined {
  const workspace = workspaceOf(linear.length);
  const basis = inverseCholesky(hessian, workspace);
  if (!basis) return undefined;
  const x = new Float64Array(linear.length);
  for (const column of basis) addScaled(x, dot(column, linear), column);
  const active = new ActiveSet(basis, workspace);
  if (!constraints.every((constraint) => !constraint.equality || pullTight(x, active, constraint))) return undefined;
  // Most constraints hold throughout, so all are looked at again only once those found broken are mended.
  let suspects = constraints;
  for (let round = 0; round < 100 * x.length; round++) {
    const broken: Constraint[] = [];
    let worst: Constraint | undefined;
    let worstShortfall = 0;
    for (const constraint of suspects) {
      const shortfall = constraint.bound - dot(constraint.row, x);
      if (shortfall <= 1e-9 || active.members.some((member) => member.constraint === constraint)) continue;
      broken.push(constraint);
      if (shortfall <= worstShortfall) continue;
      worst = constraint;
      worstShortfall = shortfall;
    }
    if (!worst && suspects === constraints) return x;
    if (worst && !pullTight(x, active, worst)) return undefined;
    suspects = worst ? broken : constraints;
  }
  return undefined;
}
