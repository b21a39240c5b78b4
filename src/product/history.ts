import type { CalendarName } from "../time/calendar";
import type { Day } from "../time/day";

/** The closes of a trade's observation days, oldest first. The first is the initial level. */
export interface Observations {
  /** Absent for a bare column of closes. */
  readonly dates?: readonly Day[];
  /** Of the asset whose returns are squared. */
  readonly closes: readonly number[];
  /** Of the asset that is tested and weighted: `closes` itself, unless there are two assets. */
  readonly corridorCloses: readonly number[];
  /** The cash that went ex since the close before, one for each close. */
  readonly dividends: readonly number[];
}

/** Observations, with what was seen of their window. */
export interface History extends Observations {
  /** The trade's own, or else the usual one for the underlying. */
  readonly calendar: CalendarName;
  /** The window's last day, where one was stated. A valuation date is taken as scheduled: Expected N counts up to it. */
  readonly end?: Day;
  /** A final valuation date, as stated and where it has moved to so far. The trade has ended once that day has a close. */
  readonly valuation?: { readonly stated: Day; readonly day: Day };
  /** `end` cuts a longer trade short, to show what it had accrued by then. */
  readonly isCutShort?: boolean;
  /** The last day of the window that the history covers. It has no close if it was a holiday or disrupted. */
  readonly through?: Day;
  readonly hasTwoAssets: boolean;
  readonly warnings: readonly string[];
}

/** The valuation date, once it has its close. */
export function endedOn({ dates, valuation }: History): Day | undefined {
  return valuation && dates?.at(-1) === valuation.day ? valuation.day : undefined;
}
