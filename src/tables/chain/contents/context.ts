// The columns around the options: when they expire, when they were quoted, and on what.
import { unlessRefused } from "../../../errors";
import type { Cell } from "../../cells";
import { dateReader, parseContractMonth, parseMonth, possibleDates } from "../../dates";
import { FIRST_SERIAL, groupBy, median, parseLocalTenor } from "../entry";
import { isKnownUnderlying } from "../exercise";
import { type Column, optionType } from "../headings";
import { hasOwnExpiryDay } from "../monthExpiries";
import { columnFor, type Field, fieldOf, holds, type Sample, shareOf } from "./sample";

/** Dates of other things than the quotes or the expiry. */
const OTHER_DATE = /list|first|start|issue|creat|prev|prior|div|earn|deliver|settle|pay|future/i;
/** Levels of other moments than the quotes. */
const OTHER_LEVEL = /prev|prior|pre_|open|high|low|52|fut|fwd|forward|strike/i;
const UNDERLYING = /under|undl|stock|spot|index|fundamental|basis/i;
const LONGEST_LIFE = 15 * 365;
/** A level this near to where calls and puts cost the same, at the first expiry, is the spot. */
const NEAR_PARITY = 0.01;

const isMonth = (cell: Cell): unknown => parseMonth(String(cell)) ?? parseContractMonth(String(cell));

export function holdsTimes(field: Field): boolean {
  return holds(field, (cell) => isMonth(cell) || possibleDates(cell).some((day) => day > FIRST_SERIAL));
}

/** By row, or 0. Where the order of day and month is open, any one will do here. */
function daysIn({ cells }: Pick<Field, "cells">): number[] {
  const read = dateReader(cells);
  const known = new Map(
    [...new Set(cells)].map((cell) => [cell, unlessRefused(() => read(cell)) ?? possibleDates(cell)[0]]),
  );
  return cells.map((cell) => known.get(cell) ?? 0);
}

/** What the options' own columns say of each row. */
interface Options {
  readonly strikes: readonly number[];
  /** Tells one option from another of its expiry. */
  readonly names: readonly string[];
}

function optionsIn(sample: Sample, known: readonly Column[]): Options {
  const [strike, type, root] = (["strike", "type", "root"] as const).map((role) => fieldOf(sample, known, role));
  const strikes = sample.symbols.map((symbol, row) => symbol?.strike ?? strike?.values?.[row] ?? 0);
  const names = sample.symbols.map((symbol, row) =>
    [
      strikes[row],
      symbol?.type,
      symbol?.root,
      symbol?.regional,
      type?.cells[row],
      root?.cells[row],
      sample.blocks[row].side,
    ].join(),
  );
  return { strikes, names };
}

const distinct = (items: readonly unknown[]): number => new Set(items).size;

/** Of several columns of dates, the expiry is the latest. A lone date could as well be that of the quotes. */
function expiryAmong(times: readonly Field[], sample: Sample, known: readonly Column[]): Field | undefined {
  const few = times.filter(({ cells }) => distinct(cells) <= cells.length / 4);
  const [latest, ...earlier] = few
    .map((field) => ({ field, day: median(daysIn(field))! }))
    .sort((a, b) => b.day - a.day);
  const months = few.find(
    (field) => holds(field, (cell) => isMonth(cell) || possibleDates(cell).length > 0) && field.cells.some(isMonth),
  );
  const isDated = known.some(({ role }) => role === "date" || role === "lastTrade" || role === "quoteTime");
  const quoted = isDated
    ? daysIn(sample.fields[known.find(({ role }) => ["date", "lastTrade", "quoteTime"].includes(role))!.index])
    : [];
  const before = [
    ...earlier.map(({ day }) => day),
    ...quoted.slice(0, 1),
    ...sample.facts.filter(({ subject }) => subject === "date").flatMap(({ value }) => possibleDates(value)),
  ];
  const isLater =
    latest &&
    (before.some((day) => day > 0 && day < latest.day - 1) ||
      (before.length === 0 && distinct(latest.field.cells) > 1 && latest.field.isSteady));
  return (isLater && latest.day > 0 ? latest.field : undefined) ?? months;
}

