// From a trade's dates to years from the day of valuation, and from its closes to what has accrued.
import { badInput, missingData, shown } from "../errors";
import { levelsOf, type Markets, marketsOf, type TradeCloses } from "../market/markets";
import { type CalendarName, tradingDays } from "../time/calendar";
import { type Day, isoDate, TRADING_DAYS_PER_YEAR } from "../time/day";
import { dayAt, formatTime, yearsTo } from "../time/time";
import { type Contract, dailyRules, type Past, type ResolvedTrade } from "./contract";
import { refuseEmptyCorridor } from "./corridor";
import { accrue, closeAt } from "./realized";
import type { Trade, TradeDates } from "./trade";

type Schedule = Pick<Contract, "start" | "expiry" | "payment" | "steps" | "annualizer">;

/** A spot further than this from the last close, in logs, is another asset's or another day's. */
const LARGEST_GAP = 0.25;
/** In years: about half a minute. */
const SHORTEST_LIFE = 1e-6;

export function refusePastExpiry(years: number, today: Day | undefined): void {
  if (years > SHORTEST_LIFE) return;
  const limit = today === undefined ? "today" : `the market's date, ${isoDate(today)}`;
  throw badInput(
    `expiry: ${formatTime(years, today)} is not after ${limit}. Give a later date, or a tenor such as "6M".`,
  );
}

function yearsOf(dates: TradeDates, today: Day | undefined): Pick<Schedule, "start" | "expiry" | "payment"> {
  const expiry = yearsTo("expiry", dates.expiry, today);
  const payment = dates.payment ? yearsTo("payment", dates.payment, today) : expiry;
  if (payment >= expiry) return { start: dates.start ? yearsTo("start", dates.start, today) : 0, expiry, payment };
  throw badInput(
    `payment: ${formatTime(payment, today)} is before the expiry, ${formatTime(expiry, today)}. Give a later date.`,
  );
}

function scheduledDays(calendar: CalendarName, today: Day | undefined, start: number, expiry: number): number {
  if (today === undefined) {
    throw missingData(`calendar: ${calendar} needs dates, but the market has none. Set its date, or set days.`, "date");
  }
  const days = tradingDays(calendar, dayAt(start, today), dayAt(expiry, today));
  if (days > 0) return days;
  throw badInput(`calendar: ${calendar} has no trading day before this expiry. Give a later one.`);
}

function newSchedule({ dates, dayCount }: Trade, today: Day | undefined): Schedule {
  const { start, expiry, payment } = yearsOf(dates, today);
  refusePastExpiry(expiry, today);
  if (start < 0) {
    throw badInput(
      `start: ${formatTime(start, today)} is before the market's date, so the trade has begun. ` +
        "Give its prices to VALUE or GREEKS, or remove start to price what remains.",
    );
  }
  if (start >= expiry) {
    throw badInput(
      `start: ${formatTime(start, today)} is not before the expiry, ${formatTime(expiry, today)}. Give an earlier one.`,
    );
  }
  const { calendar, annualization = TRADING_DAYS_PER_YEAR } = dayCount;
  const days = dayCount.days ?? (calendar && scheduledDays(calendar, today, start, expiry));
  const steps = days ?? Math.max(1, Math.round(annualization * (expiry - start)));
  return { start, expiry, payment, steps, annualizer: days ? annualization / days : 1 / (expiry - start) };
}

/** Written out, since spreading would take most of a large grid's time. */
function resolved(trade: Trade, { start, expiry, payment, steps, annualizer }: Schedule, past?: Past): ResolvedTrade {
  const { underlying, corridorUnderlying, corridor, payoff, position } = trade;
  const { type, monitor, reference, weight, observe = "continuous", returns, dividendAdjust, knockOut } = trade.rules;
  // prettier-ignore
  const contract = {
    start, expiry, payment, steps, annualizer, corridor, payoff,
    type, monitor, reference, weight, observe, returns, dividendAdjust, knockOut,
  };
  return { underlying, corridorUnderlying, contract, past, position };
}

function refuseStale(lastDate: Day, through: Day, calendar: CalendarName | undefined): void {
  // The last day's close may be the market's spot. Without a calendar, one more weekday may have been a holiday.
  const missing = tradingDays(calendar ?? "weekdays", lastDate, through - 1);
  if (missing <= (calendar ? 0 : 1)) return;
  throw missingData(
    `prices: the last close is on ${isoDate(lastDate)}, so ${missing} days are missing before ${isoDate(through)}. ` +
      "Add them; or, if the market was shut, set calendar or extrapolate=true.",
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
  const { calendar, days, annualization = TRADING_DAYS_PER_YEAR } = trade.dayCount;
  const { expiry, payment } = yearsOf(trade.dates, today);
  if (trade.position.strike === undefined) {
    throw missingData(
      'strike: a started trade needs the strike that it was struck at. Add it, as in "strike=18.9".',
      "strike",
    );
  }
  if (payment < 0) {
    throw badInput(
      `expiry: the trade was paid before the market's date. Use PAYOFF for its amount, or set a later payment.`,
    );
  }
  const { dates, closes, corridorCloses } = history;
  const expiryDay = today === undefined ? undefined : dayAt(expiry, today);
  let sinceClose: Past["sinceClose"] = expiry > 0 ? "tomorrow" : "nothing";
  if (dates && today !== undefined && dates[dates.length - 1] < today) {
    if (!extrapolate) refuseStale(dates[dates.length - 1], Math.min(today, expiryDay! + 1), calendar);
    if (expiry >= 0 && tradingDays(calendar ?? "weekdays", today - 1, today) === 1) sinceClose = "today";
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
  const scheduled = (from?: Day, to?: Day): number | undefined =>
    calendar && from !== undefined && to !== undefined ? tradingDays(calendar, from, to) : undefined;
  const unscheduled = days ? days - observed : Math.round(annualization * expiry);
  const steps = expiry > 0 ? Math.max(1, scheduled(today, expiryDay) ?? unscheduled) : 0;
  const expectedDays = days ?? scheduled(dates?.[0], expiryDay) ?? observed + steps;
  // With no Expected N, what remains is annualized by its own length, as a new trade is.
  const annualizer = annualization / (days || calendar ? expectedDays : observed + annualization * Math.max(expiry, 0));
  const { knockedOut, ...accrued } = accrue(history, dailyRules({ ...trade.rules, corridor: trade.corridor }));
  const elapsed = scheduled(dates?.[0], dates?.[accrued.returns]) ?? accrued.returns;
  const past: Past = {
    ...accrued,
    expectedDays,
    stoppedAt: knockedOut ? elapsed / expectedDays : undefined,
    firstClose: corridorCloses[0],
    lastClose,
    dividend: history.dividendSince,
    sinceClose: knockedOut ? "nothing" : sinceClose,
  };
  return resolved(trade, { start: 0, expiry, payment, steps, annualizer }, past);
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

/** With `extrapolate`, a history may stop short of the markets' date, or far from their spots. */
export function resolveTrade(trade: Trade, markets: Markets, extrapolate: boolean = false): ResolvedTrade {
  refuseEmptyCorridor(trade.corridor);
  const history = closesOf(trade, markets);
  return history
    ? resolveStarted(trade, markets, history, extrapolate)
    : resolved(trade, newSchedule(trade, markets.today));
}
