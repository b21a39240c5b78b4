/** A calendar date as Excel's 1900-system serial: 45000 is 15 March 2023. */
export type Day = number;

export const DAYS_PER_YEAR = 365;
export const TRADING_DAYS_PER_YEAR = 252;
const UNIX_EPOCH: Day = 25569;
const MS_PER_DAY = 86_400_000;
const [SUNDAY, FRIDAY, SATURDAY] = [0, 5, 6];

export interface CivilDate {
  readonly year: number;
  /** 1 to 12. */
  readonly month: number;
  readonly day: number;
}

/** A month or day out of range rolls over, so day 0 is the last of the month before. */
export function dayOf(year: number, month: number, day: number): Day {
  return Date.UTC(year, month - 1, day) / MS_PER_DAY + UNIX_EPOCH;
}

export function civilDate(day: Day): CivilDate {
  const date = new Date((day - UNIX_EPOCH) * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** Like `dayOf`, but undefined for a date that does not exist. */
export function existingDay(year: number, month: number, day: number): Day | undefined {
  const serial = dayOf(year, month, day);
  const found = civilDate(serial);
  return found.year === year && found.month === month && found.day === day ? serial : undefined;
}

export function isoDate(day: Day): string {
  return new Date((day - UNIX_EPOCH) * MS_PER_DAY).toISOString().slice(0, 10);
}

/** 0 is Sunday, 6 is Saturday. */
export function weekday(day: Day): number {
  return (day + 6) % 7;
}

export function isWeekend(day: Day): boolean {
  return weekday(day) === SATURDAY || weekday(day) === SUNDAY;
}

/** The same day of a later month, or that month's last day where it is shorter. */
export function addMonths(day: Day, months: number): Day {
  const from = civilDate(day);
  return Math.min(dayOf(from.year, from.month + months, from.day), dayOf(from.year, from.month + months + 1, 0));
}

export function thirdFriday(year: number, month: number): Day {
  const fifteenth = dayOf(year, month, 15);
  return fifteenth + ((FRIDAY - weekday(fifteenth) + 7) % 7);
}

/** ACT/365. */
export function yearsBetween(from: Day, to: Day): number {
  return (to - from) / DAYS_PER_YEAR;
}
