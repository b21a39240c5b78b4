import type { Corridor } from "./corridor";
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
}

/** The weight that the realized leg really applies. */
export function accrualWeight({ weight, corridor }: Contract): Weight {
  return within(weight, corridor);
}
