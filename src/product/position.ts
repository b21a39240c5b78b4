import { badInput } from "../errors";

/** Our side and size, as stated. */
export interface StatedPosition {
  /** Long variance, where absent. */
  readonly side?: "long" | "short";
  /** In vol points. Where absent, the fair one. */
  readonly strike?: number;
  /** Currency per vol point, at the strike. */
  readonly vegaNotional?: number;
  /** Currency per squared vol point. */
  readonly varianceNotional?: number;
}

/** The same, with nothing left open. */
export interface Position extends Required<StatedPosition> {
  /** 1 for long variance, -1 for short. */
  readonly sign: 1 | -1;
}

/** Squared vol points in a variance of 1. */
export const POINTS_SQUARED = 10_000;
const DEFAULT_VEGA_NOTIONAL = 100_000;
/** Below this strike, in vol points, a vega notional implies an absurd variance notional. */
const SMALLEST_STRIKE = 1e-3;
/** A term sheet states both notionals, rounded, so they agree only to this share. */
const NOTIONAL_ROUNDING = 1e-3;

export function positionAt(strike: number, stated: StatedPosition): Position {
  const { side = "long", varianceNotional, vegaNotional = DEFAULT_VEGA_NOTIONAL } = stated;
  const sign = side === "short" ? -1 : 1;
  if (varianceNotional === undefined) {
    if (strike < SMALLEST_STRIKE) {
      throw badInput("vegaNotional: the strike is 0, so a vega notional gives no size. Set varianceNotional instead.");
    }
    return { side, sign, strike, vegaNotional, varianceNotional: vegaNotional / (2 * strike) };
  }
  const impliedVega = 2 * strike * varianceNotional;
  if (stated.vegaNotional !== undefined && Math.abs(impliedVega / vegaNotional - 1) > NOTIONAL_ROUNDING) {
    throw badInput(
      `varianceNotional: ${varianceNotional} at a strike of ${strike.toFixed(2)} is a vega notional of ` +
        `${Math.round(impliedVega)}, not ${vegaNotional}. Give only one of the two.`,
    );
  }
  return { side, sign, strike, varianceNotional, vegaNotional: impliedVega };
}
