import { badInput } from "../../errors";
import { type Cell, quoted } from "../cells";
import { isPercentText } from "../numbers";
import { type Entry, median } from "./entry";
import type { Findings } from "./findings";
import type { Listing } from "./listing";
import { rootsOf } from "./roots";
import type { ChainSettings } from "./settings";

type Carry = "rate" | "dividend";

/** A rate or yield above this is taken to be in percent, and one above a hundred times it to be no rate at all. */
const LARGEST_DECIMAL = 0.25;

function titleSpot({ facts, read }: Listing): number | undefined {
  const all = facts.filter(({ subject }) => subject === "spot");
  const named = all.filter(({ label }) => /spot|underlying/i.test(label ?? ""));
  const stated = named.length > 0 ? named : all;
  const spots = stated.map(({ value }) => read.number(value)!);
  const wrong = spots.findIndex((spot) => !(spot > 0) || Math.abs(spot / spots[0] - 1) > 0.01);
  if (wrong < 0) return spots[0];
  const { value, row } = stated[wrong];
  const problem = spots[wrong] > 0 ? `differs from the ${spots[0]} above it` : "is not positive";
  throw badInput(`spot: ${quoted(value)} in row ${row + 1} ${problem}. Correct it, or set spot.`, "spot");
}

/** Reads a column of rates or dividend yields as decimals, settling percent or not from all of it. */
export function carryReader(
  subject: Carry,
  column: readonly (Cell | undefined)[],
  saysPercent: boolean,
  { read }: Listing,
  findings: Findings,
): (cell: Cell | undefined) => number | undefined {
  const bare = [...new Set(column)].filter((cell) => !isPercentText(cell)).map((cell) => read.number(cell) ?? 0);
  const largest = bare.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  if (largest > 100 * LARGEST_DECIMAL) {
    findings.warn(`The ${subject} of ${quoted(largest)} is not a yearly rate, so it was not used.`);
    return () => undefined;
  }
  // Under a heading with "%", Excel may still hold 4% as 0.04, so the size decides unless it is in between.
  const percent = largest > (saysPercent ? 0.1 : LARGEST_DECIMAL);
  if (percent && !saysPercent) findings.warn(`The ${subject} of ${quoted(largest)} was read as percent a year.`);
  return (cell) => {
    const value = read.number(cell);
    return value ? (percent && !isPercentText(cell) ? value / 100 : value) : undefined;
  };
}

/** Beside a stock's prices, a "dividend" of 0.32 is more likely cash than a yield, and parity does not need it. */
function mayBeCash(subject: Carry, cell: Cell | undefined, { holds, read }: Listing): boolean {
  return subject === "dividend" && holds === "prices" && !isPercentText(cell) && (read.number(cell) ?? 0) > 0.1;
}

function statedCarry(
  subject: Carry,
  listing: Listing,
  entries: readonly Entry[],
  findings: Findings,
): number | undefined {
  const fact = listing.facts.find((each) => each.subject === subject);
  const cell = fact ? fact.value : entries[0]?.[subject];
  if (cell === undefined || (!fact && entries.some((entry) => entry[subject] !== cell))) return undefined;
  const saysPercent = fact ? /%/.test(fact.label ?? "") : (listing.percentCarry?.[subject] ?? false);
  if (mayBeCash(subject, cell, listing) && !/yield|%/i.test(fact?.label ?? "")) return undefined;
  return carryReader(subject, [cell], saysPercent, listing, findings)(cell);
}

/** Reads the rate or the dividend yield that the rows of one expiry state, in a unit that `all` the rows settle. */
export function expiryCarryReader(
  subject: Carry,
  listing: Listing,
  all: readonly Entry[],
  findings: Findings,
): (entries: readonly Entry[]) => number | undefined {
  const column = [...new Set(all.map((entry) => entry[subject]))];
  const saysPercent = listing.percentCarry?.[subject] ?? false;
  const isCash = !saysPercent && column.some((cell) => mayBeCash(subject, cell, listing));
  if (isCash || column.every((cell) => cell === undefined)) return () => undefined;
  const read = carryReader(subject, column, saysPercent, listing, findings);
  return (entries) => median(entries.flatMap((entry) => read(entry[subject]) ?? []));
}

export interface Source {
  readonly underlying?: string;
  readonly spot?: number;
  readonly rate?: number;
  readonly dividend?: number;
}

/** What holds for the whole chain: from the settings, else its titles, else its columns. */
export function readSource(
  listing: Listing,
  entries: readonly Entry[],
  settings: ChainSettings,
  findings: Findings,
): Source {
  const named = listing.facts.find(({ subject }) => subject === "underlying")?.value;
  const spots = entries.map(({ spot }) => spot).filter((spot) => spot !== undefined);
  return {
    underlying: named === undefined ? rootsOf(entries)[0] : String(named).trim(),
    spot: settings.spot ?? titleSpot(listing) ?? median(spots),
    rate: statedCarry("rate", listing, entries, findings),
    dividend: statedCarry("dividend", listing, entries, findings),
  };
}

/** One expiry's forward: its rows' own, or the title's where the chain has no other expiry. */
export function statedForward(listing: Listing, entries: readonly Entry[], onlyExpiry: boolean): number | undefined {
  const own = median(entries.map(({ forward }) => forward).filter((forward) => forward !== undefined));
  const title = onlyExpiry ? listing.facts.find(({ subject }) => subject === "forward") : undefined;
  const forward = own ?? listing.read.number(title?.value);
  return forward !== undefined && forward > 0 ? forward : undefined;
}
