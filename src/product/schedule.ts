// Which days a trade observes, and where its last one moves to. Sections are of ISDA's 2002 Equity Definitions.
import { badInput } from "../errors";
import { addTradingDays, type CalendarName, calendarRange, followingDay, isTradingDay } from "../time/calendar";
import { type Day, isoDate } from "../time/day";
import type { Agreed, DayCount } from "./trade";

/** In scheduled days (6.6). */
export const MOST_DAYS_MOVED = 8;
/** In trading days. */
export const LONGEST_PAYMENT_LAG = 30;
/** In calendar days: room for both of those after an expiry. */
const AFTER_EXPIRY = 90;

/** Only then is a trade's last day a valuation date, which needs a close. Otherwise it is the edge of a window. */
export function hasSchedule({ days, calendar }: DayCount): boolean {
  return days !== undefined || calendar !== undefined;
}

/** The calendar where none is set: the exchange's, if that is known for the trade's years. */
export function usualCalendar(exchange: CalendarName | undefined, start: Day, end: Day): CalendarName {
  const [first, last] = calendarRange(exchange ?? "weekdays");
  return exchange && start > first && end + AFTER_EXPIRY <= last ? exchange : "weekdays";
}

/** The first scheduled day from `stated` on (6.2) that has a close, or else the eighth after that (6.6). */
export function finalDay(calendar: CalendarName, stated: Day, lacksClose: (day: Day) => boolean): Day {
  let day = followingDay(calendar, stated);
  for (let moved = 0; moved < MOST_DAYS_MOVED && lacksClose(day); moved++) day = addTradingDays(calendar, day, 1);
  return day;
}

/** How many declared disruptions lie strictly between two days. */
export function disruptedBetween({ disrupted = [] }: Agreed, from: Day = -Infinity, to: Day = Infinity): number {
  return disrupted.filter((day) => day > from && day < to).length;
}

/** The days that have passed by the close at an index, with no calendar to count them: a declared disruption is one. */
export function daysPassed(agreed: Agreed, dates: readonly Day[] | undefined, index: number): number {
  return index + disruptedBetween(agreed, dates?.[0], dates?.[index]);
}

export interface Period {
  readonly calendar: CalendarName;
  readonly start: Day;
  readonly last: Day;
  /** Whether the trade would go on if its last day had no close. */
  readonly canMove: boolean;
}

/** A slip in a date would leave the real disruption counted, with nothing to show for it. */
export function refuseStrayDisruptions({ disrupted = [] }: Agreed, { calendar, start, last, canMove }: Period): void {
  for (const day of disrupted) {
    const refuse = (reason: string): Error => badInput(`disrupted: ${isoDate(day)} ${reason}`, "disrupted");
    if (day === start) throw refuse("is the first day, which needs a level. Set initialLevel instead, or move start.");
    if (day < start || day > last) {
      throw refuse(`is outside the trade, which runs from ${isoDate(start)} to ${isoDate(last)}. Check the dates.`);
    }
    if (!isTradingDay(calendar, day)) {
      throw refuse(`is not a scheduled day (calendar=${calendar}), so it has no close to leave out. Check the date.`);
    }
    if (day === last && !canMove) {
      throw refuse("is the last day, which moves only as a valuation date. Give its date, and set calendar or days.");
    }
  }
}
