import { isoDate, isWeekend } from "../../time/day";
import type { Entry, Series } from "./series";
import { isFixing } from "./window";

/** In calendar days: longer than any exchange's run of holidays. */
const LONG_GAP = 12;
/** A log return that a reader should look at twice. */
export const LARGE_MOVE = 0.25;

/** What is odd in a history's window, though not enough to refuse it. `used` is the number of closes that count. */
export function historyWarnings(series: Series, window: readonly Entry[], used: number): string[] {
  const { name, isDated, entries } = series;
  const fixings = window.filter(isFixing);
  const lastDay = fixings[fixings.length - 1].day;
  const inWindow = entries.filter(({ day }) => day >= window[0].day && day <= lastDay);
  const after = (test: (last: (typeof fixings)[number], previous: (typeof fixings)[number]) => boolean): Entry[] =>
    fixings.filter((fixing, i) => i > 0 && test(fixing, fixings[i - 1]));
  const findings: [string, readonly Entry[]][] = [
    [
      "Days without a close, which the next return spans",
      window.filter((each) => !each.close && !each.isFilled && each.day < lastDay),
    ],
    [
      "Holidays filled with the close before, which do not count",
      window.filter(({ isFilled, close }) => isFilled && !close),
    ],
    ["Dates given twice, counted once", inWindow.filter(({ day }, i) => i > 0 && day === inWindow[i - 1].day)],
    ["Closes that repeat the one before, and count", after((last, previous) => last.close === previous.close)],
    ["Moves of over 25%", after((last, previous) => Math.abs(last.close / previous.close - 1) > LARGE_MOVE)],
    ["Closes at a weekend, which count", isDated ? fixings.filter(({ day }) => isWeekend(day)) : []],
    [`Gaps of over ${LONG_GAP} days`, after((last, previous) => last.day - previous.day > LONG_GAP)],
  ];
  const place = ({ day, line }: Entry): string => (isDated ? `on ${isoDate(day)}` : `in ${series.line} ${line}`);
  const warnings = findings
    .filter(([, found]) => found.length > 0)
    .map(([what, found]) => `${what}: ${found.length} in ${name}, first ${place(found[0])}.`);
  if (fixings.length > used) {
    warnings.push(`Closes left out because the other history has none that day: ${fixings.length - used} in ${name}.`);
  }
  if (series.isAdjusted) {
    warnings.push(`The closes in ${name} are adjusted for dividends, so they differ from the levels that traded.`);
  }
  return warnings;
}
