// Paths are averaged in groups, and the groups are the sample: of each mean, its error, and the controls' regression.

/** What a group gives for a trade. The first three are controls; the last three come only from sums by path. */
export const [PLAIN, OWN, RANGE, VARIANCE, IN_RANGE, REALIZED, FIXED, STRIKE_SLOPE] = [0, 1, 2, 3, 4, 5, 6, 7];
/** In the run of an option, its payoff takes the place of the variance. */
export const PAYOFF = VARIANCE;
export const CONTROLS = 3;
export const NO_CONTROLS: readonly number[] = [NaN, NaN, NaN];
export const [FEW_FIGURES, ALL_FIGURES] = [5, 8];

/** A control whose mean is less certain than this share of itself rests on a handful of paths, and is left out. */
const ROUGHEST_CONTROL = 0.2;
/** A control with less than this share of its variance left by the earlier ones adds nothing but rounding. */
const LEAST_NEW_VARIANCE = 1e-7;
/** Nor does one that varies by less than this share of its mean, which is single precision. */
const LEAST_VARIATION = 1e-6;

/** The length of one trade's sums: of each figure, and of each product of two. */
export function momentCount(figures: number): number {
  return (figures * (figures + 3)) / 2;
}

export function addGroup(moments: Float64Array, offset: number, values: Float64Array, figures: number): void {
  for (let i = 0, at = offset + figures; i < figures; i++) {
    const value = values[i];
    moments[offset + i] += value;
    for (let j = 0; j <= i; j++) moments[at++] += value * values[j];
  }
}

/** One trade's means and their covariances, after regression on the controls whose `exact` means are not NaN. */
export class Sample {
  readonly means: number[] = [];
  private readonly products: number[] = [];
  private freedom: number;
  /** The variance of a mean over that of a group: 1 / groups, and more for each coefficient that is estimated. */
  private leverage: number;

  constructor(
    moments: Float64Array,
    private readonly figures: number,
    groups: number,
    exact: ArrayLike<number>,
  ) {
    const { means, products } = this;
    for (let i = 0; i < figures; i++) means.push(moments[i] / groups);
    for (let i = 0; i < figures; i++) {
      for (let j = 0; j < figures; j++) {
        const [row, column] = i > j ? [i, j] : [j, i];
        products.push(moments[figures + (row * (row + 1)) / 2 + column] - groups * means[i] * means[j]);
      }
    }
    [this.freedom, this.leverage] = [groups - 1, 1 / groups];
    const squares = means.slice(0, CONTROLS).map((_, i) => products[i * figures + i]);
    const sizes = means.slice(0, CONTROLS).map(Math.abs);
    squares.forEach((square, control) => {
      if (Number.isNaN(exact[control])) return;
      const deviation = Math.sqrt(Math.max(square, 0) / groups);
      const isUsable =
        deviation > LEAST_VARIATION * sizes[control] &&
        deviation < ROUGHEST_CONTROL * sizes[control] * Math.sqrt(groups) &&
        products[control * figures + control] > LEAST_NEW_VARIANCE * square;
      if (isUsable) this.regressOn(control, exact[control]);
    });
  }

  /** Of a times the mean of figure i, plus b times that of j. */
  standardError(i: number, a: number = 1, j: number = i, b: number = 0): number {
    const product = (row: number, column: number): number => this.products[row * this.figures + column];
    const sum = a * a * product(i, i) + 2 * a * b * product(i, j) + b * b * product(j, j);
    return Math.sqrt((Math.max(sum, 0) / this.freedom) * this.leverage);
  }

  private regressOn(control: number, exact: number): void {
    const { means, products, figures } = this;
    const column = products.slice(control * figures, (control + 1) * figures);
    const miss = means[control] - exact;
    for (let i = 0; i < figures; i++) {
      const slope = column[i] / column[control];
      means[i] -= slope * miss;
      for (let j = 0; j < figures; j++) products[i * figures + j] -= slope * column[j];
    }
    this.freedom--;
    this.leverage += (miss * miss) / column[control];
  }
}
