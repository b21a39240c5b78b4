import { badInput, missingData, shown } from "../../errors";
import { type Day, isoDate } from "../../time/day";
import { addTenor, parseTenor } from "../../time/tenor";
import { quoted } from "../cells";
import type { ContractTerms, Terms } from "../terms/terms";
import { parseDay } from "../times";
import { type Entry, placeOf, type Series } from "./series";

/** A day with a close. */
export interface Fixing extends Entry {
  readonly close: number;
}

export function readStart({ start }: ContractTerms): Day | undefined {
  if (start === undefined) return undefined;
  const day = parseDay("start", start);
  if (day !== undefined) return day;
  throw badInput(`start: ${quoted(start)} is not a date. With a history, give the date of the first close.`, "start");
}

/** The `end` term: a date, or a tenor from the first close. */
export function readEnd({ end }: Terms, start: Day): Day | undefined {
  if (end === undefined) return undefined;
  const tenor = typeof end === "string" ? parseTenor(end) : undefined;
  const day = tenor ? addTenor(start, tenor) : parseDay("end", end);
  if (day === undefined) throw badInput(`end: ${quoted(end)} is not a date. Give a date, or a tenor such as "6M".`);
  if (day > start) return day;
  throw badInput(`end: ${isoDate(day)} is not after the first close, on ${isoDate(start)}. Give a later date.`);
}

export function refuseMissingStart({ name, entries }: Series, start: Day): void {
  const closes = entries.filter(({ close, fault }) => close !== undefined || fault);
  if (closes.some(({ day }) => day === start)) return;
  const nearest = [closes.findLast(({ day }) => day < start), closes.find(({ day }) => day > start)];
  const dates = nearest.flatMap((entry) => (entry ? isoDate(entry.day) : [])).join(" or ");
  throw missingData(
    `start: ${name} has no close on ${isoDate(start)}. Add that close, or start on the nearest that it has, ${dates}.`,
    "start",
  );
}

function merged(series: Series, first: Entry, second: Entry): Entry {
  for (const key of ["close", "dividend"] as const) {
    const [a, b] = [first[key], second[key]];
    if (!a || !b || a === b) continue;
    throw badInput(
      `${placeOf(series, second)}: the ${key} is ${shown(b, 10)}, but ${series.line} ${first.line} has ` +
        `${shown(a, 10)} for the same date. Keep one ${series.line} a day, for one underlying.`,
    );
  }
  return { ...(first.close ? first : second), dividend: first.dividend || second.dividend };
}

/** The lines from one day to another, one a day. */
export function entriesBetween(series: Series, from: Day, to: Day): Entry[] {
  const entries: Entry[] = [];
  for (const entry of series.entries) {
    if (entry.day < from || entry.day > to) continue;
    if (entry.fault) throw badInput(`${placeOf(series, entry)}: ${entry.fault}. Mend the cell, or clear it.`);
    entries.push(entries.at(-1)?.day === entry.day ? merged(series, entries.pop()!, entry) : entry);
  }
  return entries;
}

export function isFixing(entry: Entry): entry is Fixing {
  return entry.close !== undefined;
}
