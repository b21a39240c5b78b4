// What a script writes, and how it becomes the terms that a worksheet would give. Both then pass the same checks.
import { inspect } from "node:util";
import { closest } from "fastest-levenshtein";
import { badInput } from "../errors";
import { runner } from "../node/nodeRunner";
import type { Call } from "../runtime/call";
import { type Cell, type Cells, quoted } from "../tables/cells";
import { between, type Curve as TermCurve, type Kind, naming, positive, unresolved } from "../tables/terms/kinds";
import {
  CONTRACT,
  type ContractTerms,
  MARKET,
  POSITION,
  type PositionTerms,
  PRICING,
  type PricingTerms,
  type Terms,
} from "../tables/terms/terms";
import { parseDay } from "../tables/times";
import { type Day, dayOf, isoDate } from "../time/day";

/** A `Date`, an ISO date, a tenor such as "6M", or a number of years. */
export type When = Date | string | number;
/** A price, or a share of the initial level as "90%" or 0.9. One that could be either is refused: set `bounds`. */
export type Level = number | `${number}%`;
export type Curve<Point = When> = readonly (readonly [point: Point, value: number])[];

/** Terms, with each curve as pairs. */
export type Stated<Of, Point = When> = {
  readonly [Key in keyof Of]: Exclude<Of[Key], TermCurve> | (TermCurve extends Of[Key] ? Curve<Point> : never);
};

/** What is paid, when, and on what. Each field is the worksheet's term or argument of that name. */
export interface TradeInput
  extends Stated<Omit<ContractTerms, "start" | "payment" | "knockOut" | "disrupted">, Level>, PositionTerms {
  /** The key of its market, where markets are given by name. */
  readonly underlying?: string;
  /** The key of the market that must be in the corridor, where that is another. */
  readonly corridorUnderlying?: string;
  /** Where it is past, the markets must have closes and `expiry` must be a date. Where absent, the trade is new. */
  readonly start?: When;
  readonly expiry: When;
  /** A time, or trading days after the valuation date, as in "T+2". */
  readonly payment?: When;
  readonly lower?: Level;
  readonly upper?: Level;
  readonly knockOut?: Level;
  /** Days whose closes do not count. Text may hold several, with spaces between. */
  readonly disrupted?: readonly (Date | string)[] | string;
}

/** How to price. Nothing here changes what a trade pays. */
export interface PricingOptions extends Stated<PricingTerms> {
  /** Stops a simulation under way. The call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told how much of a long run is done, 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** How to read closes. */
export type HistoryOptions = Stated<Pick<Terms, "column" | "dateOrder" | "splits">>;

/** For the functions that also take trades that have started. */
export interface MarkOptions extends PricingOptions, HistoryOptions {}

export interface DailyClose {
  readonly date: Date | string;
  readonly close: number;
  /** Cash that goes ex that day. */
  readonly dividend?: number;
}

/** Or the cells of a history file, as `readTable` gives them. */
export type Closes = readonly DailyClose[] | Cells;

const MS_PER_DAY = 86_400_000;

export function described(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 3, maxStringLength: 40 });
}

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
  throw badInput(
    `${name}: ${described(value)} is not valid. Give one finite number, a text or a valid Date; or leave it out.`,
  );
}

type Kinds = Readonly<Record<string, Kind<unknown>>>;
type ValuesOf<Of> = { readonly [Key in keyof Of]?: Of[Key] extends Kind<infer Value> ? Value : never };

const HOMES = [
  ["in the trade", { ...CONTRACT, ...POSITION }],
  ["in the options of a price", PRICING],
  ["with loadMarket or modelMarket", MARKET],
] as const;

/** Refuses a field that is not among the kinds, so that none is ignored. `others` are read by the caller. */
export function readFields<Of extends Kinds>(
  name: string,
  given: object,
  kinds: Of,
  others: readonly string[] = [],
): ValuesOf<Of> {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw badInput(`${name}: ${described(given)} is not an object. Give one with named fields.`);
  }
  const set = Object.entries(given).filter(
    ([key, value]) => (value ?? undefined) !== undefined && !others.includes(key),
  );
  const entries = set.map(([key, value]) => {
    if (!Object.hasOwn(kinds, key)) {
      const home = HOMES.find(([, terms]) => Object.hasOwn(terms, key) && ["trade", "options"].includes(name));
      const fix = home ? `It belongs ${home[0]}.` : `Did you mean ${closest(key, [...Object.keys(kinds), ...others])}?`;
      throw badInput(`${name}: "${key}" is not one of its fields. ${fix}`);
    }
    const { read, fromCurve, isList } = kinds[key];
    if (isList && Array.isArray(value)) {
      return [key, value.length > 0 ? read(value.map((item) => String(cellOf(key, item))).join(" "), key) : undefined];
    }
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
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A mark would count a tenor from the market's date and a settlement from the first close, so neither takes one. */
export function refuseUndated(expiry: Cell): void {
  if (expiry === null || parseDay("expiry", expiry) !== undefined) return;
  throw badInput(
    `expiry: ${quoted(expiry)} is not a date, and a tenor could count from the start or from today. Give a date.`,
  );
}

export function callOf({ signal, onProgress }: Pick<PricingOptions, "signal" | "onProgress">): Call {
  if (signal && typeof signal.throwIfAborted !== "function") {
    throw badInput(`signal: ${described(signal)} is not an AbortSignal. Give one, such as controller.signal.`);
  }
  if (onProgress && typeof onProgress !== "function") {
    throw badInput(`onProgress: ${described(onProgress)} is not a function. Give one that takes a share, 0 to 1.`);
  }
  signal?.throwIfAborted();
  return { runner, signal, onProgress };
}

const DAILY_CLOSE = { date: unresolved, close: positive("4164"), dividend: between(0, 1e9, "0.5") };

/** Always a copy, so that the caller may go on changing its own. */
export function closesAsCells(name: string, closes: Closes): Cells {
  if (!Array.isArray(closes) || closes.length === 0) {
    throw badInput(`${name}: ${described(closes)} holds no closes. Give an array of { date, close }, or of rows.`);
  }
  if (closes.every(Array.isArray)) return closes.map((row) => [...row]);
  const rows = closes.map((day, i) =>
    naming(`${name}[${i}]`, () => {
      const { date, close, dividend } = readFields(`${name}[${i}]`, day, DAILY_CLOSE);
      if (date !== undefined && close !== undefined) return [date, close, dividend ?? null];
      throw badInput(`${described(day)} needs both a date and a close. Give them, or leave the day out.`);
    }),
  );
  const width = rows.some(([, , dividend]) => dividend !== null) ? 3 : 2;
  return [Object.keys(DAILY_CLOSE), ...rows].map((row) => row.slice(0, width));
}
