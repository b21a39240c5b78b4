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
  /** The window's last day, where one was stated. */
  readonly end?: Day;
  /** The last day of the window that the history covers. It has no close if it was a holiday or disrupted. */
  readonly through?: Day;
  readonly hasTwoAssets: boolean;
  readonly warnings: readonly string[];
}
