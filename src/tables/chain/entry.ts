import type { OptionType } from "../../market/chain";
import { type Day, thirdFriday } from "../../time/day";
import { parseTenor, type Tenor } from "../../time/tenor";
import type { Cell } from "../cells";
import { type DateReader, parseContractMonth, parseMonth } from "../dates";
import { fold } from "../monthNames";
import type { NumberReader } from "../numbers";

/** When an option expires, as its table says it. A bare number in `term` has no unit yet. */
export interface Timing {
  expiry?: Day;
  term?: Tenor | number;
  /** The expiry was a month, and stands on its third Friday. Asian exchanges write theirs as numbers. */
  month?: "named" | "numeric";
}

/** One option or one point of a grid, as read from any layout, before units are settled and it is cleaned. */
export interface Entry extends Timing {
  /** From 1, as a message names it. */
  readonly row: number;
  strike: number;
  /** The strike was text such as "90%", so it is known to be a fraction. */
  readonly percentStrike?: boolean;
  /** In place of the strike, in any unit. A put's is negative, where the table shows which it is. */
  readonly delta?: number;
  type?: OptionType;
  /** What its Type column says, where that is neither call nor put. */
  readonly typeWord?: Cell;
  readonly root?: string;
  /** Where the table names it beside the root. */
  readonly underlying?: string;
  /** One exchange's line for an option that the table also lists in full. */
  readonly regional?: boolean;
  readonly bid: number;
  readonly ask: number;
  readonly vol?: number;
  /** Beside prices: the last trade's, and the vol that the table states, in a unit that is not settled. */
  readonly last?: number;
  readonly statedVol?: Cell;
  /** The vol was text such as "20%", so it is known to be a decimal. */
  readonly percentVol?: boolean;
  readonly quoteDate?: Day;
  readonly lastTrade?: Cell;
  readonly quoteTime?: Cell;
  readonly volume?: number;
  readonly style?: Cell;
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

/** "J" is left out: it is a year in German and a day in French. */
const LOCAL_UNITS: readonly (readonly [RegExp, Tenor["unit"]])[] = [
  [/^(?:tage?|jours?|dias?|giorn[oi]|dagen|дн\p{L}*|день|天|日|일)$/u, "D"],
  [/^(?:wochen?|semaines?|semanas?|settiman[ae]|weken|нед\p{L}*|周|週間?|주)$/u, "W"],
  [/^(?:monate?|mois|mes|mes[ei]s?|maand(?:en)?|мес\p{L}*|[个個ヶヵかカケ]月|개월)$/u, "M"],
  [/^(?:jahre?|ans?|anos?|ann[oi]|jaar|года?|лет|年|년)$/u, "Y"],
];

/** A tenor in English, or as in "3 mois" or "1年". */
export function parseLocalTenor(text: string): Tenor | undefined {
  const [, count, word] = /^(\d{1,3}) ?(\p{L}+)\.?$/u.exec(fold(text).trim()) ?? [];
  const unit = word && LOCAL_UNITS.find(([words]) => words.test(word))?.[1];
  return parseTenor(unit ? count + unit : text);
}

/** A date, a month (its third Friday), a tenor, or a number in `unit`. Empty if the cell is none of them. */
export function readTiming(cell: Cell | undefined, unit: Tenor["unit"] | undefined, read: Readers): Timing {
  const count = read.number(cell);
  if (count !== undefined && count < FIRST_SERIAL) return count > 0 ? { term: unit ? { count, unit } : count } : {};
  const expiry = read.date(cell);
  if (expiry !== undefined) return { expiry };
  const text = String(cell);
  const term = typeof cell === "string" ? parseLocalTenor(text) : undefined;
  const month = term ? undefined : (parseMonth(text) ?? parseContractMonth(text));
  if (!month) return { term };
  return { expiry: thirdFriday(month.year, month.month), month: parseMonth(text) ? "named" : "numeric" };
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
