import type { OptionType } from "../../market/chain";
import { type Day, thirdFriday } from "../../time/day";
import { parseTenor, type Tenor } from "../../time/tenor";
import type { Cell } from "../cells";
import { type DateReader, parseMonth } from "../dates";
import type { NumberReader } from "../numbers";

/** When an option expires, as its table says it. A bare number in `term` has no unit yet. */
export interface Timing {
  expiry?: Day;
  term?: Tenor | number;
}

/** One option or one point of a grid, as read from any layout, before units are settled and it is cleaned. */
export interface Entry extends Timing {
  /** From 1, as a message names it. */
  readonly row: number;
  strike: number;
  /** The strike was text such as "90%", so it is known to be a fraction. */
  readonly percentStrike?: boolean;
  type?: OptionType;
  readonly root?: string;
  /** One exchange's line for an option that the table also lists in full. */
  readonly regional?: boolean;
  readonly bid: number;
  readonly ask: number;
  readonly vol?: number;
  /** The vol was text such as "20%", so it is known to be a decimal. */
  readonly percentVol?: boolean;
  readonly quoteDate?: Day;
  readonly lastTrade?: Cell;
  readonly spot?: number;
  readonly forward?: number;
  readonly rate?: Cell;
  readonly dividend?: Cell;
}

export interface Readers {
  readonly number: NumberReader;
  readonly date: DateReader;
}

/** A smaller number is a length of time, not a serial: this one is in 1954. */
export const FIRST_SERIAL = 20_000;

/** A date, a month (its third Friday), a tenor, or a number in `unit`. Empty if the cell is none of them. */
export function readTiming(cell: Cell | undefined, unit: Tenor["unit"] | undefined, read: Readers): Timing {
  const count = read.number(cell);
  if (count !== undefined && count < FIRST_SERIAL) return count > 0 ? { term: unit ? { count, unit } : count } : {};
  const expiry = read.date(cell);
  if (expiry !== undefined || typeof cell !== "string") return { expiry };
  const term = parseTenor(cell);
  const month = term ? undefined : parseMonth(cell);
  return month ? { expiry: thirdFriday(month.year, month.month) } : { term };
}

export function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

/** The upper one of an even count, so always one of the values. */
export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
