import { badInput, missingData, shown } from "../../errors";
import { type OptionChain, type Quote, type QuotedExpiry, type StatedVol, UNDATED } from "../../market/chain";
import { notAMarket } from "../../market/fit/checks/faults";
import { type Day, DAYS_PER_YEAR, isoDate } from "../../time/day";
import { addTenor, tenorYears } from "../../time/tenor";
import { isBlank, quoted } from "../cells";
import { groupBy, median } from "./entry";
import type { Findings } from "./findings";
import type { Listing } from "./listing";
import { checkAgainstParity } from "./parityCheck";
import { oneRoot } from "./roots";
import type { ChainSettings } from "./settings";
import { expiryCarryReader, type Source, statedForward } from "./source";
import { dropStale, lastPricesAfterHours, quietTest } from "./stale";
import { askForDate, type TimedEntry } from "./timing";

/** With more of the options than this quoted twice at different prices, the table is several chains in one. */
const MOST_CONFLICTS = 0.25;

/** By strike, calls first. Of duplicates the first is kept, and those that differ from it join `conflicts`. */
function distinctQuotes(entries: TimedEntry[], conflicts: TimedEntry[], findings: Findings): Quote[] {
  const rank = ({ type, regional }: TimedEntry): number => (type === "put" ? 2 : 0) + (regional ? 1 : 0);
  const quotes: Quote[] = [];
  let last: Quote | undefined;
  for (const entry of entries.sort((a, b) => a.strike - b.strike || rank(a) - rank(b))) {
    const { strike, type, bid, ask } = entry;
    if (last?.strike !== strike || last.type !== type) quotes.push((last = { strike, type: type!, bid, ask }));
    else if (!entry.regional && (last.bid !== bid || last.ask !== ask)) conflicts.push(entry);
  }
  findings.drop("duplicate", entries.length - quotes.length);
  return quotes;
}

function reportConflicts(
  conflicts: readonly TimedEntry[],
  expiries: readonly QuotedExpiry[],
  findings: Findings,
): void {
  if (conflicts.length === 0) return;
  const [{ row, strike, type }] = conflicts;
  const problem = `${conflicts.length} options are listed again at other prices, such as the ${strike} ${type} in row ${row}`;
  if (conflicts.length > MOST_CONFLICTS * expiries.reduce((sum, { quotes }) => sum + quotes.length, 0)) {
    throw badInput(
      `chain: ${problem}. Keep one snapshot, or add the Expiry, Date or Root column that tells them apart.`,
    );
  }
  findings.warn(`${problem}. The first of each was kept.`);
}

function requireSpotNearStrikes(spot: number | undefined, expiries: readonly QuotedExpiry[]): void {
  const lowest = expiries.reduce((least, { quotes }) => Math.min(least, quotes[0].strike), Infinity);
  const highest = expiries.reduce((most, { quotes }) => Math.max(most, quotes.at(-1)!.strike), 0);
  if (spot === undefined || (spot > lowest / 3 && spot < 3 * highest)) return;
  throw badInput(`spot: ${spot} is far from the strikes, ${lowest} to ${highest}. Set the underlying's level.`, "spot");
}

/** With more of the rows than this neither calls nor puts, a word for one of the two was not understood. */
const MOST_UNTYPED = 0.25;

function typedEntries(all: readonly TimedEntry[], checks: boolean, findings: Findings): TimedEntry[] {
  const typed = findings.keep(all, "neither call nor put", ({ type }) => type !== undefined);
  const untyped = all.length - typed.length;
  if (typed.length > 0 && (!checks || untyped <= MOST_UNTYPED * all.length)) return typed;
  const { row, typeWord } = all.find(({ type }) => type === undefined) ?? {};
  if (typed.length === 0 && isBlank(typeWord ?? null)) {
    throw badInput("chain: nothing says which prices are calls and which puts. Add a Type column of C and P.");
  }
  const example = isBlank(typeWord ?? null) ? `the one in row ${row}` : `${quoted(typeWord!)} in row ${row}`;
  const problem = `chain: the type of ${untyped} options is neither call nor put, such as ${example}`;
  throw typed.length > 0 ? notAMarket(problem, "Write C or P") : badInput(`${problem}. Write C or P.`);
}

/** Even in a thin market, the dearer options are bid at over this share of their asks. */
const LOWEST_BID = 1 / 3;
const FEWEST_TO_JUDGE = 10;

/** One side's bids or asks may be in another unit, or under the wrong heading, while the other side hides it. */
function requireBidsNearAsks(offered: readonly TimedEntry[]): void {
  for (const [type, side] of groupBy(offered, ({ type }) => type)) {
    const bid = side.filter(({ bid }) => bid > 0);
    if (bid.length < FEWEST_TO_JUDGE) continue;
    const middle = median(bid.map(({ ask }) => ask))!;
    const share = median(bid.filter(({ ask }) => ask >= middle).map(({ bid, ask }) => bid / ask))!;
    if (share >= LOWEST_BID && share <= 1) continue;
    throw notAMarket(
      `chain: the bids of its ${type}s are about ${shown(share, 3)} times their asks`,
      "Check that those two columns are in one unit and not swapped",
    );
  }
}

