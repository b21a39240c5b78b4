import { badInput, missingData } from "../../errors";
import type { VolExpiry, VolGrid } from "../../market/chain";
import { type Day, isoDate, yearsBetween } from "../../time/day";
import { addTenor, tenorYears } from "../../time/tenor";
import { strikesFromDeltas } from "./deltas";
import { groupBy, median } from "./entry";
import type { Findings } from "./findings";
import { type StrikeScale, strikeScale, volDivisor } from "./gridUnits";
import type { Listing } from "./listing";
import { oneRoot } from "./roots";
import type { ChainSettings } from "./settings";
import { carryReader, type Source, statedForward } from "./source";
import { askForDate, type TimedEntry } from "./timing";

/** Outside this range a vol is a vendor's placeholder, or is in the wrong unit. */
const [LOWEST_VOL, HIGHEST_VOL] = [0.005, 6];
/** No smile spans this ratio at most expiries, but option prices do. */
const WIDEST_SMILE = 15;
const BY_FORWARD: StrikeScale = { unit: "forward", divisor: 1 };

/** Years given as such stay exact, since a date would round them to whole days. */
function timeOf(entry: TimedEntry, date: Day | undefined): Pick<VolExpiry, "years" | "expiry"> {
  const { expiry, term } = entry;
  if (expiry !== undefined && date !== undefined) return { years: yearsBetween(date, expiry), expiry };
  if (term === undefined) throw askForDate([entry]);
  if (term.unit === "Y" && !Number.isInteger(term.count)) return { years: term.count };
  return { years: tenorYears(term, date), expiry: date === undefined ? undefined : addTenor(date, term) };
}

/** Of a call's and a put's vol, that of the option out of the money, or their mean if `atm` is unknown. */
function volAt(same: readonly TimedEntry[], atm: number | undefined, findings: Findings): number {
  const byType = groupBy(same, ({ type }) => type);
  for (const [first, ...others] of byType.values()) {
    const other = others.find(({ vol }) => Math.abs(vol! - first.vol!) > 1e-9);
    if (other) {
      throw badInput(`chain: rows ${first.row} and ${other.row} give two vols for one expiry and strike. Keep one.`);
    }
  }
  findings.drop("duplicate", same.length - byType.size);
  const [call, put] = [byType.get("call")?.[0], byType.get("put")?.[0]];
  if (!call || !put) return same[0].vol!;
  if (atm === undefined) return (call.vol! + put.vol!) / 2;
  findings.drop("in the money");
  return call.strike < atm ? put.vol! : call.vol!;
}

function refusePrices(slices: readonly (readonly TimedEntry[])[]): void {
  const spans = slices.map((entries) => {
    const values = Float64Array.from(entries, ({ vol }) => vol!).sort();
    return values[Math.floor(0.9 * values.length)] / values[Math.floor(0.1 * values.length)];
  });
  if (spans.filter((span) => span > WIDEST_SMILE).length <= spans.length / 2) return;
  throw badInput(
    "chain: the grid's values vary too much with the strike to be vols. " +
      "Give prices as a list with the columns Expiry, Strike, Type and Price, and vols all in one unit.",
  );
}

/** Settles the units of a listing of vols, and cleans it into a grid. */
export function buildVolGrid(
  listing: Listing,
  all: readonly TimedEntry[],
  source: Source & { readonly date?: Day },
  settings: ChainSettings,
  findings: Findings,
): VolGrid {
  const { date, spot } = source;
  const given = findings.keep(all, "no vol", ({ vol }) => vol !== undefined);
  const live = findings.keep(given, "expired", (entry) => timeOf(entry, date).years > 0);
  if (live.length === 0 && given.length > 0 && date !== undefined) {
    throw badInput(`date: every expiry in the grid is past by ${isoDate(date)}. Set the day of its vols.`, "date");
  }
  const divisor = volDivisor(live);
  const slicesOf = (entries: readonly TimedEntry[]): TimedEntry[][] =>
    [...groupBy(entries, (entry) => timeOf(entry, date).years)].sort(([a], [b]) => a - b).map(([, slice]) => slice);
  const decimals = live.map((entry) => ({ ...entry, vol: entry.percentVol ? entry.vol! : entry.vol! / divisor }));
  refusePrices(slicesOf(decimals.filter((_, i) => live[i].vol! > 1e-3)));
  const sound = findings.keep(decimals, "implausible vol", ({ vol }) => vol >= LOWEST_VOL && vol <= HIGHEST_VOL);
  const isByDelta = sound.some(({ delta }) => delta !== undefined);
  const entries = isByDelta
    ? strikesFromDeltas(sound, (entry) => timeOf(entry, date).years, settings, findings)
    : sound;
  if (entries.length === 0) throw missingData(`chain: no vol is usable (${findings.summary()}). Load a grid of vols.`);

  const slices = slicesOf(entries);
  const forwards = slices.map((slice) => statedForward(listing, slice, slices.length === 1));
  const scale = isByDelta
    ? BY_FORWARD
    : strikeScale(listing, entries, spot ?? forwards.find(Boolean), settings, findings);
  for (const entry of entries) if (!entry.percentStrike) entry.strike /= scale.divisor;
  const [rateOf, dividendOf] = (["rate", "dividend"] as const).map((subject) => {
    const column = entries.map((entry) => entry[subject]);
    const read = carryReader(subject, column, listing.percentCarry?.[subject] ?? false, listing, findings);
    return (slice: readonly TimedEntry[]): number | undefined =>
      median(slice.flatMap((entry) => read(entry[subject]) ?? []));
  });

  const expiries = slices.map((ofDate, i): VolExpiry => {
    const slice = oneRoot(ofDate, settings.root, findings);
    const atm = scale.unit === "level" ? (forwards[i] ?? spot) : 1;
    const byStrike = [...groupBy(slice, ({ strike }) => strike)].sort(([a], [b]) => a - b);
    return {
      ...timeOf(slice[0], date),
      strikeUnit: scale.unit,
      points: byStrike.map(([strike, same]) => ({ strike, vol: volAt(same, atm, findings) })),
      forward: forwards[i],
      rate: rateOf(slice),
      dividend: dividendOf(slice),
    };
  });
  return { kind: "vols", ...source, expiries, dropped: findings.dropped, warnings: findings.warnings };
}
