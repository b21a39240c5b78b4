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
  /** Its reading without the events. Time in range is measured by it, since a contract counts trading days. */
  ordinary(t: number): number;
}

export const EVEN_CLOCK: Clock = { at: (t) => t, timeAt: (reading) => reading, ordinary: (t) => t };

/** A clock that stood still would have no inverse. */
const LEAST_WEIGHT = 1e-4;
/** In days: a time this near a close is that close. */
const ROUNDING = 1e-9;

function betweenCloses(atClose: (days: number) => number, t: number): number {
  const days = Math.floor(t * DAYS_PER_YEAR + ROUNDING);
  const [close, part] = [atClose(days), t * DAYS_PER_YEAR - days];
  return part < ROUNDING ? close : close + part * (atClose(days + 1) - close);
}

/** Undefined where every day is alike. */
export function varianceClock(today: Day, { calendar, holidayWeight, events }: ClockRules): Clock | undefined {
  const weight = calendar ? Math.max(holidayWeight, LEAST_WEIGHT) : 1;
  if (weight === 1 && events.length === 0) return undefined;
  const perYear = TRADING_DAYS_PER_YEAR + weight * (DAYS_PER_YEAR - TRADING_DAYS_PER_YEAR);
  const opened = (days: number): number => (calendar ? likelyTradingDays(calendar, today, today + days) : days);
  const ordinaryAt = (days: number): number => (weight * days + (1 - weight) * opened(days)) / perYear;
  const atClose = (days: number): number =>
    events.reduce(
      (total, { day, extraDays }) => total + (day <= today + days ? extraDays / perYear : 0),
      ordinaryAt(days),
    );
  return {
    at: (t) => betweenCloses(atClose, t),
    ordinary: (t) => betweenCloses(ordinaryAt, t),
    timeAt(reading: number): number {
      let [low, high] = [0, 1];
      while (atClose(high) <= reading) [low, high] = [high, 2 * high];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        [low, high] = atClose(middle) <= reading ? [middle, high] : [low, middle];
      }
      return (low + (reading - atClose(low)) / (atClose(high) - atClose(low))) / DAYS_PER_YEAR;
    },
  };
}

/** As seen `elapsed` years on. */
export function clockLater(clock: Clock, elapsed: number): Clock {
  const gone = clock.at(elapsed);
  return {
    at: (t) => clock.at(t + elapsed) - gone,
    timeAt: (reading) => clock.timeAt(reading + gone) - elapsed,
    ordinary: (t) => clock.ordinary(t + elapsed) - clock.ordinary(elapsed),
  };
}
