import { clamp, contains, type Corridor } from "./corridor";
import type { Observations } from "./history";
import { type Weight, weightAt } from "./weight";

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

export interface Close {
  /** Of the asset whose returns are squared. */
  readonly close: number;
  /** Of the asset that is tested and weighted. */
  readonly corridorClose: number;
}

export interface LastClose extends Close {
  /** The cash that went ex since the close before. */
  readonly dividend: number;
}

export interface DayAccrual {
  /** w r², not annualized. */
  readonly variance: number;
  /** Whether a conditional swap's fixed leg accrues. */
  readonly inRange: boolean;
}

/** Sums up to the last close, or to the close that knocked the trade out. */
export interface Accrued {
  /** Σ w r², not annualized. */
  readonly variance: number;
  readonly returns: number;
  readonly daysInRange: number;
  readonly knockedOut: boolean;
}

/** Sees each day, with the sums by then. */
type DayListener = (sums: Accrued, day: DayAccrual) => void;
type PriceMove = readonly [from: number, to: number];

/** Lee (2009), equations 11 and 12. */
function adjustedMove({ dividendAdjust }: DailyRules, previous: Close, { close, dividend }: LastClose): PriceMove {
  return [
    dividendAdjust === "subtract" ? previous.close - dividend : previous.close,
    dividendAdjust === "add" ? close + dividend : close,
  ];
}

function returnOf({ returns }: DailyRules, from: number, to: number): number {
  return returns === "log" ? Math.log(to / from) : to / from - 1;
}

/** The day's return as a decimal, after the dividend adjustment. */
export function dayReturn(rules: DailyRules, previous: Close, last: LastClose): number {
  return returnOf(rules, ...adjustedMove(rules, previous, last));
}

/** The share of a squared move that Carr and Lewis count: r²(c_{n-1} to S_n) - r²(c_n to S_n), with c clamped. */
function shareInside(rules: DailyRules, [from, to]: PriceMove): number {
  const squaredFrom = (level: number): number => returnOf(rules, level, to) ** 2;
  const whole = squaredFrom(from);
  if (whole === 0) return contains(rules.corridor, from) ? 1 : 0;
  return (squaredFrom(clamp(rules.corridor, from)) - squaredFrom(clamp(rules.corridor, to))) / whole;
}

function isInRange({ corridor, observe }: DailyRules, previous: Close, last: Close): boolean {
  if (observe === "last") return contains(corridor, last.corridorClose);
  return contains(corridor, previous.corridorClose) && (observe !== "both" || contains(corridor, last.corridorClose));
}

/** What one day adds. Under `carr-lewis` a day is in range by its previous close, and may accrue though it is not. */
export function dayAccrual(rules: DailyRules, previous: Close, last: LastClose): DayAccrual {
  const inRange = isInRange(rules, previous, last);
  const move = adjustedMove(rules, previous, last);
  let share = inRange ? 1 : 0;
  if (rules.observe === "carr-lewis") {
    const isOneAsset = previous.close === previous.corridorClose && last.close === last.corridorClose;
    share = shareInside(rules, isOneAsset ? move : [previous.corridorClose, last.corridorClose]);
  }
  if (share === 0) return { variance: 0, inRange };
  return { variance: share * weightAt(rules.weight, last.corridorClose) * returnOf(rules, ...move) ** 2, inRange };
}

/** The same where one asset is both tested and measured. */
export function moveAccrual(rules: DailyRules, from: number, to: number, dividend: number = 0): DayAccrual {
  return dayAccrual(rules, { close: from, corridorClose: from }, { close: to, corridorClose: to, dividend });
}

export function knocksOut({ knockOut }: Pick<DailyRules, "knockOut">, corridorClose: number): boolean {
  return knockOut !== undefined && (corridorClose <= knockOut.lower || corridorClose >= knockOut.upper);
}

export function closeAt({ closes, corridorCloses, dividends }: Observations, index: number): LastClose {
  return { close: closes[index], corridorClose: corridorCloses[index], dividend: dividends[index] };
}

/** The return into the close that knocks a trade out is the last to count. */
export function accrue(history: Observations, rules: DailyRules, onDay?: DayListener): Accrued {
  const isOut = (index: number): boolean => knocksOut(rules, history.corridorCloses[index]);
  let sums: Accrued = { variance: 0, returns: 0, daysInRange: 0, knockedOut: isOut(0) };
  for (let returns = 1; returns < history.closes.length && !sums.knockedOut; returns++) {
    const day = dayAccrual(rules, closeAt(history, returns - 1), closeAt(history, returns));
    const daysInRange = sums.daysInRange + Number(day.inRange);
    sums = { variance: sums.variance + day.variance, returns, daysInRange, knockedOut: isOut(returns) };
    onDay?.(sums, day);
  }
  return sums;
}
