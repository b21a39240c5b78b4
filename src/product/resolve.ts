// From a trade's dates to years from the day of valuation, and from its closes to what has accrued.
import { badInput, missingData, shown } from "../errors";
import { levelsOf, marketFor, type Markets, marketsOf, type TradeCloses } from "../market/markets";
import { addTradingDays, type CalendarName, followingDay, isTradingDay, tradingDays } from "../time/calendar";
import { type Day, isoDate, TRADING_DAYS_PER_YEAR, yearsBetween } from "../time/day";
import { dayAt, formatTime, yearsTo } from "../time/time";
import { freshPast } from "./ageing";
import { agreedLevels, LARGEST_GAP, LEVEL_TERMS, refuseFarLevel } from "./agreed";
import { datedOn } from "./closes";
import { type Contract, dailyRules, type Past, type ResolvedTrade } from "./contract";
import { refuseEmptyCorridor } from "./corridor";
import { endedOn } from "./history";
import { accrue, closeAt } from "./realized";
import { daysPassed, disruptedBetween, finalDay, hasSchedule, refuseStrayDisruptions, usualCalendar } from "./schedule";
import type { DayCount, Trade } from "./trade";

type Schedule = Pick<Contract, "start" | "expiry" | "payment" | "steps" | "dated" | "annualizer">;

/** In years: about half a minute. */
const SHORTEST_LIFE = 1e-6;

export function refusePastExpiry(years: number, today: Day | undefined): void {
  if (years > SHORTEST_LIFE) return;
  const limit = today === undefined ? "today" : `the market's date, ${isoDate(today)}`;
  throw badInput(
    `expiry: ${formatTime(years, today)} is not after ${limit}. Give a later date, or a tenor such as "6M".`,
  );
}

/** The trade's own, or else the usual one for its underlying. */
export function calendarOf({ dayCount, dates, underlying }: Trade, markets: Markets): CalendarName {
  const { today } = markets;
  if (dayCount.calendar || today === undefined) return dayCount.calendar ?? "weekdays";
  const end = dayAt(yearsTo("expiry", dates.expiry, today), today);
  return usualCalendar(marketFor(underlying, markets).exchange, today, end);
}

/** In years, as is `expiry`, the valuation date after any move. A fixed date gives way to that, as nothing is paid before. */
function paymentAfter(expiry: number, { dates }: Trade, today: Day | undefined, calendar: CalendarName): number {
  if (!dates.payment) return expiry;
  if ("lag" in dates.payment) {
    const { lag } = dates.payment;
    if (today === undefined) return expiry + lag / TRADING_DAYS_PER_YEAR;
    return Math.max(yearsBetween(today, addTradingDays(calendar, dayAt(expiry, today), lag)), expiry);
  }
  const [payment, stated] = [yearsTo("payment", dates.payment, today), yearsTo("expiry", dates.expiry, today)];
  if (payment >= stated) return Math.max(payment, expiry);
  throw badInput(
    `payment: ${formatTime(payment, today)} is before the expiry, ${formatTime(stated, today)}. Give a later date.`,
  );
}

function refuseUndated({ dayCount: { calendar, days }, agreed: { disrupted } }: Trade): void {
  if (calendar && days === undefined) {
    throw missingData(`calendar: ${calendar} needs dates, but the market has none. Set its date, or set days.`, "date");
  }
  if (disrupted) throw missingData("disrupted: it needs dates, but the market has none. Set its date.", "date");
}

/** In years: the first close, and the expiry as stated. */
function statedPeriod({ dates }: Trade, today: Day | undefined): [start: number, expiry: number] {
  const expiry = yearsTo("expiry", dates.expiry, today);
  const start = dates.start ? yearsTo("start", dates.start, today) : 0;
  refusePastExpiry(expiry, today);
  if (start < 0) {
    throw badInput(
      `start: ${formatTime(start, today)} is before the market's date, so the trade has begun. ` +
        "Give its prices to VALUE or GREEKS, or remove start to price what remains.",
    );
  }
  if (start < expiry) return [start, expiry];
  throw badInput(
    `start: ${formatTime(start, today)} is not before the expiry, ${formatTime(expiry, today)}. Give an earlier one.`,
  );
}

