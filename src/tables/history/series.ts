import { badInput, missingData } from "../../errors";
import type { CalendarName } from "../../time/calendar";
import { type Day, isoDate } from "../../time/day";
import { exchangeOf } from "../../time/exchanges";
import { type Cell, isBlank, isErrorCell, quoted } from "../cells";
import { type DateOrder, dateReader, possibleDates } from "../dates";
import { isMissing, isPercentText, type NumberReader, numberReader } from "../numbers";
import { naming } from "../terms/kinds";
import { type Column, plainHeading, type Role, roleOf } from "./headings";
import { closeColumn, columnLabel, isNumberCell, type Layout } from "./layout";
import { chooseSymbol, refuseStacked, symbolsIn } from "./stacked";

/** One line of a history. */
export interface Entry {
  /** From 1, in the range as given. */
  readonly line: number;
  /** In a history without dates, a number that rises with time. */
  readonly day: Day;
  readonly close?: number;
  readonly dividend: number;
  /** New shares for each old one; 0 or 1 for no split. */
  readonly split: number;
  readonly high?: number;
  readonly low?: number;
  /** A holiday whose close was only a copy of the one before. */
  readonly isFilled?: boolean;
  /** A cell that cannot be read. It matters only inside a trade's window. */
  readonly fault?: string;
}

/** One asset's history, oldest first. Lines may share a date or lack a close. */
export interface Series {
  /** The argument, for messages. */
  readonly name: string;
  readonly line: Layout["line"];
  /** The column of closes, as `column` would name it. */
  readonly column: string;
  /** Where a heading over the closes names an underlying whose exchange is known. */
  readonly exchange?: CalendarName;
  readonly isDated: boolean;
  readonly entries: readonly Entry[];
  readonly hasDividends: boolean;
  /** The dates are in UTC with a time of day, and so may not be the market's own. */
  readonly isInUtc: boolean;
  /** Whether dividends are already taken out of the returns. */
  readonly isAdjusted: boolean;
}

/** #N/A in Excel's languages, and as Bloomberg writes it for a day without a value. */
const NOT_AVAILABLE =
  /^#(?:N\/?A(?: N\/?A| N\.A\.| History)?|NV|N\/[BD]|I\/T|Н\/Д|Δ\/Υ|SAKNAS|PUUTTUU|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI)!?$/iu;
const LATE_IN_UTC = /[T ](?:1[3-9]|2\d):[03]0(?::00(?:\.0+)?)? ?(?:Z|UTC|\+00:?00)$/;
/** Headings of a count of days, and of one that counts back from today. */
const DAY_COUNT =
  /^(?:t|obs|observation|period|(?:trading|business|obs|observation)?day(?:no|number|index)?|tag|jour|dia|time)$/;
const DAYS_AGO = /^(?:days?(?:ago|back)|lag)$/;
const NO_CLOSE = /^(?:nd|n\.?d\.?|closed|holiday|no data)$/i;
const SUMMARY = /^(?:(?:grand )?total|sum|average|mean)\b/i;
const NINETY_YEARS = 90 * 365;

/** #N/A says that there is no close. Any other error says nothing of the kind. */
function isBrokenFormula(cell: Cell | undefined): boolean {
  const text = isErrorCell(cell) ? cell.code : typeof cell === "string" ? cell.trim() : "";
  return /^#./.test(text) && !NOT_AVAILABLE.test(text);
}

