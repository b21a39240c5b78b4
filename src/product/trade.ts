import type { CalendarName } from "../time/calendar";
import type { Day } from "../time/day";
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

/** What the parties have put in place of official closes. */
export interface Agreed {
  /** They stand in for the underlying's first and last close. */
  readonly initialLevel?: number;
  readonly finalLevel?: number;
  /** The same for the corridor asset, where that is another. */
  readonly corridorInitialLevel?: number;
  readonly corridorFinalLevel?: number;
  /** Scheduled days whose closes do not count, rising. The next return spans each, and Expected N stands. */
  readonly disrupted?: readonly Day[];
}

/** Trading days after the valuation date, as in T+2. */
export interface PaymentLag {
  readonly lag: number;
}

export interface TradeDates {
  /** Its close is the first level. Where absent, the trade starts on the day that it is priced. */
  readonly start?: Time;
  readonly expiry: Time;
  /** The valuation date, where absent. */
  readonly payment?: Time | PaymentLag;
}

/** All that settling a run of closes needs. */
export interface UndatedTrade {
  readonly corridor: Corridor;
  readonly rules: AccrualRules;
  readonly dayCount: DayCount;
  readonly agreed: Agreed;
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

/** The same trade on the corridor asset's own variance. */
export function onTestedAsset(trade: Trade): Trade {
  const { corridorInitialLevel: initialLevel, corridorFinalLevel: finalLevel, disrupted } = trade.agreed;
  const agreed = { initialLevel, finalLevel, disrupted };
  return { ...trade, underlying: testedAsset(trade), corridorUnderlying: undefined, agreed };
}

/** The same trade, less what no portfolio of options replicates. */
export function replicablePart(trade: Trade): Trade {
  return { ...trade, payoff: {}, rules: { ...trade.rules, knockOut: undefined } };
}
