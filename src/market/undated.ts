import type { Day } from "../time/day";

/** The date of an option chain that has none and gives its expiries as lengths of time. They count from this day. */
export const UNDATED: Day = 0;
