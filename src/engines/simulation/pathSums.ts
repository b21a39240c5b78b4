import type { Question, Tally } from "./accrualPlan";
import type { Address } from "./kernel";
import { AT_LIMIT, FIXED, IN_RANGE, REALIZED, VARIANCE } from "./moments";
import { BLOCK, type Paths } from "./paths";

/** The share of the whole trade's fixed leg that is paid, from the shares of what is to come that are in range and lived. */
export function fixedShareOf({ contract, past }: Question, inRange: number, lived: number): number {
  const { steps } = contract;
  const days = past?.expectedDays ?? steps;
  return contract.type === "conditional"
    ? ((past?.daysInRange ?? 0) + steps * inRange) / days
    : 1 - (steps * (1 - lived)) / days;
}

export function realizedOf({ contract, past }: Question, variance: number): number {
  return ((past?.variance ?? 0) + variance) * contract.annualizer;
}

/** One question's sums, path by path. */
export class PathSums {
  private readonly sums: Address;
  /** The share of the period in range. */
  private readonly times: Address;
  private readonly alive: Address;
  private readonly lived: Address;
  private nextClose = 0;

  constructor(
    private readonly paths: Paths,
    readonly tally: Tally,
  ) {
    [this.sums, this.times, this.alive, this.lived] = [0, 1, 2, 3].map(() => paths.space.allocate(BLOCK));
  }

  start(): void {
    const { space, count } = this.paths;
    for (const address of [this.sums, this.times, this.lived]) space.fill(address, count, 0);
    space.fill(this.alive, count, 1);
    this.nextClose = 0;
  }

  /** Where both levels are in the corridor. `time` is a share of the period. */
  add(from: Address, to: Address, amounts: Address, scale: number, time: number): void {
    const { space, bytes } = this.paths;
    const { lower, upper } = this.tally.range;
    space.kernel.tally(bytes, this.sums, this.times, this.alive, from, to, amounts, lower, upper, scale, time);
  }

  /** Wherever the paths are. */
  addEverywhere(amounts: Address): void {
    const { space, bytes } = this.paths;
    space.kernel.tally(bytes, this.sums, this.times, this.alive, amounts, amounts, amounts, -Infinity, Infinity, 1, 0);
  }

  /** Whether the knock-out is tested at this node. A path that passes the test lives the next day too. */
  isTestedAt(node: number): boolean {
    const closes = this.tally.survival?.closes;
    return closes !== undefined && this.nextClose < closes.length - 1 && closes[this.nextClose] === node;
  }

  test(xs: Address): void {
    const { lower, upper } = this.tally.survival!.range;
    this.paths.space.kernel.knock(this.paths.bytes, this.alive, this.lived, xs, lower, upper);
    this.nextClose++;
  }

  /** Adds each path's figures to the totals, with a cap or floor set by `squaredStrike`, a decimal; by none, if NaN. */
  settle(squaredStrike: number, totals: Float64Array): void {
    const { space, count } = this.paths;
    const { question, survival } = this.tally;
    const { cap = Infinity, floor = 0, steps } = question.contract;
    const [sums, times, lived] = [this.sums, this.times, this.lived].map((address) => space.view(address, count));
    for (let path = 0; path < count; path++) {
      const share = fixedShareOf(question, times[path], survival && steps > 0 ? lived[path] / steps : 1);
      const realized = realizedOf(question, sums[path]);
      const fixed = squaredStrike * share;
      const multiple =
        realized > cap * cap * fixed ? cap * cap : realized < floor * floor * fixed ? floor * floor : NaN;
      const isFree = Number.isNaN(multiple);
      totals[VARIANCE] += sums[path];
      totals[IN_RANGE] += times[path];
      totals[REALIZED] += isFree ? realized : multiple * fixed;
      totals[FIXED] += share;
      totals[AT_LIMIT] += isFree ? 0 : multiple * share;
    }
  }
}
