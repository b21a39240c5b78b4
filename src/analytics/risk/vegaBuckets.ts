import type { Trade } from "../../product/trade";
import { shiftedVols } from "../../market/bumps";
import type { Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import { type LegChoice, tradeValue } from "../../product/ageing";
import { byReplication } from "../../market/moves";

export interface VegaBuckets {
  readonly strikes: readonly number[];
  readonly expiries: readonly number[];
  /** Currency per vol point, by strike and then by expiry. They add up to the parallel vega. */
  readonly vegas: readonly (readonly number[])[];
}

const MONEYNESS = [0.5, 0.7, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2, 1.3, 1.5];
const TENORS = [1 / 12, 0.25, 0.5, 1, 2, 3, 5, 10];
/** One-sided, so it is small enough for the curvature not to show. */
const BUMP = 1e-6;

/** Bucket i's share of a bump at x: a smooth hat between its neighbours, and all of what lies beyond the ends. */
function share(centres: readonly number[], i: number, x: number): number {
  const next = firstAtLeast(centres, x);
  if (next === 0 || next === centres.length) return Number(i === Math.max(next - 1, 0));
  const along = (x - centres[next - 1]) / (centres[next] - centres[next - 1]);
  const upper = along * along * (3 - 2 * along);
  return i === next ? upper : i === next - 1 ? 1 - upper : 0;
}

export function vegaBuckets(market: Market, given: Trade, leg?: LegChoice): VegaBuckets {
  const trade = byReplication(given);
  const { start, expiry } = trade.contract;
  const strikes = MONEYNESS.map((x) => x * market.spot);
  const isApart = (t: number): boolean => t < 0.8 * expiry && Math.abs(t - start) > 0.2 * start;
  const expiries = [...TENORS.filter(isApart), ...(start > 0 ? [start] : []), Math.max(expiry, 0)].sort(
    (a, b) => a - b,
  );
  // Through the same wrapper as the bumps, so that its numerical errors cancel.
  const value = tradeValue(
    shiftedVols(market, () => 0),
    trade,
    leg,
  );
  const vega = (i: number, j: number): number => {
    const bumped = shiftedVols(market, (t, strike) => BUMP * share(strikes, i, strike) * share(expiries, j, t));
    return (tradeValue(bumped, trade, leg) - value) / (100 * BUMP);
  };
  return { strikes, expiries, vegas: strikes.map((_, i) => expiries.map((_, j) => vega(i, j))) };
}
