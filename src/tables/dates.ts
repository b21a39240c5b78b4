import { badInput, type CvsError } from "../errors";
import { civilDate, type Day, dayOf, existingDay, isoDate } from "../time/day";
import { type Cell, quoted } from "./cells";
import { epochDay, epochSeconds, zoneShownBy } from "./epochs";
import { monthNumber } from "./monthNames";

export type DateOrder = "dmy" | "mdy" | "ymd";
export type DateReader = (cell: Cell | undefined) => Day | undefined;

/** What a date of three numbers means in each order in which it exists. */
type Readings = Partial<Record<DateOrder, Day>>;
type Reading = Day | Readings | undefined;

const [FIRST_DAY, LAST_DAY] = [dayOf(1901, 1, 1), dayOf(2199, 12, 31)];
const LONGEST_DATE = 200;
const YEAR_FIRST = /(?<!\d)(\d{4}) ?[-/.年년] ?(\d{1,2}) ?[-/.月월] ?(\d{1,2})(?!\d)[日일]?/u;
const THREE_NUMBERS = /(?<![\d.])(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?![\d:])/;
const YEAR_NAME_DAY = /(?<!\d)(\d{4})[-/. ]+(\p{L}{3,})[-/. ]+(\d{1,2})(?![\d:]|\.\d)/u;
const DAY_NAME_YEAR =
  /(?<![\d:])(\d{1,2})(?:st|nd|rd|th|er)?[-/. ]*(?:de |of )?(\p{L}{3,})[-/., ']*(?:de )?(\d{4}|\d{2})(?![\d:])/iu;
const NAME_DAY_YEAR = /(?<!\p{L})(\p{L}{3,})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/, ']+(\d{4}|\d{2})(?![\d:])/iu;
/** Excel's dd-mmm-yy in Chinese, Japanese and Korean. */
const DAY_ASIAN_MONTH_YEAR = /(?<!\d)(\d{1,2})-(\d{1,2})[月월]-(\d{4}|\d{2})(?!\d)/u;
/** Years counted from an era: Japan's Reiwa and Heisei, and in three digits the Republic of China. */
const ERA_FIRST =
  /(令和|平成|民國|(?<![\p{L}\d])[RH]|(?<![\d.,/])(?=1[0-4]\d[/年]))(\d{1,3})[/.年](\d{1,2})[/.月](\d{1,2})(?!\d)日?/u;
const ERAS: Record<string, number> = { 令和: 2018, R: 2018, 平成: 1988, H: 1988, 民國: 1911, "": 1911 };
const SHORT_YEAR_FIRST = /(?<!\d)(\d{2})[年년] ?(\d{1,2})[月월] ?(\d{1,2})[日일]/u;
const WEEKDAY_BEFORE = /^(?:[\p{L}-]+\.?,? +)?$/u;
const TIME_AFTER =
  /^(?:\.|\s*[гр]\.?| r\.| ?(?:星期|[周週]).| ?.(?:曜日|요일)|\s*\(.*\)|(?:T|[\s,].{0,12}?)\d{1,2}[:h]\d{2}.*)?$/u;

/** Two-digit years run from 1970 to 2069, so that a long-dated expiry stays in this century. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

function dayFrom(year: string, month: number | undefined, day: string): Day | undefined {
  const found = month === undefined ? undefined : existingDay(fullYear(year), month, Number(day));
  return found !== undefined && found >= FIRST_DAY && found <= LAST_DAY ? found : undefined;
}

function threeNumbers([, first, separator, second, third]: RegExpExecArray): Reading {
  const dmy = dayFrom(third, Number(second), first);
  // Nobody writes the month first with dots.
  const mdy = separator === "." && dmy !== undefined ? undefined : dayFrom(third, Number(first), second);
  const ymd = first.length === 2 && third.length === 2 ? dayFrom(first, Number(second), third) : undefined;
  return (dmy ?? mdy ?? ymd) === undefined ? undefined : { dmy, mdy, ymd };
}

const FORMS: readonly (readonly [RegExp, (match: RegExpExecArray) => Reading])[] = [
  [YEAR_FIRST, ([, year, month, day]): Reading => dayFrom(year, Number(month), day)],
  [ERA_FIRST, ([, era, year, month, day]): Reading => dayFrom(String(ERAS[era] + Number(year)), Number(month), day)],
  [SHORT_YEAR_FIRST, ([, year, month, day]): Reading => dayFrom(year, Number(month), day)],
  [DAY_ASIAN_MONTH_YEAR, ([, day, month, year]): Reading => dayFrom(year, Number(month), day)],
  [THREE_NUMBERS, threeNumbers],
  [YEAR_NAME_DAY, ([, year, name, day]): Reading => dayFrom(year, monthNumber(name), day)],
  [DAY_NAME_YEAR, ([, day, name, year]): Reading => dayFrom(year, monthNumber(name), day)],
  [NAME_DAY_YEAR, ([, name, day, year]): Reading => dayFrom(year, monthNumber(name), day)],
];

export interface DateInText {
  readonly before: string;
  /** The date alone, for a `DateReader`. */
  readonly date: string;
  readonly after: string;
}

