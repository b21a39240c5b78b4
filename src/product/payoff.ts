import { POINTS_SQUARED, type Position } from "./position";

/** What each leg has accrued. */
export interface Legs {
  /** Σ w r², annualized by Expected N, as a decimal. */
  readonly variance: number;
  /** The share of the fixed leg that has accrued, 0 to 1. */
  readonly fixedShare: number;
}

/** Multiples of the vol strike. */
export interface Limits {
  readonly cap?: number;
  readonly floor?: number;
}

/**
 * The payment to our side, in currency. A cap or floor limits the vol over the days on which the fixed leg accrued, so
 * it shrinks with that leg: for days out of range in a conditional swap, after a knock-out, and before expiry.
 */
export function settle({ variance, fixedShare }: Legs, position: Position, { cap, floor = 0 }: Limits = {}): number {
  const fixed = position.strike ** 2 * fixedShare;
  const floored = Math.max(POINTS_SQUARED * variance, floor ** 2 * fixed);
  const realized = cap === undefined ? floored : Math.min(floored, cap ** 2 * fixed);
  return position.sign * position.varianceNotional * (realized - fixed);
}
