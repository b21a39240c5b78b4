import { accrualWeight, type Contract } from "../../contract/contract";
import { UNIT_WEIGHT, weightAt } from "../../contract/weight";
import type { Market } from "../../market/market";
import { accrualsOf } from "../pricer";
import { CONTROLS } from "./moments";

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
    const [own, weight] = [accrualsOf(tested, { start, expiry, monitor }), accrualWeight(contract)];
    const hasPlain = markets.length > 1 && !reachesZero(markets[0]);
    exact.set(
      [
        hasPlain ? accrualsOf(markets[0], { start, expiry, monitor: "spot" }).variance(UNIT_WEIGHT) : NaN,
        weightAt(weight, 0) > 0 && reachesZero(tested) ? NaN : own.variance(weight),
        corridor.lower < corridor.upper ? own.timeInRange(corridor) : NaN,
      ],
      CONTROLS * i,
    );
  }
  return exact;
}
