import { badInput } from "../errors";
import type { DividendSchedule } from "../market/marketData";
import type { Rate } from "../market/models/carry";
import { refusePastExpiry } from "../product/resolve";
import { LONGEST_PAYMENT_LAG } from "../product/schedule";
import type { PaymentLag } from "../product/trade";
import { type Day, DAYS_PER_YEAR, thirdFriday } from "../time/day";
import type { TimePoint } from "../time/stepCurve";
import { parseTenor, tenorYears } from "../time/tenor";
import { dayAt, formatTime, isWholeDays, yearsTo } from "../time/time";
import { type Cell, isBlank, quoted, refuseErrorCell } from "./cells";
import { parseDate, parseMonth } from "./dates";
import { isPercentText, parseNumber } from "./numbers";
import { type Curve, naming } from "./terms/kinds";
import type { ContractTerms, MarketTerms } from "./terms/terms";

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
    years = yearsTo(name, { day }, today);
  }
  if (!(years < MOST_YEARS))
    throw badInput(`${name}: ${quoted(cell)} is over ${MOST_YEARS} years away. Give ${FORMS}.`);
  // Days over 365 typed as a decimal should land on a listed expiry exactly.
  return isWholeDays(years) ? Math.round(years * DAYS_PER_YEAR) / DAYS_PER_YEAR : years;
}

/** Of a trade that may have ended, so it may be past. */
export function readAnyExpiry(cell: Cell, today: Day | undefined): number {
  if (isBlank(cell)) throw badInput(`expiry: it is blank. Give ${FORMS}.`);
  return readTime("expiry", cell, today);
}

export function readExpiry(cell: Cell, today: Day | undefined): number {
  const years = readAnyExpiry(cell, today);
  refusePastExpiry(years, today);
  return years;
}

/** Undefined where `payment` is unset, or is a time. */
export function readPaymentLag({ payment }: ContractTerms): PaymentLag | undefined {
  if (typeof payment !== "string" || !/^t\s*(?:[-+−]|\d|$)/i.test(payment)) return undefined;
  const lag = Number(/^t\s*\+\s*(\d+)$/i.exec(payment)?.[1]);
  if (lag <= LONGEST_PAYMENT_LAG) return { lag };
  throw badInput(
    `payment: ${quoted(payment)} is not valid. Give whole trading days after the valuation date, from T+0 to ` +
      `T+${LONGEST_PAYMENT_LAG}, or a date.`,
  );
}

/** By rising time. */
export function readTimeCurve(name: string, curve: Curve, today: Day | undefined): TimePoint[] {
  const points = curve.map(({ point, value }) => ({ years: readTime(name, point, today), value }));
  points.sort((a, b) => a.years - b.years);
  const twice = points.find(({ years }, i) => i > 0 && years === points[i - 1].years);
  if (twice) throw badInput(`${name}: the curve has two points at ${formatTime(twice.years, today)}. Remove one.`);
  return points;
}

export function readDividendSchedule(terms: MarketTerms, today: Day | undefined): DividendSchedule {
  const all = readTimeCurve("cashDividends", terms.cashDividends ?? [], today);
  const toCome = all.filter(({ years, value }) => years > 0 && value > 0);
  const paid = all.flatMap(({ years, value }) =>
    years > 0 || today === undefined ? [] : { day: dayAt(years, today), amount: value },
  );
  return { cashDividends: toCome.map(({ years, value }) => ({ years, amount: value })), paidDividends: paid };
}

export function readRate(name: string, rate: number | Curve, today: Day | undefined): Rate {
  return typeof rate === "number" ? rate : readTimeCurve(name, rate, today);
}
