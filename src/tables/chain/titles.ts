import type { OptionType } from "../../market/chain";
import { type Cell, type Cells, isBlank } from "../cells";
import { findDate, possibleDates } from "../dates";
import { sheetName } from "../file/sheets";
import { isMissing, type NumberReader } from "../numbers";
import { FIRST_SERIAL } from "./entry";
import { styleIn } from "./exercise";
import { optionType, readHeading } from "./headings";

type Subject =
  | "spot"
  | "forward"
  | "rate"
  | "dividend"
  | "date"
  | "expiry"
  | "underlying"
  | "side"
  | "daysLeft"
  | "style"
  | "ownRate"
  | "ownForward"
  | "sheet";

/** Something that a row outside the table proper says about it. */
export interface Fact {
  readonly subject: Subject;
  readonly value: Cell;
  /** From 0. */
  readonly row: number;
  /** Of a block's title, where blocks stand side by side. */
  readonly column?: number;
  /** The words that named it, or none if it was told from its form and place. */
  readonly label?: string;
  /** It was picked out of other words, which may give it another meaning. */
  readonly inPassing?: boolean;
}

const LABELLED: readonly string[] = ["spot", "forward", "rate", "dividend", "date", "expiry", "underlying", "style"];
/** "^SPX (S&P 500 Index)", before the last price. */
const TICKER_AND_NAME = /^[\^$.]?([A-Z][A-Z\d.]{0,7}) \(.+\)$/i;
/** "(118d)", "(6)" or "; 30 days left", after an expiry. Trading days are no count back to the date. */
const DAYS_LEFT = /^\s*\((\d+) ?(?:d|days?|dte)?\)|^[^\d]{1,12}(\d+) ?(?:calendar days|days|dte|[个個]自然日|天)/i;
const BEFORE_EXPIRY = /\b(?:exp|matur|verfall|[eé]ch[eé]ance|vencim|scadenza)(?!ort)|到期|満期|만기/i;
/** Bloomberg's rate, in percent, and implied forward for one expiry. Its "FF" is the front future. */
const OWN_CARRY = [
  ["ownRate", /; *R (-?\d*[.,]?\d+)/, "%"],
  ["ownForward", /; *IFwd (\d[\d.,]*)/, ""],
] as const;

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
function looseDate(cell: Cell, row: number, column: number, alone: boolean): Fact[] {
  if (typeof cell === "number") {
    const isDate = alone && cell > FIRST_SERIAL && possibleDates(cell).length > 0;
    return isDate ? [{ subject: "date", value: cell, row }] : [];
  }
  const found = typeof cell === "string" ? findDate(cell) : undefined;
  if (!found) return [];
  const days = DAYS_LEFT.exec(found.after);
  if (!days && !BEFORE_EXPIRY.test(found.before))
    return [{ subject: "date", value: found.date, row, inPassing: /\p{L}{4}/u.test(found.before) }];
  const facts: Fact[] = [{ subject: "expiry", value: found.date, row, column }];
  if (days) facts.push({ subject: "daysLeft", value: Number(days[1] ?? days[2]), row });
  for (const [subject, form, unit] of OWN_CARRY) {
    const value = form.exec(found.after)?.[1];
    facts.push({ subject, value: value ? value + unit : null, row, column });
  }
  return facts;
}

function factsOfRow(row: readonly Cell[], below: readonly Cell[], index: number, number: NumberReader): Fact[] {
  const side = sideIn(row);
  const facts: Fact[] = side ? [{ subject: "side", value: side, row: index }] : [];
  if (sheetName(row) !== undefined) return [{ subject: "sheet", value: row[0], row: index }, ...facts];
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
      const loose = looseDate(cell, index, at, filled.length === 1);
      const isBlock = loose.some(({ subject }) => subject === "daysLeft");
      if (isBlock || !facts.some(({ subject }) => subject === "date" || subject === "expiry")) facts.push(...loose);
    }
  });
  return facts;
}

/** Reads title, block and footer rows: "Spot, 5000", "Last: 4164", labels over values, and time stamps. */
export function readTitles(cells: Cells, rows: readonly number[], number: NumberReader): Fact[] {
  const outside = new Set(rows);
  return rows.flatMap((row) => factsOfRow(cells[row], outside.has(row + 1) ? cells[row + 1] : [], row, number));
}

/** What title rows say of the rows under them, down to the next title or the end of the sheet. */
export class Blocks {
  private readonly current = new Map<Subject, Fact[]>();
  private next = 0;
  private hasRows = false;

  constructor(private readonly facts: readonly Fact[]) {}

  moveTo(row: number): void {
    for (; this.next < this.facts.length && this.facts[this.next].row < row; this.next++) {
      const fact = this.facts[this.next];
      // A sheet with no options only speaks of the others.
      if (fact.subject === "sheet" && this.hasRows) this.current.clear();
      const beside = this.current.get(fact.subject)?.filter((other) => other.row === fact.row) ?? [];
      this.current.set(fact.subject, [...beside, fact]);
    }
    this.hasRows = true;
  }

  /** For the options whose prices are in this column. */
  stated(subject: Subject, column: number = 0): Cell | undefined {
    const facts = this.current.get(subject);
    return (
      facts && (facts.length > 1 ? (facts.findLast((fact) => fact.column! <= column) ?? facts[0]) : facts[0]).value
    );
  }
}
