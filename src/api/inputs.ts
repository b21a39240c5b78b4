// What a script writes, and how it becomes the terms that a worksheet would give. Both then pass the same checks.
import { closest } from "fastest-levenshtein";
import { badInput } from "../errors";
import type { Cell, Cells } from "../tables/cells";
import type { Curve as TermCurve, Kind } from "../tables/terms/kinds";
import type { ContractTerms, PositionTerms, PricingTerms } from "../tables/terms/terms";
import { type Day, dayOf, isoDate } from "../time/day";

/** A `Date`, an ISO date, a tenor such as "6M", or a number of years. */
export type When = Date | string | number;
/** A price, or a share of the initial level as "90%" or 0.9. One that could be either is refused: set `bounds`. */
export type Level = number | `${number}%`;
export type Curve<Point = When> = readonly (readonly [point: Point, value: number])[];

/** Terms, with each curve as pairs. */
export type Stated<Terms, Point = When> = {
  readonly [Key in keyof Terms]: Exclude<Terms[Key], TermCurve> | (TermCurve extends Terms[Key] ? Curve<Point> : never);
};

/** What is paid, when, and on what. Each field is the worksheet's term or argument of that name. */
export interface TradeInput
  extends Stated<Omit<ContractTerms, "start" | "payment" | "knockOut">, Level>, PositionTerms {
  /** The key of its market. It may be left out where there is only one. */
  readonly underlying?: string;
  /** The key of the market that must be in the corridor, where that is another. */
  readonly corridorUnderlying?: string;
  /** Where it is past, the markets must have closes. Where absent, the trade is new. */
  readonly start?: When;
  readonly expiry: When;
  readonly payment?: When;
  readonly lower?: Level;
  readonly upper?: Level;
  readonly knockOut?: Level;
}

/** How to price. Nothing here changes what a trade pays. */
export interface PricingOptions extends Stated<PricingTerms> {
  /** Stops a simulation under way. The call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told how much of a long run is done, 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface DailyClose {
  readonly date: Date | string;
  readonly close: number;
  /** Cash that goes ex that day. */
  readonly dividend?: number;
}

/** Or the cells of a history file, as `readTable` gives them. */
export type Closes = readonly DailyClose[] | Cells;

const MS_PER_DAY = 86_400_000;

/** `new Date("2026-06-19")` is midnight in UTC and `new Date(2026, 5, 19)` is local midnight. Both mean 19 June. */
function dayIn(date: Date): Day {
  return date.getTime() % MS_PER_DAY === 0
    ? dayOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate())
    : dayOf(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

/** At midnight in UTC. */
export function dateOf(day: Day): Date {
  return new Date(isoDate(day));
}

function isDate(value: unknown): value is Date {
  // Not `instanceof`, which fails for a date from another realm.
  return Object.prototype.toString.call(value) === "[object Date]";
}

export function cellOf(name: string, value: unknown): Cell {
  if (isDate(value) && !Number.isNaN(value.getTime())) return isoDate(dayIn(value));
  if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return value as Cell;
  if (value === undefined || value === null) return null;
  throw badInput(`${name}: ${String(value)} is not valid. Give one finite number, a text or a valid Date.`);
}

type Kinds = Readonly<Record<string, Kind<unknown>>>;
type ValuesOf<Of> = { readonly [Key in keyof Of]?: Of[Key] extends Kind<infer Value> ? Value : never };

/** Refuses a field that is not among the kinds, so that none is ignored. `others` are read by the caller. */
export function readFields<Of extends Kinds>(
  name: string,
  given: object,
  kinds: Of,
  others: readonly string[] = [],
): ValuesOf<Of> {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw badInput(`${name}: ${String(given)} is not an object. Give one with named fields.`);
  }
  const set = Object.entries(given).filter(
    ([key, value]) => (value ?? undefined) !== undefined && !others.includes(key),
  );
  const entries = set.map(([key, value]) => {
    if (!Object.hasOwn(kinds, key)) {
      const nearest = closest(key, [...Object.keys(kinds), ...others]);
      throw badInput(`${name}: "${key}" is not one of its fields. Did you mean ${nearest}?`);
    }
    const { read, fromCurve } = kinds[key];
    if (!fromCurve || !Array.isArray(value)) return [key, read(cellOf(key, value), key)];
    if (value.length > 0 && value.every((pair) => Array.isArray(pair) && pair.length === 2)) {
      return [
        key,
        fromCurve(
          value.map(([point, y]) => [cellOf(key, point), cellOf(key, y)]),
          key,
        ),
      ];
    }
    throw badInput(`${key}: ${JSON.stringify(value)} is not a curve. Give pairs, as in [["6M", 0.7], ["1Y", 0.8]].`);
  });
  return Object.fromEntries(entries);
}

export function closesAsCells(closes: Closes | undefined): Cells | undefined {
  if (closes === undefined) return undefined;
  if (!Array.isArray(closes) || closes.some((row) => typeof row !== "object" || row === null)) {
    throw badInput("closes: give an array of { date, close }, or the cells that readTable returns.");
  }
  if (closes.every(Array.isArray)) return closes;
  const days = closes as readonly DailyClose[];
  const columns = ["date", "close", ...(days.some(({ dividend }) => dividend) ? ["dividend"] : [])];
  return [columns, ...days.map((day) => columns.map((key) => cellOf(`closes, ${key}`, day[key as keyof DailyClose])))];
}
