// An event adds its move's variance to one day. The expiries around it say how many ordinary days that is worth.
import { badInput, missingData, shown } from "../../errors";
import { firstAtLeast, interpolate } from "../../math/interpolation";
import { sum } from "../../math/statistics";
import { type CalendarName, likelyTradingDays } from "../../time/calendar";
import { type ClockEvent, type ClockRules, EVEN_CLOCK, varianceClock } from "../../time/clock";
import { type Day, DAYS_PER_YEAR, isoDate, yearsBetween } from "../../time/day";
import type { Smile } from "../market";
import { swapVarianceOf } from "./kind";

export interface StatedEvent {
  readonly day: Day;
  /** The deviation of its move, as a decimal. */
  readonly size?: number;
}

export interface SizedEvent extends ClockEvent {
  readonly size: number;
  readonly isImplied: boolean;
}

export type SurfaceClock = ClockRules<SizedEvent>;

export interface ClockSettings {
  readonly calendar?: CalendarName;
  readonly holidayWeight?: number;
  readonly events?: readonly StatedEvent[];
}

interface Pillar {
  readonly years: number;
  readonly smile: Smile;
}

/** From one listed expiry to the next. */
interface Stretch {
  /** In trading days' worth of variance, without events. */
  readonly days: number;
  readonly middle: number;
  readonly variance: number;
  readonly events: readonly StatedEvent[];
  /** What a move adds to `variance`, over its own. */
  readonly overstated: number;
}

/** Near the best on each of four SPX chains: see docs/surface.md. */
const HOLIDAY_WEIGHT = 0.15;
/** The ordinary pace on each side of an event is measured over at least this many days, as one day's is noisy. */
const PACE_DAYS = 4;
/** Events must leave the other days of their stretch this share of its variance. */
const LEAST_ORDINARY_SHARE = 0.01;

/** Vols at the money overstate a move's variance the most where its size is known, and only its sign is not. */
const MOST_OVERSTATED = Math.PI / 2;

const statedVariance = ({ events, overstated }: Stretch): number =>
  overstated * sum(events.map(({ size = 0 }) => size ** 2));

/** The variance of an ordinary day in one stretch, from the nearest on each side whose events all have a size. */
function paceAround(stretches: readonly Stretch[], index: number): number | undefined {
  const sides = [stretches.slice(0, index).reverse(), stretches.slice(index + 1)].flatMap((side) => {
    let [days, variance, moment] = [0, 0, 0];
    for (const stretch of side.filter(({ events }) => events.every(({ size }) => size !== undefined))) {
      if (days >= PACE_DAYS) break;
      days += stretch.days;
      variance += stretch.variance - statedVariance(stretch);
      moment += stretch.days * stretch.middle;
    }
    return variance > 0 ? [{ middle: moment / days, pace: variance / days }] : [];
  });
  if (sides.length < 2) return sides[0]?.pace;
  const [middles, paces] = [sides.map(({ middle }) => middle), sides.map(({ pace }) => pace)];
  return interpolate(middles, paces, stretches[index].middle);
}

/** What a stretch has beyond its ordinary days, or NaN. */
function excessOf(stretches: readonly Stretch[], index: number): number {
  return stretches[index].variance - (paceAround(stretches, index) ?? NaN) * stretches[index].days;
}

const atTheMoney = ({ width }: Smile): number => width ** 2;

function withoutSize({ day }: StatedEvent, reason: string): Error {
  return missingData(`events: ${reason}. Give the move's deviation, as in "events=${isoDate(day)}:8%".`, "events");
}

function eventsIn(stretches: readonly Stretch[], index: number): SizedEvent[] {
  const { days, variance, events, overstated } = stretches[index];
  const unsized = events.filter(({ size }) => size === undefined);
  let ordinary = variance - statedVariance(stretches[index]);
  if (ordinary < LEAST_ORDINARY_SHARE * variance) {
    const { day, size } = events.find((event) => event.size !== undefined)!;
    throw badInput(
      `events: ${shown(100 * size!, 4)}% on ${isoDate(day)} is more than the options allow. All the days between the expiries ` +
        `around it add up to a move of ${shown(100 * Math.sqrt(variance / overstated), 3)}%. Lower it, or give the date alone.`,
      "events",
    );
  }
  const pace = unsized.length > 0 ? paceAround(stretches, index) : Infinity;
  if (pace === undefined) {
    throw withoutSize(
      unsized[0],
      `no gap between expiries is free of events, to compare ${isoDate(unsized[0].day)} with`,
    );
  }
  const implied = Math.max(ordinary - pace * days, 0);
  ordinary -= implied;
  return events.map(({ day, size: stated }) => {
    const size = stated ?? Math.sqrt(implied / overstated / unsized.length);
    return { day, size, extraDays: (days * overstated * size ** 2) / ordinary, isImplied: stated === undefined };
  });
}

