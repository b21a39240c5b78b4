import { type Cell, type Cells, isBlank } from "../cells";
import { civilDate } from "../../time/day";
import { dateReader, parseMonth, parseMonthAndDay, possibleDates } from "../dates";
import { sheetsOf } from "../file/sheets";
import type { NumberReader } from "../numbers";
import { ROLE_NAMES, roleName } from "./corrections";
import type { Entry, Readers } from "./entry";
import type { Findings } from "./findings";
import { findLegs } from "./legs";
import { LegReader } from "./rows";
import { dataRows, type Section } from "./sections";
import type { ChainSettings } from "./settings";
import { parseSymbol } from "./symbols";
import { Blocks, type Fact, readTitles } from "./titles";
import { badInput } from "../../errors";
import type { Leg } from "./legs";

/** All that a table says, whatever its layout. */
export interface Listing {
  readonly holds: "prices" | "vols";
  readonly entries: readonly Entry[];
  readonly facts: readonly Fact[];
  readonly read: Readers;
  /** What the heading of the strikes calls them. */
  readonly strikeHeading?: "strike" | "moneyness" | "forwardMoneyness";
  /** The headings of the rate and dividend columns say "%". */
  readonly percentCarry?: { readonly rate?: boolean; readonly dividend?: boolean };
  /** Which side is calls and which puts is a guess. */
  readonly sidesGuessed?: boolean;
  /** The prices are of trades, not quotes. */
  readonly lastPricesOnly?: boolean;
}

export function datesOf(facts: readonly Fact[]): Cell[] {
  return facts.filter(({ subject }) => subject === "date" || subject === "expiry").map(({ value }) => value);
}

function* dateCells(cells: Cells, sections: readonly Section[], facts: readonly Fact[]): Generator<Cell> {
  yield* datesOf(facts);
  for (const { columns, start, end } of sections) {
    for (const { role, index } of columns) {
      if (role !== "date" && role !== "expiry" && role !== "lastTrade" && role !== "quoteTime") continue;
      for (let row = start; row < end; row++) yield cells[row][index] ?? null;
    }
  }
}

/**
 * Between blocks of options that have no expiry of their own, a date with no label is an expiry, and so then is the
 * last one above the first block. Under the table it is a footer, which may be of any day.
 */
function placeLooseDates(
  facts: readonly Fact[],
  first: number,
  last: number,
  needExpiry: boolean,
  isBlocks: boolean,
): Fact[] {
  const loose = facts.filter(({ subject, label }) => subject === "date" && label === undefined);
  const between = loose.filter(({ row }) => row > first && row < last);
  const above = loose.filter(({ row }) => row < first);
  const expiries = new Set(needExpiry && (isBlocks || between.length > 0) ? [...above.slice(-1), ...between] : []);
  const ignored = new Set(loose.filter(({ row }) => row > first));
  return facts.flatMap((fact): Fact[] => {
    if (expiries.has(fact)) return [{ ...fact, subject: "expiry" }];
    return ignored.has(fact) ? [] : [fact];
  });
}

/** Nasdaq heads each block "March 20, 2026", and its expiry column says "Mar 20", which alone would be March 2020. */
function repeatsBlockDate(row: Cells[number] | undefined, { columns }: Section, facts: readonly Fact[]): boolean {
  const expiry = columns.find(({ role }) => role === "expiry");
  const short = expiry && row && parseMonthAndDay(String(row[expiry.index]));
  const days = short ? datesOf(facts).flatMap(possibleDates).map(civilDate) : [];
  return days.some(({ month, day }) => month === short!.month && day === short!.day);
}

/** In a workbook with a sheet for each expiry, only the sheets' names may say which. */
function withSheetExpiries(cells: Cells, facts: Fact[], findings: Findings): Fact[] {
  if (facts.some(({ subject }) => subject === "expiry")) return facts;
  const dated = sheetsOf(cells).filter(({ name }) => possibleDates(name).length > 0 || parseMonth(name));
  if (dated.length === 0) return facts;
  findings.warn("The expiries were taken from the names of the sheets.");
  const named = dated.map(({ name, label }): Fact => ({ subject: "expiry", value: name, row: label }));
  return [...facts, ...named].sort((a, b) => a.row - b.row);
}

