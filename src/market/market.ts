import type { CalendarName } from "../time/calendar";
import type { Clock } from "../time/clock";
import type { Day } from "../time/day";
import type { OptionType, Quote } from "./chain";

/** The power of the price in a weight: 0 for variance, 1 for gamma, 2 for arithmetic variance. */
export type Power = 0 | 1 | 2;

/** The distribution of the underlying at one time. Option prices are undiscounted. */
export interface Smile {
  readonly forward: number;
  /** Roughly the standard deviation of the log price. It sets the scale of numerical grids, not of any result. */
  readonly width: number;
  option(type: OptionType, strike: number): number;
  /** P(S <= level): the digital put, skew included. */
  cdf(level: number): number;
  density(level: number): number;
  /** Black's vol x sqrt(time), where the smile knows it without a price. */
  deviation?(strike: number): number;
  /** ∫ K^(power-2) option(K) dK over puts below `level` or calls above it, where there is a closed form. */
  wing?(type: OptionType, level: number, power: Power): number;
  /**
   * P(S = 0), where the model can reach zero; `cdf` includes it and `density` does not. The put wing of power 0 is then
   * infinite, and `wing` leaves out a constant: only its differences between positive levels have meaning.
   */
  readonly defaultProbability?: number;
}

/** An expiry on which the market has data. */
export interface Listing {
  readonly years: number;
  readonly root?: string;
  /** The out-of-the-money options with a bid, by rising strike, at their discounted prices. Empty for a vol grid. */
  readonly quotes: readonly Quote[];
  /** The strikes between which the smile rests on data. */
  readonly lowestStrike: number;
  readonly highestStrike: number;
}

export interface CashDividend {
  /** The time to its ex-date. */
  readonly years: number;
  readonly amount: number;
}

/** dv = kappa (theta - v) dt + xi sqrt(v) dW, from v0, with correlation rho between W and the price. */
export interface HestonParameters {
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly xi: number;
  readonly rho: number;
}

/** All that a pricer may know of the world. Times are years from the market's date, ACT/365. */
export interface Market {
  readonly name: string;
  readonly date?: Day;
  /** Whose days the underlying trades on, where that is known. */
  readonly exchange?: CalendarName;
  /** The pace at which its smiles grow between the knots. Where absent, every day is alike. */
  readonly clock?: Clock;
  /** The level that bounds in percent refer to. Paths start at `forward(0)`, which differs if this is stale. */
  readonly spot: number;
  /** By rising time. Empty for a model, which holds at every time and strike. */
  readonly listings: readonly Listing[];
  /** Rising times at which the carry or the smile may change pace. Between them the carry is smooth, and so is the smile on the clock. */
  readonly knots: readonly number[];
  readonly warnings: readonly string[];
  forward(t: number): number;
  discount(t: number): number;
  /** For t > 0. */
  smile(t: number): Smile;
  /** By rising time. The forward has dropped by each at its time, which is also a knot. */
  readonly cashDividends?: readonly CashDividend[];
  /** Those that went ex on or before the market's date. No price reads them, but a history may. */
  readonly paidDividends?: readonly { readonly day: Day; readonly amount: number }[];
  /** A model after spot has moved and the rate has shifted, by its own law. A fitted surface has none. */
  moved?(spot: number, rateShift: number): Market;
  /** A model with dated events, this many years on. Any other model looks the same from every day. */
  later?(elapsed: number): Market;
  /** Dupire's E[σ² | S_t = level], where a model knows it better than differences of its smiles do. */
  localVariance?(t: number, level: number): number;
  /** A model's name, under `model`, and the values that it was given. */
  readonly parameters?: Readonly<Record<string, string | number>>;
  /** The stochastic factor that paths have by default: the model's own, or one fitted to the unmoved smiles. */
  factor?(): HestonParameters | undefined;
  /** Where ln(S / forward) follows Heston's law, which gives it a characteristic function. */
  readonly heston?: HestonParameters;
}
