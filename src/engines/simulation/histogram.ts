import { type Address, GUIDE_CELLS } from "./kernel";
import { Workspace } from "./workspace";

/** The sums in each bin, in the kernel's order. */
export interface Totals {
  /** What the contract accrues, and the two variances that control it. */
  accrued: number;
  own: number;
  plain: number;
  time: number;
}

/** From one mark in time to another, and from one bin edge to another, counting edges from 1. */
export type Region = Readonly<Record<"first" | "last" | "lower" | "upper", number>>;

const SUMS = 4;

/**
 * An axis is the count of edges, the guide's origin and its cells a unit, five spare words, the guide, and the edges
 * with an infinite one after them. The guide gives, for each of its cells, a bin that is not above any level in it.
 */
function writeAxis(space: Workspace, edges: readonly number[]): Address {
  const axis = space.allocate(8 + GUIDE_CELLS + edges.length + 1);
  const [at, origin] = [axis / 4, edges[0] ?? 0];
  const density = (GUIDE_CELLS - 5) / Math.max((edges.at(-1) ?? 0) - origin, 1e-2);
  space.words[at] = edges.length;
  space.singles.set([origin - 2 / density, density], at + 1);
  for (let cell = 0, bin = 0; cell < GUIDE_CELLS; cell++) {
    while (edges[bin] < origin + (cell - 2.75) / density) bin++;
    space.words[at + 8 + cell] = bin;
  }
  space.singles.set([...edges, Infinity], at + 8 + GUIDE_CELLS);
  return axis;
}

/** Sums by period and by bin. Once `cumulate` has run, any run of periods and bins costs four look-ups. */
export class Histogram {
  private readonly axis: Address;
  private readonly sums: Address;
  /** In doubles. The first row and column stay at zero. */
  private readonly row: number;
  private readonly size: number;
  private readonly totals: Totals = { accrued: NaN, own: NaN, plain: NaN, time: NaN };

  constructor(
    private readonly space: Workspace,
    periods: number,
    edges: readonly number[],
  ) {
    this.axis = writeAxis(space, edges);
    this.row = SUMS * (edges.length + 2);
    this.size = this.row * (periods + 1);
    this.sums = space.allocate(2 * this.size);
  }

  clear(): void {
    this.space.fill(this.sums, 2 * this.size, 0);
  }

  add(
    bytes: number,
    period: number,
    xs: Address,
    accrued: Address,
    own: Address,
    plain: Address,
    scale: number,
    time: number,
  ): void {
    const bins = this.sums + 8 * (this.row * (period + 1) + SUMS);
    this.space.kernel.histogram(bytes, bins, this.axis, xs, accrued, own, plain, scale, time);
  }

  cumulate(): void {
    const { row } = this;
    const sums = this.space.doubles.subarray(this.sums / 8, this.sums / 8 + this.size);
    for (let start = row; start < sums.length; start += row) {
      for (let i = start + SUMS; i < start + row; i++) sums[i] += sums[i - SUMS];
      for (let i = start; i < start + row; i++) sums[i] += sums[i - row];
    }
  }

  /** The region's sums, but for the plain variance, which is over every level. They last until the next call. */
  read({ first, last, lower, upper }: Region): Readonly<Totals> {
    const { totals, row } = this;
    const early = this.sums / 8 + row * first;
    const late = this.sums / 8 + row * last;
    totals.accrued = this.between(early, late, SUMS * lower, SUMS * upper);
    totals.own = this.between(early + 1, late + 1, SUMS * lower, SUMS * upper);
    totals.plain = this.between(early + 2, late + 2, 0, row - SUMS);
    totals.time = this.between(early + 3, late + 3, SUMS * lower, SUMS * upper);
    return totals;
  }

  private between(early: number, late: number, lower: number, upper: number): number {
    const { doubles } = this.space;
    return doubles[late + upper] - doubles[late + lower] - (doubles[early + upper] - doubles[early + lower]);
  }
}
