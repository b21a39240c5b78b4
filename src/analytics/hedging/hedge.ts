import { spotPerLevel } from "../../engines/closedForm/replication";
import type { Pricing } from "../../engines/engine";
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import { marketFor } from "../../market/markets";
import { normalCdf, normalDensity } from "../../math/normal";
import { integratePanels } from "../../math/quadrature";
import { accrualWeight, isOver, pathTerm, type StruckTrade } from "../../product/contract";
import type { Trade } from "../../product/trade";
import { edgesOf, payoffSlope } from "../../product/weight";
import { resolved } from "../pricing";
import { pivotOf } from "./claims";
import { refuseManyPortfolios } from "./listedOptions";
import type { Leg } from "./portfolio";
import { currencyPerVariance, replicable, stripOf } from "./strip";

export interface HedgeTerms {
  /** The vol of the strip's delta, as a decimal. At 0, or where absent, the hedge is the exact one. */
  readonly hedgeVol?: number;
  readonly strikeStep?: number;
}

/** d(payoff)/d(level) of the options and forward, smoothed over `deviation`. Mai (2025), equation 6. */
function listedSlope(legs: readonly Leg[], level: number, deviation: number): number {
  return legs.reduce((total, { strike, type, quantity }) => {
    if (strike === undefined) return total;
    const callDelta = normalCdf(Math.log(level / strike) / deviation + deviation / 2);
    return total + quantity * (type === undefined ? 1 : type === "call" ? callDelta : callDelta - 1);
  }, 0);
}

/**
 * Minus the strip's delta, as a function of the monitored level and the years left: the holding, in units of what is
 * monitored, whose gains are paid on the payment date. Lee (2009), equation 7b; Mai (2025), equations 4 to 6 and 9.
 */
export function hedgeRule(
  market: Market,
  trade: StruckTrade,
  { hedgeVol: vol = 0, strikeStep }: HedgeTerms,
): (level: number, years: number) => number {
  const { contract, position, past } = trade;
  const [weight, pivot] = [accrualWeight(contract), past?.firstClose ?? pivotOf(market, contract)];
  const size = -currencyPerVariance(contract, position);
  if (vol === 0) return (level) => size * payoffSlope(weight, pivot, level);
  if (strikeStep !== undefined || market.listings.some((listing) => listing.quotes.length > 0)) {
    const { legs } = stripOf(market, contract, strikeStep);
    // The strip is flat at today's level, and a started trade's was flat at its first close.
    const offset = payoffSlope(weight, pivot, pivotOf(market, contract));
    return (level, years) => size * (offset + listedSlope(legs, level, vol * Math.sqrt(years)));
  }
  return (level, years) => {
    const deviation = vol * Math.sqrt(years);
    const levelAt = (z: number): number => level * Math.exp(deviation * (z + deviation / 2));
    const breaks = edgesOf(weight).map((edge) => Math.log(edge / level) / deviation - deviation / 2);
    return size * integratePanels((z) => normalDensity(z) * payoffSlope(weight, pivot, levelAt(z)), [-8, 8], 2, breaks);
  };
}

/** The units of the underlying to hold today beside each trade's strip, with spot at `level` or where it is. */
export async function hedgeHoldings(
  trades: readonly Trade[],
  pricing: Pricing,
  terms: HedgeTerms,
  level?: number,
): Promise<number[]> {
  const term = trades.map((trade) => pathTerm(resolved(trade, pricing).contract)).find(Boolean);
  if (term) throw badInput(`${term}: no holding replicates it, so delta=hedge has no answer. Remove one of the two.`);
  const all = await replicable(trades, pricing);
  if (terms.hedgeVol) refuseManyPortfolios(all, pricing, 1);
  return all.map((trade) => {
    const [market, { contract }] = [marketFor(trade.underlying, pricing.markets), trade];
    if (contract.start > 0 || isOver(trade)) return 0;
    const scale = spotPerLevel(market, contract, 0);
    const holding = hedgeRule(market, trade, terms)((level ?? market.forward(0)) / scale, contract.expiry);
    return (holding * market.discount(contract.payment)) / scale;
  });
}
