// The SURFACE table. Users keep it pasted as values, so every released format must stay readable.
import { badInput, CvsError, shown } from "../errors";
import type { SurfaceClock } from "../market/fit/events";
import type { FitKind } from "../market/fit/kind";
import { FIT_KINDS, type FitName } from "../market/fit/kinds";
import type { FittedExpiry, Surface } from "../market/surface";
import { CALENDARS } from "../time/calendar";
import { type Day, isoDate, yearsBetween } from "../time/day";
import { formatTime, isWholeDays } from "../time/time";
import { type Cell, type Cells, isBlank, isErrorCell, quoted, refuseErrorCell, type Table } from "./cells";
import { parseDate } from "./dates";
import { packMids, packQuotes, packSlice, rounded, unpackMids, unpackQuotes, unpackSlice } from "./packed";

const TITLE = "CVS surface";
/** Format 2 adds the clock. A table without one is written in format 1, which earlier versions read too. */
const FORMATS = ["format 1", "format 2"];
const HEADER = [
  "Expiry",
  "Root",
  "Forward",
  "Discount",
  "ATM vol",
  "Lowest strike",
  "Highest strike",
  "Inside bid/ask",
  "Quote count",
  "Reach",
  "Cboe forward",
  "Cboe count",
  "Smile",
  "Cboe mids",
  "Quotes",
] as const;
type Column = (typeof HEADER)[number];

export interface StoredSurface extends Surface {
  /** The settings that it was fitted with, as terms in text. */
  readonly settings: string;
}

/** A number below this under Expiry is years. */
const MOST_YEARS = 100;

function expiryRow(expiry: FittedExpiry, kind: FitKind, date: Day | undefined): Table[number] {
  const { years, cboe } = expiry;
  const [mids, ...moreMids] = packMids(cboe?.prices ?? []);
  const [quotes, ...moreQuotes] = packQuotes(expiry.quotes);
  return [
    date !== undefined && isWholeDays(years) ? formatTime(years, date) : rounded(years),
    expiry.root ?? "",
    rounded(expiry.forward),
    rounded(expiry.discount),
    shown((100 * kind.smile(expiry.slice, 1).width) / Math.sqrt(years), 4),
    shown(expiry.lowestStrike, 10),
    shown(expiry.highestStrike, 10),
    shown(expiry.inside, 4),
    expiry.quotes.length,
    expiry.reach,
    cboe ? rounded(cboe.forward) : "",
    cboe?.prices.length ?? 0,
    packSlice(kind, expiry.slice),
    mids,
    quotes,
    ...moreMids,
    ...moreQuotes,
  ];
}

const NO_CALENDAR = "every day";

function clockRows({ calendar, holidayWeight, events }: SurfaceClock): Table {
  return [
    ["Clock", calendar ?? NO_CALENDAR, holidayWeight, events.length],
    ...events.map(({ day, size, extraDays, isImplied }) => [
      "Event",
      isoDate(day),
      shown(size, 4),
      isImplied ? "implied" : "given",
      rounded(extraDays),
    ]),
  ];
}

export function writeSurfaceTable(surface: StoredSurface): Table {
  const { date, exercise, clock } = surface;
  const [{ leftOut }] = surface.expiries;
  return [
    [TITLE, FORMATS[clock ? 1 : 0]],
    ["Underlying", surface.underlying],
    ["Date", date === undefined ? "" : isoDate(date)],
    ["Spot", rounded(surface.spot)],
    ["Implied spot", rounded(surface.impliedSpot)],
    ["Fit", surface.fit],
    ["Settings", surface.settings],
    ...(exercise ? [["Exercise", exercise.style, exercise.basis]] : []),
    ...(clock ? clockRows(clock) : []),
    ...(leftOut === undefined ? [] : [["Left out", rounded(leftOut), "years, before the first expiry"]]),
    ["Expiries", surface.expiries.length],
    ...Object.entries(surface.dropped).map(([reason, count]) => ["Dropped", count, reason]),
    ...surface.warnings.map((warning) => ["Warning", warning]),
    [...HEADER],
    ...surface.expiries.map((expiry) => expiryRow(expiry, FIT_KINDS[surface.fit], date)),
  ];
}

