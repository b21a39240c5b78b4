// The columns that say when the options expire, and when they were quoted and traded.
import type { Cell } from "../../cells";
import { parseContractMonth, parseMonth, possibleDates } from "../../dates";
import { FIRST_SERIAL, median, parseLocalTenor } from "../entry";
import type { Column } from "../headings";
import {
  columnFor,
  distinct,
  type Field,
  fieldOf,
  hasRole,
  holds,
  isAmongStrikes,
  type Sample,
  shareOf,
  strikesIn,
} from "./sample";

/** Dates of other things than the quotes or the expiry. */
const OTHER_DATE = /list|first|start|issue|creat|prev|prior|div|earn|deliver|settle|pay|future/i;
const LONGEST_LIFE = 15 * 365;
/** Expired series stay in a file for this many days. */
const DAYS_EXPIRED = 3;

const isMonth = (cell: Cell): unknown => parseMonth(String(cell)) ?? parseContractMonth(String(cell));
const isTenor = (cell: Cell): unknown => typeof cell === "string" && parseLocalTenor(cell);

export function holdsTimes(field: Field): boolean {
  return holds(field, (cell) => isMonth(cell) || possibleDates(cell).some((day) => day > FIRST_SERIAL));
}

/** By row, as a cell or a symbol's day. */
function expiriesIn(sample: Sample, known: readonly Column[]): Cell[] {
  const listed = fieldOf(sample, known, "expiry");
  return sample.symbols.map((symbol, row) => symbol?.expiry ?? listed?.cells[row] ?? sample.blocks[row].expiry ?? null);
}

/** By row, what tells one option from another. */
function optionsIn(sample: Sample, known: readonly Column[]): string[] {
  const [strikes, expiries] = [strikesIn(sample, known), expiriesIn(sample, known)];
  const [type, root] = [fieldOf(sample, known, "type"), fieldOf(sample, known, "root")];
  return sample.symbols.map((symbol, row) =>
    JSON.stringify([
      symbol ?? strikes[row],
      expiries[row],
      type?.cells[row],
      root?.cells[row],
      sample.blocks[row].side,
    ]),
  );
}

/** Of several columns of dates, the expiry is the latest. A lone date could as well be that of the quotes. */
function expiryAmong(sample: Sample, known: readonly Column[], times: readonly Field[]): Field | undefined {
  const few = times.filter(({ cells }) => distinct(cells) <= cells.length / 4);
  const middleOf = ({ cells }: Field): number => median(sample.daysIn(cells))!;
  const [latest, ...earlier] = few.toSorted((a, b) => middleOf(b) - middleOf(a));
  if (!latest) return undefined;
  const stamps = (["date", "lastTrade", "quoteTime"] as const).flatMap((role) => fieldOf(sample, known, role) ?? []);
  const titles = sample.facts.filter(({ subject }) => subject === "date").flatMap(({ value }) => possibleDates(value));
  const others = [...[...earlier, ...stamps].map(middleOf), ...titles].filter(Boolean);
  const isLater =
    others.length > 0 ? Math.min(...others) < middleOf(latest) - 1 : latest.isSteady && distinct(latest.cells) > 1;
  return isLater ? latest : few.find(({ cells }) => cells.some(isMonth));
}

function inferExpiry(
  sample: Sample,
  known: readonly Column[],
  times: readonly Field[],
  free: readonly Field[],
): Field | undefined {
  if (hasRole(known, "expiry")) return undefined;
  if (hasRole(known, "symbol")) {
    const repeatsSymbol = ([row, day]: [number, number]): boolean =>
      Math.abs(day - (sample.symbols[row]?.expiry ?? 0)) <= 1;
    return times.find(({ cells }) => shareOf([...sample.daysIn(cells).entries()], repeatsSymbol) > 0.9);
  }
  if (hasRole(known, "term") || sample.blocks.some(({ expiry }) => expiry)) return undefined;
  return expiryAmong(sample, known, times) ?? free.find((field) => field.isSteady && holds(field, isTenor));
}