/** Expected N may differ from a period's own count by this share, and by this many days more. */
const [DAYS_TOLERANCE, DAYS_SLACK] = [0.25, 3];

/** The variance is divided by N, so one that belongs to another period scales the whole price. */
function refuseUnlikelyDays({ days, annualization = TRADING_DAYS_PER_YEAR }: DayCount, years: number): void {
  if (days === undefined) return;
  const counts = [annualization * years, TRADING_DAYS_PER_YEAR * years];
  if (counts.some((count) => Math.abs(days - count) <= DAYS_TOLERANCE * count + DAYS_SLACK)) return;
  const perYear = Math.abs(days - annualization) <= DAYS_SLACK ? "the days in a year are annualization" : undefined;
  const meaning = perYear ?? `for ${shown(days / years, 3)} observations a year, set annualization to match`;
  throw badInput(
    `days: ${days} is not the Expected N of a trade with about ${Math.round(counts[0])} observations; ${meaning}. ` +
      "Correct or remove days, or set extrapolate=true to keep it.",
  );
}

function notEnded(level: number): Error {
  return badInput(`finalLevel: ${level} is given, but the trade has not ended. Remove it until the valuation date.`);
}

/** A new trade's, if it needs one: the first return runs from an agreed level, and N stands over a declared disruption. */
function openingPast(
  trade: Trade,
  markets: Markets,
  { start, steps }: Schedule,
  expectedDays: number,
): Past | undefined {
  const { agreed, rules, corridorUnderlying } = trade;
  const [final] = agreedLevels(agreed, "last", corridorUnderlying !== undefined);
  if (final !== undefined) throw notEnded(final);
  const levels = agreedLevels(agreed, "first", corridorUnderlying !== undefined);
  if (levels.length === 0 && steps === expectedDays) return undefined;
  if (levels.length > 0 && (start > 0 || rules.monitor === "forward")) {
    const reason = start > 0 ? "a forward start has no first level yet" : "monitor=forward starts from the forward";
    throw badInput(`initialLevel: ${levels[0]} cannot be the first close, as ${reason}. Set reference instead.`);
  }
  const now = levelsOf(marketsOf(trade, markets));
  const spots = [now.close, now.corridorClose];
  levels.forEach((level, i) => refuseFarLevel(LEVEL_TERMS.first[i], level, spots[i], "the market's spot"));
  const [close, corridorClose = close] = levels.length > 0 ? levels : spots;
  return {
    ...freshPast(expectedDays, { close, corridorClose }),
    sinceClose: start > 0 || rules.monitor === "forward" ? "nothing" : "tomorrow",
  };
}

function resolveNew(trade: Trade, markets: Markets, extrapolate: boolean): ResolvedTrade {
  const { today } = markets;
  const { dates, dayCount, agreed } = trade;
  const { annualization = TRADING_DAYS_PER_YEAR } = dayCount;
  const [start, stated] = statedPeriod(trade, today);
  if (!extrapolate) refuseUnlikelyDays(dayCount, stated - start);
  const calendar = calendarOf(trade, markets);
  let [expiry, days, skipped] = [stated, dayCount.days, 0];
  if (today === undefined) refuseUndated(trade);
  else {
    const [first, end] = [dayAt(start, today), dayAt(stated, today)];
    const canMove = hasSchedule(dayCount) && "day" in dates.expiry;
    const scheduled = canMove ? followingDay(calendar, end) : end;
    const last = canMove ? finalDay(calendar, end, (day) => agreed.disrupted?.includes(day) ?? false) : end;
    refuseStrayDisruptions(agreed, { calendar, start: first, last, canMove });
    if (last > end) expiry = yearsBetween(today, last);
    days ??= dayCount.calendar && tradingDays(calendar, first, scheduled);
    if (days === 0) throw badInput(`calendar: ${calendar} has no trading day before this expiry. Give a later one.`);
    skipped = disruptedBetween(agreed, first, scheduled);
  }
  const expectedDays = days ?? Math.max(1, Math.round(annualization * (expiry - start)));
  const [steps, annualizer] = [Math.max(1, expectedDays - skipped), days ? annualization / days : 1 / (expiry - start)];
  const [payment, dated] = [paymentAfter(expiry, trade, today, calendar), datedOn(trade, markets, calendar)];
  const schedule = { start, expiry, payment, steps, dated, annualizer };
  return resolved(trade, schedule, openingPast(trade, markets, schedule, expectedDays));
}

