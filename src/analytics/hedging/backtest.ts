import { spotPerLevel } from "../../engines/closedForm/replication";
import { badInput, missingData } from "../../errors";
import { dividendsIn } from "../../market/cashDividends";
import type { Market } from "../../market/market";
import { firstAtLeast, nearest } from "../../math/interpolation";
import { sum } from "../../math/statistics";
import { accrualWeight, dailyRules, type StruckTrade } from "../../product/contract";
import { clamp } from "../../product/corridor";
import type { Observations } from "../../product/history";
import { moveAccrual } from "../../product/realized";
import { payoff, payoffSlope } from "../../product/weight";
import { isoDate, yearsBetween } from "../../time/day";
import { dayAt, formatTime } from "../../time/time";
import { pivotOf } from "./claims";
import { hedgeRule, type HedgeTerms } from "./hedge";
import { refuseFineHedge } from "./listedOptions";
import { legPayoff } from "./portfolio";
import { currencyPerVariance, replicatingPortfolio, stripOf } from "./strip";

/** Closes from today's level to the expiry, at rising times. */
interface Path {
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
  readonly returns: number;
  readonly crossingDays: number;
}

/** A history may stop this many days short of the expiry, as that can be a weekend or a holiday. */
const SHORTFALL = 4;

export function refuseUnlisted({ listings, date }: Market, expiry: number): void {
  const listed = listings.filter(({ quotes }) => quotes.length > 0).map(({ years }) => years);
  if (listed.length === 0 || listed.includes(expiry)) return;
  throw badInput(
    `expiry: a back-test holds listed options to their expiry, and ${formatTime(expiry, date)} is not one. ` +
      `The nearest is ${formatTime(nearest(listed, expiry), date)}.`,
  );
}

/** The history from its first close, rescaled to begin at today's level. */
function pathOf(market: Market, expiry: number, { dates, closes: all }: Observations): Path {
  if (all.length < 2) {
    throw missingData("prices: there is no close after the first. Give a longer history, or an earlier start.");
  }
  const closes = all.map((close) => (close * market.forward(0)) / all[0]);
  if (!dates) return { closes, times: all.map((_, i) => (expiry * i) / (all.length - 1)) };
  const lastDay = dayAt(expiry, dates[0]);
  const days = dates.filter((day) => day <= lastDay);
  if (days.length < 2 || days[days.length - 1] < lastDay - SHORTFALL) {
    throw missingData(
      `prices: the history ends on ${isoDate(days[days.length - 1])}, before the trade would, on ${isoDate(lastDay)}. ` +
        "Give more of it, or set start to replay an earlier stretch.",
    );
  }
  const times = days.map((day, i) => (i < days.length - 1 ? yearsBetween(dates[0], day) : expiry));
  return { times, closes: closes.slice(0, days.length) };
}

/** Holds the listed portfolio, rebalances the hedge at each close, and sets both against the realized leg. */
export function backtest(market: Market, trade: StruckTrade, history: Observations, terms: HedgeTerms): Backtest {
  if (trade.past) throw badInput("initialLevel: a back-test starts from today's level. Set reference instead.");
  const { times, closes } = pathOf(market, trade.contract.expiry, history);
  const { contract, position } = trade;
  const [weight, pivot, rules] = [accrualWeight(contract), pivotOf(market, contract), dailyRules(contract)];
  const size = currencyPerVariance(contract, position);
  const levels = closes.map((close, i) => close / spotPerLevel(market, contract, times[i]));
  if (terms.hedgeVol && terms.strikeStep) refuseFineHedge(market, contract.expiry, terms.strikeStep, closes.length);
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
    const accrued = size * moveAccrual(rules, before, after, dividend).variance;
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
  const stripPaid = size * stripOf(market, contract, terms.strikeStep).listed(closes[closes.length - 1]);
  const strikeSpacing = stripPaid - ideal(levels[levels.length - 1]);
  const error = portfolio + hedge - realized;
  const causes = { strikeSpacing, crossings, largeMoves, hedgeVol };
  const carry = error - sum(Object.values(causes));
  return { realized, portfolio, hedge, error, ...causes, carry, returns: closes.length - 1, crossingDays };
}
