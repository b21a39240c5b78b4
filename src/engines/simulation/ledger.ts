import { type AccrualPlan, figuresOf, REGION_SIZE } from "./accrualPlan";
import { Accruer, scratchFor } from "./accruer";
import { Histogram, type Region } from "./histogram";
import type { Address } from "./kernel";
import { addGroup, ALL_FIGURES, IN_RANGE, momentCount, OWN, PLAIN, RANGE, VARIANCE } from "./moments";
import type { PathModel } from "./pathModel";
import { BLOCK, Paths } from "./paths";
import { PathSums } from "./pathSums";
import { type Batch, forEachBlock } from "./sampling";
import { Workspace } from "./workspace";

type HistogramRegion = Region & { readonly stream: number; readonly histogram: Histogram };

/** Runs paths, and keeps what a plan's trades need of them. */
class Ledger {
  readonly paths: Paths;
  private readonly accruers: Accruer[];
  private readonly continuous: Accruer[];
  private readonly pathwise: PathSums[];
  private readonly rates: Address;
  private readonly ownRates: Address;
  /** By trade. */
  private readonly regions: { continuous: HistogramRegion; daily?: HistogramRegion; years: number }[];
  /** By node: whether the trapezoids on its two sides must be kept apart, and who has a close on it. */
  private readonly breaks: Uint8Array;
  private readonly closing: Accruer[][];

  constructor(
    space: Workspace,
    model: PathModel,
    private readonly plan: AccrualPlan,
  ) {
    const paths = (this.paths = new Paths(space, model));
    const scratch = scratchFor(paths);
    [this.rates, this.ownRates] = [space.allocate(BLOCK), space.allocate(BLOCK)];
    this.pathwise = plan.pathwise.map((spec) => new PathSums(paths, spec));
    this.breaks = model.breaks.slice();
    this.closing = Array.from(model.times, () => []);
    this.accruers = plan.streams.map((stream, i) => {
      const own = this.pathwise.filter(({ spec }) => spec.stream === i);
      const accruer = new Accruer(paths, scratch, stream, own);
      const closes = new Set(stream.closes ?? own.flatMap(({ spec }) => [...(spec.survival?.closes ?? [])]));
      for (const node of closes) this.closing[node].push(accruer);
      if (!stream.closes) for (const node of [...stream.marks, ...closes]) this.breaks[node] = 1;
      return accruer;
    });
    this.continuous = this.accruers.filter(({ stream }) => !stream.closes);
    const regionAt = (index: number): HistogramRegion => {
      const [stream, first, last, lower, upper] = plan.regions.subarray(index * REGION_SIZE, (index + 1) * REGION_SIZE);
      return { stream, histogram: this.accruers[stream].histogram, first, last, lower, upper };
    };
    this.regions = Array.from({ length: plan.regions.length / (2 * REGION_SIZE) }, (_, i) => {
      const [continuous, own] = [regionAt(2 * i), regionAt(2 * i + 1)];
      const { marks } = plan.streams[continuous.stream];
      const years = model.counted[marks[continuous.last]] - model.counted[marks[continuous.first]];
      return { continuous, daily: own.stream === continuous.stream ? undefined : own, years };
    });
  }

  /** Adds one group to each trade's moments. */
  runGroup(batch: Batch, group: number, squaredStrikes: readonly number[], moments: Float64Array): void {
    const totals: Float64Array[] = [];
    for (const { spec } of this.pathwise) totals[spec.index] = new Float64Array(ALL_FIGURES);
    for (const { histogram } of this.accruers) histogram.clear();
    forEachBlock(this.paths, batch, group, () => {
      this.runBlock();
      this.pathwise.forEach((sums, i) => sums.settle(squaredStrikes[i], totals[sums.spec.index]));
    });
    for (const { histogram } of this.accruers) histogram.cumulate();
    this.record(totals, 1 / batch.groupSize, moments);
  }

  /** A large grid spends more time here than on its paths, so the loop allocates nothing and looks up no import. */
  private record(byPath: readonly (Float64Array | undefined)[], scale: number, moments: Float64Array): void {
    const { regions } = this;
    const figures = figuresOf(this.plan);
    const [stride, add] = [momentCount(figures), addGroup];
    const [plain, own, range, variance, inRange] = [PLAIN, OWN, RANGE, VARIANCE, IN_RANGE];
    const binned = new Float64Array(ALL_FIGURES);
    for (let index = 0; index < regions.length; index++) {
      const values = byPath[index] ?? binned;
      const { continuous, daily, years } = regions[index];
      const controls = continuous.histogram.read(continuous);
      values[plain] = controls.plain;
      values[own] = controls.own;
      values[range] = years > 0 ? controls.time / years : 0;
      if (values === binned) {
        const sums = daily ? daily.histogram.read(daily) : controls;
        values[variance] = sums.accrued;
        values[inRange] = daily ? sums.time : values[range];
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
    for (const sums of this.pathwise) sums.start();
    for (const accruer of this.closing[0]) accruer.close(0);
    for (let step = 0, node = 1; node < times.length; step++, node++) {
      this.accrue(step, step, step === 0 || this.breaks[step] ? step : step - 1);
      paths.advance(step);
      if (this.breaks[node]) this.accrue(step, node, step);
      const isExDate = assets[0].dividends[node] > 0;
      if (isExDate) for (const accruer of this.continuous) accruer.beforeDividend(node);
      paths.payDividends(node);
      if (isExDate) for (const accruer of this.continuous) accruer.afterDividend(node);
      for (const accruer of this.closing[node]) accruer.close(node);
    }
  }

  /** The rates at a node count for half of the time from the node `first` to the step's end. */
  private accrue(step: number, node: number, first: number): void {
    const { paths } = this;
    const { counted, assets } = paths.model;
    paths.lookUp(step);
    const rates = paths.varianceRates(step, this.rates);
    const half = (readings: Float64Array): number => (readings[step + 1] - readings[first]) / 2;
    const [years, ownYears] = [half(assets[0].clock), half(assets[assets.length - 1].clock)];
    let ownRates = paths.assets[1]?.values ?? rates;
    if (ownYears !== years) {
      paths.space.kernel.mix(paths.bytes, this.ownRates, ownRates, ownYears / years, ownRates, 0, 0);
      ownRates = this.ownRates;
    }
    for (const accruer of this.continuous) accruer.accrue(step, node, years, half(counted), rates, ownRates);
  }
}

/** Each trade's moments over the batch. `squaredStrikes` has, for each pathwise trade, what its cap and floor multiply. */
export function runAccruals(
  space: Workspace,
  model: PathModel,
  plan: AccrualPlan,
  squaredStrikes: readonly number[],
  batch: Batch,
): Float64Array {
  const ledger = new Ledger(space, model, plan);
  const moments = new Float64Array((plan.regions.length / (2 * REGION_SIZE)) * momentCount(figuresOf(plan)));
  for (let i = 0; i < batch.groups; i++) ledger.runGroup(batch, batch.firstGroup + i, squaredStrikes, moments);
  return moments;
}
