import { type Day, isoDate } from "../../time/day";
import type { Cell } from "../cells";
import { possibleDates } from "../dates";
import { isMissing } from "../numbers";
import { type Entry, FIRST_SERIAL, groupBy, type Readers } from "./entry";
import type { Findings } from "./findings";
import type { Listing } from "./listing";

/** In calendar days. An option that has not traded for longer may still be quoted well, but need not be. */
const QUIET_DAYS = 7;

/** Several checks ask for the same stamps, of which a chain may have thousands. */
const knownStamps = new WeakMap<Readers, Map<Cell | undefined, Day | undefined>>();

export function dayOfStamp(cell: Cell | undefined, read: Readers): Day | undefined {
  const known = knownStamps.get(read) ?? knownStamps.set(read, new Map()).get(read)!;
  if (!known.has(cell)) {
    const possible = possibleDates(cell).filter((day) => day > FIRST_SERIAL);
    known.set(cell, possible.length > 1 ? read.date(cell) : possible[0]);
  }
  return known.get(cell);
}

/** Whether each entry's stamp is more than `days` older than the chain's date, or than its newest stamp if earlier. */
function olderThan(
  days: number,
  entries: readonly Entry[],
  stampOf: (entry: Entry) => Cell | undefined,
  date: Day,
  read: Readers,
): (entry: Entry) => boolean {
  const dayOf = (entry: Entry): Day | undefined => {
    const cell = stampOf(entry);
    return cell === undefined ? undefined : (dayOfStamp(cell, read) ?? (isTimeOfDay(cell) ? date : undefined));
  };
  const newest = entries.reduce((latest, entry) => Math.max(latest, dayOf(entry) ?? 0), 0);
  return (entry) => (dayOf(entry) ?? Infinity) < Math.min(date, newest) - days;
}

/** Whether some of a chain's entries have all gone a week without a trade. */
export function quietTest(all: readonly Entry[], { read }: Listing, date: Day): (some: readonly Entry[]) => boolean {
  const isOld = olderThan(QUIET_DAYS, all, ({ lastTrade }) => lastTrade, date, read);
  return (some) => some.every((entry) => isOld(entry) || isMissing(entry.lastTrade)) && some.some(isOld);
}

/** Some vendors stamp today's trades with the time alone, and older ones with the date. */
export function isTimeOfDay(cell: Cell | undefined): boolean {
  if (typeof cell === "number") return cell > 0 && cell < 1;
  return typeof cell === "string" && /^\s*\d\d?:\d\d(?::\d\d)?[\sA-Za-z]*$/.test(cell);
}

/** The quiet options that could be bought or sold against a lately traded one of the same series for a sure gain. */
function contradicted(entries: readonly Entry[], isQuiet: (entry: Entry) => boolean): Set<Entry> {
  const found = new Set<Entry>();
  for (const series of groupBy(entries, ({ expiry, root, type }) => `${expiry} ${root} ${type}`).values()) {
    const cheapestFirst = series.sort((a, b) => (a.type === "put" ? a.strike - b.strike : b.strike - a.strike));
    let floor = 0;
    for (const entry of cheapestFirst) {
      if (!isQuiet(entry)) floor = entry.bid;
      else if (entry.ask < floor) found.add(entry);
    }
    let ceiling = Infinity;
    for (const entry of cheapestFirst.reverse()) {
      if (!isQuiet(entry)) ceiling = entry.ask;
      else if (entry.bid > ceiling) found.add(entry);
    }
  }
  return found;
}

const FEWEST_TRADES = 6;
/** While the market is open, far fewer of the options that traded that day have no ask. */
const MOST_ZEROED = 2 / 3;

/**
 * After hours, some feeds zero the bid and ask of each option that traded that day, and leave old quotes on the rest.
 * Then the day's last prices are all that is live, and these entries hold them. Undefined where the quotes are live.
 */
export function lastPricesAfterHours<T extends Entry>(
  entries: readonly T[],
  { read, lastPricesOnly }: Listing,
  date: Day,
  findings: Findings,
): T[] | undefined {
  const isZeroed = ({ ask, last }: Entry): boolean => ask === 0 && last !== undefined;
  const zeroed = lastPricesOnly ? [] : entries.filter(isZeroed);
  if (zeroed.length < FEWEST_TRADES) return undefined;
  const isOld = olderThan(0, entries, ({ lastTrade }) => lastTrade, date, read);
  const isFresh = (entry: Entry): boolean => !isMissing(entry.lastTrade) && entry.last !== undefined && !isOld(entry);
  const count = zeroed.filter(isFresh).length;
  if (count < FEWEST_TRADES || count <= MOST_ZEROED * entries.filter(isFresh).length) return undefined;
  findings.warn(
    `${count} of the options that traded last have a bid and ask of 0, as after hours, so no quote was used.`,
  );
  return findings.keep(entries, "stale", isFresh).map((entry) => ({ ...entry, bid: entry.last!, ask: entry.last! }));
}

/** Leaves out prices that the table itself shows to be of an earlier day. */
export function dropStale<T extends Entry>(all: readonly T[], listing: Listing, date: Day, findings: Findings): T[] {
  const { read, lastPricesOnly } = listing;
  const isOldQuote = olderThan(0, all, ({ quoteTime }) => quoteTime, date, read);
  const entries = findings.keep(all, "stale", (entry) => !isOldQuote(entry));
  const isOld = olderThan(lastPricesOnly ? 0 : QUIET_DAYS, entries, ({ lastTrade }) => lastTrade, date, read);
  if (lastPricesOnly) {
    const hasVolumes = entries.some(({ volume }) => volume);
    const fresh = findings.keep(entries, "stale", (entry) => !isOld(entry) && !(hasVolumes && entry.volume === 0));
    findings.warn(
      `The chain has no bids and asks, so ${fresh.length} last prices were used. They are of different moments` +
        (fresh.length < entries.length ? `; those from before ${isoDate(date)} were left out.` : ", and may be stale."),
    );
    return fresh;
  }
  if (!entries.some(isOld)) return entries;
  const stale = contradicted(entries, isOld);
  const kept = findings.keep(entries, "stale", (entry) => !stale.has(entry));
  const quiet = kept.filter(isOld).length;
  if (quiet > 0)
    findings.warn(`${quiet} options had not traded for over a week. Their quotes were kept, but may be stale.`);
  return kept;
}
