import type { Market } from "../../market/market";
import { WeakCache } from "../../math/memo";
import { accrualWeight, type Contract } from "../../product/contract";
import { UNIT_WEIGHT, weightAt, within } from "../../product/weight";
import { accrualsOf } from "../closedForm/pricer";
import { CONTROLS } from "./moments";

/** The share of the variance asset's distribution at expiry that a truncated control leaves out. */
const TAIL = 0.005;
const cutoffs = new WeakCache<number>(128);

/**
 * The level of the variance asset below which its variance is left out of the controls, or 0. A fitted put wing can
 * hold variance that no path reaches. The regression would hand a share of it to the contract, which is wrong for one
 * that a cap or a knock-out has stopped by then.
 */
export function controlCutoff(market: Market, { payoff, knockOut, expiry }: Contract): number {
  if (market.listings.length === 0 || (!payoff.cap && !payoff.capLevel && !knockOut?.lower)) return 0;
  return cutoffs.get(market, [expiry], () => {
    const smile = market.smile(expiry);
    let [low, high] = [smile.forward / 100, smile.forward];
    while (high > low * (1 + 1e-6)) {
      const middle = Math.sqrt(low * high);
      [low, high] = smile.cdf(middle) < TAIL ? [middle, high] : [low, middle];
    }
    return low;
  });
}

/**
 * For each contract, what replication knows exactly: the variance asset's plain swap, and the corridor asset's own
 * variance and time in the corridor. All are continuous and without ex-dividend drops, whatever the contract's rules,
 * since only those are exact. NaN stands for one that is not to be used.
 */
export function exactControls(markets: readonly Market[], contracts: readonly Contract[]): Float64Array {
  const exact = new Float64Array(CONTROLS * contracts.length);
  const tested = markets[markets.length - 1];
  // Replication remembers only its latest periods.
  const order = contracts
    .map((_, i) => i)
    .sort((a, b) => contracts[a].expiry - contracts[b].expiry || contracts[a].start - contracts[b].start);
  for (const i of order) {
    const contract = contracts[i];
    const { start, expiry, monitor, corridor } = contract;
    const reachesZero = (market: Market): boolean => !!market.smile(expiry).defaultProbability;
    const kept = { lower: controlCutoff(markets[0], contract), upper: Infinity };
    const own = accrualsOf(tested, { start, expiry, monitor });
    const weight = markets.length > 1 ? accrualWeight(contract) : within(accrualWeight(contract), kept);
    const hasPlain = markets.length > 1 && !reachesZero(markets[0]);
    exact.set(
      [
        hasPlain ? accrualsOf(markets[0], { start, expiry, monitor }).variance(within(UNIT_WEIGHT, kept)) : NaN,
        weightAt(weight, 0) > 0 && reachesZero(tested) ? NaN : own.variance(weight),
        corridor.lower < corridor.upper ? own.timeInRange(corridor) : NaN,
      ],
      CONTROLS * i,
    );
  }
  return exact;
}
