import { badInput } from "../errors";
import { firstAtLeast } from "../math/interpolation";
import { HOLIDAYS } from "./calendarHolidays";
import { type Day, dayOf, isoDate, isWeekend } from "./day";

export const CALENDARS = ["NYSE", "Eurex", "JPX", "HKEX", "LSE", "weekdays"] as const;
export type CalendarName = (typeof CALENDARS)[number];

interface Calendar {
  readonly first: Day;
  readonly last: Day;
  /** The weekdays on which the exchange is closed, rising. */
  readonly holidays: readonly Day[];
}

const calendars: Partial<Record<CalendarName, Calendar>> = {
  weekdays: { first: -Infinity, last: Infinity, holidays: [] },
};

function unpack(byYear: Readonly<Record<number, string>>): Calendar {
  const years = Object.keys(byYear).map(Number);
  const holidays = years.flatMap((year) =>
    byYear[year].split(" ").map((date) => dayOf(year, Number(date.slice(0, 2)), Number(date.slice(2)))),
  );
  return { first: dayOf(years[0], 1, 1), last: dayOf(years[years.length - 1], 12, 31), holidays };
}

function calendarOf(name: CalendarName): Calendar {
  return (calendars[name] ??= unpack(HOLIDAYS[name as keyof typeof HOLIDAYS]));
}

/** The first and last day that a calendar knows. */
export function calendarRange(name: CalendarName): [first: Day, last: Day] {
  const { first, last } = calendarOf(name);
  return [first, last];
}

function refuseBeyond(name: CalendarName, day: Day): void {
  const { first, last } = calendarOf(name);
  if (day >= first && day <= last) return;
  throw badInput(
    `calendar: ${name} covers ${isoDate(first)} to ${isoDate(last)}, and ${isoDate(day)} is outside that. ` +
      "Set days to the term sheet's Expected N instead, or use calendar=weekdays.",
  );
}

/** Counted from serial 2, a Monday. */
function weekdaysUpTo(day: Day): number {
  const weeks = Math.floor((day - 1) / 7);
  return 5 * weeks + Math.min(day - 1 - 7 * weeks, 5);
}

/** A half day is a trading day. */
export function isTradingDay(name: CalendarName, day: Day): boolean {
  refuseBeyond(name, day);
  return !isWeekend(day) && tradingDays(name, day - 1, day) === 1;
}

/** The trading days after `from`, up to and including `to`: the returns between closes on those two days. */
export function tradingDays(name: CalendarName, from: Day, to: Day): number {
  if (to <= from) return 0;
  refuseBeyond(name, from + 1);
  refuseBeyond(name, to);
  return likelyTradingDays(name, from, to);
}

/** The same, but beyond the years that the calendar knows, every weekday is taken to be one. */
export function likelyTradingDays(name: CalendarName, from: Day, to: Day): number {
  const holidaysUpTo = (day: Day): number => firstAtLeast(calendarOf(name).holidays, day + 1);
  return weekdaysUpTo(to) - weekdaysUpTo(from) - (holidaysUpTo(to) - holidaysUpTo(from));
}

/** The trading day that is `count` of them after `day`; before it, if `count` is negative. */
export function addTradingDays(name: CalendarName, day: Day, count: number): Day {
  let found = day;
  for (let left = Math.abs(count); left > 0; left -= Number(isTradingDay(name, found))) found += Math.sign(count);
  return found;
}

/** The day itself if it is a trading day, and otherwise the next that is. */
export function followingDay(name: CalendarName, day: Day): Day {
  return addTradingDays(name, day - 1, 1);
}

/** The day itself, or the last trading day before it. */
export function beforeHolidays(day: Day, calendar: CalendarName = "weekdays"): Day {
  const [first, last] = calendarRange(calendar);
  return day <= first || day > last || isTradingDay(calendar, day) ? day : beforeHolidays(day - 1, calendar);
}
