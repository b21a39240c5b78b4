import { interpolate } from "../../math/interpolation";
import type { Day } from "../../time/day";
import type { TimePoint } from "../../time/stepCurve";
import type { Market } from "../market";

/** A continuous zero rate, as a decimal: one number, or straight lines between points and flat beyond them. */
export type Rate = number | readonly TimePoint[];

export function rateByTime(rate: Rate): (t: number) => number {
  if (typeof rate === "number") return () => rate;
  const [times, rates] = [rate.map(({ years }) => years), rate.map(({ value }) => value)];
  return (t) => interpolate(times, rates, t);
}

/** What every model takes. */
export interface Carry {
  readonly spot: number;
  /** Continuous zero rates by time, as decimals. */
  readonly rate: (t: number) => number;
  readonly dividend: (t: number) => number;
  /** The rising times at which either curve bends. */
  readonly knots: readonly number[];
  readonly date?: Day;
}

export function movedCarry(carry: Carry, spot: number, rateShift: number): Carry {
  return { ...carry, spot, rate: (t) => carry.rate(t) + rateShift };
}

/** All of a model's market but its name and its smile. */
export function carryCurves({ spot, rate, dividend, knots, date }: Carry): Omit<Market, "name" | "smile"> {
  return {
    date,
    spot,
    listings: [],
    knots,
    warnings: [],
    forward: (t) => spot * Math.exp((rate(t) - dividend(t)) * t),
    discount: (t) => Math.exp(-rate(t) * t),
  };
}
