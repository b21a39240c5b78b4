import { badInput } from "../errors";

/** Our side and size of a contract. */
export interface Position {
  /** 1 for long variance, -1 for short. */
  readonly sign: 1 | -1;
  /** In vol points. */
  readonly strike: number;
  /** Currency per squared vol point. */
  readonly varianceNotional: number;
  /** Currency per vol point, at the strike. */
  readonly vegaNotional: number;
}

export interface PositionTerms {
  readonly side?: "long" | "short";
  readonly vegaNotional?: number;
  readonly varianceNotional?: number;
}

/** Squared vol points in a variance of 1. */
export const POINTS_SQUARED = 10_000;
const DEFAULT_VEGA_NOTIONAL = 100_000;
/** Below this strike, in vol points, a vega notional implies an absurd variance notional. */
const SMALLEST_STRIKE = 1e-3;

export function positionAt(strike: number, terms: PositionTerms): Position {
  const sign = terms.side === "short" ? -1 : 1;
  const { varianceNotional, vegaNotional = DEFAULT_VEGA_NOTIONAL } = terms;
  if (varianceNotional === undefined) {
    if (strike < SMALLEST_STRIKE) {
      throw badInput("vegaNotional: the strike is 0, so a vega notional gives no size. Set varianceNotional instead.");
    }
    return { sign, strike, vegaNotional, varianceNotional: vegaNotional / (2 * strike) };
  }
  const impliedVega = 2 * strike * varianceNotional;
  // A term sheet states both, rounded.
  if (terms.vegaNotional !== undefined && Math.abs(impliedVega / vegaNotional - 1) > 1e-3) {
    throw badInput(
      `varianceNotional: ${varianceNotional} at a strike of ${strike.toFixed(2)} is a vega notional of ` +
        `${Math.round(impliedVega)}, not ${vegaNotional}. Give only one of the two.`,
    );
  }
  return { sign, strike, varianceNotional, vegaNotional: impliedVega };
}