function statedVolsOf(entries: readonly TimedEntry[], { read }: Listing): StatedVol[] | undefined {
  const vols: StatedVol[] = [];
  for (const { strike, type, bid, statedVol } of entries) {
    const vol = bid > 0 && statedVol !== undefined ? read.number(statedVol) : undefined;
    if (vol !== undefined && vol > 0) vols.push({ strike, type: type!, vol });
  }
  return vols.length > 0 ? vols : undefined;
}

/** Years to four decimals are within this many days of the date that they stand for. */
const ROUNDED_YEARS = 0.02;

/** Gives each entry its expiry, which keeps the part of a day that fractional years state. Returns the chain's date. */
function placeInTime(entries: readonly TimedEntry[], date: Day | undefined): Day {
  if (date === undefined) {
    if (entries.some(({ expiry }) => expiry !== undefined)) throw askForDate(entries);
    for (const entry of entries) entry.expiry = UNDATED + DAYS_PER_YEAR * tenorYears(entry.term!, undefined);
    return UNDATED;
  }
  for (const entry of entries) {
    if (entry.expiry !== undefined) continue;
    const { count, unit } = entry.term!;
    const days = count * DAYS_PER_YEAR;
    const hasHours = unit === "Y" && Math.abs(days - Math.round(days)) > ROUNDED_YEARS;
    entry.expiry = hasHours ? date + days : addTenor(date, entry.term!);
  }
  return date;
}

/** Cleans a listing of prices into a chain, counting each quote that it leaves out. */
export function buildOptionChain(
  listing: Listing,
  all: readonly TimedEntry[],
  source: Source & { readonly date?: Day },
  settings: ChainSettings,
  findings: Findings,
): OptionChain {
  const { checks = true } = settings;
  const typed = typedEntries(all, checks, findings);
  if (listing.strikeHeading !== undefined && listing.strikeHeading !== "strike") throw relativeStrikes();
  if (typed.some(({ percentStrike }) => percentStrike)) throw relativeStrikes();
  const date = placeInTime(typed, source.date);

  const live = findings.keep(typed, "expired", ({ expiry }) => expiry! > date);
  if (live.length === 0) {
    throw badInput(
      `date: every option in the chain has expired by ${isoDate(date)}. Set the day of its quotes.`,
      "date",
    );
  }
  const traded = checks ? lastPricesAfterHours(live, listing, date, findings) : undefined;
  const offered = findings.keep(traded ?? live, "no ask", ({ ask }) => ask > 0);
  const uncrossed = findings.keep(offered, "crossed", ({ bid, ask }) => bid <= ask);
  if (uncrossed.length < offered.length / 2) {
    throw badInput("chain: most bids are above their asks. Check that the Bid and Ask headings are not swapped.");
  }
  if (checks) requireBidsNearAsks(offered);
  const sound = dropStale(uncrossed, traded ? { ...listing, lastPricesOnly: true } : listing, date, findings);
  if (sound.length === 0) throw missingData(`chain: no quote is usable (${findings.summary()}). Load one with prices.`);

  const [rateOf, dividendOf] = (["rate", "dividend"] as const).map((subject) =>
    expiryCarryReader(subject, listing, sound, findings),
  );
  const isQuiet = quietTest(sound, listing, date);
  const conflicts: TimedEntry[] = [];
  const byExpiry = [...groupBy(sound, ({ expiry }) => expiry!)].sort(([a], [b]) => a - b);
  const expiries = byExpiry.map(([expiry, ofDate]): QuotedExpiry => {
    const entries = oneRoot(ofDate, settings.root, findings);
    return {
      expiry,
      root: entries[0].root,
      quotes: distinctQuotes(entries, conflicts, findings),
      forward: statedForward(listing, entries, byExpiry.length === 1),
      rate: rateOf(entries),
      dividend: dividendOf(entries),
      statedVols: statedVolsOf(entries, listing),
      isQuiet: isQuiet(entries) || undefined,
    };
  });
  reportConflicts(conflicts, expiries, findings);
  const checked = checkAgainstParity(expiries, source.spot, listing.sidesGuessed ?? false, findings);
  requireSpotNearStrikes(source.spot, checked);
  const unquoted = new Set(live.map(({ expiry }) => expiry!));
  for (const { expiry } of checked) unquoted.delete(expiry);
  const { dropped, warnings } = findings;
  const chain: OptionChain = { kind: "quotes", ...source, date, expiries: checked, dropped, warnings };
  return unquoted.size > 0 ? { ...chain, unquoted: [...unquoted] } : chain;
}

function relativeStrikes(): Error {
  return badInput("chain: option prices need strikes as levels, not as moneyness. Add a Strike column of levels.");
}
