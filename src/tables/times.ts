import { badInput, missingData } from "../errors";
import type { CashDividend, Market } from "../market/market";
import { interpolate } from "../math/interpolation";
import { type Day, DAYS_PER_YEAR, isoDate, thirdFriday, yearsBetween } from "../time/day";
import { parseTenor, tenorYears } from "../time/tenor";
import { type Cell, isBlank, quoted, refuseErrorCell } from "./cells";
import { parseDate, parseMonth } from "./dates";
import { isPercentText, parseNumber } from "./numbers";
import { type Curve, naming } from "./terms/kinds";
import type { Terms } from "./terms/terms";

/** A number below this is years, and from here on a date. */
const MOST_YEARS = 100;
const FORMS = 'a date, a tenor such as "6M", a month such as "Dec-27", or years';

/** A date, or a month as text, which stands for its third Friday. */
export function parseDay(name: string, cell: Cell): Day | undefined {
  const month = typeof cell === "string" ? parseMonth(cell) : undefined;
  return month ? thirdFriday(month.year, month.month) : naming(name, () => parseDate(cell));
}

function parseYears(cell: Cell): number | undefined {
  if (typeof cell === "number") return cell < MOST_YEARS ? cell : undefined;
  if (typeof cell !== "string" || isPercentText(cell) || !/^\s*-?\d{0,2}([.,]\d+)?\s*$/.test(cell)) return undefined;
  return parseNumber(cell.replace(",", "."));
}

/** Years from `today` to a date, tenor, month or number of years. Negative in the past. */
export function readTime(name: string, cell: Cell, today: Day | undefined): number {
  refuseErrorCell(name, cell);
  const tenor = typeof cell === "string" ? parseTenor(cell) : undefined;
  let years = tenor ? tenorYears(tenor, today) : parseYears(cell);
  if (years === undefined) {
    const day = parseDay(name, cell);
    if (day === undefined) throw badInput(`${name}: ${quoted(cell)} is not a time. Give ${FORMS}.`);
    if (today === undefined) {
      throw missingData(
        `${name}: ${isoDate(day)} is a date, but the market has none. Set its date, or give years.`,
        "date",
      );
    }
    years = yearsBetween(today, day);
  }
  if (!(years < MOST_YEARS))
    throw badInput(`${name}: ${quoted(cell)} is over ${MOST_YEARS} years away. Give ${FORMS}.`);
  // Days over 365 typed as a decimal should land on a listed expiry exactly.
  const days = Math.round(years * DAYS_PER_YEAR);
  return Math.abs(years * DAYS_PER_YEAR - days) < 1e-6 ? days / DAYS_PER_YEAR : years;
}

/** An ISO date where the market has a date, and otherwise years. */
export function formatTime(years: number, today: Day | undefined): string | number {
  return today === undefined ? years : isoDate(today + Math.round(years * DAYS_PER_YEAR));
}

export function readExpiry(cell: Cell, today: Day | undefined): number {
  if (isBlank(cell)) throw badInput(`expiry: it is blank. Give ${FORMS}.`);
  const years = readTime("expiry", cell, today);
  if (years > 1e-6) return years;
  const limit = today === undefined ? "today" : `the market's date, ${isoDate(today)}`;
  throw badInput(
    `expiry: ${formatTime(years, today)} is not after ${limit}. Give a later date, or a tenor such as "6M".`,
  );
}

export interface TimePoint {
  readonly years: number;
  readonly value: number;
}

/** By rising time. */
export function readTimeCurve(name: string, curve: Curve, today: Day | undefined): TimePoint[] {
  const points = curve.map(({ point, value }) => ({ years: readTime(name, point, today), value }));
  points.sort((a, b) => a.years - b.years);
  const twice = points.find(({ years }, i) => i > 0 && years === points[i - 1].years);
  if (twice) throw badInput(`${name}: the curve has two points at ${formatTime(twice.years, today)}. Remove one.`);
  return points;
}

/** The cash dividends that go ex after today. */
export function readCashDividends({ cashDividends = [] }: Terms, today: Day | undefined): CashDividend[] {
  return readTimeCurve("cashDividends", cashDividends, today)
    .filter(({ years, value }) => years > 0 && value > 0)
    .map(({ years, value }) => ({ years, amount: value }));
}

export function readPaidDividends({ cashDividends = [] }: Terms, today: Day | undefined): Market["paidDividends"] {
  if (today === undefined) return undefined;
  return readTimeCurve("cashDividends", cashDividends, today)
    .filter(({ years }) => years <= 0)
    .map(({ years, value }) => ({ day: today + Math.round(years * DAYS_PER_YEAR), amount: value }));
}

/** A zero rate by time: straight lines between the points, and flat beyond them. */
export function readRate(name: string, rate: number | Curve, today: Day | undefined): (t: number) => number {
  if (typeof rate === "number") return () => rate;
  const points = readTimeCurve(name, rate, today);
  const [times, rates] = [points.map(({ years }) => years), points.map(({ value }) => value)];
  return (t) => interpolate(times, rates, t);
}
