import type { Stream } from "./accrualPlan";
import { Histogram } from "./histogram";
import type { Address } from "./kernel";
import { growthBefore } from "./pathModel";
import { BLOCK, Paths } from "./paths";
import { PathSums } from "./pathSums";

/** Arrays that every stream may overwrite. */
export type Scratch = Readonly<
  Record<"xs" | "closes" | "levels" | "weights" | "amounts" | "own" | "plain" | "zeros", Address>
>;

export function scratchFor({ space }: Paths): Scratch {
  const [xs, closes, levels, weights, amounts, own, plain, zeros] = Array.from({ length: 8 }, () =>
    space.allocate(BLOCK),
  );
  return { xs, closes, levels, weights, amounts, own, plain, zeros };
}

/** Accrues one stream as the paths move. The daily rules are those of src/product/realized.ts. */
export class Accruer {
  readonly histogram: Histogram;
  /** The log levels of the tested asset and of the variance asset, at the last close or just before a dividend. */
  private readonly lastXs: Address;
  private readonly lastCloses: Address;
  /** By step; -1 outside the marks. */
  private readonly periodOf: Int32Array;
  private readonly tested: number;
  private nextClose = 0;

  constructor(
    private readonly paths: Paths,
    private readonly scratch: Scratch,
    readonly stream: Stream,
    private readonly pathwise: readonly PathSums[],
  ) {
    const { space, model } = paths;
    const { marks, edges } = stream;
    this.histogram = new Histogram(space, Math.max(marks.length - 1, 0), edges);
    [this.lastXs, this.lastCloses] = [space.allocate(BLOCK), space.allocate(BLOCK)];
    this.periodOf = new Int32Array(model.times.length).fill(-1);
    for (let i = 1; i < marks.length; i++) this.periodOf.fill(i - 1, marks[i - 1], marks[i]);
    this.tested = model.assets.length - 1;
  }

  start(): void {
    this.nextClose = 0;
  }

  /** Continuous accrual: `years` of the two assets' σ², and `time` in range, at the node that starts or ends the step. */
  accrue(step: number, node: number, years: number, time: number, rates: Address, ownRates: Address): void {
    const period = this.periodOf[step];
    if (period < 0) return;
    const { paths, scratch } = this;
    const xs = this.logLevels(scratch.xs, this.tested, node, node > step);
    const weights = this.weightsAt(xs);
    const amounts = this.weighted(scratch.amounts, rates, weights);
    const plain = this.aboveCutoff(rates, node, node > step);
    const own = this.weighted(scratch.own, this.tested === 0 ? plain : ownRates, weights);
    this.histogram.add(paths.bytes, period, xs, amounts, own, plain, years, time);
    for (const sums of this.pathwise) {
      const { first, last } = sums.spec;
      if (step < first || step >= last) continue;
      sums.add(xs, xs, amounts, years, time / (paths.model.counted[last] - paths.model.counted[first]));
    }
  }

  beforeDividend(node: number): void {
    this.logLevels(this.lastXs, this.tested, node, true);
    this.logLevels(this.lastCloses, 0, node, true);
  }

  /** Under continuous observation the drop itself accrues, unless it is adjusted away or a forward is watched. */
  afterDividend(node: number): void {
    const { paths, scratch, stream, lastXs } = this;
    const period = this.periodOf[node - 1];
    if (period < 0 || stream.dividendAdjust !== "none" || stream.watched !== undefined) return;
    const closes = this.logLevels(scratch.closes, 0, node, false);
    const amounts = this.squaredReturns(closes, this.logLevels(scratch.xs, this.tested, node, false));
    this.histogram.add(paths.bytes, period, lastXs, amounts, scratch.zeros, scratch.zeros, 1, 0);
    for (const sums of this.pathwise) {
      if (node > sums.spec.first && node <= sums.spec.last) sums.add(lastXs, lastXs, amounts, 1, 0);
    }
  }

  /** Whatever happens at a close on this node: the day's accrual, and then the knock-outs. */
  close(node: number): void {
    const { closes } = this.stream;
    while (closes !== undefined && this.nextClose < closes.length && closes[this.nextClose] === node) {
      if (this.nextClose > 0) this.accrueDay(closes[this.nextClose - 1], node, 1 / (closes.length - 1));
      this.logLevels(this.lastXs, this.tested, node, false);
      this.logLevels(this.lastCloses, 0, node, false);
      this.nextClose++;
    }
    for (const sums of this.pathwise) {
      while (sums.isTestedAt(node)) sums.test(this.logLevels(this.scratch.xs, this.tested, node, false));
    }
  }