/** Written out, since spreading would take most of a large grid's time. */
function resolved(
  trade: Trade,
  { start, expiry, payment, steps, dated, annualizer }: Schedule,
  past?: Past,
): ResolvedTrade {
  const { underlying, corridorUnderlying, corridor, payoff, position } = trade;
  const { type, monitor, reference, weight, observe = "continuous", returns, dividendAdjust, knockOut } = trade.rules;
  // prettier-ignore
  const contract = {
    start, expiry, payment, steps, dated, annualizer, corridor, payoff,
    type, monitor, reference, weight, observe, returns, dividendAdjust, knockOut,
  };
  return { underlying, corridorUnderlying, contract, past, position };
}

/** Before `until`, whose close may be the market's spot. */
function refuseStale({ dayCount, agreed }: Trade, history: TradeCloses, lastDate: Day, until: Day): void {
  const { calendar, hasTwoAssets } = history;
  const missing = tradingDays(calendar, lastDate, until - 1) - disruptedBetween(agreed, lastDate, until);
  // Where the holidays are not all known, one more weekday may have been one.
  const areHolidaysKnown = dayCount.calendar !== undefined || (calendar !== "weekdays" && !hasTwoAssets);
  if (missing <= (areHolidaysKnown ? 0 : 1)) return;
  throw missingData(
    `prices: the last close is on ${isoDate(lastDate)}, so ${missing} days are missing before ${isoDate(until)}. ` +
      "Add them; or, if the market was shut, set calendar, disrupted or extrapolate=true.",
  );
}

/** Neither the close before it nor a later spot may stand in for a final close that the history has yet to show. */
function refuseUnsettled(history: TradeCloses, today: Day): void {
  const { valuation } = history;
  if (!valuation || valuation.day >= today || endedOn(history) !== undefined) return;
  throw missingData(
    `prices: there is no close on the valuation date, ${isoDate(valuation.day)}, or after it. Add it, or set ` +
      "finalLevel; or, if the market was shut, set calendar or disrupted.",
  );
}

function refuseForeign(name: string, level: number, lastClose: number): void {
  if (Math.abs(Math.log(level / lastClose)) <= LARGEST_GAP) return;
  throw badInput(
    `${name}: the last close, ${shown(lastClose)}, is far from the market's spot, ${shown(level)}. Give the history ` +
      "of the same underlying, or set extrapolate=true to count that as one move.",
  );
}

