import type { Corridor } from "./corridor";
import type { Weight } from "./weight";

/** Which close must be in range for a day to count. `carr-lewis` counts the part of a crossing move that is inside. */
export type DailyObservation = "previous" | "last" | "both" | "carr-lewis";

/** How a day's move becomes accrued variance. */
export interface DailyRules {
  readonly corridor: Corridor;
  /** Before the corridor is applied; taken at each return's last close. */
  readonly weight: Weight;
  readonly observe: DailyObservation;
  readonly returns: "log" | "simple";
  readonly dividendAdjust: "none" | "add" | "subtract";
  /** Both legs stop after the first close at or beyond either of these levels. */
  readonly knockOut?: Corridor;
}
