// The columns that name the underlying and give its level.
import type { OptionType } from "../../../market/chain";
import type { Cell } from "../../cells";
import { groupBy } from "../entry";
import { isKnownUnderlying } from "../exercise";
import { type Column, optionType } from "../headings";
import { hasOwnExpiryDay } from "../monthExpiries";
import { columnFor, distinct, type Field, fieldOf, hasRole, isAmongStrikes, type Sample, strikesIn } from "./sample";

/** Levels of other moments than the quotes. */
const OTHER_LEVEL = /prev|prior|pre_|open|high|low|52|fut|fwd|forward|strike/i;
const OF_UNDERLYING = /under|undl|stock|spot|index|fundamental|basis/i;
/** A level this near to the strike at which a call and a put cost the same is the spot. */
const NEAR_PARITY = 0.02;
const SAME_LEVEL = 0.001;

/** The strike of the cheapest pair of a call and a put, which is at the money and of the nearest expiry. */
function parityLevel(
  sample: Sample,
  known: readonly Column[],
  rows: readonly number[],
  keys: readonly string[],
): number {
  const role = (["ask", "mid", "price", "last"] as const).find((each) => hasRole(known, each));
  const prices = known.filter((column) => column.role === role).map(({ index }) => sample.fields[index].values ?? []);
  const [strikes, type] = [strikesIn(sample, known), fieldOf(sample, known, "type")];
  const sideAt = (row: number): OptionType | undefined =>
    sample.symbols[row]?.type ?? optionType(type?.cells[row]) ?? sample.blocks[row].side;
  const pairs = [...groupBy(rows, (row) => `${keys[row]} ${strikes[row]}`).values()].flatMap((same) => {
    const [a, b] =
      prices.length > 1 && !type
        ? [prices[0], prices.at(-1)!].map((side) => side[same[0]])
        : ["call", "put"].map((side) => prices[0]?.[same.find((row) => sideAt(row) === side) ?? -1]);
    return a && b ? [{ strike: strikes[same[0]], cost: Math.max(a, b), gap: Math.abs(a - b) }] : [];
  });
  const [nearest] = pairs.sort((a, b) => a.cost - b.cost);
  return nearest && nearest.gap < (NEAR_PARITY / 2) * nearest.strike ? nearest.strike : NaN;
}

/** Rows with one key are of one expiry and day. */
export function inferSpot(
  sample: Sample,
  known: readonly Column[],
  free: readonly Field[],
  keys: readonly string[],
): Column[] {
  if (hasRole(known, "spot", "spotBid") || sample.facts.some(({ subject }) => subject === "spot")) return [];
  const strikes = strikesIn(sample, known);
  const dates = fieldOf(sample, known, "date")?.cells ?? [null];
  const levels = free.filter(
    ({ values, heading }) =>
      values && distinct(values) <= distinct(dates) && isAmongStrikes(values[0], strikes) && !OTHER_LEVEL.test(heading),
  );
  let spots = levels.filter(({ heading }) => OF_UNDERLYING.test(heading));
  if (spots.length === 0 && levels.length > 0) {
    const firstDay = [...strikes.keys()].filter((row) => (dates[row] ?? dates[0]) === dates[0]);
    const atm = parityLevel(sample, known, firstDay, keys);
    spots = levels.filter(({ values }) => Math.abs(values![0] / atm - 1) < NEAR_PARITY);
  }
  const isOneLevel = spots.every(({ values }) => Math.abs(values![0] / spots[0].values![0] - 1) < SAME_LEVEL);
  return isOneLevel ? spots.slice(0, 1).map((field) => columnFor(field, "spot")) : [];
}

export function inferUnderlying(known: readonly Column[], free: readonly Field[]): Column[] {
  if (hasRole(known, "symbol", "underlying", "root")) return [];
  const isKnown = (cell: Cell): boolean =>
    typeof cell === "string" && (isKnownUnderlying(cell) || hasOwnExpiryDay(cell));
  const names = free.filter(
    ({ cells }) => distinct(cells) <= 1 + cells.length / 10 && [...new Set(cells)].some(isKnown),
  );
  // Of a ticker and a root, the root tells more series apart.
  const [name] = names.sort((a, b) => distinct(b.cells) - distinct(a.cells));
  return name ? [columnFor(name, "underlying")] : [];
}
