// When a contract's closes fall, in years from the day of valuation.
import { type Markets, marketsOf } from "../market/markets";
import { type CalendarName, likelyTradingDays } from "../time/calendar";
import { TRADING_DAYS_PER_YEAR, yearsBetween } from "../time/day";
import { dayAt } from "../time/time";
import type { Contract } from "./contract";
import type { Trade } from "./trade";

/** A count of returns within this share of the trading days, or within 2 of them, is one of daily returns. */
const DAILY_ROOM = 0.1;

/** Real dates matter only on a market whose days differ. */
export function datedOn(trade: Trade, markets: Markets, calendar: CalendarName): Contract["dated"] {
  const { today } = markets;
  const hasClock = today !== undefined && marketsOf(trade, markets).some(({ clock }) => clock);
  return hasClock ? { calendar, today, disrupted: trade.agreed.disrupted } : undefined;
}

/** From the start to the expiry, which stands for the last trading day's close. */
export function closeTimes({ start, expiry, steps, dated }: Contract): number[] {
  if (dated) {
    const { calendar, today, disrupted } = dated;
    const days: number[] = [];
    for (let day = dayAt(start, today) + 1; day <= dayAt(expiry, today); day++) {
      if (likelyTradingDays(calendar, day - 1, day) === 1 && !disrupted?.includes(day))
        days.push(yearsBetween(today, day));
    }
    if (Math.abs(days.length - steps) <= Math.max(2, DAILY_ROOM * steps)) return [start, ...days.slice(0, -1), expiry];
  }
  const count = Math.max(Math.round(steps), 1);
  return Array.from({ length: count + 1 }, (_, day) => (day === 0 ? start : start + ((expiry - start) * day) / count));
}

/** Contracts with the same key have the same closes. */
export function scheduleKey({ start, expiry, steps, dated }: Contract): string {
  return `${start} ${expiry} ${steps} ${dated?.calendar} ${dated?.disrupted}`;
}

/** The time to the trade's next close, or before it starts to the market's. */
export function tradingDay(contract: Contract): number {
  const { start, expiry, steps, dated } = contract;
  let usual = 1 / TRADING_DAYS_PER_YEAR;
  if (dated) {
    let next = dated.today + 1;
    while (likelyTradingDays(dated.calendar, dated.today, next) === 0) next++;
    usual = yearsBetween(dated.today, next);
  }
  if (start > 0) return Math.min(usual, start);
  return expiry <= 0 ? usual : dated ? closeTimes(contract)[1] : expiry / steps;
}
