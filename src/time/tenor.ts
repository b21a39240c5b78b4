import { addMonths, DAYS_PER_YEAR, type Day, yearsBetween } from "./day";

/** A length of time as a desk says it: 10D, 2W, 6M, 1Y. */
export interface Tenor {
  readonly count: number;
  readonly unit: "D" | "W" | "M" | "Y";
}

const TENOR = /^\+?(\d+(?:[.,]\d+)?)[\s-]*(d|days?|w|wks?|weeks?|m|mos?|mths?|months?|y|yrs?|years?)$/i;
const TWO_PARTS = /^(\d+\s*[a-z]+)\s*(?:and|\+)?\s*(\d+\s*[a-z]+)$/i;
const YEARS_PER_UNIT = { D: 1 / DAYS_PER_YEAR, W: 7 / DAYS_PER_YEAR, M: 1 / 12, Y: 1 };

function parsePart(text: string): Tenor | undefined {
  const match = TENOR.exec(text);
  if (!match) return undefined;
  return { count: Number(match[1].replace(",", ".")), unit: match[2][0].toUpperCase() as Tenor["unit"] };
}

/** One length, or years and months as in 1y6m, or weeks and days. */
export function parseTenor(text: string): Tenor | undefined {
  const parts = TWO_PARTS.exec(text.trim());
  if (!parts) return parsePart(text.trim());
  const [long, short] = [parsePart(parts[1]), parsePart(parts[2])];
  if (long?.unit === "Y" && short?.unit === "M") return { count: 12 * long.count + short.count, unit: "M" };
  return long?.unit === "W" && short?.unit === "D" ? { count: 7 * long.count + short.count, unit: "D" } : undefined;
}

/** Whole months follow the calendar. The date is not moved off a weekend or holiday. */
export function addTenor(day: Day, { count, unit }: Tenor): Day {
  const months = unit === "Y" ? 12 * count : count;
  if ((unit === "M" || unit === "Y") && Number.isInteger(months)) return addMonths(day, months);
  return day + Math.round(count * YEARS_PER_UNIT[unit] * DAYS_PER_YEAR);
}

/** The tenor in years from `day`. With no date to count from, a month is a twelfth of a year. */
export function tenorYears(tenor: Tenor, day: Day | undefined): number {
  return day === undefined ? tenor.count * YEARS_PER_UNIT[tenor.unit] : yearsBetween(day, addTenor(day, tenor));
}
