// A chain's date, held against the times of its trades and quotes.
import { notAMarket } from "../../market/fit/checks/faults";
import { sum } from "../../math/statistics";
import { type Day, isoDate, isWeekend } from "../../time/day";
import type { Cell } from "../cells";
import type { Entry } from "./entry";
import type { Findings } from "./findings";
import type { Listing } from "./listing";
import { dayOfStamp, isTimeOfDay } from "./stale";

/** Fewer trades than this share of the day before's are strays, as from a night session. */
const STRAY_SHARE = 0.05;
/** A market in which this many options, and this share of them, traded on one day does not then fall silent. */
const [BUSY_COUNT, BUSY_SHARE] = [10, 0.2];
/** In weekdays. A file saved before the open is a day later than its trades, and vendors count days inclusively. */
const LAG = 1;

export interface Stamps {
  /** How many options were last traded or quoted on each day, by rising day. */
  readonly days: readonly (readonly [day: Day, count: number])[];
  /** Some have a time and no date, which means the day of the file. */
  readonly hasTimesOfDay: boolean;
  /** They are the times of the prices themselves, not of trades beside quotes. */
  readonly areOfPrices: boolean;
}

export function stampsOf({ read, lastPricesOnly }: Listing, entries: readonly Entry[]): Stamps {
  const cells = new Map<Cell, number>();
  for (const { quoteTime, lastTrade } of entries) {
    const cell = quoteTime ?? lastTrade;
    if (cell !== undefined) cells.set(cell, (cells.get(cell) ?? 0) + 1);
  }
  const counts = new Map<Day, number>();
  for (const [cell, count] of cells) {
    const day = dayOfStamp(cell, read);
    if (day !== undefined) counts.set(day, (counts.get(day) ?? 0) + count);
  }
  return {
    days: [...counts].sort(([a], [b]) => a - b),
    hasTimesOfDay: [...cells.keys()].some(isTimeOfDay),
    areOfPrices: lastPricesOnly === true || entries.some(({ quoteTime }) => quoteTime !== undefined),
  };
}

function latestDay({ days }: Stamps): Stamps["days"][number] | undefined {
  const [last, before] = [days.at(-1), days.at(-2)];
  return last && before && last[1] < STRAY_SHARE * before[1] ? before : last;
}

/** The day of the latest stamps that are not strays. */
export function latestStamp(stamps: Stamps): Day | undefined {
  return latestDay(stamps)?.[0];
}

/** Whether more than `LAG` weekdays follow `from`, up to and including `to`. */
function lagsBehind(from: Day, to: Day): boolean {
  let weekdays = 0;
  for (let day = from + 1; day <= to && weekdays <= LAG; day++) if (!isWeekend(day)) weekdays++;
  return weekdays > LAG;
}

/** The stated date, or that of the trades where they show a title to be older than the quotes. */
export function dateByStamps(stated: Day, place: "column" | "title", stamps: Stamps, findings: Findings): Day {
  const { days, hasTimesOfDay, areOfPrices } = stamps;
  const [latest, count] = latestDay(stamps) ?? [stated, 0];
  const countWhere = (holds: (day: Day) => boolean): number => sum(days.map(([day, n]) => (holds(day) ? n : 0)));
  const [onDate, later] = [countWhere((day) => day === stated), countWhere((day) => day > stated)];
  const refusal = (problem: string): Error =>
    notAMarket(
      `date: the chain states ${isoDate(stated)}, but ${problem}`,
      `Set date=${isoDate(latest)} or whichever is right`,
      "date",
    );
  if (latest > stated && later > onDate && !hasTimesOfDay) {
    if (place === "column" || (onDate > 0 && latest === stated + 1)) {
      throw refusal(`${later} of its options traded later, up to ${isoDate(latest)}`);
    }
    findings.warn(`The trades run to ${isoDate(latest)}, which was taken for the date in place of ${isoDate(stated)}.`);
    return latest;
  }
  const isBusy = count >= Math.max(BUSY_COUNT, BUSY_SHARE * countWhere(() => true));
  if ((areOfPrices || isBusy) && !hasTimesOfDay && lagsBehind(days.at(-1)?.[0] ?? stated, stated)) {
    throw refusal(
      `its ${areOfPrices ? "last prices" : "latest trades"} are of ${isoDate(latest)}, so it is stale or misdated`,
    );
  }
  return stated;
}

/** `counted` is the day from which the chain counts its days to expiry. */
export function refuseOtherCount(stated: Day, counted: Day | undefined): void {
  if (counted === undefined || !lagsBehind(Math.min(stated, counted), Math.max(stated, counted))) return;
  throw notAMarket(
    `date: the chain is dated ${isoDate(stated)}, but counts its days to expiry from ${isoDate(counted)}`,
    `Set date=${isoDate(counted)} or whichever is right`,
    "date",
  );
}
