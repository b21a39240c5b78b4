import type { Day } from "../../time/day";
import type { Market } from "../market";

/** What every model takes. Rates are continuous decimals. */
export interface Carry {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
  readonly date?: Day;
}

/** All of a model's market but its name and its smile. */
export function carryCurves({ spot, rate, dividend, date }: Carry): Omit<Market, "name" | "smile"> {
  return {
    date,
    spot,
    listings: [],
    knots: [],
    warnings: [],
    forward: (t) => spot * Math.exp((rate - dividend) * t),
    discount: (t) => Math.exp(-rate * t),
  };
}
