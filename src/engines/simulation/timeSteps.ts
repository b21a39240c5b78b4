import { closeTimes, scheduleKey } from "../../product/closes";
import type { Clock } from "../../time/clock";
import type { Contract } from "../../product/contract";
import { badInput } from "../../errors";
import { firstAtLeast } from "../../math/interpolation";

/** Times closer than this, in years, are one. */
const SAME_TIME = 1e-8;
/** In the first year. After it, steps grow with time. */
const STEPS_A_YEAR = 365;
/** Early on, a step is at most this share of the time so far. */
const EARLY_SHARE = 1 / 24;
/** But it need not be shorter than this share of the first expiry. */
const SHORTEST_SHARE = 1e-4;
export const MOST_STEPS = 30_000;

export function needsCloses({ observe, knockOut }: Contract): boolean {
  return observe !== "continuous" || knockOut !== undefined;
}

/** Every time at which one of the contracts looks at the paths. */
export function contractTimes(contracts: readonly Contract[]): number[] {
  const schedules = new Map<string, Contract>();
  for (const contract of contracts) {
    schedules.set(needsCloses(contract) ? scheduleKey(contract) : `${contract.start} ${contract.expiry}`, contract);
  }
  return [...schedules.values()].flatMap((contract) => [
    contract.start,
    contract.expiry,
    ...(needsCloses(contract) ? closeTimes(contract) : []),
  ]);
}

/**
 * Rising times from 0 to the last of the rising expiries, through all the given ones, with at least `fewest` steps to
 * each expiry. They are even on the clock that runs fastest, and depend on dates alone, so no bump moves them.
 */
export function timeSteps(
  given: readonly number[],
  expiries: readonly number[],
  fewest: number,
  clocks: readonly Clock[],
): Float64Array {
  const horizon = expiries[expiries.length - 1];
  const times = [0];
  for (const to of [...given.filter((t) => t < horizon), horizon].sort((a, b) => a - b)) {
    const from = times[times.length - 1];
    if (to - from < SAME_TIME) continue;
    const { at, timeAt } = clocks.reduce((a, b) => (b.at(to) - b.at(from) > a.at(to) - a.at(from) ? b : a));
    const longest = Math.min(
      Math.max(EARLY_SHARE * at(to), SHORTEST_SHARE * at(expiries[0])),
      Math.max(1, from) / STEPS_A_YEAR,
      at(expiries[firstAtLeast(expiries, to)]) / fewest,
    );
    const [first, length] = [at(from), at(to) - at(from)];
    const count = Math.ceil(length / longest - 1e-6);
    for (let i = 1; i < count; i++) times.push(timeAt(first + (length * i) / count));
    times.push(to);
  }
  if (times.length > MOST_STEPS) {
    throw badInput(
      `expiry: these dates need ${times.length} time steps, and one simulation takes at most ${MOST_STEPS}. ` +
        "Ask for fewer expiries at once, or for fewer days.",
    );
  }
  return Float64Array.from(times);
}

/** The index of a time that the steps pass through. */
export function nodeOf(times: Float64Array, t: number): number {
  return Math.min(firstAtLeast(times, t - SAME_TIME), times.length - 1);
}
