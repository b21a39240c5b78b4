import { engineFor, methodFor } from "../../engines/choose";
import { quotedRange } from "../../engines/closedForm/pricer";
import type { Method, Pricing, Valuation } from "../../engines/engine";
import { marketFor, warningsOf } from "../../market/markets";
import { type Contract, pathTerm, withTerms } from "../../product/contract";
import { contains, EVERYWHERE } from "../../product/corridor";
import { onTestedAsset, testedAsset, type Trade } from "../../product/trade";
import { UNIT_WEIGHT } from "../../product/weight";
import { typicalLevels } from "../localTime";
import { atFairStrike, priceable, strikesIn, timesInRange } from "../pricing";

/** Liang's spread. Strikes and the error are in vol points. */
export interface Spread extends Pick<Valuation, "standardError" | "paths" | "factor"> {
  /** The corridor asset's own variance, and the other asset's, in the same corridor. */
  readonly ownLeg: number;
  readonly crossLeg: number;
  readonly spread: number;
  readonly timeInRange: number;
  readonly method: Method;
  readonly warnings: readonly string[];
}

/** E[σ₁² | S₂ = level]. Where the corridor asset hardly ever gets, all three figures are NaN. */
export interface CrossVariance {
  readonly level: number;
  /** A decimal; the other two are in vol points. */
  readonly variance: number;
  readonly vol: number;
  readonly standardError: number;
  readonly isExtrapolated: boolean;
}

/** The band around a level, in widths of the smile. */
const HALF_BAND = 0.1;
/** A band has no strike whose error could choose the count. */
const BAND_PATHS = 2 ** 17;
const FEWEST_ARRIVALS = 50;

export async function spreadOf(trade: Trade, pricing: Pricing): Promise<Spread> {
  const [crossTrade] = priceable([trade], pricing);
  const [cross] = await atFairStrike([crossTrade], pricing);
  // The factor is the other asset's, and a method for two says how they are joined, so neither bears on this leg.
  const method = pricing.settings.method === "simulation" ? "simulation" : undefined;
  const alone: Pricing = { ...pricing, settings: { ...pricing.settings, method, factor: undefined } };
  const ownTrade = onTestedAsset(trade);
  const [own] = await atFairStrike(priceable([ownTrade], alone), alone);
  const [ownLeg, crossLeg] = strikesIn([own, cross]);
  return {
    ownLeg,
    crossLeg,
    spread: ownLeg - crossLeg,
    timeInRange: pathTerm(crossTrade.contract) ? cross.timeInRange : (await timesInRange([ownTrade], alone))[0],
    standardError: Math.hypot(own.standardError, cross.standardError),
    method: methodFor(crossTrade, pricing),
    paths: cross.paths,
    factor: cross.factor,
    warnings: warningsOf(trade, pricing.markets),
  };
}

/** At the trade's expiry: the strikes of short and narrow conditional swaps. None of its other terms bears on them. */
export async function crossVariances(
  given: Trade,
  pricing: Pricing,
  givenLevels?: readonly number[],
): Promise<CrossVariance[]> {
  const [trade] = priceable([{ ...given, corridor: EVERYWHERE, agreed: {} }], pricing);
  const market = marketFor(testedAsset(trade), pricing.markets);
  const { expiry } = trade.contract;
  const levels = givenLevels ?? typicalLevels(market, expiry);
  const reach = Math.exp(HALF_BAND * market.smile(expiry).width);
  const length = expiry * engineFor(trade, pricing).resolution.instant;
  const instant: Partial<Contract> = {
    ...{ start: expiry - length, steps: 1, annualizer: 1 / length, payoff: {}, knockOut: undefined },
    // An ex-dividend drop is no part of σ².
    ...{ type: "conditional", monitor: "spot", weight: UNIT_WEIGHT, observe: "continuous", dividendAdjust: "add" },
  };
  const bands = levels.map((at) =>
    withTerms(trade, { ...instant, corridor: { lower: at / reach, upper: at * reach } }),
  );
  const settings = { ...pricing.settings, paths: pricing.settings.paths ?? BAND_PATHS };
  const found = await atFairStrike(bands, { ...pricing, settings });
  const quoted = quotedRange(market, expiry);
  return found.map(({ fairStrike, standardError, timeInRange, paths }, i) => {
    const vol = timeInRange * (paths || Infinity) >= FEWEST_ARRIVALS && fairStrike > 0 ? fairStrike : NaN;
    const error = ((vol + standardError) ** 2 - vol ** 2) / (2 * vol);
    const level = levels[i];
    return { level, variance: (vol / 100) ** 2, vol, standardError: error, isExtrapolated: !contains(quoted, level) };
  });
}