/** Where nothing else names the sides of a side-by-side table, its first symbols do. */
export function sidedBySymbols(legs: readonly Leg[], rows: Cells): readonly Leg[] {
  if (!legs[0]?.guessed) return legs;
  const sides = legs.map(({ columns: { symbol } }) =>
    symbol ? rows.map((row) => parseSymbol(row[symbol.index])).find(Boolean)?.type : undefined,
  );
  return sides[0] && sides[1] ? legs.map((leg, i) => ({ ...leg, side: sides[i], guessed: false })) : legs;
}

/** Reads tables that list an option, or a call and a put, on each row. */
export function readListing(
  cells: Cells,
  found: readonly Section[],
  number: NumberReader,
  settings: ChainSettings,
  findings: Findings,
): Listing {
  const rows = found.map((section) => dataRows(cells, section, number));
  const inTable = new Uint8Array(cells.length);
  for (const { header } of found) if (header !== undefined) inTable[header] = 1;
  for (const ofSection of rows) for (const row of ofSection) inTable[row] = 2;
  const outside: number[] = [];
  inTable.forEach((mark, row) => mark === 0 && !cells[row].every(isBlank) && outside.push(row));
  const titles = readTitles(cells, outside, number);
  const [first, last] = [inTable.indexOf(2), inTable.lastIndexOf(2)];
  const isYearless = repeatsBlockDate(cells[first], found[0], titles);
  const sections = found.map((section) => ({
    ...section,
    columns: section.columns.filter(({ role }) => !isYearless || role !== "expiry"),
  }));
  const timed = sections[0].columns.some(({ role }) => role === "expiry" || role === "term" || role === "symbol");
  const placed = placeLooseDates(titles, first, last, !timed, isYearless);
  const facts = timed ? placed : withSheetExpiries(cells, placed, findings);

  const read = { number, date: dateReader(dateCells(cells, sections, facts), settings.dateOrder) };
  const blocks = new Blocks(facts);
  const entries: Entry[] = [];
  const allLegs = sections.flatMap((section, s) => {
    if (rows[s].length === 0) return [];
    const legs = sidedBySymbols(
      findLegs(
        cells,
        section,
        facts.some(({ subject }) => subject === "side"),
        findings,
      ),
      rows[s].slice(0, 20).map((row) => cells[row]),
    );
    const readers = legs.map((leg) => {
      const { expiry } = leg.columns;
      const blanks = expiry ? rows[s].filter((row) => isBlank(cells[row][expiry.index])).length : 0;
      return new LegReader(leg, blanks >= rows[s].length / 2, read, findings);
    });
    for (const row of rows[s]) {
      blocks.moveTo(row);
      for (const reader of readers) {
        const entry = reader.entry(cells[row], row, blocks);
        if (entry) entries.push(entry);
      }
    }
    return legs;
  });

  const [{ holds, columns } = { holds: "prices" as const, columns: {} as Leg["columns"] }] = allLegs;
  if (allLegs.some((leg) => leg.holds !== holds)) {
    throw badInput("chain: the range holds both a table of prices and a table of vols. Select only one of them.");
  }
  const inferred = sections[0].columns.filter(({ isInferred }) => isInferred);
  if (inferred.length > 0) {
    const roles = inferred.map(
      (column) => `${column.index + 1} as ${ROLE_NAMES[roleName(column, column.side)].toLowerCase()}`,
    );
    findings.warn(`Columns were read by their contents: ${roles.join(", ")}. If one is wrong, set columns.`);
  }
  return {
    holds,
    entries,
    facts,
    read,
    strikeHeading: (["strike", "moneyness", "forwardMoneyness"] as const).find((role) => columns[role]),
    percentCarry: { rate: columns.rate?.percent, dividend: columns.dividend?.percent },
    lastPricesOnly: allLegs.some(({ high }) => high.role === "last"),
    sidesGuessed: allLegs.some(({ guessed }) => guessed),
  };
}
