import { type Contract, dailyRules } from "../../product/contract";
import { dayAccrual } from "../../product/realized";
import { edgesOf } from "../../product/weight";
import { dividendsIn } from "../../market/cashDividends";
import type { Market } from "../../market/market";
import { expectation } from "../../market/smile";

/** The variance that the drop itself accrues, by the level after it, where the contract does not adjust it away. */
function jumpAccrual(contract: Contract, amount: number): (level: number) => number {
  const rules = dailyRules(contract);
  return (level) =>
    dayAccrual(
      rules,
      { close: level + amount, corridorClose: level + amount },
      { close: level, corridorClose: level, dividend: 0 },
    ).variance;
}

/** The expected variance from ex-dividend drops, not annualized. The forward to expiry has none. */
export function jumpVariance(market: Market, contract: Contract): number {
  if (!market.cashDividends?.length || contract.dividendAdjust !== "none" || contract.monitor === "forward") return 0;
  const edges = [...edgesOf(contract.weight), contract.corridor.lower, contract.corridor.upper];
  let sum = 0;
  for (const { years, amount } of dividendsIn(market, contract.start, contract.expiry)) {
    sum += expectation(market.smile(years), jumpAccrual(contract, amount), [...edges, ...edges.map((x) => x - amount)]);
  }
  return sum;
}
