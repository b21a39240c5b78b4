import { asRefusal, badInput, shown } from "../errors";
import type { DividendSchedule } from "../market/marketData";
import type { Rate } from "../market/models/carry";
import { refusePastExpiry } from "../product/resolve";
import { LONGEST_PAYMENT_LAG } from "../product/schedule";
import type { PaymentLag } from "../product/trade";
import { type Day, DAYS_PER_YEAR, isoDate } from "../time/day";
import type { TimePoint } from "../time/stepCurve";
import { parseTenor, tenorYears } from "../time/tenor";
import { dayAt, formatTime, isWholeDays, yearsTo } from "../time/time";
import { type Cell, isBlank, quoted, refuseErrorCell } from "./cells";
import { type DateOrder, dateReader, parseDate } from "./dates";
import { expiryIn, readMonth, type Venue } from "./months";
import { isPercentText, parseNumber } from "./numbers";
import { type Curve, naming } from "./terms/kinds";
import { asTyped } from "./terms/spelling";
import type { ContractTerms, MarketTerms } from "./terms/terms";

/** A number below this is years, and from here on a date. */
const MOST_YEARS = 100;
const FORMS = 'a date, a tenor such as "6M", a month such as "Dec-27", or years';

/** A larger whole number is more likely days than years: as an expiry, and as the last point of a curve. */
export const [LONGEST_EXPIRY, LONGEST_CURVE] = [30, 50];
/** A smaller number is no date that anyone means: this one is in 1954. */
const FIRST_SERIAL = 20_000;
const THREE_NUMBERS = /(?<![\d./-])\d{1,2}([-/.])\d{1,2}\1(?:\d{4}|\d{2})(?![\d./-])/g;
/** The short end of a rate curve. */
const OVERNIGHT: Readonly<Record<string, string>> = { ON: "1D", "O/N": "1D", TN: "2D", "T/N": "2D" };

/** With each date of three numbers written year first, where it exists in this order. */
export function inDateOrder(cell: Cell, order: DateOrder | undefined): Cell {
  if (!order || typeof cell !== "string") return cell;
  return cell.replace(THREE_NUMBERS, (text) => {
    try {
      const day = dateReader([], order)(text);
      return day === undefined ? text : isoDate(day);
    } catch (error) {
      return (asRefusal(error), text);
    }
  });
}

/** A time as typed, with a month replaced by its expiry on this market, and a date put in order. */
export function onVenue(name: string, cell: Cell, venue: Venue, terms: MarketTerms): Cell {
  const typed = inDateOrder(asTyped(cell), terms.dateOrder);
  const month = readMonth(name, typed, venue.date);
  return month ? isoDate(expiryIn(name, month, { ...venue, exchange: venue.exchange ?? terms.calendar })) : typed;
}

/** A date, or a month, which with no market stands for its third Friday. */
export function parseDay(name: string, cell: Cell, today?: Day): Day | undefined {
  const typed = onVenue(name, cell, { date: today }, {});
  return naming(name, () => parseDate(typed));
}

function likelyDays(name: string, count: number): Error {
  const other = count < MOST_YEARS ? `for years "${count}Y"` : 'for a month, as in "Dec-27"';
  return badInput(`${name}: ${shown(count)} has no unit. For days type "${shown(count)}D"; ${other}.`);
}

function parseYears(cell: Cell): number | undefined {
  if (typeof cell === "number") return cell < MOST_YEARS ? cell : undefined;
  if (typeof cell !== "string" || isPercentText(cell) || !/^\s*-?\d{0,2}([.,]\d+)?\s*$/.test(cell)) return undefined;
  return parseNumber(cell.replace(",", "."));
}

/** Years from `today` to a date, tenor, month or number of years. Negative in the past. */
export function readTime(name: string, given: Cell, today: Day | undefined): number {
  refuseErrorCell(name, given);
  const cell = asTyped(given);
  if (Number(cell) >= MOST_YEARS && Number(cell) < FIRST_SERIAL) throw likelyDays(name, Number(cell));
  const tenor = typeof cell === "string" ? parseTenor(cell) : undefined;
  let years = tenor ? tenorYears(tenor, today) : parseYears(cell);
  if (years === undefined) {
    const day = parseDay(name, cell, today);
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
  const count = Number(cell);
  if (Number.isInteger(count) && count > LONGEST_EXPIRY && count < MOST_YEARS) throw likelyDays("expiry", count);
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
  const points = curve.flatMap(({ point, value, isDiscount }) => {
    const years = readTime(name, OVERNIGHT[String(point).toUpperCase()] ?? point, today);
    if (!isDiscount) return { years, value };
    return years > 0 ? { years, value: -Math.log(value) / years } : [];
  });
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
  if (typeof rate === "number") return rate;
  const counts = rate.map(({ point }) => Number(point));
  const long = counts.every(Number.isInteger) && counts.find((count) => count > LONGEST_CURVE && count < FIRST_SERIAL);
  if (long) {
    throw badInput(
      `${name}: the curve's point ${long} has no unit. For days, head its column "Days" or type "${long}D".`,
    );
  }
  const points = readTimeCurve(name, rate, today);
  const wild = points.find(({ value }) => Math.abs(value) >= 1);
  if (wild) {
    throw badInput(
      `${name}: the discount factor for ${formatTime(wild.years, today)} is a rate of ${shown(100 * wild.value, 3)}% ` +
        "a year. Check that the curve is of the market's date.",
    );
  }
  if (points.some(({ years }) => years > 0)) return points;
  throw badInput(`${name}: the curve has no point after the market's date. Give rates by maturity, not a history.`);
}