function search(raw: string): (DateInText & { reading: Reading }) | undefined {
  if (raw.length > LONGEST_DATE) return undefined;
  const text = raw.normalize("NFKC").replace(/\s+/g, " ").trim();
  for (const [form, read] of FORMS) {
    const match = form.exec(text);
    const reading = match ? read(match) : undefined;
    if (!match || reading === undefined) continue;
    const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
    return { before, date: match[0], after, reading };
  }
  return undefined;
}

/** Finds a date inside a longer text, such as a title or a time stamp. */
export function findDate(text: string): DateInText | undefined {
  return search(text);
}

/** An Excel serial, yyyymmdd, or a Unix time, on its day in UTC. */
function fromNumber(value: number): Day | undefined {
  if (value >= FIRST_DAY && value < LAST_DAY + 1) return Math.floor(value + 1e-9);
  const seconds = epochSeconds(value);
  if (seconds !== undefined) return epochDay(seconds);
  const match = /^(\d{4})(\d{2})(\d{2})$/.exec(String(value));
  return match ? dayFrom(match[1], Number(match[2]), match[3]) : undefined;
}

function fromText(text: string): Reading {
  if (/^\s*\d{5,19}(?:[.,]\d+)?\s*$/.test(text)) return fromNumber(Number(text.replace(",", ".")));
  const found = search(text);
  return found && WEEKDAY_BEFORE.test(found.before) && TIME_AFTER.test(found.after) ? found.reading : undefined;
}

/** Each call brings its history anew, and a century of dates takes a tenth of a second to read. */
const knownTexts = new Map<string, Reading>();
const MOST_KNOWN_TEXTS = 100_000;

function readingOf(cell: Cell | undefined): Reading {
  if (typeof cell === "number") return fromNumber(cell);
  if (typeof cell !== "string" || cell.length > LONGEST_DATE) return undefined;
  let reading = knownTexts.get(cell);
  if (reading === undefined && (reading = fromText(cell)) !== undefined) {
    if (knownTexts.size >= MOST_KNOWN_TEXTS) knownTexts.clear();
    // A cell may be a slice of a whole file's text, which it would keep in memory. Joining makes a copy.
    knownTexts.set([...cell].join(""), reading);
  }
  return reading;
}

/** Every date that a cell could mean; none if it holds no date. */
export function possibleDates(cell: Cell | undefined): Day[] {
  const reading = readingOf(cell);
  if (typeof reading !== "object") return reading === undefined ? [] : [reading];
  return [...new Set(Object.values(reading).filter((day) => day !== undefined))];
}

/** One typed value: a serial, yyyymmdd, or text. Throws where day and month could be either way round. */
export function parseDate(cell: Cell | undefined): Day | undefined {
  const reading = readingOf(cell);
  if (typeof reading !== "object") return reading;
  const { dmy, mdy } = reading;
  if (dmy === undefined || mdy === undefined || dmy === mdy) return dmy ?? mdy;
  throw badInput(`${quoted(cell)} could be ${isoDate(dmy)} or ${isoDate(mdy)}. Write it year first, as one of those.`);
}