const textOf = (cell: Cell | undefined): string =>
  isErrorCell(cell) ? cell.code : isBlank(cell) ? "" : String(cell).trim();

/** Where the title is, in a range that may start above or left of the table. */
function findTitle(cells: Cells): { row: number; column: number } | undefined {
  for (let row = 0; row < Math.min(cells.length, 10); row++) {
    const column = cells[row].indexOf(TITLE);
    if (column >= 0) return { row, column };
  }
  return undefined;
}

const SMILE_STARTS = Object.values(FIT_KINDS).map(({ stored }) => `${stored.word}:`);

/** True also for a part of such a table, so that the refusal can say what is missing. */
export function isSurfaceTable(cells: Cells): boolean {
  const isSmile = (cell: Cell): boolean =>
    typeof cell === "string" && SMILE_STARTS.some((start) => cell.startsWith(start));
  return findTitle(cells) !== undefined || cells.slice(0, 30).some((row) => row.some(isSmile));
}

function damaged(problem: string): CvsError {
  return badInput(
    `market: the SURFACE table ${problem}. Give the whole table unedited, as in H1# for a formula in H1.`,
  );
}

function readExpiryRow(row: readonly Cell[], rowNumber: number, kind: FitKind, date: Day | undefined): FittedExpiry {
  const cellIn = (column: Column): Cell => row[HEADER.indexOf(column)];
  const valid = <Value>(column: Column, value: Value | undefined): Value => {
    if (value !== undefined) return value;
    throw damaged(`has ${quoted(cellIn(column))} under ${column}, in row ${rowNumber}`);
  };
  const amount = (column: Column): number => valid(column, amountIn(cellIn(column)));
  const positive = (column: Column): number => valid(column, positiveNumber(cellIn(column)));

  const listed = (word: string): string[] =>
    row
      .slice(HEADER.indexOf("Smile"))
      .map(textOf)
      .filter((text) => text.startsWith(`${word}:`));

  const isYears = date === undefined || (positiveNumber(cellIn("Expiry")) ?? Infinity) < MOST_YEARS;
  const slice = valid("Smile", unpackSlice(kind, textOf(cellIn("Smile"))));
  const [quotes, mids] = [unpackQuotes(listed("quotes")), unpackMids(listed("mids"))];
  const prices = valid("Cboe mids", mids?.length === amount("Cboe count") ? mids : undefined);
  return {
    years: isYears ? positive("Expiry") : yearsBetween(date, valid("Expiry", parseDate(cellIn("Expiry")))),
    root: textOf(cellIn("Root")) || undefined,
    forward: positive("Forward"),
    discount: positive("Discount"),
    lowestStrike: positive("Lowest strike"),
    highestStrike: positive("Highest strike"),
    inside: amount("Inside bid/ask"),
    reach: amount("Reach"),
    slice,
    cboe: prices.length > 0 ? { forward: positive("Cboe forward"), prices } : undefined,
    quotes: valid("Quotes", quotes?.length === amount("Quote count") ? quotes : undefined),
  };
}

/** Text too, for a table that has been through a text file. */
function positiveNumber(cell: Cell | undefined): number | undefined {
  const value = typeof cell === "string" ? Number(cell.replace(",", ".")) : cell;
  return typeof value === "number" && value > 0 && value < Infinity ? value : undefined;
}

/** The same, or 0, which may arrive as a blank. */
function amountIn(cell: Cell | undefined): number | undefined {
  return isBlank(cell) || cell === "0" ? 0 : positiveNumber(cell);
}