/** Outside the data, text that starts with # may be a comment. */
function isFeedError(cell: Cell | undefined): boolean {
  return isBrokenFormula(cell) && (typeof cell !== "string" || /^\s*#(?:N\/A|[^\sa-z#]+\s*$)/.test(cell));
}

/** A positive number, undefined where there is none, or NaN for a cell that cannot be read. */
function amount(cell: Cell | undefined, readNumber: NumberReader): number | undefined {
  if (typeof cell === "number") return cell === 0 ? undefined : cell > 0 && cell < Infinity ? cell : NaN;
  if (isBrokenFormula(cell) || isPercentText(cell)) return NaN;
  if (isMissing(cell) || (typeof cell === "string" && NO_CLOSE.test(cell.trim()))) return undefined;
  return amount(readNumber(cell) ?? NaN, readNumber);
}

function splitRatio(cell: Cell | undefined, readNumber: NumberReader): number {
  const ratio = typeof cell === "string" ? /^\s*(\d+)\s*(?::|\/|-?for-?)\s*(\d+)\s*$/i.exec(cell) : null;
  return ratio ? Number(ratio[1]) / Number(ratio[2]) : amount(cell, readNumber) || 0;
}

/** Where assets stand side by side, a close's companions are those under its ticker, or after its own dates. */
function companion({ columns }: Layout, close: Column, role: Role): Column | undefined {
  const dates = columns.filter((column) => column.role === "date");
  const from = dates.findLast(({ index }) => index < close.index) ?? dates.at(0);
  if (role === "date") return from;
  const to = dates.find(({ index }) => index > close.index && index > (from?.index ?? 0));
  const found = columns.filter(
    ({ index, role: own }) => own === role && (dates.length < 2 || (index > from!.index && (!to || index < to.index))),
  );
  const shared = ({ headings }: Column): number => headings.filter((text) => close.headings.includes(text)).length;
  const [best, next] = found.toSorted((a, b) => shared(b) - shared(a));
  if (role === "dividend" && next && shared(next) === shared(best)) return undefined;
  return best;
}

/** yfinance adjusts Close unless it also writes Adj Close, and lists the dividends and splits either way. */
function isAdjusted({ columns }: Layout, close: Column): boolean {
  const isHeaded = (column: Column, text: string): boolean => column.headings.map(plainHeading).includes(text);
  const isYfinance = ["dividends", "stocksplits"].every((text) => columns.some((column) => isHeaded(column, text)));
  const hasOwnColumn = columns.some(({ role }) => role === "adjusted");
  return close.role === "adjusted" || (isYfinance && isHeaded(close, "close") && !hasOwnColumn);
}

function refuseCenturyJump(name: string, entries: readonly Entry[]): void {
  const jump = entries.findIndex(({ day }, i) => i > 0 && Math.abs(day - entries[i - 1].day) > NINETY_YEARS);
  if (jump < 0) return;
  throw badInput(
    `${name}: the dates jump from ${isoDate(entries[jump - 1].day)} to ${isoDate(entries[jump].day)}. ` +
      "Write the years with four digits.",
  );
}

/** Closes without dates run oldest first, unless a count of days beside them says otherwise. */
function isNewestFirst({ rows, columns, firstRow }: Layout): boolean {
  return columns.some(({ headings, index }) => {
    const heading = plainHeading(headings.at(-1));
    const sign = DAY_COUNT.test(heading) ? -1 : DAYS_AGO.test(heading) ? 1 : 0;
    if (sign === 0) return false;
    const counts = rows
      .slice(firstRow)
      .map((row) => row[index])
      .filter((cell) => typeof cell === "number");
    // Blanks past the end of the count may come as zeros.
    const used = counts.slice(0, counts.findLastIndex((count) => count !== 0) + 2);
    const steps = used.slice(1).map((count, i) => sign * (count - used[i]));
    return steps.length > 0 && used.every(Number.isInteger) && steps.every((step) => step > 0 && step <= 5);
  });
}

/** Above the first date, a number is a close where it stands under the headings and is no title's value. */
function isUndatedClose(
  { rows, firstRow }: Layout,
  i: number,
  dates: Column,
  close: Column,
  read: NumberReader,
): boolean {
  const cell = rows[i][dates.index];
  if (typeof cell === "string" && /^\s*\d+[-/.]/.test(cell)) return true;
  if (rows.slice(i, firstRow).some((row) => close.headings.includes(row[close.index] as string))) return false;
  if (isErrorCell(cell) || String(cell).startsWith("#")) return true;
  const isUnderHeading = rows
    .slice(0, i)
    .some((row) => typeof row[dates.index] === "string" && roleOf(row[dates.index] as string) === "date");
  const next = rows.find((row, j) => j >= firstRow && isNumberCell(row[close.index]));
  const isAlike = Math.abs(Math.log(read(rows[i][close.index])! / read(next?.[close.index])!)) < Math.LN2;
  return isAlike && (isMissing(cell) || isUnderHeading);
}

export function readSeries(name: string, layout: Layout, wanted?: string, order?: DateOrder): Series {
  const { rows, line, firstRow } = layout;
  const choice = chooseSymbol(layout, wanted);
  const close = closeColumn(name, layout, choice.column, () => symbolsIn(layout));
  const [dates, dividends, splits, highs, lows] = (["date", "dividend", "split", "high", "low"] as const).map((role) =>
    companion(layout, close, role),
  );
  const body = rows.slice(firstRow);
  const readNumber = numberReader(body);
  const readDate =
    dates &&
    dateReader(
      body.map((row, i) => (choice.has(firstRow + i) ? (row[dates.index] ?? null) : null)),
      order,
    );
  const lastNumber = rows.findLastIndex((row) => isNumberCell(row[close.index]));
  const lastDated = dates ? rows.findLastIndex((row) => possibleDates(row[dates.index]).length > 0) : -1;
  const isReversed = !dates && isNewestFirst(layout);

  /** Undefined for a title, a repeated header or a footer. */
  function dayAt(i: number): Day | undefined {
    const row = rows[i];
    if (!readDate) {
      const isHeading = close.headings.includes(row[close.index] as string);
      const isData = i >= firstRow && i <= lastNumber && !isHeading;
      if (!isData && !isFeedError(row[close.index])) return undefined;
      return isReversed ? rows.length - i : i + 1;
    }
    const cell = row[dates.index];
    const day = i < firstRow ? undefined : readDate(cell);
    if (day !== undefined) return day;
    if (!isNumberCell(row[close.index])) {
      // A formula filled down past the data does no harm. Among the dates, an error stands for a lost day.
      const failed = [cell, row[close.index]].find(isFeedError);
      if (failed === undefined || i < firstRow - 1 || i > lastDated) return undefined;
      throw badInput(`${line} ${i + 1}: it has no date, and holds ${quoted(failed)}. Mend the ${line}, or clear it.`);
    }
    const isLabel = (typeof cell === "string" && /^\s*\p{L}\D*$/u.test(cell)) || SUMMARY.test(String(row[0]));
    if (i < firstRow ? !isUndatedClose(layout, i, dates, close, readNumber) : isLabel && i > lastDated)
      return undefined;
    const problem = isBlank(cell) ? "has no date" : `is dated ${quoted(cell)}, which is not a date`;
    throw badInput(
      `${line} ${i + 1}: the close ${quoted(row[close.index])} ${problem}. Give a date such as 2026-03-20.`,
    );
  }

  const read = (row: readonly Cell[], column: Column | undefined): number | undefined =>
    column && amount(row[column.index], readNumber);

  function entryAt(i: number, day: Day): Entry {
    const row = rows[i];
    const [level, dividend] = [read(row, close), read(row, dividends)];
    let fault: string | undefined;
    if (Number.isNaN(level)) fault = `the close ${quoted(row[close.index])} is not a positive number`;
    else if (Number.isNaN(dividend)) fault = `the dividend ${quoted(row[dividends!.index])} is not an amount of cash`;
    const split = splits ? splitRatio(row[splits.index], readNumber) : 0;
    return {
      line: i + 1,
      day,
      close: level || undefined,
      dividend: dividend || 0,
      split,
      high: read(row, highs),
      low: read(row, lows),
      fault,
    };
  }

  const entries: Entry[] = [];
  naming(name, () => {
    for (let i = 0; i < rows.length; i++) {
      const day = i < firstRow || choice.has(i) ? dayAt(i) : undefined;
      if (day !== undefined) entries.push(entryAt(i, day));
    }
  });
  const column = [...choice.symbols, columnLabel(layout, close)].join(" ");
  if (!entries.some((entry) => entry.close !== undefined || entry.fault)) {
    throw missingData(`${name}: column ${column} holds no closes. Fill it, or set column to another.`, "column");
  }
  if (dates) refuseCenturyJump(name, entries);
  entries.sort((a, b) => a.day - b.day);
  refuseStacked(name, layout, entries, choice);
  return {
    name,
    line,
    column,
    exchange: [...choice.symbols, ...close.headings].map((heading) => exchangeOf(heading)).find(Boolean),
    isDated: dates !== undefined,
    entries,
    hasDividends: dividends !== undefined,
    isInUtc:
      dates !== undefined &&
      body.some((row) => typeof row[dates.index] === "string" && LATE_IN_UTC.test(row[dates.index] as string)),
    isAdjusted: isAdjusted(layout, close),
  };
}

/** A day as a message names it: "on 2026-03-20", or without dates "in row 7". */
export function dayPlace({ line, isDated, entries }: Series, day: Day): string {
  return isDated ? `on ${isoDate(day)}` : `in ${line} ${entries.find((entry) => entry.day === day)?.line ?? day}`;
}

/** A line as a message names it. */
export function placeOf({ name, line, isDated }: Series, entry: Entry): string {
  return `${name}, ${line} ${entry.line}${isDated ? ` (${isoDate(entry.day)})` : ""}`;
}
