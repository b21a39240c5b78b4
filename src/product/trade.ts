import type { CalendarName } from "../time/calendar";
import type { Time } from "../time/time";
import type { Corridor } from "./corridor";
import type { Payoff } from "./payoff";
import type { StatedPosition } from "./position";
import type { DailyObservation, DailyRules } from "./realized";

/** The name by which `Markets` knows an underlying. */
export type AssetId = string;

export interface Underlyings {
  /** The asset whose returns are squared. */
  readonly underlying: AssetId;
  /** The asset that is tested and weighted, where that is another. */
  readonly corridorUnderlying?: AssetId;
}

/** How the price's moves accrue, whatever the bounds. */
export interface AccrualRules extends Omit<DailyRules, "corridor" | "observe"> {
  /** In a conditional swap the fixed leg too accrues only in range. */
  readonly type: "corridor" | "conditional";
  /** What is compared with the bounds: spot, or the forward to expiry. */
  readonly monitor: "spot" | "forward";
  /** The initial level, which bounds in percent and the gamma weight refer to. */
  readonly reference: number;
  /** Where absent, a price is continuous, and a history tests the previous close. */
  readonly observe?: DailyObservation | "continuous";
}

export interface DayCount {
  /** Expected N. With neither this nor a calendar to count it, variance is annualized by the length of the period. */
  readonly days?: number;
  readonly calendar?: CalendarName;
  /** Observations in a year: 252 where absent. */
  readonly annualization?: number;
}

export interface TradeDates {
  /** Its close is the first level. Where absent, the trade starts on the day that it is priced. */
  readonly start?: Time;
  readonly expiry: Time;
  /** The expiry, where absent. */
  readonly payment?: Time;
}

/** All that settling a run of closes needs. */
export interface UndatedTrade {
  readonly corridor: Corridor;
  readonly rules: AccrualRules;
  readonly dayCount: DayCount;
  readonly payoff: Payoff;
  readonly position: StatedPosition;
}

/** Plain data, as a confirmation states it: no market and no method. */
export interface Trade extends UndatedTrade, Underlyings {
  readonly dates: TradeDates;
}

/** The variance asset, then the corridor asset where that is another. */
export function assetsOf({ underlying, corridorUnderlying }: Underlyings): AssetId[] {
  return corridorUnderlying === undefined ? [underlying] : [underlying, corridorUnderlying];
}

export function testedAsset({ underlying, corridorUnderlying }: Underlyings): AssetId {
  return corridorUnderlying ?? underlying;
}

/** The same trade, less what no portfolio of options replicates. */
export function replicablePart(trade: Trade): Trade {
  return { ...trade, payoff: {}, rules: { ...trade.rules, knockOut: undefined } };
}
