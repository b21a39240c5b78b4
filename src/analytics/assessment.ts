import { closedFormFor } from "../engines/choose";
import { accruedVariance, extrapolatedShare, fixedShare, timeInRange } from "../engines/closedForm/pricer";
import type { PricingSettings } from "../engines/engine";
import { checkedStrike, strikeFor } from "../engines/scenario";
import { marketFor, type Markets } from "../market/markets";
import { reachesZero } from "../market/smile";
import type { Contract, ResolvedTrade } from "../product/contract";
import { EVERYWHERE } from "../product/corridor";
import { POINTS_SQUARED, type Position, positionAt } from "../product/position";
import { job } from "../runtime/call";
import { isAllowed } from "./guesswork";
import { costOf, spreadCostOf } from "./hedging/portfolio";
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
  /** The strike less and plus the cost of crossing the realized leg's spreads. Absent with no quotes. */
  readonly bid?: number;
  readonly offer?: number;
  /** 0 to 1. */
  readonly extrapolatedShare: number;
}

/** Long one unit of variance on the realized leg, and one on the fixed leg. */
const UNIT_POSITION: Position = positionAt(100, { varianceNotional: 1 });

/** Below this share of the fixed leg, the listed spreads that stand in for it are noise. */
const LEAST_LISTED_SHARE = 1e-6;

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
  const inVariance = (amount: number): number => amount / (POINTS_SQUARED * market.discount(contract.payment));
  const european = legs.map(({ premium = 0, ...row }) => ({ ...row, bid: row.bid - premium, ask: row.ask - premium }));
  const realized = european.filter((row) => row.leg !== "fixed");
  const fixed = european.filter((row) => row.leg === "fixed");
  const listedShare = contract.type === "conditional" ? -inVariance(costOf(fixed)) : 1;
  // Option spreads trade as a package, far inside their legs' quotes, so the fixed leg stays at mid.
  const spread = inVariance(spreadCostOf(realized));
  const plain = { ...contract, corridor: EVERYWHERE };
  const hasPlain = !reachesZero(market, contract.expiry) && isAllowed({ ...trade, contract: plain }, markets, settings);
  const isQuoted = market.listings.some((listing) => listing.quotes.some((quote) => quote.ask > quote.bid));
  return {
    strike: checkedStrike(strikeFor(variance, share)),
    plainStrike: hasPlain ? strikeFor(expected(plain, method), 1) : undefined,
    timeInRange: timeInRange(market, contract, method),
    variance: variance * POINTS_SQUARED,
    stripVariance: stripVariance * POINTS_SQUARED,
    carryVariance: (replicated - stripVariance) * POINTS_SQUARED,
    conventionVariance: (variance - replicated) * POINTS_SQUARED,
    listedStrike: strikeFor(inVariance(costOf(realized)), listedShare > LEAST_LISTED_SHARE ? listedShare : share),
    bid: isQuoted ? strikeFor(variance - spread, share) : undefined,
    offer: isQuoted ? strikeFor(variance + spread, share) : undefined,
    extrapolatedShare: extrapolatedShare(market, contract),
  };
}

export const assessJob = job("assess", "short", (input: Parameters<typeof assess>) => assess(...input));
