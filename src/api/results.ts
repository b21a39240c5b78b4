// What the typed API answers. These shapes are promised, so they are stated here and not borrowed from the core.
import type { Method } from "../engines/engine";

/** In vol points. */
export interface Price {
  readonly strike: number;
  /** Absent where no quoted options replicate the trade. */
  readonly bid?: number;
  readonly offer?: number;
  /** 0 where no paths were drawn. */
  readonly standardError: number;
  readonly paths: number;
  /** The one asked for, or else the usual one for such a trade. */
  readonly method: Method;
  readonly warnings: readonly string[];
}

/** Present values in currency, signed for our side. */
export interface Value {
  readonly value: number;
  readonly realizedLeg: number;
  readonly fixedLeg: number;
  readonly standardError: number;
}

export interface AssetGreeks {
  /** Units of the underlying. */
  readonly delta: number;
  /** The change in delta for 1% of spot. */
  readonly gamma: number;
  /** Currency per vol point. */
  readonly vega: number;
  /** Currency per vol point between the 90% and 100% strikes. */
  readonly skew: number;
  /** Currency per basis point. */
  readonly rho: number;
}

/** On two assets, those at the top are the variance asset's. */
export interface Greeks extends AssetGreeks {
  readonly value: number;
  readonly standardError: number;
  /** Currency per trading day. */
  readonly theta: number;
  readonly corridorAsset?: AssetGreeks;
  /** Currency per 0.01. Absent where the method does not use it, or the other correlations leave it no room to move. */
  readonly correlation?: number;
  readonly crossCorrelation?: number;
}

export interface Expiring {
  /** From the day of valuation. */
  readonly years: number;
  /** At midnight in UTC. Absent where the market has no date. */
  readonly expiry?: Date;
}

export interface VegaBucket extends Expiring {
  readonly asset: "variance" | "corridor";
  readonly strike: number;
  /** Currency per vol point. */
  readonly vega: number;
}

/** A row of STRIP. */
export interface Holding extends Expiring {
  readonly leg: "strip" | "carry" | "fixed" | "forward" | "cash";
  /** Absent for cash. */
  readonly strike?: number;
  /** Absent for a forward and for cash. */
  readonly type?: "call" | "put";
  /** On one unit of the underlying each; currency for cash. Negative is sold. */
  readonly quantity: number;
  readonly bid: number;
  readonly mid: number;
  readonly ask: number;
}

export interface Solution {
  /** The bound as a level, or the half-width as a share of spot. */
  readonly value: number;
  /** As levels. Absent on an open side. */
  readonly lower?: number;
  readonly upper?: number;
}

export interface Settlement {
  /** In vol points, before any cap or floor. */
  readonly realizedVol: number;
  readonly returns: number;
  readonly daysInRange: number;
  readonly knockedOut: boolean;
  /** In currency, signed for our side: what is paid, or what has accrued so far. Absent with no strike. */
  readonly amount?: number;
  /** With `days` or `calendar`, the day of the final close, once it has one. At midnight in UTC, as is the next. */
  readonly valuationDate?: Date;
  /** Where `payment` is a lag such as "T+2", once the trade has ended. */
  readonly paymentDate?: Date;
  /** What is doubtful in the closes, such as a gap or a split. */
  readonly warnings: readonly string[];
}
