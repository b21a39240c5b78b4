// What the parties have agreed, put in place of a history's own closes.
import { badInput, missingData, shown } from "../../errors";
import { LEVEL_TERMS, refuseFarLevel } from "../../product/agreed";
import { daysPassed, disruptedBetween } from "../../product/schedule";
import { addTradingDays, isTradingDay, tradingDays } from "../../time/calendar";
import { type Day, isoDate } from "../../time/day";
import type { Terms } from "../terms/terms";
import type { ClosesPeriod } from "./period";
import { dayPlace, type Entry, type Series } from "./series";
import { isFixing } from "./window";

/** A level for one asset on one day. */
export interface StandIn {
  readonly term: (typeof LEVEL_TERMS)[keyof typeof LEVEL_TERMS][number];
  readonly day: Day;
  readonly level: number;
}

/** A disrupted day keeps its dividend, which goes to the return that spans it. */
export function withoutDisrupted(series: Series, { disrupted }: Terms): Series {
  if (!disrupted) return series;
  const cleared = (entry: Entry): Entry =>
    disrupted.includes(entry.day) ? { ...entry, close: undefined, fault: undefined } : entry;
  return { ...series, entries: series.entries.map(cleared) };
}

/** Whether an initial level may stand for a start that has no close: only if the history skips no day after it. */
export function takesUpAfter({ isDated, entries }: Series, { calendar, start }: ClosesPeriod): boolean {
  return isDated && isTradingDay(calendar, start) && entries[0].day <= addTradingDays(calendar, start, 1);
}

/** The day that `finalLevel` is for. A settlement price may be known before that day's close is, but no sooner. */
export function finalLevelDay(days: readonly Day[], isDated: boolean, terms: Terms, period: ClosesPeriod): Day {
  const { calendar, start, end, valuation, covered, stop } = period;
  const unended = (reason: string): Error =>
    badInput(`finalLevel: ${terms.finalLevel} is given, but the trade has not ended: ${reason}`, "finalLevel");
  const last = days[days.length - 1];
  if (end === undefined || period.isCutShort) {
    const passed = daysPassed(terms, days, days.length - 1);
    if (period.isCutShort || passed < (terms.days ?? 0)) {
      const fix = isDated ? "set end to the valuation date" : "add a close for the last day";
      throw unended(`${passed} of its ${terms.days} days have passed. Remove finalLevel, or ${fix}.`);
    }
    if (last > start) return last;
  }
  const day = valuation?.day ?? (end === undefined || last === end ? last : addTradingDays(calendar, end + 1, -1));
  if (day <= start) throw unended("it has no day after its first. Give a longer history.");
  if (day > stop) throw unended(`its last day is ${isoDate(day)}. Remove finalLevel until then.`);
  if (tradingDays(calendar, covered, day - 1) <= disruptedBetween(terms, covered, day)) return Math.max(day, last);
  throw unended(
    `the closes stop on ${isoDate(covered)}, and its last day is ${isoDate(day)}. Add those between, set calendar if ` +
      "they were holidays, or remove finalLevel.",
  );
}

/** The window with a level in place of that day's close, or where it has none; and a note that says so. */
export function withStandIn(
  series: Series,
  window: readonly Entry[],
  { term, day, level }: StandIn,
): [Entry[], string] {
  const own = window.find((entry) => entry.day === day);
  const known = (window.some(isFixing) ? window : series.entries).filter(isFixing);
  const nearest = known.findLast((entry) => entry.day <= day) ?? known.at(0);
  if (!nearest) throw missingData(`${series.name}: it has no close that counts. Add the trade's closes.`);
  refuseFarLevel(term, level, nearest.close, `the close ${dayPlace(series, nearest.day)}`);
  const entry = { line: nearest.line, day, dividend: 0, split: 0, ...own, close: level };
  const replaced = own?.close ? `in place of the close, ${shown(own.close, 10)}` : "which has no close";
  return [
    [...window.filter((each) => each.day < day), entry, ...window.filter((each) => each.day > day)],
    `The ${term} is ${shown(level, 10)} ${dayPlace(series, day)}, ${replaced}.`,
  ];
}
