// What a trade pays. Settlement, simulated paths, the term sheet's words and a sheet's formulas all come from here.
import { badInput, shown } from "../errors";
import { POINTS_SQUARED, type Position } from "./position";

export interface Payoff {
  /** Multiples of the vol strike. */
  readonly cap?: number;
  readonly floor?: number;
  /** The cap in vol points, in place of a multiple. */
  readonly capLevel?: number;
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
export function nonlinearTerm({ cap, capLevel, floor }: Payoff): keyof Payoff | undefined {
  if (cap !== undefined) return "cap";
  return capLevel !== undefined ? "capLevel" : floor !== undefined ? "floor" : undefined;
}

/** The vol at which the realized leg is capped, in points, as is the strike. */
export function capAt({ cap, capLevel }: Payoff, strike: number): number | undefined {
  return cap === undefined ? capLevel : cap * strike;
}

/** Under such a cap the buyer can never be paid. `what` names the strike. */
export function refuseLowCap({ capLevel }: Payoff, strike: number, what: string = "the strike"): void {
  if (capLevel === undefined || !(capLevel <= strike)) return;
  throw badInput(
    `capLevel: ${capLevel} is not above ${what}, ${shown(strike, 4)}. Give the cap in vol points, such as ` +
      `${shown(2.5 * strike, 4)}; for a multiple of the strike, set cap instead.`,
    "capLevel",
  );
}

/** `unit` is one of their variances in squared vol points. */
function inputsOf(payoff: Payoff, legs: Legs, varianceStrike: number, unit: number): PayoffInputs<number> {
  const { cap, capLevel, floor } = payoff;
  const capAmount = cap ? cap * cap * varianceStrike : capLevel && (capLevel * capLevel) / unit;
  const floorAmount = floor && floor * floor * varianceStrike;
  return { variance: legs.variance, fixedShare: legs.fixedShare, varianceStrike, capAmount, floorAmount };
}

/** What is set against the fixed leg, as a decimal, as is the squared strike. */
export function realizedLeg(payoff: Payoff, legs: Legs, varianceStrike: number): number {
  return realizedLegIn(NUMBERS, inputsOf(payoff, legs, varianceStrike, POINTS_SQUARED));
}

/** The payment to our side, in currency. */
export function settle({ variance, fixedShare }: Legs, position: Position, payoff: Payoff = {}): number {
  const { sign, strike, varianceNotional } = position;
  const inputs = inputsOf(payoff, { variance: POINTS_SQUARED * variance, fixedShare }, strike ** 2, 1);
  return equityAmount(NUMBERS, sign * varianceNotional, inputs) + 0;
}
