import type { Day } from "../../time/day";
import type { Cells } from "../cells";
import { parseMonth, possibleDates } from "../dates";
import { expiryInMonth, hasOwnExpiryDay } from "./monthExpiries";

/** Starts the last row of a file's cells, where the table lacks something that the file's name may say. */
export const FILE_LABEL = "File name: ";

export interface FileName {
  readonly text: string;
  /** One whose months do not expire on the third Friday. */
  readonly underlying?: string;
  /** A date that follows a word such as "exp", or a month beside a date. */
  readonly expiry?: Day;
  /** The only other date, which may be of the quotes. */
  readonly date?: Day;
}

const DATE =
  /(?<!\d)(?:\d{4}[-_.年]\d\d?[-_.月]\d\d?|\d\d?[-_.]\d\d?[-_.]\d{4}|\d\d?[-_ ]?\p{L}{3,9}[-_ ]?(?:\d{4}|\d\d)|\d{8}|\d{6})(?!\d)/gu;
/** With no day on either side of it. */
const MONTH =
  /(?<!\p{L}|(?<!\d)\d\d?[-_ ]?)(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[-_]?(?:20)?\d\d(?=[-_ ]\d{4}[-_.]?\d\d|[-_ .]\p{L})/iu;
/** NSE writes "ED-", for expiry date, and then the symbol. */
const BEFORE_EXPIRY =
  /(?:(?<![a-z])(?:exp(?:iry|iration|ires|iring)?|maturity|verfall|echeance|到期日?|満期日?|만기일?)(?:[-_ ]?date)?|-ED-[A-Z&]+)[-_ =]*$/iu;

export function readFileName(text: string): FileName {
  const [expiries, others] = [new Set<Day | undefined>(), new Set<Day | undefined>()];
  // A month is taken out first, as its year could pass for the start of the date after it.
  const named = MONTH.exec(text);
  const month = named && parseMonth(named[0].replace("_", "-"));
  const dates = month ? text.replace(named[0], " ".repeat(named[0].length)) : text;
  for (let from = 0; ;) {
    DATE.lastIndex = from;
    const match = DATE.exec(dates);
    if (!match) break;
    const isExpiry = BEFORE_EXPIRY.test(text.slice(0, match.index));
    const isShort = /^\d{6}$/.test(match[0]);
    const days = isShort && !isExpiry ? [] : possibleDates((isShort ? "20" : "") + match[0].replaceAll("_", "-"));
    if (days.length > 0) (isExpiry ? expiries : others).add(days.length === 1 ? days[0] : undefined);
    from = match.index + (days.length > 0 ? match[0].length : 1);
  }
  const only = (days: Set<Day | undefined>): Day | undefined => (days.size === 1 ? [...days][0] : undefined);
  const [date, underlying] = [only(others), text.split(/[^\p{L}\d]+/u).find(hasOwnExpiryDay)];
  const ofMonth = month && date !== undefined ? expiryInMonth(underlying ?? "", month.year, month.month) : undefined;
  return { text, underlying, expiry: only(expiries) ?? ofMonth, date };
}

/** Parts a table from the row that names its file. */
export function takeFileName(cells: Cells): { cells: Cells; file?: FileName } {
  const last = cells.at(-1)?.[0];
  if (typeof last !== "string" || !last.startsWith(FILE_LABEL)) return { cells };
  return { cells: cells.slice(0, -1), file: readFileName(last.slice(FILE_LABEL.length, 300)) };
}
