import { ACCRUAL, PAYOFF, REALIZED } from "../../src";
import type { Argument, Cell } from "../../src/tables/cells";
import { dayOf, isoDate, isWeekend } from "../../src/time/day";

export const realized = REALIZED as (...args: Argument[]) => Promise<number>;
export const payoff = PAYOFF;
export const accrual = ACCRUAL;
export const withTerms = (prices: Argument, terms: string) => realized(prices, null, null, terms);

/** Consecutive weekdays from Monday 13 January 2025. The 20th is a holiday in New York. */
export function weekdays(count: number) {
  const days: number[] = [];
  for (let day = dayOf(2025, 1, 13); days.length < count; day++) if (!isWeekend(day)) days.push(day);
  return days;
}

export const column = (closes: Cell[]): Cell[][] => closes.map((close) => [close]);

/** Dates and closes under a header, with any further columns by heading. */
export const dated = (closes: Cell[], more: Record<string, Cell[]> = {}): Cell[][] => [
  ["Date", "Close", ...Object.keys(more)],
  ...weekdays(closes.length).map((day, i) => [
    isoDate(day),
    closes[i],
    ...Object.values(more).map((cells) => cells[i]),
  ]),
];

export const squared = (from: number, to: number) => Math.log(to / from) ** 2;
export const vol = (sum: number, days: number) => 100 * Math.sqrt((252 * sum) / days);
export const plainVol = (closes: number[]) =>
  vol(
    closes.slice(1).reduce((sum, close, i) => sum + squared(closes[i], close), 0),
    closes.length - 1,
  );
