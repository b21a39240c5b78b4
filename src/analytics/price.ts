import { valueTradesNow } from "../engines/choose";
import type { Pricing, Valuation } from "../engines/engine";
import { checkedStrike } from "../engines/scenario";
import { mapNamingIndex } from "../errors";
import type { ResolvedTrade } from "../product/contract";
import type { Trade } from "../product/trade";
import { inTurn } from "../runtime/call";
import { assess, assessJob, type Assessment } from "./assessment";
import { isAllowed } from "./guesswork";
import { DATES, refuseManyPortfolios } from "./hedging/listedOptions";
import { atFairStrike, refuseHeavy, resolved } from "./pricing";

/** The strike, the plain swap's, and the strip. */
const VALUATIONS_A_PRICE = 3;

/** A new trade's fair strike, with its two sides and its parts. All are in vol points. */
export interface Price extends Pick<Valuation, "standardError" | "paths"> {
  readonly strike: number;
  /** Absent where no listed options replicate the trade. */
  readonly bid?: number;
  readonly offer?: number;
  /** Absent on two assets. */
  readonly replicated?: Assessment;
}

function priceFrom({ fairStrike, standardError, paths }: Valuation, replicated?: Assessment): Price {
  const strike = checkedStrike(fairStrike);
  // The spreads are those of the replicating options, around the engine's own strike.
  const [bid, offer] = [replicated?.bid, replicated?.offer].map((side) =>
    side === undefined ? undefined : Math.max(side + (strike - replicated!.strike), 0),
  );
  return { strike, bid, offer, standardError, paths, replicated };
}

/** It answers for a trade that is guesswork too, so that its parts can say why. */
export async function priceOf(trade: ResolvedTrade, pricing: Pricing): Promise<Price> {
  const { call, markets, settings } = pricing;
  const [valuation] = await atFairStrike([trade], pricing);
  if (trade.corridorUnderlying !== undefined) return priceFrom(valuation);
  const replicated = await call.runner.run(assessJob, [trade, { assets: markets.assets }, settings], call.signal);
  return priceFrom(valuation, replicated);
}

/** The same at once, or undefined where the engine needs time. */
export function priceNow(trade: ResolvedTrade, pricing: Pricing): Price | undefined {
  const valuations = valueTradesNow([trade], pricing, "strike");
  return valuations && priceFrom(valuations[0], assess(trade, pricing.markets, pricing.settings));
}

/** Each is priced alone, so that it has the very strike that it would have alone. None is given for guesswork. */
export async function menuPrices(trades: readonly Trade[], pricing: Pricing): Promise<(Price | undefined)[]> {
  const all = mapNamingIndex(trades, (trade) => resolved(trade, pricing));
  refuseHeavy(trades, pricing, VALUATIONS_A_PRICE);
  refuseManyPortfolios(all, pricing, DATES);
  return inTurn(pricing.call, all, async (trade, call) =>
    isAllowed(trade, pricing.markets, pricing.settings) ? priceOf(trade, { ...pricing, call }) : undefined,
  );
}
