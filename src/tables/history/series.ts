import { badInput, missingData } from "../../errors";
import type { CalendarName } from "../../time/calendar";
import { type Day, isoDate } from "../../time/day";
import { exchangeOf } from "../../time/exchanges";
import { type Cell, isBlank, isErrorCell, quoted } from "../cells";
import { type DateOrder, dateReader } from "../dates";
import { isMissing, isPercentText, type NumberReader, numberReader } from "../numbers";
import { naming } from "../terms/kinds";
import { plainHeading, type Role } from "./headings";
import { closeColumn, type Column, columnLabel, isNumberCell, type Layout } from "./layout";

/** One line of a history. */
export interface Entry {
  /** From 1, in the range as given. */
  readonly line: number;
  /** In a history without dates, the line. */
  readonly day: Day;
  readonly close?: number;
  readonly dividend: number;
  /** New shares for each old one; 0 or 1 for no split. */
  readonly split: number;
  readonly high?: number;
  readonly low?: number;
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
  readonly hasSplits: boolean;
  /** Whether dividends are already taken out of the returns. */
  readonly isAdjusted: boolean;
}

const BROKEN_FORMULA = /^#(?:REF|VALUE|DIV|NAME|NUM|NULL|SPILL|CALC|BUSY|GETTING|#|N\/A Req)/i;
const NO_CLOSE = /^(?:nd|n\.?d\.?|closed|holiday|no data)$/i;
const NINETY_YEARS = 90 * 365;

/** #N/A says that there is no close. Any other error says nothing of the kind. */
function isBrokenFormula(cell: Cell | undefined): boolean {
  return BROKEN_FORMULA.test(isErrorCell(cell) ? cell.code : String(cell).trim());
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

export function readSeries(name: string, layout: Layout, wanted?: string, order?: DateOrder): Series {
  const { rows, line, firstRow } = layout;
  const close = closeColumn(name, layout, wanted);
  const [dates, dividends, splits, highs, lows] = (["date", "dividend", "split", "high", "low"] as const).map((role) =>
    companion(layout, close, role),
  );
  const body = rows.slice(firstRow);
  const readNumber = numberReader(body);
  const readDate =
    dates &&
    dateReader(
      body.map((row) => row[dates.index] ?? null),
      order,
    );
  const lastNumber = rows.findLastIndex((row) => isNumberCell(row[close.index]));

  /** Undefined for a title, a repeated header or a footer. */
  function dayAt(i: number): Day | undefined {
    const row = rows[i];
    if (!readDate) {
      const isHeading = close.headings.includes(row[close.index] as string);
      const isData = i >= firstRow && i <= lastNumber && !isHeading;
      return isData || isBrokenFormula(row[close.index]) ? i + 1 : undefined;
    }
    const cell = row[dates.index];
    const day = i < firstRow ? undefined : readDate(cell);
    if (day !== undefined || !isNumberCell(row[close.index])) return day;
    const isLabel = typeof cell === "string" && /^\s*\p{L}\D*$/u.test(cell);
    if (i < firstRow && !(typeof cell === "string" && /^\s*\d+[-/.]/.test(cell))) return undefined;
    if (isLabel && rows.every((later, j) => j <= i || readDate(later[dates.index]) === undefined)) return undefined;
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
      const day = dayAt(i);
      if (day !== undefined) entries.push(entryAt(i, day));
    }
  });
  const column = columnLabel(layout, close);
  if (!entries.some((entry) => entry.close !== undefined || entry.fault)) {
    throw missingData(`${name}: column ${column} holds no closes. Fill it, or set column to another.`, "column");
  }
  if (dates) refuseCenturyJump(name, entries);
  return {
    name,
    line,
    column,
    exchange: close.headings.map((heading) => exchangeOf(heading)).find(Boolean),
    isDated: dates !== undefined,
    entries: entries.sort((a, b) => a.day - b.day),
    hasDividends: dividends !== undefined,
    hasSplits: splits !== undefined,
    isAdjusted: isAdjusted(layout, close),
  };
}

/** A line as a message names it. */
export function placeOf({ name, line, isDated }: Series, entry: Entry): string {
  return `${name}, ${line} ${entry.line}${isDated ? ` (${isoDate(entry.day)})` : ""}`;
}
