import type { Contract } from "../product/contract";
import { EVERYWHERE } from "../product/corridor";
import { POINTS_SQUARED, type Position } from "../product/position";
import type { Market } from "../market/market";
import { reachesZero } from "../market/smile";
import { costOf, spreadCostOf } from "./hedging/portfolio";
import { expectedVariance, extrapolatedShare, fixedShare, strikeFor, timeInRange } from "../engines/closedForm/pricer";
import { replicatingPortfolio } from "./hedging/strip";

/** A fair strike with its parts. Strikes are in vol points, and variances in squared vol points. */
export interface Assessment {
  readonly strike: number;
  /** The same contract with no bounds. Absent where that is infinite. */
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
  /** The strike less and plus the cost of crossing the realized leg's spreads. Absent with no quotes. */
  readonly bid?: number;
  readonly offer?: number;
  /** 0 to 1. */
  readonly extrapolatedShare: number;
}

/** Long one unit of variance on the realized leg, and one on the fixed leg. */
const UNIT_POSITION: Position = { sign: 1, strike: 100, varianceNotional: 1, vegaNotional: 200 };

export function assess(market: Market, contract: Contract): Assessment {
  const variance = expectedVariance(market, contract);
  const share = fixedShare(market, contract);
  const continuous = { ...contract, observe: "continuous", dividendAdjust: "add", method: "replication" } as const;
  const stripVariance = expectedVariance(market, { ...continuous, monitor: "forward" });
  const replicated = expectedVariance(market, continuous);
  const legs = replicatingPortfolio(market, contract, UNIT_POSITION);
  const inVariance = (amount: number): number => amount / (POINTS_SQUARED * market.discount(contract.payment));
  const european = legs.map(({ premium = 0, ...row }) => ({ ...row, bid: row.bid - premium, ask: row.ask - premium }));
  const realized = european.filter((row) => row.leg !== "fixed");
  const fixed = european.filter((row) => row.leg === "fixed");
  const listedShare = contract.type === "conditional" ? -inVariance(costOf(fixed)) : 1;
  // Option spreads trade as a package, far inside their legs' quotes, so the fixed leg stays at mid.
  const spread = inVariance(spreadCostOf(realized));
  const canDefault = reachesZero(market, contract.expiry);
  const isQuoted = market.listings.some((listing) => listing.quotes.some((quote) => quote.ask > quote.bid));
  return {
    strike: strikeFor(variance, share),
    plainStrike: canDefault ? undefined : strikeFor(expectedVariance(market, { ...contract, corridor: EVERYWHERE }), 1),
    timeInRange: timeInRange(market, contract),
    variance: variance * POINTS_SQUARED,
    stripVariance: stripVariance * POINTS_SQUARED,
    carryVariance: (replicated - stripVariance) * POINTS_SQUARED,
    conventionVariance: (variance - replicated) * POINTS_SQUARED,
    listedStrike: strikeFor(inVariance(costOf(realized)), listedShare > 1e-6 ? listedShare : share),
    bid: isQuoted ? strikeFor(variance - spread, share) : undefined,
    offer: isQuoted ? strikeFor(variance + spread, share) : undefined,
    extrapolatedShare: extrapolatedShare(market, contract),
  };
}
