// Sums over the closes that start each day, as integrals over windows of time around them.
import type { Market } from "../../market/market";
import { sum } from "../../math/statistics";
import type { Contract } from "../../product/contract";
import type { Days } from "./dayLaw";
import { type Accruals, replicatedAccruals } from "./replication";
import { timeNodes } from "./timeGrid";

export interface Window {
  readonly accruals: Accruals;
  /** How many closes it stands for, and their days' length over its own. */
  readonly days: number;
  readonly stretch: number;
  /** The mean of d ln F / dt. */
  readonly carry: number;
}

/** The first days are summed one by one, as a bound near spot makes them differ; the rest are an integral. */
const SINGLE_DAYS = 5;
/** A single day's window reaches this share of a day on each side of its start. */
const HALF_WINDOW = 0.1;
/** A day with this many times its neighbour's variance has an event. */
const EVENT_RATIO = 3.5;

/** The days from the close `first` on, in runs that are alike and that `mayJoin` allows. A run is the closes around its days. */
export function runsOf(
  closes: readonly number[],
  first: number,
  mayJoin: (from: number, to: number) => boolean,
): number[][] {
  const length = (day: number): number => closes[day + 1] - closes[day];
  const isAlike = (a: number, b: number): boolean => Math.max(a / b, b / a) < EVENT_RATIO;
  const runs: number[][] = [];
  for (let from = first, to = first + 1; to < closes.length; from = to++) {
    while (to + 1 < closes.length && isAlike(length(from), length(to)) && mayJoin(from, to + 1)) to++;
    runs.push(closes.slice(from, to + 1));
  }
  return runs;
}

/** Uneven days are like even ones that cross a level with as much variance, which goes as the length to the power 3/2. */
export function daysOf(run: readonly number[]): Days {
  const [from, to] = [run[0], run[run.length - 1]];
  return { from, to, length: (sum(run.slice(1).map((close, i) => (close - run[i]) ** 1.5)) / (to - from)) ** 2 };
}

/** For every close but the last and today's. All times are on the clock. */
export function startWindows(
  market: Market,
  { monitor, start, expiry }: Contract,
  closes: readonly number[],
): Window[] {
  const usual = (expiry - start) / (closes.length - 1);
  return runsOf(closes, start > 0 ? 0 : 1, (from) => from >= SINGLE_DAYS).map((run) => {
    const [days, length] = [run.length - 1, run[run.length - 1] - run[0]];
    const middle = sum(run.slice(0, -1)) / days;
    const isSingle = days === 1 && (closes.indexOf(run[0]) < SINGLE_DAYS || length > 2 * usual);
    const half = isSingle ? HALF_WINDOW * Math.min(usual, middle) : Math.min(length / 2, middle);
    const [from, to] = [middle - half, middle + half];
    const nodes = monitor === "spot" ? timeNodes(market, isSingle ? middle : from, to) : [];
    return {
      accruals: replicatedAccruals(market, { start: from, expiry: to, monitor, watched: expiry }),
      days,
      stretch: length / (2 * half),
      carry: sum(nodes.map(({ carry, dt }) => carry * dt)) / (isSingle ? half : 2 * half),
    };
  });
}
