import { accrualWeight, dailyRules } from "../../product/contract";
import { clamp } from "../../product/corridor";
import { dayAccrual } from "../../product/realized";
import type { Trade } from "../../product/trade";
import { payoff, payoffSlope } from "../../product/weight";
import { dividendsIn } from "../../market/cashDividends";
import type { Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import { sum } from "../../math/statistics";
import { pivotOf } from "./claims";
import { hedgeRule, type HedgeTerms } from "./hedge";
import { legPayoff } from "./portfolio";
import { spotPerLevel } from "../../engines/closedForm/replication";
import { currencyPerVariance, replicatingPortfolio, stripLegs } from "./strip";

/** Closes from today's level to the expiry, at rising times. */
export interface Path {
  readonly times: readonly number[];
  readonly closes: readonly number[];
}

/** Currency on the payment date. The error is portfolio + hedge - realized, and its causes add up to it. */
export interface Backtest {
  readonly realized: number;
  readonly portfolio: number;
  readonly hedge: number;
  readonly error: number;
  /** The listed strip's payoff, less a continuum's. */
  readonly strikeSpacing: number;
  /** The exact hedge's miss on days that crossed a bound, and on all other days. */
  readonly crossings: number;
  readonly largeMoves: number;
  /** Carry and dividends traded on a few dates and strikes, and the cash reserve for the daily rule. */
  readonly carry: number;
  /** Hedging at a positive vol instead of zero. */
  readonly hedgeVol: number;
  readonly crossingDays: number;
}

/** Holds the listed portfolio, rebalances the hedge at each close, and sets both against the realized leg. */
export function backtest(market: Market, trade: Trade, { times, closes }: Path, terms: HedgeTerms): Backtest {
  const { contract, position } = trade;
  const [weight, pivot, rules] = [accrualWeight(contract), pivotOf(market, contract), dailyRules(contract)];
  const size = currencyPerVariance(contract, position);
  const levels = closes.map((close, i) => close / spotPerLevel(market, contract, times[i]));
  const holding = hedgeRule(market, trade, terms);
  const ideal = (level: number): number => size * payoff(weight, pivot, level);
  const sideOf = (level: number): number => Math.sign(level - clamp(contract.corridor, level));
  let [realized, hedge, hedgeVol, crossings, largeMoves, crossingDays] = [0, 0, 0, 0, 0, 0];
  for (let i = 1; i < levels.length; i++) {
    const [before, after] = [levels[i - 1], levels[i]];
    const onSpot = contract.monitor === "spot";
    const dividend = onSpot ? sum(dividendsIn(market, times[i - 1], times[i]).map(({ amount }) => amount)) : 0;
    const financed = onSpot ? (before * (market.forward(times[i]) + dividend)) / market.forward(times[i - 1]) : before;
    const exact = -size * payoffSlope(weight, pivot, before);
    const held = holding(before, contract.expiry - times[i - 1]);
    const accrued =
      size *
      dayAccrual(rules, { close: before, corridorClose: before }, { close: after, corridorClose: after, dividend })
        .variance;
    const miss = ideal(after + dividend) - ideal(before) + exact * (after + dividend - before) - accrued;
    const hasCrossed = sideOf(before) !== sideOf(after);
    if (hasCrossed) [crossings, crossingDays] = [crossings + miss, crossingDays + 1];
    else largeMoves += miss;
    realized += accrued;
    hedge += held * (after + dividend - financed);
    hedgeVol += (held - exact) * (after + dividend - financed);
  }
  const closeAt = (years: number): number => closes[Math.max(firstAtLeast(times, years + 1e-9) - 1, 0)];
  const legs = replicatingPortfolio(market, { ...contract, type: "corridor" }, position, terms.strikeStep);
  const paid = legs.map((leg) => legPayoff(leg, closeAt(leg.years)) * market.discount(leg.years));
  const portfolio = sum(paid) / market.discount(contract.payment);
  const stripPaid = sum(
    stripLegs(market, contract, terms.strikeStep).map((leg) => size * legPayoff(leg, closes[closes.length - 1])),
  );
  const strikeSpacing = stripPaid - ideal(levels[levels.length - 1]);
  const error = portfolio + hedge - realized;
  const carry = error - strikeSpacing - crossings - largeMoves - hedgeVol;
  return { realized, portfolio, hedge, error, strikeSpacing, crossings, largeMoves, carry, hedgeVol, crossingDays };
}
