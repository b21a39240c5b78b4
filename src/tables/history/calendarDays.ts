// A history's dates, held against the days on which its market trades.
import { badInput } from "../../errors";
import { type CalendarName, calendarRange, isTradingDay } from "../../time/calendar";
import { type Day, isoDate, isWeekend, weekday } from "../../time/day";
import { type Entry, placeOf, type Series } from "./series";
import { isFixing } from "./window";

/** A weekend day on which shifted closes fall, and how far it is to the two weekdays that they then leave empty. */
const SHIFTS = [
  { on: 0, name: "Sunday", empty: "Friday", toEmpty: [-2, 5], way: "early" },
  { on: 6, name: "Saturday", empty: "Monday", toEmpty: [-5, 2], way: "late" },
];

function isClosed(calendar: CalendarName, day: Day): boolean {
  const [first, last] = calendarRange(calendar);
  return day > first && day <= last ? !isTradingDay(calendar, day) : isWeekend(day);
}

/**
 * Vendors fill a holiday with the close before it. Such a day is no observation, though a real close on one is.
 * The window's first day stays, as it gives the first level.
 */
export function withoutFilled(window: readonly Entry[], calendars: readonly CalendarName[]): Entry[] {
  let previous: number | undefined;
  return window.map((entry) => {
    const isFilled = isFixing(entry) && entry.close === previous && calendars.some((each) => isClosed(each, entry.day));
    previous = entry.close ?? previous;
    return isFilled ? { ...entry, close: undefined, isFilled } : entry;
  });
}

/** Local midnight, written in another time zone, puts a week on Sunday to Thursday, or on Tuesday to Saturday. */
export function refuseShiftedDates(series: Series, from: Day, to: Day, isSure: boolean): void {
  const near = series.entries.filter((entry) => isFixing(entry) && entry.day >= from - 14 && entry.day <= to + 14);
  const moved = near.filter(({ close }, i) => close !== near[i - 1]?.close);
  const days = new Set(moved.map(({ day }) => day));
  for (const { on, name, empty, toEmpty, way } of SHIFTS) {
    const atWeekend = moved.filter(
      ({ day }) => weekday(day) === on && Math.abs(day - Math.min(Math.max(day, from), to)) < 7,
    );
    const strays = atWeekend.filter(({ day }) => !toEmpty.some((step) => days.has(day + step)));
    // A filled history may begin at a weekend, with no close before it to show that.
    if (strays.every((entry) => entry === near[0]) || 2 * strays.length < atWeekend.length) continue;
    throw badInput(
      `${placeOf(series, strays[0])}: there are closes on ${name}s and none on ${empty}s, so the dates are a day ${way}, ` +
        `as in another time zone. Give each close its trading day, such as ${isoDate(strays[0].day + (on === 0 ? 1 : -1))}.` +
        (isSure ? "" : ` For a market that trades on ${name}s, set days instead of calendar.`),
    );
  }
}
