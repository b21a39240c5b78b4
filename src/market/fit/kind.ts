import { outOfTheMoney } from "../../math/black";
import type { Smile } from "../market";
import { wing } from "../smile";
import type { Targets } from "./targets";
import type { Guide } from "./wings";

/** An expiry as fitted, on a forward of 1. */
export interface Fitted<Slice> {
  readonly years: number;
  readonly slice: Slice;
}

export interface SliceProblem<Slice> {
  readonly years: number;
  readonly targets: Targets;
  readonly guide: Guide;
  /** The most total variance that this and later expiries' asks leave to the wings, by log strike. */
  readonly varianceCeiling: (k: number) => number;
  readonly previous?: Fitted<Slice>;
}

/** Limits on an out-of-the-money price. `low` is 0 where there is only a ceiling. */
export interface Band {
  readonly k: number;
  readonly low: number;
  readonly high: number;
}

/** A fitted slice is to move as little as it can, within its bands and above the expiry before. */
export interface MoveProblem<Slice> extends Fitted<Slice> {
  readonly guide: Guide;
  readonly bands: readonly Band[];
  readonly previous?: Fitted<Slice>;
  /** The plain swap's total variance, to be met as nearly as the bands allow. */
  readonly swapVariance?: number;
}

/** A way to fit smiles, to carry them through time and to store them. Only the kind looks inside its slices. */
export interface FitKind<Slice = unknown> {
  /** Undefined where no slice is free of arbitrage. */
  fit(problem: SliceProblem<Slice>): Slice | undefined;
  move(problem: MoveProblem<Slice>): Slice | undefined;
  /** At `ratio` times the slice's own expiry. */
  smile(slice: Slice, forward: number, ratio?: number): Smile;
  /** The setting of `between` that keeps these two neighbours free of arbitrage. */
  reach(earlier: Slice, later: Slice): number;
  between(earlier: Slice, later: Slice, share: number, reach: number, forward: number): Smile;
  /** The word that heads a stored slice, and how many numbers each of its items has. */
  readonly stored: { readonly word: string; readonly fields: number };
  /** The very same slice, from its JSON. */
  revived(plain: Slice): Slice;
  toItems(slice: Slice): number[][];
  /** Undefined where the numbers make no valid slice. */
  fromItems(items: readonly (readonly number[])[]): Slice | undefined;
}

/** The out-of-the-money price at a log strike, of a smile on a forward of 1. */
export function priceAt(smile: Smile, k: number): number {
  return smile.option(outOfTheMoney(k) > 0 ? "call" : "put", Math.exp(k));
}

/** What a plain variance swap accrues. */
export function swapVarianceOf(smile: Smile): number {
  return 2 * (wing(smile, "put", smile.forward, 0) + wing(smile, "call", smile.forward, 0));
}
