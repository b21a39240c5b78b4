import { Accruer, scratchFor } from "./accruer";
import { type Book, REGION_SIZE } from "./accrualPlan";
import type { Address } from "./kernel";
import { addGroup, ALL_FIGURES, figuresOf, IN_RANGE, momentCount, OWN, PLAIN, RANGE, VARIANCE } from "./moments";
import type { PathModel } from "./pathModel";
import { BLOCK, Paths } from "./paths";
import { type Batch, forEachBlock } from "./sampling";
import { PathSums } from "./pathSums";
import type { Workspace } from "./workspace";

/** Runs paths, and keeps what a book's questions need of them. */
class Ledger {
  readonly paths: Paths;
  private readonly accruers: Accruer[];
  private readonly continuous: Accruer[];
  private readonly tallies: PathSums[];
  private readonly rates: Address;
  /** By node: whether the trapezoids on its two sides must be kept apart, and who has a close on it. */
  private readonly breaks: Uint8Array;
  private readonly closing: Accruer[][];

  constructor(
    space: Workspace,
    model: PathModel,
    private readonly book: Book,
  ) {
    const paths = (this.paths = new Paths(space, model));
    const scratch = scratchFor(paths);
    this.rates = space.allocate(BLOCK);
    this.tallies = book.tallies.map((tally) => new PathSums(paths, tally));
    this.breaks = model.breaks.slice();
    this.closing = Array.from(model.times, () => []);
    this.accruers = book.streams.map((stream, i) => {
      const own = this.tallies.filter(({ tally }) => tally.stream === i);
      const accruer = new Accruer(paths, scratch, stream, own);
      const closes = new Set(stream.closes ?? own.flatMap(({ tally }) => [...(tally.survival?.closes ?? [])]));
      for (const node of closes) this.closing[node].push(accruer);
      if (!stream.closes) for (const node of [...stream.marks, ...closes]) this.breaks[node] = 1;
      return accruer;
    });
    this.continuous = this.accruers.filter(({ stream }) => !stream.closes);
  }

  /** Adds one group to each question's moments. */
  runGroup(batch: Batch, group: number, squaredStrikes: readonly number[], moments: Float64Array): void {
    const totals: Float64Array[] = [];
    for (const { tally } of this.tallies) totals[tally.index] = new Float64Array(ALL_FIGURES);
    for (const { histogram } of this.accruers) histogram.clear();
    forEachBlock(this.paths, batch, group, () => {
      this.runBlock();
      this.tallies.forEach((sums, i) => sums.settle(squaredStrikes[i], totals[sums.tally.index]));
    });
    for (const { histogram } of this.accruers) histogram.cumulate();
    this.record(totals, 1 / batch.groupSize, moments);
  }

  /** A large grid spends more time here than on its paths, so the loop allocates nothing and looks up no import. */
  private record(tallied: readonly (Float64Array | undefined)[], scale: number, moments: Float64Array): void {
    const { regions } = this.book;
    const { times } = this.paths.model;
    const figures = figuresOf(this.book);
    const [size, stride, add] = [REGION_SIZE, momentCount(figures), addGroup];
    const [plain, own, range, variance, inRange] = [PLAIN, OWN, RANGE, VARIANCE, IN_RANGE];
    const untallied = new Float64Array(ALL_FIGURES);
    for (let index = 0, at = 0; at < regions.length; index++, at += 2 * size) {
      const values = tallied[index] ?? untallied;
      const { histogram, stream } = this.accruers[regions[at]];
      const years = times[stream.marks[regions[at + 2]]] - times[stream.marks[regions[at + 1]]];
      const continuous = histogram.read(regions[at + 1], regions[at + 2], regions[at + 3], regions[at + 4]);
      values[plain] = continuous.plain;
      values[own] = continuous.own;
      values[range] = years > 0 ? continuous.time / years : 0;
      if (values === untallied) {
        const next = at + size;
        const daily =
          regions[next] === regions[at]
            ? undefined
            : this.accruers[regions[next]].histogram.read(
                regions[next + 1],
                regions[next + 2],
                regions[next + 3],
                regions[next + 4],
              );
        values[variance] = (daily ?? continuous).accrued;
        values[inRange] = daily ? daily.time : values[range];
      }
      for (let i = 0; i < figures; i++) values[i] *= scale;
      add(moments, index * stride, values, figures);
    }
  }

  /** Continuous accrual is by the trapezoid rule. Between breaks, one look-up serves the steps on both sides. */
  private runBlock(): void {
    const { paths } = this;
    const { times, assets } = paths.model;
    for (const accruer of this.accruers) accruer.start();
    for (const sums of this.tallies) sums.start();
    for (const accruer of this.closing[0]) accruer.close(0);
    let carried = 0;
    for (let step = 0, node = 1; node < times.length; step++, node++) {
      const half = (times[node] - times[step]) / 2;
      this.accrue(step, step, carried + half);
      paths.advance(step);
      carried = this.breaks[node] ? 0 : half;
      if (this.breaks[node]) this.accrue(step, node, half);
      const isExDate = assets[0].dividends[node] > 0;
      if (isExDate) for (const accruer of this.continuous) accruer.beforeDividend(node);
      paths.payDividends(node);
      if (isExDate) for (const accruer of this.continuous) accruer.afterDividend(node);
      for (const accruer of this.closing[node]) accruer.close(node);
    }
  }

  private accrue(step: number, node: number, years: number): void {
    const { paths } = this;
    paths.lookUp(step);
    const rates = paths.varianceRates(step, this.rates);
    const ownRates = paths.assets[1]?.values ?? rates;
    for (const accruer of this.continuous) accruer.accrue(step, node, years, rates, ownRates);
  }
}

/** Each question's moments over the batch. `squaredStrikes` has, for each tally, what its cap and floor multiply. */
export function runBook(
  space: Workspace,
  model: PathModel,
  book: Book,
  squaredStrikes: readonly number[],
  batch: Batch,
): Float64Array {
  const ledger = new Ledger(space, model, book);
  const moments = new Float64Array((book.regions.length / (2 * REGION_SIZE)) * momentCount(figuresOf(book)));
  for (let i = 0; i < batch.groups; i++) ledger.runGroup(batch, batch.firstGroup + i, squaredStrikes, moments);
  return moments;
}
