import { badInput, CvsError, missingData } from "../../errors";
import { type Day, isoDate, isWeekend } from "../../time/day";
import type { Tenor } from "../../time/tenor";
import { quoted } from "../cells";
import { type Entry, FIRST_SERIAL, median } from "./entry";
import type { FileName } from "./fileName";
import type { Findings } from "./findings";
import type { Listing } from "./listing";
import type { ChainSettings } from "./settings";
import { dateByStamps, latestStamp, refuseOtherCount, type Stamps, stampsOf } from "./stamps";

function distinct(days: Iterable<Day | undefined>): Day[] {
  return [...new Set(days)].filter((day) => day !== undefined).sort((a, b) => a - b);
}

function tradingDay(day: Day): Day {
  return isWeekend(day) ? tradingDay(day - 1) : day;
}

function titleDate({ facts, read }: Listing, findings: Findings): Day | undefined {
  const all = facts.filter(({ subject }) => subject === "date");
  const labelled = all.filter(({ label }) => label !== undefined);
  const days = (labelled.length > 0 ? labelled : all.slice(0, 1)).map(({ value, row, inPassing }) => {
    const day = read.date(value);
    if (inPassing) findings.warn(`The date was taken from ${quoted(value)} in the title in row ${row + 1}.`);
    if (day !== undefined && day > FIRST_SERIAL) return day;
    throw badInput(
      `date: ${quoted(value)} in row ${row + 1} is no date. Write it as in 2026-03-20, or set date.`,
      "date",
    );
  });
  const [first, second] = distinct(days);
  if (second === undefined) return first;
  throw badInput(`chain: its titles give two dates, ${isoDate(first)} and ${isoDate(second)}. Keep one day's table.`);
}

/** The day from which a table counts its days to expiry, if every count agrees. */
function countedDate({ facts, read }: Listing, entries: readonly Entry[]): Day | undefined {
  const origins = new Set<Day | undefined>();
  facts.forEach(({ subject, value }, i) => {
    const expiry = subject === "daysLeft" ? read.date(facts[i - 1].value) : undefined;
    if (expiry !== undefined) origins.add(expiry - Number(value));
  });
  const counted = entries.filter(({ expiry, term }) => expiry !== undefined && term !== undefined);
  // A bare number is known for days only if it falls in step over several expiries.
  const several = counted.some(({ expiry }) => expiry !== counted[0].expiry);
  for (const { expiry, term } of counted) {
    const days = typeof term === "number" ? (several ? term : undefined) : term!.unit === "D" ? term!.count : undefined;
    origins.add(days === undefined ? undefined : expiry! - Math.round(days));
  }
  return origins.size === 1 ? [...origins][0] : undefined;
}

function statedDate(listing: Listing, entries: readonly Entry[], findings: Findings): Day | undefined {
  let title: Day | undefined;
  try {
    title = titleDate(listing, findings);
  } catch (error) {
    const open = error instanceof CvsError && error.setting === "dateOrder";
    if (!open || countedDate(listing, entries) === undefined) throw error;
  }
  if (title !== undefined) return title;
  const counted = countedDate(listing, entries);
  if (counted !== undefined) findings.warn(`The date, ${isoDate(counted)}, was counted back from the days to expiry.`);
  return counted;
}

function dateOfTrades(stamps: Stamps, findings: Findings): Day | undefined {
  // The dated trades are then those of earlier days.
  const latest = stamps.hasTimesOfDay ? undefined : latestStamp(stamps);
  if (latest === undefined) return undefined;
  findings.warn(`The chain states no date, so that of its latest trade, ${isoDate(latest)}, was taken.`);
  return latest;
}

/** Expired series stay in a file for a day or two, and daily ones expire on the day of the quotes. */
function dateInFileName(file: FileName | undefined, entries: readonly Entry[], findings: Findings): Day | undefined {
  const date = file?.date;
  const expiries = distinct(entries.map(({ expiry }) => expiry));
  if (date === undefined || expiries.length === 0 || date > expiries[0] + 3) return undefined;
  const next = expiries.find((expiry) => expiry > date);
  if (next === undefined || (expiries.includes(date) && next - date > 4)) return undefined;
  findings.warn(`The chain states no date, so ${isoDate(date)} was taken from the file's name.`);
  return date;
}

/** The trading day of the quotes, if it can be known, and the entries that are of that day. */
export function settleDate(
  listing: Listing,
  entries: readonly Entry[],
  settings: ChainSettings,
  file: FileName | undefined,
  findings: Findings,
): { date?: Day; entries: readonly Entry[] } {
  const days = distinct(entries.map(({ quoteDate }) => quoteDate));
  if (days.length > 1) {
    const held = `the chain holds ${days.length} quote dates, from ${isoDate(days[0])} to ${isoDate(days.at(-1)!)}`;
    const { date } = settings;
    if (date === undefined)
      throw missingData(`date: ${held}. Choose one, as in date=${isoDate(days.at(-1)!)}.`, "date");
    if (!days.includes(date)) throw missingData(`date: ${held}, but not ${isoDate(date)}. Choose one of them.`, "date");
    return { date, entries: findings.keep(entries, "other quote date", ({ quoteDate }) => quoteDate === date) };
  }
  if (settings.date !== undefined) return { date: settings.date, entries };
  const stamps = stampsOf(listing, entries);
  let stamp: Day | undefined = days[0] ?? statedDate(listing, entries, findings);
  if (stamp !== undefined && settings.checks !== false) {
    stamp = dateByStamps(stamp, days.length > 0 ? "column" : "title", stamps, findings);
    // On one expiry, a count of days may be of trading days.
    const isCalendarCount =
      listing.facts.some(({ subject }) => subject === "daysLeft") ||
      entries.some(({ expiry }) => expiry !== entries[0].expiry);
    if (isCalendarCount) refuseOtherCount(stamp, countedDate(listing, entries));
  }
  stamp ??= dateOfTrades(stamps, findings) ?? dateInFileName(file, entries, findings);
  if (stamp === undefined) return { entries };
  const date = tradingDay(stamp);
  if (date !== stamp) findings.warn(`${isoDate(stamp)} is a weekend, so the quotes are dated Friday ${isoDate(date)}.`);
  return { date, entries };
}