  private accrueDay(previous: number, node: number, share: number): void {
    const { paths, scratch, stream, lastXs, lastCloses } = this;
    const { observe } = stream;
    const xs = this.logLevels(scratch.xs, this.tested, node, false);
    const closes = this.logLevels(scratch.closes, 0, node, false);
    this.adjustForDividends(previous, node, closes);
    const amounts = this.squaredReturns(closes, xs);
    const from = observe === "last" ? xs : lastXs;
    if (stream.marks.length > 1)
      this.histogram.add(paths.bytes, 0, from, amounts, scratch.zeros, scratch.zeros, 1, share);
    for (const sums of this.pathwise) {
      sums.add(from, observe === "both" ? xs : from, amounts, observe === "carr-lewis" ? 0 : 1, share);
      if (observe !== "carr-lewis") continue;
      const { lower, upper } = sums.spec.range;
      const [first, last] = this.tested === 0 ? [lastCloses, closes] : [lastXs, xs];
      paths.space.kernel.shareInside(paths.bytes, scratch.own, first, last, lower, upper, stream.returns === "simple");
      sums.addEverywhere(this.weighted(scratch.own, amounts, scratch.own));
    }
  }

  private adjustForDividends(previous: number, node: number, closes: Address): void {
    const { dividendAdjust, watched } = this.stream;
    if (dividendAdjust === "none" || watched !== undefined) return;
    let cash = 0;
    for (let i = previous + 1; i <= node; i++) cash += this.paths.model.assets[0].dividends[i];
    if (cash === 0) return;
    const levels = this.paths.space.view(dividendAdjust === "add" ? closes : this.lastCloses, this.paths.count);
    const change = dividendAdjust === "add" ? cash : -cash;
    for (let i = 0; i < levels.length; i++) levels[i] += Math.log1p(Math.max(change * Math.exp(-levels[i]), -0.5));
  }

  /** w r², for the move from `lastCloses`. */
  private squaredReturns(closes: Address, xs: Address): Address {
    const { paths, scratch } = this;
    const isSimple = this.stream.returns === "simple";
    paths.space.kernel.squaredReturns(paths.bytes, scratch.amounts, this.lastCloses, closes, isSimple);
    return this.weighted(scratch.amounts, scratch.amounts, this.weightsAt(xs));
  }

  /** ln(level / initial) of an asset's spot, or of its watched forward. */
  private logLevels(out: Address, asset: number, node: number, isBeforeDividend: boolean): Address {
    const { paths } = this;
    const { watched } = this.stream;
    const model = paths.model.assets[asset];
    const growth =
      watched === undefined && isBeforeDividend ? growthBefore(model, node) : model.growth[watched ?? node];
    paths.space.kernel.mix(paths.bytes, out, paths.assets[asset].ys, 1, this.scratch.zeros, 0, growth);
    return out;
  }

  private aboveCutoff(rates: Address, node: number, isBeforeDividend: boolean): Address {
    const { cutoff } = this.stream;
    if (cutoff === undefined) return rates;
    const { space, bytes, count } = this.paths;
    const { plain, closes } = this.scratch;
    space.fill(plain, count, 0);
    space.kernel.addPiece(bytes, plain, this.logLevels(closes, 0, node, isBeforeDividend), cutoff, Infinity, 1, 0);
    return this.weighted(plain, rates, plain);
  }

  private weightsAt(xs: Address): Address | undefined {
    const { weight } = this.stream;
    if (weight === undefined) return undefined;
    const { space, bytes, count } = this.paths;
    const { levels, weights } = this.scratch;
    space.kernel.exponentials(bytes, levels, xs);
    space.fill(weights, count, 0);
    for (const { lower, upper, coefficient, power } of weight) {
      space.kernel.addPiece(bytes, weights, levels, lower, upper, coefficient, power);
    }
    return weights;
  }

  private weighted(out: Address, amounts: Address, weights: Address | undefined): Address {
    if (weights === undefined) return amounts;
    this.paths.space.kernel.product(this.paths.bytes, out, amounts, weights, 1, 0);
    return out;
  }
}
