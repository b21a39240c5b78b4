// The time in which variance accrues: mostly on trading days, and in bursts on the days of events.
import { type CalendarName, likelyTradingDays } from "./calendar";
import { type Day, DAYS_PER_YEAR, TRADING_DAYS_PER_YEAR } from "./day";

export interface ClockEvent {
  /** The first trading day after it. */
  readonly day: Day;
  /** What it adds to that day, in trading days' worth of variance. */
  readonly extraDays: number;
}

export interface ClockRules<Event extends ClockEvent = ClockEvent> {
  /** Where absent, every day is a trading day. */
  readonly calendar?: CalendarName;
  /** The variance of a closed day against a trading day's. */
  readonly holidayWeight: number;
  readonly events: readonly Event[];
}

/** It starts at 0, runs evenly within each day, and gains about 1 in a year without events. */
export interface Clock {
  /** Its reading, t years from today. */
  at(t: number): number;
  timeAt(reading: number): number;
  /** The rising times in the first weeks at which the market opens or closes. Later ones hardly bend a smile's growth. */
  readonly turns: readonly number[];
}

export const EVEN_CLOCK: Clock = { at: (t) => t, timeAt: (reading) => reading, turns: [] };

/** A clock that stood still would have no inverse. */
const LEAST_WEIGHT = 1e-4;
const DAYS_WITH_TURNS = 28;
/** In days: a time this near a close is that close. */
const ROUNDING = 1e-9;

/** Undefined where every day is alike. */
export function varianceClock(today: Day, { calendar, holidayWeight, events }: ClockRules): Clock | undefined {
  const weight = calendar ? Math.max(holidayWeight, LEAST_WEIGHT) : 1;
  if (weight === 1 && events.length === 0) return undefined;
  const perYear = TRADING_DAYS_PER_YEAR + weight * (DAYS_PER_YEAR - TRADING_DAYS_PER_YEAR);
  const opened = (days: number): number => (calendar ? likelyTradingDays(calendar, today, today + days) : days);
  const atClose = (days: number): number => {
    let total = weight * days + (1 - weight) * opened(days);
    for (const { day, extraDays } of events) if (day <= today + days) total += extraDays;
    return total / perYear;
  };
  const firstDays = Array.from({ length: DAYS_WITH_TURNS }, (_, i) => i + 1);
  return {
    at(t: number): number {
      const days = Math.floor(t * DAYS_PER_YEAR + ROUNDING);
      const [close, part] = [atClose(days), t * DAYS_PER_YEAR - days];
      return part < ROUNDING ? close : close + part * (atClose(days + 1) - close);
    },
    timeAt(reading: number): number {
      let [low, high] = [0, 1];
      while (atClose(high) <= reading) [low, high] = [high, 2 * high];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        [low, high] = atClose(middle) <= reading ? [middle, high] : [low, middle];
      }
      return (low + (reading - atClose(low)) / (atClose(high) - atClose(low))) / DAYS_PER_YEAR;
    },
    turns: firstDays.filter((n) => opened(n + 1) + opened(n - 1) !== 2 * opened(n)).map((n) => n / DAYS_PER_YEAR),
  };
}

/** As seen `elapsed` years on. */
export function clockLater(clock: Clock, elapsed: number): Clock {
  const gone = clock.at(elapsed);
  return {
    at: (t) => clock.at(t + elapsed) - gone,
    timeAt: (reading) => clock.timeAt(reading + gone) - elapsed,
    turns: clock.turns.map((t) => t - elapsed).filter((t) => t > ROUNDING),
  };
}