function sizeEvents(
  today: Day,
  rules: ClockRules,
  all: readonly StatedEvent[],
  pillars: readonly Pillar[],
): SizedEvent[] {
  const { calendar } = rules;
  const closed = all.find(({ day }) => calendar && likelyTradingDays(calendar, day - 1, day) === 0);
  if (closed) {
    throw badInput(
      `events: ${isoDate(closed.day)} is not a trading day of ${calendar}. Give the first trading day after the event.`,
      "events",
    );
  }
  const { at } = varianceClock(today, rules) ?? EVEN_CLOCK;
  const { day } = all[0];
  const oneDay = at(yearsBetween(today, day)) - at(yearsBetween(today, day - 1));
  const times = pillars.map(({ years }) => years);
  // An expiry that is not a whole day falls within its last day, and so after that day's open.
  const within = (i: number): StatedEvent[] =>
    all.filter((event) => firstAtLeast(times, (event.day - today - 0.5) / DAYS_PER_YEAR) === i);
  const [byMoney, bySwap] = [atTheMoney, swapVarianceOf].map((varianceOf) =>
    pillars.map(({ years, smile }, i): Stretch => {
      const [from, to] = [at(pillars[i - 1]?.years ?? 0), at(years)];
      const variance = varianceOf(smile) - (i && varianceOf(pillars[i - 1].smile));
      return { days: (to - from) / oneDay, middle: (from + to) / 2, variance, events: within(i), overstated: 1 };
    }),
  );
  // Vols at the money are the surest guide, but only a swap gains a move's variance whatever the move's shape.
  const stretches = byMoney.map((stretch, i) => ({
    ...stretch,
    overstated: Math.min(Math.max(excessOf(byMoney, i) / excessOf(bySwap, i) || 1, 1), MOST_OVERSTATED),
  }));
  const listed = stretches.flatMap(({ events }, i) => (events.length > 0 ? eventsIn(stretches, i) : []));
  // Past the last expiry, variance grows at its average pace so far.
  const days = sum(stretches.map((stretch) => stretch.days)) + sum(listed.map(({ extraDays }) => extraDays));
  const beyond = within(pillars.length).map((event) => {
    const { size } = event;
    if (size === undefined) throw withoutSize(event, `${isoDate(event.day)} is past the last listed expiry`);
    return { ...event, size, extraDays: (days * size ** 2) / atTheMoney(pillars.at(-1)!.smile), isImplied: false };
  });
  return [...listed, ...beyond];
}

/** `exchange` is the underlying's. Events that have passed are left out. */
export function fitClock(
  today: Day | undefined,
  exchange: CalendarName | undefined,
  settings: ClockSettings,
  pillars: readonly Pillar[],
): SurfaceClock | undefined {
  const { calendar = exchange, holidayWeight = HOLIDAY_WEIGHT, events = [] } = settings;
  const key = events.length > 0 ? "events" : (settings.holidayWeight ?? 1) < 1 && "holidayWeight";
  if (today === undefined) {
    if (key) throw missingData(`${key}: it needs dates, but the market has none. Set its date.`, "date");
    return undefined;
  }
  if (!calendar && (settings.holidayWeight ?? 1) < 1) {
    throw missingData(
      `holidayWeight: ${holidayWeight} needs to know the closed days, and this underlying's exchange is unknown. Set calendar.`,
      "calendar",
    );
  }
  const rules = { calendar, holidayWeight: calendar ? holidayWeight : 1, events: [] };
  const toCome = events.filter(({ day }) => day > today);
  if (toCome.length === 0) return calendar && rules;
  return { ...rules, events: sizeEvents(today, rules, toCome, pillars) };
}
