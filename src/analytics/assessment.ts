import { closedFormFor } from "../engines/choose";
import { accruedVariance, extrapolatedShare, fixedShare, timeInRange } from "../engines/closedForm/pricer";
import type { PricingSettings } from "../engines/engine";
import { checkedStrike, strikeFor } from "../engines/scenario";
import type { Market } from "../market/market";
import { marketFor, type Markets } from "../market/markets";
import { reachesZero } from "../market/smile";
import type { Contract, ResolvedTrade } from "../product/contract";
import { EVERYWHERE } from "../product/corridor";
import { POINTS_SQUARED, type Position, positionAt } from "../product/position";
import { job } from "../runtime/call";
import { isAllowed } from "./guesswork";
import { costOf, type Leg, midOf } from "./hedging/portfolio";
import { replicatingPortfolio } from "./hedging/strip";

/** The strike of what options replicate, with its parts. Strikes are in vol points, and variances in squared vol points. */
export interface Assessment {
  readonly strike: number;
  /** The same contract with no bounds. Absent where that is infinite, or would be refused as guesswork. */
  readonly plainStrike?: number;
  readonly timeInRange: number;
  /** The realized leg's expectation, the sum of the three parts below. */
  readonly variance: number;
  readonly stripVariance: number;
  readonly carryVariance: number;
  /** From daily observation, ex-dividend drops, or Cboe's rules. */
  readonly conventionVariance: number;
  /** The strike at which the listed portfolio breaks even at mid, less any early-exercise premiums. */
  readonly listedStrike: number;
  /** The strikes at which it can be sold and bought, across every spread. Absent with no quotes. */
  readonly bid?: number;
  /** Also absent where the spreads swallow a conditional swap's whole fixed leg. */
  readonly offer?: number;
  /** 0 to 1. */
  readonly extrapolatedShare: number;
}

/** Long one unit of variance on the realized leg, and one on the fixed leg. */
const UNIT_POSITION: Position = positionAt(100, { varianceNotional: 1 });

/** Below this share of the fixed leg, the listed spreads that stand in for it are noise. */
const LEAST_LISTED_SHARE = 1e-6;

/** An option's price on the fit, with any early-exercise premium, held inside its quote. */
function fittedPrice(market: Market, { years, type, strike, bid, ask, premium = 0 }: Leg): number {
  const price = type ? market.discount(years) * market.smile(years).option(type, strike!) + premium : bid;
  return Math.min(Math.max(price, bid), ask);
}

/**
 * The listed portfolio at the touch. Gaps between strikes, and early exercise, make it worth a little more or less than
 * the swap. The side that seems to gain by this pays it back at expiry, and so gets no credit for it.
 */
function twoSides(
  market: Market,
  strike: number,
  breakEven: (priceOf: (row: Leg) => number) => number,
): Pick<Assessment, "bid" | "offer"> {
  const excess = breakEven((row) => fittedPrice(market, row)) - strike || 0;
  const sold = breakEven((row) => (row.quantity > 0 ? row.bid : row.ask));
  const bought = breakEven((row) => (row.quantity > 0 ? row.ask : row.bid));
  return { bid: sold - Math.max(excess, 0), offer: Number.isNaN(bought) ? undefined : bought - Math.min(excess, 0) };
}

/** Of a new trade on one asset, without any cap, floor or knock-out. */
export function assess(trade: ResolvedTrade, markets: Markets, settings: PricingSettings): Assessment {
  const [market, method] = [marketFor(trade.underlying, markets), closedFormFor(settings)];
  const contract = { ...trade.contract, payoff: {}, knockOut: undefined };
  const expected = (of: Contract, by?: typeof method): number => accruedVariance(market, of, by) * contract.annualizer;
  const variance = expected(contract, method);
  const share = fixedShare(market, contract, method);
  const continuous = { ...contract, observe: "continuous", dividendAdjust: "add" } as const;
  const stripVariance = expected({ ...continuous, monitor: "forward" });
  const replicated = expected(continuous);
  const legs = replicatingPortfolio(market, contract, UNIT_POSITION, settings.strikeStep);
  const perVariance = POINTS_SQUARED * market.discount(contract.payment);
  const realized = legs.filter((row) => row.leg !== "fixed");
  const fixed = legs.filter((row) => row.leg === "fixed");
  const hasListedShare = -costOf(fixed) / perVariance > LEAST_LISTED_SHARE;
  const breakEven = (priceOf: (row: Leg) => number): number =>
    strikeFor(costOf(realized, priceOf) / perVariance, hasListedShare ? -costOf(fixed, priceOf) / perVariance : share);
  const strike = checkedStrike(strikeFor(variance, share));
  const plain = { ...contract, corridor: EVERYWHERE };
  const hasPlain = !reachesZero(market, contract.expiry) && isAllowed({ ...trade, contract: plain }, markets, settings);
  const isQuoted = market.listings.some((listing) => listing.quotes.some((quote) => quote.ask > quote.bid));
  return {
    strike,
    plainStrike: hasPlain ? strikeFor(expected(plain, method), 1) : undefined,
    timeInRange: timeInRange(market, contract, method),
    variance: variance * POINTS_SQUARED,
    stripVariance: stripVariance * POINTS_SQUARED,
    carryVariance: (replicated - stripVariance) * POINTS_SQUARED,
    conventionVariance: (variance - replicated) * POINTS_SQUARED,
    listedStrike: breakEven((row) => midOf(row) - (row.premium ?? 0)),
    ...(isQuoted && twoSides(market, strike, breakEven)),
    extrapolatedShare: extrapolatedShare(market, contract),
  };
}

export const assessJob = job("assess", "short", (input: Parameters<typeof assess>) => assess(...input));
