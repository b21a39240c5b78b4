import type { OptionType } from "../../market/chain";
import { type Cell, type Cells, isBlank } from "../cells";
import { findDate, possibleDates } from "../dates";
import { sheetName } from "../file/sheets";
import { isMissing, type NumberReader } from "../numbers";
import { FIRST_SERIAL } from "./entry";
import { styleIn } from "./exercise";
import { optionType, readHeading } from "./headings";

type Subject =
  "spot" | "forward" | "rate" | "dividend" | "date" | "expiry" | "underlying" | "side" | "daysLeft" | "style";

/** Something that a row outside the table proper says about it. */
export interface Fact {
  readonly subject: Subject;
  readonly value: Cell;
  /** From 0. */
  readonly row: number;
  /** The words that named it, or none if it was told from its form and place. */
  readonly label?: string;
  /** It was picked out of other words, which may give it another meaning. */
  readonly inPassing?: boolean;
}

const LABELLED: readonly string[] = ["spot", "forward", "rate", "dividend", "date", "expiry", "underlying", "style"];
/** "^SPX (S&P 500 Index)", before the last price. */
const TICKER_AND_NAME = /^[\^$.]?([A-Z][A-Z\d.]{0,7}) \(.+\)$/i;
/** "(118d)" or "(6)", after an expiry. */
const DAYS_LEFT = /^\s*\((\d+) ?(?:d|days?|dte)?\)/i;

function subjectOf(label: Cell | undefined): Subject | undefined {
  if (typeof label !== "string") return undefined;
  const role = readHeading(label)?.role;
  if (role === "ticker") return "underlying";
  if (role === "last" || role === "price") return "spot";
  if (role && LABELLED.includes(role)) return role as Subject;
  return /^\S+ spot:?$|^spot \(?[\p{L}^]+\)?:?$/iu.test(label.trim()) ? "spot" : undefined;
}

function fact(label: string, value: Cell | undefined, row: number, number: NumberReader): Fact | undefined {
  let subject = subjectOf(label);
  if (!subject || value === undefined || isMissing(value)) return undefined;
  if (subject === "date" || subject === "expiry") {
    const date = typeof value === "string" ? (findDate(value)?.date ?? value) : value;
    // An unreadable date is kept, so that it is refused by name and not passed over.
    return /\d/.test(String(date)) ? { subject, value: date, row, label } : undefined;
  }
  if (subject === "style") return styleIn(value) && { subject, value, row, label };
  const isNumber = number(value) !== undefined;
  if (isNumber && readHeading(label)?.role === "underlying") subject = "spot";
  return isNumber || (subject === "underlying" && !subjectOf(value)) ? { subject, value, row, label } : undefined;
}

function sideIn(row: readonly Cell[]): OptionType | undefined {
  const filled = row.filter((cell) => !isBlank(cell));
  if (filled.length !== 1 || typeof filled[0] !== "string") return undefined;
  const sides = new Set(filled[0].split(/[\s:]+/).map((word) => (word.length > 2 ? optionType(word) : undefined)));
  sides.delete(undefined);
  return sides.size === 1 ? [...sides][0] : undefined;
}

/** A date with no label of its own: a time stamp, or the expiry that heads a block of rows. */
function looseDate(cell: Cell, row: number, alone: boolean): Fact[] {
  if (typeof cell === "number") {
    const isDate = alone && cell > FIRST_SERIAL && possibleDates(cell).length > 0;
    return isDate ? [{ subject: "date", value: cell, row }] : [];
  }
  const found = typeof cell === "string" ? findDate(cell) : undefined;
  if (!found) return [];
  const days = DAYS_LEFT.exec(found.after);
  if (!days && !/\b(?:exp|matur|verfall)(?!ort)/i.test(found.before))
    return [{ subject: "date", value: found.date, row, inPassing: /\p{L}{4}/u.test(found.before) }];
  const expiry: Fact = { subject: "expiry", value: found.date, row };
  return days ? [expiry, { subject: "daysLeft", value: Number(days[1]), row }] : [expiry];
}

function factsOfRow(row: readonly Cell[], below: readonly Cell[], index: number, number: NumberReader): Fact[] {
  const side = sideIn(row);
  const facts: Fact[] = side ? [{ subject: "side", value: side, row: index }] : [];
  if (sheetName(row) !== undefined) return facts;
  const filled = row.flatMap((cell, i) => (isBlank(cell) ? [] : [i]));
  // Labels side by side have their values under them.
  const allLabels = filled.length > 1 && filled.every((i) => typeof row[i] === "string" && !/\d\d/.test(row[i]));
  const hasValueBelow = (i: number): boolean =>
    !!subjectOf(row[i]) && !isBlank(below[i]) && /\d/.test(String(below[i]));
  const overValues = allLabels && filled.every((i) => !subjectOf(below[i])) && filled.some(hasValueBelow);
  filled.forEach((at, n) => {
    const cell = row[at];
    if (typeof cell === "string") {
      const inline = /^([^:=\d]+\d?)[:=]\s*(\S.*)$/.exec(cell.trim()) ?? /^(spot) (\d.*)$/i.exec(cell.trim());
      const value = overValues ? below[at] : row[filled[n + 1]];
      const found = inline ? fact(inline[1], inline[2], index, number) : fact(cell, value, index, number);
      if (found) return void facts.push(found);
      const ticker = n === 0 ? TICKER_AND_NAME.exec(cell.trim()) : null;
      if (ticker && number(row[at + 1])) {
        facts.push({ subject: "underlying", value: ticker[1], row: index });
        facts.push({ subject: "spot", value: row[at + 1], row: index });
      }
    }
    // A date after some other label, such as "Ex-dividend", is that label's.
    if (n === 0 || (typeof cell === "string" && !/date|div/i.test(String(row[at - 1])))) {
      if (!facts.some(({ subject }) => subject === "date" || subject === "expiry")) {
        facts.push(...looseDate(cell, index, filled.length === 1));
      }
    }
  });
  return facts;
}

/** Reads title, block and footer rows: "Spot, 5000", "Last: 4164", labels over values, and time stamps. */
export function readTitles(cells: Cells, rows: readonly number[], number: NumberReader): Fact[] {
  const outside = new Set(rows);
  return rows.flatMap((row) => factsOfRow(cells[row], outside.has(row + 1) ? cells[row + 1] : [], row, number));
}