/** Where options expire every day or two, the first expiry is a good guess at the date. */
export function askForDate(entries: readonly Entry[]): CvsError {
  const [first, , third] = distinct(entries.map(({ expiry }) => expiry));
  const fix =
    third - first <= 7
      ? `Its first expiry suggests date=${isoDate(first)}; set that if it is right`
      : `Set date=YYYY-MM-DD${first === undefined ? "" : ` (its first expiry is ${isoDate(first)})`}`;
  return missingData(`date: the chain does not say when it was quoted. ${fix}, or add a Date row above it.`, "date");
}

/** Whether bare numbers can only be years: 1, 3, 6, 12 may be months, and 30, 60, 90 days. */
export function areYears(counts: readonly number[]): boolean {
  return (
    counts.every((count) => count <= 10) || (counts.every((count) => count <= 50) && !counts.every(Number.isInteger))
  );
}

/** An entry with a date, or a tenor to count from the market's date, or both. */
export interface TimedEntry extends Entry {
  term?: Tenor;
}

function applyExpiry(entries: readonly Entry[], chosen: Day, findings: Findings): readonly Entry[] {
  const listed = distinct(entries.map(({ expiry }) => expiry));
  if (listed.includes(chosen)) return findings.keep(entries, "other expiry", ({ expiry }) => expiry === chosen);
  const terms = new Set(entries.map(({ term }) => (typeof term === "object" ? term.count + term.unit : term)));
  if (listed.length > 1 || (listed.length === 0 && terms.size > 1)) {
    throw badInput(`expiry: the chain has its own expiries, and not ${isoDate(chosen)}. Remove the setting.`, "expiry");
  }
  if (listed.length === 1) findings.warn(`The expiry setting replaced the chain's own, ${isoDate(listed[0])}.`);
  return entries.map((entry) => ({ ...entry, expiry: chosen, term: undefined }));
}

function applyTerm(entries: readonly Entry[], term: Tenor, findings: Findings): readonly Entry[] {
  const own = new Set(entries.map((entry) => entry.expiry ?? JSON.stringify(entry.term)));
  own.delete(JSON.stringify(undefined));
  if (own.size > 1) {
    throw badInput(
      "expiry: the chain has several expiries of its own. Choose one by its date, or remove the setting.",
      "expiry",
    );
  }
  if (own.size === 1) findings.warn("The expiry setting replaced the chain's own.");
  return entries.map((entry) => ({ ...entry, expiry: undefined, term }));
}

/** Comes before the date is asked for, since a column headed "Date" may be the missing expiries. */
export function withExpiries(
  entries: readonly Entry[],
  settings: ChainSettings,
  file: FileName | undefined,
  findings: Findings,
): readonly Entry[] {
  const isSet = (settings.expiry ?? settings.term) !== undefined;
  if (isSet || entries.some(({ expiry, term }) => (expiry ?? term) !== undefined)) return entries;
  if (file?.expiry !== undefined) {
    findings.warn(`The chain states no expiry, so ${isoDate(file.expiry)} was taken from the file's name.`);
    return entries.map((entry) => ({ ...entry, expiry: file.expiry }));
  }
  const hint = file?.date === undefined ? "" : ` (the file's name has ${isoDate(file.date)})`;
  throw missingData(
    `expiry: the chain has no readable expiry. Set expiry=YYYY-MM-DD${hint}, or head a column of dates "Expiry".`,
    "expiry",
  );
}

/** Applies the `expiry` setting, gives bare numbers their unit, and drops what has no time at all. */
export function settleExpiries(all: readonly Entry[], settings: ChainSettings, findings: Findings): TimedEntry[] {
  const { expiry: day, term: left } = settings;
  const entries = day !== undefined ? applyExpiry(all, day, findings) : left ? applyTerm(all, left, findings) : all;
  const timed = findings.keep(entries, "no expiry", ({ expiry, term }) => expiry !== undefined || term !== undefined);
  const bare = timed.filter(({ expiry, term }) => expiry === undefined && typeof term === "number");
  const counts = bare.map(({ term }) => term as number);
  if (!areYears(counts)) {
    throw badInput(
      `chain: expiries such as ${median(counts)} could be days, months or years. ` +
        'Head them "Days", "Months" or "Years", or write tenors such as 30D and 6M.',
    );
  }
  if (bare.length > 0 && counts.every(Number.isInteger)) findings.warn("The expiries were read as years.");
  for (const entry of timed) {
    if (typeof entry.term !== "number") continue;
    entry.term = entry.expiry === undefined ? { count: entry.term, unit: "Y" } : undefined;
  }
  return timed as TimedEntry[];
}
