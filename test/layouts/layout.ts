// What a layout is, and the notations that several vendors share.
import type { Market, Option } from "./market";

export interface Layout {
  readonly vendor: string;
  readonly file: string;
  readonly market: Market;
  /** Only what the vendor's file does not say. */
  readonly settings?: string;
  /** Where the file reads two ways, and no setting chooses. */
  readonly refusal?: RegExp;
  readonly write: (market: Market) => Uint8Array;
}

/** 2026-03-20 as 20260320. */
export const compact = (day: string) => day.replace(/-/g, "");

export const monthName = (day: string) => new Date(day).toUTCString().slice(8, 11);

export const occSymbol = (root: string, { expiry, letter, strike }: Option) =>
  root + compact(expiry).slice(2) + letter + String(strike * 1000).padStart(8, "0");

/** Since 1970, to a time of day in UTC. */
export const milliseconds = (day: string, time: string) => Date.parse(`${day}T${time}Z`);

/** The day's open, high, low and close, or the vendor's mark for each where nothing traded. */
export const barOf = <Mark>({ isTraded, open, high, low, last }: Option, none: Mark): (number | Mark)[] =>
  isTraded ? [open, high, low, last] : [none, none, none, none];