function inferTimes(
  sample: Sample,
  known: readonly Column[],
  free: readonly Field[],
  { strikes, names }: Options,
): Column[] {
  const has = (role: Column["role"]): boolean => known.some((each) => each.role === role);
  const [lowest, highest] = [Math.min(...strikes.filter(Boolean)), Math.max(...strikes)];
  // A level in the tens of thousands looks like one of Excel's dates.
  const isLevel = ({ values }: Field): boolean => !!values && median(values)! >= lowest && median(values)! <= highest;
  const times = free.filter((field) => !OTHER_DATE.test(field.heading) && !isLevel(field) && holdsTimes(field));
  const found: Column[] = [];
  let listed = fieldOf(sample, known, "expiry");
  let expiries = sample.symbols.map((symbol) => symbol?.expiry ?? 0);
  if (!listed && has("symbol")) {
    listed = times.find(
      (field) => shareOf([...daysIn(field).entries()], ([row, day]) => Math.abs(day - expiries[row]) <= 1) > 0.9,
    );
  } else if (!listed && !has("term") && !sample.blocks.some(({ expiry }) => expiry)) {
    listed =
      expiryAmong(times, sample, known) ??
      free.find((field) => field.isSteady && holds(field, (cell) => typeof cell === "string" && parseLocalTenor(cell)));
  }
  if (listed && !has("expiry")) found.push(columnFor(listed, "expiry"));
  if (!has("symbol")) expiries = daysIn(listed ?? { cells: sample.blocks.map(({ expiry }) => expiry ?? null) });

  const series = names.map((name, row) => `${name} ${expiries[row] || listed?.cells[row]}`);
  const stamps = times
    .filter((field) => field !== listed)
    .map((field) => ({ field, days: daysIn(field) }))
    .filter(
      ({ days }) =>
        shareOf(
          [...days.entries()],
          ([row, day]) => !day || !expiries[row] || (day <= expiries[row] + 3 && day > expiries[row] - LONGEST_LIFE),
        ) > 0.8,
    )
    .filter(({ days }) => days.some(Boolean));
  // The day of the quotes is one for all, or else it tells apart the rows of one option.
  const ofQuotes = stamps.filter(
    ({ days }) =>
      distinct(days) === 1 || distinct(series.map((name, row) => name + days[row])) > 1.2 * distinct(series),
  );
  const isOneDay = ofQuotes.every(({ days }) => days[0] === ofQuotes[0].days[0]);
  const isTitled = sample.facts.some(({ subject }) => subject === "date") && distinct(ofQuotes[0]?.days ?? []) === 1;
  const isTimed = expiries.some(Boolean) || !!listed || has("term");
  if (!has("date") && !has("quoteTime") && isTimed && ofQuotes.length > 0 && isOneDay && !isTitled)
    found.push(columnFor(ofQuotes[0].field, "date"));
  const ofTrades = stamps.filter(
    (stamp) => distinct(stamp.days) > 1 && !ofQuotes.includes(stamp) && !stamp.field.isSteady,
  );
  if (!has("lastTrade"))
    found.push(
      ...ofTrades.slice(0, known.some(({ side }) => side) ? 0 : 1).map(({ field }) => columnFor(field, "lastTrade")),
    );

  const countsDown = ({ values }: Field): boolean =>
    !!values &&
    distinct(values.map(Math.round)) > 1 &&
    distinct(values.map((value, row) => expiries[row] - Math.round(value))) === 1;
  const daysLeft = has("term") ? undefined : free.find(countsDown);
  return daysLeft ? [...found, columnFor(daysLeft, "term", { unit: "D" })] : found;
}

/** Where a call and a put cost the same, in the first expiry that has both. */
function parityLevel(
  sample: Sample,
  known: readonly Column[],
  strikes: readonly number[],
  keys: readonly string[],
): number | undefined {
  const role = (["ask", "mid", "price", "last"] as const).find((each) => known.some((column) => column.role === each));
  const prices = known.filter((column) => column.role === role).map(({ index }) => sample.fields[index].values);
  const type = fieldOf(sample, known, "type");
  const levels = [...groupBy([...strikes.keys()], (row) => keys[row]).values()].flatMap((rows) =>
    [...groupBy(rows, (row) => strikes[row])].flatMap(([strike, same]) => {
      const sided = (side: string): number | undefined =>
        prices[0]?.[
          same.find(
            (row) => (sample.symbols[row]?.type ?? optionType(type?.cells[row]) ?? sample.blocks[row].side) === side,
          ) ?? -1
        ];
      const [a, b] =
        prices.length > 1 && !type ? [prices[0]?.[same[0]], prices.at(-1)?.[same[0]]] : [sided("call"), sided("put")];
      return a && b ? [{ strike, cost: Math.max(a, b), gap: Math.abs(a - b) }] : [];
    }),
  );
  // The cheapest pair is at the money, and of the nearest expiry.
  const [nearest] = levels.sort((a, b) => a.cost - b.cost);
  return nearest && nearest.gap < NEAR_PARITY * nearest.strike ? nearest.strike : undefined;
}

