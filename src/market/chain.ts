import type { Day } from "../time/day";

export type OptionType = "call" | "put";

/** A listed option's market, in currency for one unit of the underlying. 0 <= bid <= ask, and ask > 0. */
export interface Quote {
  readonly strike: number;
  readonly type: OptionType;
  /** 0 where nobody bids: the ask is then an upper bound, not a price. */
  readonly bid: number;
  /** Equal to the bid where the source has one price only. */
  readonly ask: number;
}

/** False for single prices, which are often trades of different moments. */
export function hasSpreads(quotes: readonly Quote[]): boolean {
  return quotes.some(({ bid, ask }) => bid > 0 && bid < ask);
}

export interface StatedVol extends Pick<Quote, "strike" | "type"> {
  /** A decimal, or points: only the prices tell which. */
  readonly vol: number;
}

/** The quotes of one expiry date and one root, by rising strike, with at most one call and one put a strike. */
export interface QuotedExpiry {
  readonly expiry: Day;
  readonly root?: string;
  readonly quotes: readonly Quote[];
  /** Only where the source states this expiry's own forward. */
  readonly forward?: number;
  /** Only where the source states them for this expiry: its continuous zero rate and dividend yield, as decimals. */
  readonly rate?: number;
  readonly dividend?: number;
  /** The source's own vols of the options that have a bid. */
  readonly statedVols?: readonly StatedVol[];
  /** None of its options has traded for a week, while others have. */
  readonly isQuiet?: boolean;
}

/** One expiry of a vol grid, by rising strike. */
export interface VolExpiry {
  /** Time to expiry, ACT/365. */
  readonly years: number;
  /** Absent where the grid has tenors and no date. */
  readonly expiry?: Day;
  /** What `strike` is measured in: a price level, or a fraction (0.9) of spot or of the forward. */
  readonly strikeUnit: "level" | "spot" | "forward";
  /** Vols are decimals. */
  readonly points: readonly { readonly strike: number; readonly vol: number }[];
  readonly forward?: number;
  /** Continuous zero rate and dividend yield to this expiry, as decimals. */
  readonly rate?: number;
  readonly dividend?: number;
}

/** How many quotes were left out, by a reason that the user can read, such as "expired". */
export type Dropped = Readonly<Record<string, number>>;

interface Source {
  readonly underlying?: string;
  readonly spot?: number;
  /** Continuous rate and dividend yield as decimals, where the source states them. */
  readonly rate?: number;
  readonly dividend?: number;
  readonly dropped: Dropped;
  /** What was assumed or looks odd, a full sentence each. */
  readonly warnings: readonly string[];
}

export interface OptionChain extends Source {
  readonly kind: "quotes";
  /** The trading day of the quotes. */
  readonly date: Day;
  /** By rising date, one a date, all after `date`. */
  readonly expiries: readonly QuotedExpiry[];
  /** The expiries to come that the source lists with no usable quote. */
  readonly unquoted?: readonly Day[];
  /** Only where the source shows it. `basis` says how, in a short phrase such as "SPX is a cash index". */
  readonly exercise?: { readonly style: "european" | "american"; readonly basis: string };
}

export interface VolGrid extends Source {
  readonly kind: "vols";
  readonly date?: Day;
  /** By rising time, all positive. */
  readonly expiries: readonly VolExpiry[];
}

/** Market data as read and cleaned, before anything is implied or fitted. */
export type Chain = OptionChain | VolGrid;

/** The date of an option chain that has none and gives its expiries as lengths of time. They count from this day. */
export const UNDATED: Day = 0;
