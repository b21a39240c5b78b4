import { type Contract, dailyRules } from "../../product/contract";
import { moveAccrual } from "../../product/realized";
import { edgesOf } from "../../product/weight";
import { dividendsIn } from "../../market/cashDividends";
import type { Market } from "../../market/market";
import { expectation } from "../../market/smile";

/** The expected variance from ex-dividend drops, not annualized. The forward to expiry has none. */
export function jumpVariance(market: Market, contract: Contract): number {
  if (!market.cashDividends?.length || contract.dividendAdjust !== "none" || contract.monitor === "forward") return 0;
  const edges = [...edgesOf(contract.weight), contract.corridor.lower, contract.corridor.upper];
  const rules = dailyRules(contract);
  let sum = 0;
  for (const { years, amount } of dividendsIn(market, contract.start, contract.expiry)) {
    const accrued = (after: number): number => moveAccrual(rules, after + amount, after).variance;
    sum += expectation(market.smile(years), accrued, [...edges, ...edges.map((x) => x - amount)]);
  }
  return sum;
}