/** The day of the quotes is one for all, or else tells apart the rows of one option. A last trade's does neither. */
function inferStamps(sample: Sample, known: readonly Column[], times: readonly Field[]): Column[] {
  const [options, expiries] = [optionsIn(sample, known), sample.daysIn(expiriesIn(sample, known))];
  const isInLife = ([row, day]: [number, number]): boolean =>
    !day || !expiries[row] || (day <= expiries[row] + DAYS_EXPIRED && day > expiries[row] - LONGEST_LIFE);
  const stamps = times
    .map((field) => ({ field, days: sample.daysIn(field.cells) }))
    .filter(({ days }) => days.some(Boolean) && shareOf([...days.entries()], isInLife) > 0.8);
  const ofQuotes = stamps.filter(
    ({ days }) =>
      distinct(days) === 1 || distinct(options.map((option, row) => option + days[row])) > 1.2 * distinct(options),
  );
  const [date] = ofQuotes;
  const trade = stamps.find((stamp) => !ofQuotes.includes(stamp) && !stamp.field.isSteady);
  const isTimed = expiries.some(Boolean) || hasRole(known, "expiry", "term");
  const isDate =
    date && isTimed && !hasRole(known, "date", "quoteTime") && ofQuotes.every(({ days }) => days[0] === date.days[0]);
  // Beside a title's date it is one more stamp, with which that must agree.
  const isTitled = sample.facts.some(({ subject }) => subject === "date");
  const role = isDate && isTitled && distinct(date.days) === 1 ? "quoteTime" : "date";
  // Beside a call and a put, it could be the last trade of either.
  const isTrade = trade && !hasRole(known, "lastTrade") && !known.some(({ side }) => side);
  return [...(isDate ? [columnFor(date.field, role)] : []), ...(isTrade ? [columnFor(trade.field, "lastTrade")] : [])];
}

function inferDaysLeft(sample: Sample, known: readonly Column[], free: readonly Field[]): Column[] {
  const expiries = sample.daysIn(expiriesIn(sample, known));
  const countsDown = ({ values = [] }: Field): boolean =>
    distinct(values.map(Math.round)) > 1 &&
    distinct(values.map((value, row) => expiries[row] - Math.round(value))) === 1;
  const found = hasRole(known, "term") ? undefined : free.find(countsDown);
  return found ? [columnFor(found, "term", { unit: "D" })] : [];
}

/** "Trade date" may be that of each option's last trade: it then changes from row to row, and lists no option twice. */
export function withTradeDates(sample: Sample, known: readonly Column[]): Column[] {
  const dates = fieldOf(sample, known, "date");
  if (!dates || dates.isSteady || !hasRole(known, "expiry", "symbol") || hasRole(known, "lastTrade")) return [...known];
  const isOfTrades =
    distinct(optionsIn(sample, known)) === dates.cells.length &&
    distinct(sample.daysIn(dates.cells).filter(Boolean)) > 1;
  return known.map((column) =>
    isOfTrades && column.index === dates.index && !column.chosen ? { ...column, role: "lastTrade" } : column,
  );
}

export function inferTimes(sample: Sample, known: readonly Column[], free: readonly Field[]): Column[] {
  const strikes = strikesIn(sample, known);
  // A level in the tens of thousands looks like one of Excel's dates.
  const isLevel = ({ values }: Field): boolean => !!values && isAmongStrikes(median(values)!, strikes);
  const times = free.filter((field) => !OTHER_DATE.test(field.heading) && holdsTimes(field) && !isLevel(field));
  const expiry = inferExpiry(sample, known, times, free);
  const found = expiry ? [columnFor(expiry, "expiry")] : [];
  const timed = [...known, ...found];
  return [
    ...found,
    ...inferStamps(
      sample,
      timed,
      times.filter((field) => field !== expiry),
    ),
    ...inferDaysLeft(sample, timed, free),
  ];
}
