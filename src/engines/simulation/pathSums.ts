import { legsGiven } from "../../product/ageing";
import { nonlinearTerm, realizedLeg } from "../../product/payoff";
import type { PathwiseTrade } from "./accrualPlan";
import type { Address } from "./kernel";
import { FIXED, IN_RANGE, REALIZED, STRIKE_SLOPE, VARIANCE } from "./moments";
import { BLOCK, Paths } from "./paths";

/** The relative bump of the squared strike, from which a path's realized leg gives its slope in it. */
const STRIKE_BUMP = 1e-7;

/** One trade's sums, path by path. */
export class PathSums {
  private readonly sums: Address;
  /** The share of the period in range. */
  private readonly times: Address;
  private readonly alive: Address;
  private readonly lived: Address;
  private nextClose = 0;

  constructor(
    private readonly paths: Paths,
    readonly spec: PathwiseTrade,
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
    const { lower, upper } = this.spec.range;
    space.kernel.tally(bytes, this.sums, this.times, this.alive, from, to, amounts, lower, upper, scale, time);
  }

  /** Wherever the paths are. */
  addEverywhere(amounts: Address): void {
    const { space, bytes } = this.paths;
    space.kernel.tally(bytes, this.sums, this.times, this.alive, amounts, amounts, amounts, -Infinity, Infinity, 1, 0);
  }

  /** Whether the knock-out is tested at this node. A path that passes the test lives the next day too. */
  isTestedAt(node: number): boolean {
    const closes = this.spec.survival?.closes;
    return closes !== undefined && this.nextClose < closes.length - 1 && closes[this.nextClose] === node;
  }

  test(xs: Address): void {
    const { lower, upper } = this.spec.survival!.range;
    this.paths.space.kernel.knock(this.paths.bytes, this.alive, this.lived, xs, lower, upper);
    this.nextClose++;
  }

  /** Adds each path's figures to the totals, with a cap or floor set by `squaredStrike`, a decimal; by none, if NaN. */
  settle(squaredStrike: number, totals: Float64Array): void {
    const { space, count } = this.paths;
    const { trade, survival } = this.spec;
    const { contract, past } = trade;
    const { payoff, steps } = contract;
    const [sums, times, lived] = [this.sums, this.times, this.lived].map((address) => space.view(address, count));
    const isLinear = Number.isNaN(squaredStrike) || !nonlinearTerm(payoff);
    for (let path = 0; path < count; path++) {
      const outcome = { variance: sums[path], timeInRange: times[path] };
      const legs = legsGiven(contract, past, outcome, survival && steps > 0 ? lived[path] / steps : 1);
      const realized = isLinear ? legs.variance : realizedLeg(payoff, legs, squaredStrike);
      totals[VARIANCE] += sums[path];
      totals[IN_RANGE] += times[path];
      totals[REALIZED] += realized;
      totals[FIXED] += legs.fixedShare;
      if (isLinear) continue;
      const bumped = realizedLeg(payoff, legs, squaredStrike * (1 + STRIKE_BUMP));
      totals[STRIKE_SLOPE] += (bumped - realized) / (squaredStrike * STRIKE_BUMP);
    }
  }
}
