// What a trade pays. Settlement, simulated paths, the term sheet's words and a sheet's formulas all come from here.
import { POINTS_SQUARED, type Position } from "./position";

/** Multiples of the vol strike. */
export interface Payoff {
  readonly cap?: number;
  readonly floor?: number;
}

/** An option on w₁ S₁/S₁₀ + w₂ S₂/S₂₀. */
export interface Basket {
  readonly years: number;
  readonly weights: readonly [number, number];
  readonly strike: number;
  readonly type: "call" | "put";
}

/** What each leg has accrued, or is expected to. */
export interface Legs {
  /** Σ w r², annualized by Expected N, as a decimal. */
  readonly variance: number;
  /** The share of the fixed leg, 0 to 1. */
  readonly fixedShare: number;
}

/** The operations that a payoff is written in: on numbers to pay it, and on text to state it. */
export type Arithmetic<Value> = Readonly<Record<"times" | "minus" | "min" | "max", (a: Value, b: Value) => Value>>;

/** All but the share are variances, in one unit. */
export interface PayoffInputs<Value> {
  readonly variance: Value;
  readonly fixedShare: Value;
  readonly varianceStrike: Value;
  readonly capAmount?: Value;
  readonly floorAmount?: Value;
}

const NUMBERS: Arithmetic<number> = { times: (a, b) => a * b, minus: (a, b) => a - b, min: Math.min, max: Math.max };

/**
 * A cap or floor limits the vol over the days on which the fixed leg accrued, so it shrinks with that leg: for days
 * out of range in a conditional swap, after a knock-out, and before expiry.
 */
function realizedLegIn<Value>({ times, min, max }: Arithmetic<Value>, inputs: PayoffInputs<Value>): Value {
  const { variance, fixedShare, capAmount, floorAmount } = inputs;
  const floored = floorAmount === undefined ? variance : max(variance, times(floorAmount, fixedShare));
  return capAmount === undefined ? floored : min(floored, times(capAmount, fixedShare));
}

/** What the buyer is paid. */
export function equityAmount<Value>(math: Arithmetic<Value>, notional: Value, inputs: PayoffInputs<Value>): Value {
  const fixedLeg = math.times(inputs.varianceStrike, inputs.fixedShare);
  return math.times(notional, math.minus(realizedLegIn(math, inputs), fixedLeg));
}

/** The first term that makes the payoff's expectation differ from the payoff of the expected legs. */
export function nonlinearTerm({ cap, floor }: Payoff): keyof Payoff | undefined {
  return cap !== undefined ? "cap" : floor !== undefined ? "floor" : undefined;
}

function inputsOf({ cap, floor }: Payoff, legs: Legs, varianceStrike: number): PayoffInputs<number> {
  const [capAmount, floorAmount] = [cap && cap * cap * varianceStrike, floor && floor * floor * varianceStrike];
  return { variance: legs.variance, fixedShare: legs.fixedShare, varianceStrike, capAmount, floorAmount };
}

/** What is set against the fixed leg, as a decimal, as is the squared strike. */
export function realizedLeg(payoff: Payoff, legs: Legs, varianceStrike: number): number {
  return realizedLegIn(NUMBERS, inputsOf(payoff, legs, varianceStrike));
}

/** The payment to our side, in currency. */
export function settle({ variance, fixedShare }: Legs, position: Position, payoff: Payoff = {}): number {
  const { sign, strike, varianceNotional } = position;
  const inputs = inputsOf(payoff, { variance: POINTS_SQUARED * variance, fixedShare }, strike ** 2);
  return equityAmount(NUMBERS, sign * varianceNotional, inputs) + 0;
}
