import type { Corridor } from "./corridor";
import type { DailyObservation, DailyRules } from "./rules";
import { type Weight, within } from "./weight";

/** What accrues, and when. Times are years from the market's date. */
export interface Contract {
  readonly start: number;
  readonly expiry: number;
  readonly payment: number;
  readonly corridor: Corridor;
  /** The weight before the corridor is applied. */
  readonly weight: Weight;
  /** In a conditional swap the fixed leg too accrues only in range. */
  readonly type: "corridor" | "conditional";
  /** What is compared with the bounds: spot, or the forward to expiry. */
  readonly monitor: "spot" | "forward";
  /** The initial level, which bounds in percent and the gamma weight refer to. */
  readonly reference: number;
  readonly observe: DailyObservation | "continuous";
  readonly returns: DailyRules["returns"];
  readonly dividendAdjust: DailyRules["dividendAdjust"];
  /** How many daily returns lie between `start` and `expiry`. */
  readonly steps: number;
  /** What turns accrued variance into the realized leg: 252 / N, or 1 / T. */
  readonly annualizer: number;
  /** Multiples of the vol strike. */
  readonly cap?: number;
  readonly floor?: number;
  readonly knockOut?: DailyRules["knockOut"];
  readonly method: "replication" | "fourier" | "cboe" | "simulation";
}

/** The weight that the realized leg really applies. */
export function accrualWeight({ weight, corridor }: Contract): Weight {
  return within(weight, corridor);
}

/** The contract's rules for one day's move. A continuous contract judges a jump by where it starts. */
export function dailyRules(contract: Contract): DailyRules {
  const { corridor, weight, observe, returns, dividendAdjust, knockOut } = contract;
  return {
    corridor,
    weight,
    observe: observe === "continuous" ? "previous" : observe,
    returns,
    dividendAdjust,
    knockOut,
  };
}
