import { missingData } from "../errors";
import { type Day, DAYS_PER_YEAR, isoDate, yearsBetween } from "./day";

/** A date; or years from the day of valuation, for a market with no date or a time that is not a whole day. */
export type Time = { readonly day: Day } | { readonly years: number };

/** The day nearest a time. */
export function dayAt(years: number, today: Day): Day {
  return today + Math.round(years * DAYS_PER_YEAR);
}

export function isWholeDays(years: number): boolean {
  return Math.abs(years * DAYS_PER_YEAR - Math.round(years * DAYS_PER_YEAR)) < 1e-6;
}

export function timeAt(years: number, today: Day | undefined): Time {
  return today !== undefined && isWholeDays(years) ? { day: dayAt(years, today) } : { years };
}

/** Negative in the past. `name` is what a refusal calls the time. */
export function yearsTo(name: string, time: Time, today: Day | undefined): number {
  if ("years" in time) return time.years;
  if (today !== undefined) return yearsBetween(today, time.day);
  throw missingData(
    `${name}: ${isoDate(time.day)} is a date, but the market has none. Set its date, or give years.`,
    "date",
  );
}

/** An ISO date where the market has a date, and otherwise years. */
export function formatTime(years: number, today: Day | undefined): string | number {
  return today === undefined ? years : isoDate(dayAt(years, today));
}