/** A month as text: "Dec-27", "DEC27", "December 2027" or "2027-12". */
export function parseMonth(text: string): { year: number; month: number } | undefined {
  const iso = /^(\d{4})[-/](0[1-9]|1[0-2])$/.exec(text.trim());
  if (iso) return { year: Number(iso[1]), month: Number(iso[2]) };
  const match = /^(\p{L}{3,})[-/. ']*(\d{4}|\d{2})$/u.exec(text.trim());
  const month = match ? monthNumber(match[1]) : undefined;
  return match && month !== undefined ? { year: fullYear(match[2]), month } : undefined;
}

/** A contract month as exchanges number it: 202603, or 2026年3月限. */
export function parseContractMonth(text: string): { year: number; month: number } | undefined {
  const match = /^(20\d\d)(?:(\d\d)|[年년] ?(\d\d?)[月월][限물]?)$/u.exec(text.trim());
  const month = Number(match?.[2] ?? match?.[3]);
  return match && month >= 1 && month <= 12 ? { year: Number(match[1]), month } : undefined;
}

/** "Mar 20", read as a day with no year. */
export function parseMonthAndDay(text: string): { month: number; day: number } | undefined {
  const match = /^(\p{L}{3,})\.? (\d\d?)$/u.exec(text.trim());
  const month = match ? monthNumber(match[1]) : undefined;
  return match && month !== undefined ? { month, day: Number(match[2]) } : undefined;
}

/** The orders that fit the most cells. Year first, being rare, counts only if it alone keeps the dates together. */
function fittingOrders(all: readonly Readings[]): DateOrder[] {
  const days = (order: DateOrder): Day[] => all.flatMap((readings) => readings[order] ?? []);
  const span = (order: DateOrder): number =>
    days(order).reduce((a, b) => Math.max(a, b), 0) - days(order).reduce((a, b) => Math.min(a, b), LAST_DAY);
  const most = Math.max(days("dmy").length, days("mdy").length);
  const orders = (["dmy", "mdy"] as DateOrder[]).filter((order) => days(order).length === most);
  if (days("ymd").length >= most && orders.every((order) => 2 * span("ymd") < span(order))) orders.push("ymd");
  return orders;
}

function orderError(problem: string, orders: readonly DateOrder[]): CvsError {
  const settings = orders.map((order) => `dateOrder=${order}`).join(" or ");
  return badInput(`${problem} Set ${settings}, or write the dates year first, as in 2026-03-20.`, "dateOrder");
}

/**
 * Excel, opening a file from the other side of the Atlantic, turns 03/04 into the wrong date and leaves 03/20 as text.
 * The sign of it is that no real date is past the 12th, and no text could have been turned.
 */
function refuseHalfConverted(cells: readonly Cell[], texts: readonly Readings[]): void {
  const serials = cells.filter((cell): cell is number => typeof cell === "number" && cell > 1e4 && cell < LAST_DAY);
  const dates = serials.map((serial) => civilDate(Math.floor(serial)));
  if (dates.some(({ day }) => day > 12) || dates.every(({ day, month }) => day === month)) return;
  if (texts.some(({ dmy, mdy }) => dmy !== undefined && mdy !== undefined)) return;
  throw badInput(
    `Some dates are text and others, such as ${isoDate(Math.floor(serials[0]))}, are real dates, so Excel has ` +
      "probably swapped their day and month. Load the file through the task pane, or make every date a real date.",
  );
}

function settleOrders(cells: readonly Cell[]): DateOrder[] {
  const texts = cells.map(readingOf).filter((reading) => typeof reading === "object");
  refuseHalfConverted(cells, texts);
  return fittingOrders(texts);
}

/**
 * Reads the dates of a column, or of several from one source. Day-month order is `order`, or else is settled from all
 * of `column` when a cell first needs it. Reading a cell throws if the order matters and stays open. The column also
 * settles the time zone of Unix times.
 */
export function dateReader(column: Iterable<Cell>, order?: DateOrder): DateReader {
  const known = new Map<Cell | undefined, Day | undefined>();
  let orders = order && [order];
  let distinct: Cell[] | undefined;
  let zone: number | undefined;
  const cells = (): Cell[] => (distinct ??= [...new Set(column)]);

  function read(cell: Cell | undefined): Day | undefined {
    const seconds = epochSeconds(cell);
    if (seconds !== undefined) return epochDay(seconds, (zone ??= zoneShownBy(cells())));
    const reading = readingOf(cell);
    if (typeof reading !== "object") return reading;
    orders ??= settleOrders(cells());
    const days = [...new Set(orders.map((each) => reading[each]))];
    if (days.includes(undefined)) {
      const source = order ? `dateOrder=${order}` : "the order of day and month in the other dates";
      throw badInput(`The date ${quoted(cell)} does not fit ${source}. Write all dates the same way.`, "dateOrder");
    }
    if (days.length === 1) return days[0];
    const choices = (days as Day[]).map(isoDate).join(" or ");
    throw orderError(`The date ${quoted(cell)} could be ${choices}, and no other date settles it.`, orders);
  }

  return (cell) => {
    const day = known.get(cell);
    if (day !== undefined || known.has(cell)) return day;
    known.set(cell, read(cell));
    return known.get(cell);
  };
}