function readClock([row]: Cells, eventRows: Cells, today: Day | undefined): SurfaceClock {
  const calendar = CALENDARS.find((name) => name === row?.[1]);
  const holidayWeight = amountIn(row?.[2]) ?? NaN;
  if (today === undefined || !(calendar || row?.[1] === NO_CALENDAR) || !(holidayWeight <= 1))
    throw damaged("has a Clock row that is missing or damaged");
  if (amountIn(row[3]) !== eventRows.length) throw damaged(`has ${eventRows.length} of its ${textOf(row[3])} events`);
  const events = eventRows.map((cells) => {
    const [day, size, extraDays] = [parseDate(cells[1]), amountIn(cells[2]), amountIn(cells[4])];
    if (day === undefined || day <= today || size === undefined || extraDays === undefined)
      throw damaged(`has a damaged Event row, for ${quoted(cells[1])}`);
    return { day, size, extraDays, isImplied: cells[3] === "implied" };
  });
  return { calendar, holidayWeight, events };
}

export function readSurfaceTable(cells: Cells): StoredSurface {
  const title = findTitle(cells);
  if (!title) throw damaged("lacks its first row");
  const rows = cells.map((row, i) => (i < title.row ? [] : row.slice(title.column)));
  const header = rows.findIndex((row) => row[0] === HEADER[0]);
  const format = textOf(rows[title.row][1]);
  if (format !== "" && !FORMATS.includes(format)) {
    throw badInput(
      `market: the SURFACE table is in ${quoted(format)}, and this version reads up to ${FORMATS.at(-1)}. Update CVS.`,
    );
  }
  if (header < 0 || HEADER.some((name, i) => rows[header][i] !== name)) throw damaged("is cut short");

  const labelled = (label: string): (readonly Cell[])[] => rows.slice(0, header).filter((row) => row[0] === label);
  const valueOf = (label: string): Cell => {
    const cell = labelled(label)[0]?.[1];
    refuseErrorCell("market", cell);
    return cell ?? null;
  };
  const positive = (label: string): number => {
    const value = positiveNumber(valueOf(label));
    if (value === undefined) throw damaged(`has ${quoted(valueOf(label))} for ${label}`);
    return value;
  };
  const date = parseDate(valueOf("Date"));
  if (date === undefined && !isBlank(valueOf("Date"))) throw damaged(`has ${quoted(valueOf("Date"))} for Date`);
  const fit = (Object.keys(FIT_KINDS) as FitName[]).find((name) => name === valueOf("Fit"));
  if (!fit) throw damaged(`has ${quoted(valueOf("Fit"))} for Fit`);
  const style = (["european", "american"] as const).find((name) => name === valueOf("Exercise"));
  if (!style && !isBlank(valueOf("Exercise"))) throw damaged(`has ${quoted(valueOf("Exercise"))} for Exercise`);
  const count = positive("Expiries");
  const body = rows.slice(header + 1, header + 1 + count).filter((row) => !isBlank(row[0]));
  if (body.length !== count) throw damaged(`has ${body.length} of its ${count} expiries`);
  const expiries = body.map((row, i) => readExpiryRow(row, header + 2 + i, FIT_KINDS[fit], date));
  if (expiries.some(({ years }, i) => years <= (expiries[i - 1]?.years ?? 0) || years > MOST_YEARS)) {
    throw damaged("has expiries that are out of order or not after its date");
  }
  if (labelled("Left out").length > 0) expiries[0] = { ...expiries[0], leftOut: positive("Left out") };
  return {
    fit,
    underlying: textOf(valueOf("Underlying")),
    date,
    spot: positive("Spot"),
    impliedSpot: positive("Implied spot"),
    exercise: style && { style, basis: textOf(labelled("Exercise")[0][2]) },
    clock:
      format === FORMATS[1] || labelled("Clock").length > 0
        ? readClock(labelled("Clock"), labelled("Event"), date)
        : undefined,
    settings: textOf(valueOf("Settings")),
    dropped: Object.fromEntries(labelled("Dropped").map((row) => [textOf(row[2]), Number(row[1]) || 0])),
    warnings: labelled("Warning").map((row) => textOf(row[1])),
    expiries,
  };
}
