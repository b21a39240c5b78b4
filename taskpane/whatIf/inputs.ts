import type { Dynamics } from "../../src/market/moves";
import type { TradeInputs } from "../state";

/** As typed: spot in percent, vol and skew in vol points. */
export type Shifts = Readonly<Record<"spot" | "vol" | "skew", string>>;

export interface WhatIfInputs {
  /** In vol points, as typed. */
  readonly target: string;
  readonly solve: "lower" | "upper" | "width";
  /** Trades set aside to compare. They are priced on whichever market is loaded. */
  readonly pins: readonly TradeInputs[];
  readonly shifts: Shifts;
  readonly dynamics: Dynamics;
}

export const INITIAL_WHAT_IF: WhatIfInputs = {
  target: "",
  solve: "lower",
  pins: [],
  shifts: { spot: "-5", vol: "2", skew: "0.5" },
  dynamics: "sticky-strike",
};