function resolveStarted(trade: Trade, markets: Markets, history: TradeCloses, extrapolate: boolean): ResolvedTrade {
  const { today } = markets;
  const { dayCount, agreed } = trade;
  const { days, annualization = TRADING_DAYS_PER_YEAR } = dayCount;
  const { dates, closes, corridorCloses, valuation } = history;
  const calendar = dates ? history.calendar : calendarOf(trade, markets);
  const expiry = yearsTo("expiry", valuation ?? trade.dates.expiry, today);
  const payment = paymentAfter(expiry, trade, today, calendar);
  if (trade.position.strike === undefined) {
    throw missingData(
      'strike: a started trade needs the strike that it was struck at. Add it, as in "strike=18.9".',
      "strike",
    );
  }
  if (today !== undefined) refuseUnsettled(history, today);
  if (payment < 0) {
    throw badInput(
      `expiry: the trade was paid before the market's date. Use PAYOFF for its amount, or set a later payment.`,
    );
  }
  if (agreed.finalLevel !== undefined && expiry > 0) throw notEnded(agreed.finalLevel);
  const expiryDay = today === undefined ? undefined : dayAt(expiry, today);
  let sinceClose: Past["sinceClose"] = expiry > 0 ? "tomorrow" : "nothing";
  if (dates && today !== undefined && dates[dates.length - 1] < today) {
    if (!extrapolate) refuseStale(trade, history, dates[dates.length - 1], Math.min(today, expiryDay! + 1));
    if (expiry >= 0 && isTradingDay(calendar, today) && !agreed.disrupted?.includes(today)) sinceClose = "today";
  }
  const lastClose = closeAt(history, closes.length - 1);
  if (sinceClose !== "nothing" && !extrapolate) {
    const now = levelsOf(marketsOf(trade, markets));
    refuseForeign(history.hasTwoAssets ? "corridorPrices" : "prices", now.corridorClose, lastClose.corridorClose);
    refuseForeign("prices", now.close, lastClose.close);
  }

  const observed = closes.length - 1 + (sinceClose === "today" ? 1 : 0);
  if (days !== undefined && days < observed + (expiry > 0 ? 1 : 0)) {
    throw badInput(`days: ${days} is too few, as the history has ${observed} returns already. Check days and start.`);
  }
  if (dates && expiryDay !== undefined && !extrapolate) refuseUnlikelyDays(dayCount, yearsBetween(dates[0], expiryDay));
  const scheduled = (from?: Day, to?: Day): number | undefined =>
    from !== undefined && to !== undefined ? tradingDays(calendar, from, to) : undefined;
  const counted = (from?: Day, to?: Day): number | undefined => dayCount.calendar && scheduled(from, to);
  // A disruption takes a return away, but for one of the valuation date, which only puts the last off.
  const [skipped, toSkip] = [undefined, today].map((from) => disruptedBetween(agreed, from, history.end));
  const passed = observed + skipped - toSkip;
  const byCalendar = (scheduled(today, history.end ?? expiryDay) ?? Infinity) - toSkip;
  // With `days` alone, a close that is missing from the history must not count as a day to come.
  const byDays = days && Math.min(days - passed - toSkip, calendar === "weekdays" ? Infinity : byCalendar);
  const toCome = dayCount.calendar ? byCalendar : (byDays ?? Math.round(annualization * expiry) - toSkip);
  const steps = expiry > 0 ? Math.max(1, toCome) : 0;
  const expectedDays = days ?? counted(dates?.[0], history.end) ?? passed + toSkip + steps;
  // With no Expected N, what remains is annualized by its own length, as a new trade is.
  const length = hasSchedule(dayCount) ? expectedDays : passed + annualization * Math.max(expiry, 0);
  const { knockedOut, ...accrued } = accrue(history, dailyRules({ ...trade.rules, corridor: trade.corridor }));
  const elapsed = counted(dates?.[0], dates?.[accrued.returns]) ?? daysPassed(agreed, dates, accrued.returns);
  const past: Past = {
    ...accrued,
    expectedDays,
    stoppedAt: knockedOut ? Math.min(elapsed / expectedDays, 1) : undefined,
    firstClose: corridorCloses[0],
    lastClose,
    dividend: history.dividendSince,
    sinceClose: knockedOut ? "nothing" : sinceClose,
  };
  const dated = datedOn(trade, markets, calendar);
  return resolved(trade, { start: 0, expiry, payment, steps, dated, annualizer: annualization / length }, past);
}

/** A trade's closes so far, if it has started and the markets have them. */
export function closesOf(trade: Trade, { today, closes }: Markets): TradeCloses | undefined {
  const { start } = trade.dates;
  if (!closes || !start || yearsTo("start", start, today) > 0) return undefined;
  if (trade.rules.monitor === "spot") return closes(trade);
  throw badInput(
    "monitor: a started trade on the forward needs the forward's own history, which a mark does not take. Add PAYOFF, " +
      "with that history as corridorPrices, to the value of a new trade for the days that remain.",
  );
}

/**
 * With `extrapolate`, a history may stop short of the markets' date, or far from their spots. A started trade with no
 * rule of its own tests the previous close on the days to come, as on those past, if the method can (`isDaily`).
 */
export function resolveTrade(trade: Trade, markets: Markets, extrapolate = false, isDaily = true): ResolvedTrade {
  refuseEmptyCorridor(trade.corridor);
  const history = closesOf(trade, markets);
  if (!history) return resolveNew(trade, markets, extrapolate);
  const { observe = isDaily ? "previous" : undefined } = trade.rules;
  return resolveStarted({ ...trade, rules: { ...trade.rules, observe } }, markets, history, extrapolate);
}