function inferSpot(
  sample: Sample,
  known: readonly Column[],
  free: readonly Field[],
  { strikes }: Options,
  keys: readonly string[],
): Column[] {
  if (
    known.some(({ role }) => role === "spot" || role === "spotBid") ||
    sample.facts.some(({ subject }) => subject === "spot")
  )
    return [];
  const dates = fieldOf(sample, known, "date")?.cells;
  const [lowest, highest] = [Math.min(...strikes.filter(Boolean)), Math.max(...strikes)];
  const levels = free.filter(
    ({ values, heading }) =>
      values &&
      values[0] > lowest &&
      values[0] < highest &&
      !OTHER_LEVEL.test(heading) &&
      distinct(values) <= (dates ? distinct(dates) : 1),
  );
  if (levels.length === 0) return [];
  const firstDay = strikes.map((strike, row) => (dates?.[row] === dates?.[0] ? strike : 0));
  const atm = parityLevel(sample, known, firstDay, keys) ?? NaN;
  const named = levels.filter(({ heading }) => UNDERLYING.test(heading));
  const near =
    named.length > 0 ? named : levels.filter(({ values }) => Math.abs(values![0] / atm - 1) < 2 * NEAR_PARITY);
  const isOneLevel = near.every(({ values }) => Math.abs(values![0] / near[0].values![0] - 1) < 0.001);
  return isOneLevel ? near.slice(0, 1).map((field) => columnFor(field, "spot")) : [];
}

function inferUnderlying(known: readonly Column[], free: readonly Field[]): Column[] {
  if (known.some(({ role }) => role === "symbol" || role === "underlying" || role === "root")) return [];
  const isKnown = (cell: Cell): boolean =>
    typeof cell === "string" && (isKnownUnderlying(cell) || hasOwnExpiryDay(cell));
  const names = free.filter(
    ({ cells }) => distinct(cells) <= 1 + cells.length / 10 && [...new Set(cells)].some(isKnown),
  );
  // Of a ticker and a root, the root tells more series apart.
  return names
    .sort((a, b) => distinct(b.cells) - distinct(a.cells))
    .slice(0, 1)
    .map((field) => columnFor(field, "underlying"));
}

/** The columns to add for the expiry, the dates, the underlying and its spot. Rows with one key are of one expiry and day. */
export function inferContext(
  sample: Sample,
  known: readonly Column[],
  free: readonly Field[],
  keys: readonly string[],
): Column[] {
  const options = optionsIn(sample, known);
  const times = inferTimes(sample, known, free, options);
  const rest = free.filter((field) => !times.some(({ index }) => index === field.index));
  return [...times, ...inferSpot(sample, [...known, ...times], rest, options, keys), ...inferUnderlying(known, rest)];
}

/** "Trade date" may be that of each option's last trade: it then changes from row to row, and lists no option twice. */
export function withTradeDates(sample: Sample, known: readonly Column[]): Column[] {
  const [dates, expiries] = [fieldOf(sample, known, "date"), fieldOf(sample, known, "expiry")];
  const isTimed = expiries !== undefined || sample.symbols.some(Boolean);
  if (!dates || dates.isSteady || !isTimed || known.some(({ role }) => role === "lastTrade")) return [...known];
  const options = optionsIn(sample, known).names.map(
    (name, row) => `${name} ${sample.symbols[row]?.expiry ?? expiries?.cells[row]}`,
  );
  const isOnce = distinct(options) === options.length && distinct(daysIn(dates).filter(Boolean)) > 1;
  return known.map((column) =>
    isOnce && column.index === dates.index && !column.chosen ? { ...column, role: "lastTrade" } : column,
  );
}
