import { badInput, missingData, shown } from "../../errors";
import { type Day, isoDate } from "../../time/day";
import { quoted } from "../cells";
import type { Terms } from "../terms/terms";
import { parseDay } from "../times";
import { type Entry, placeOf, type Series } from "./series";
import type { Fixing } from "./window";

type Dividend = Pick<Entry, "day" | "dividend">;

/** A dividend that goes ex on a day without a close belongs to the return that spans it. */
function byClose(dividends: readonly Dividend[], fixings: readonly Fixing[]): number[] {
  const amounts = fixings.map(() => 0);
  for (const { day, dividend } of dividends) {
    const index = dividend > 0 ? fixings.findIndex((fixing) => fixing.day >= day) : -1;
    if (index > 0) amounts[index] += dividend;
  }
  return amounts;
}

/** A tenor counts from a market's date, so with a market it lies after the history, and without one it has no date. */
function datedDividends({ cashDividends = [] }: Terms, series: Series, hasMarket: boolean): Dividend[] {
  return cashDividends.flatMap(({ point, value }) => {
    const day: Day | undefined = parseDay("cashDividends", point);
    if (day !== undefined && series.isDated) return { day, dividend: value };
    if (day === undefined && hasMarket) return [];
    throw badInput(
      series.isDated
        ? `cashDividends: ${quoted(point)} is not a date. With a history, give ex-dates, as in "2026-03-13:0.5".`
        : `cashDividends: ${series.name} has no dates to place them on. Select its dates too.`,
    );
  });
}

/** The cash that went ex before each close, from the history's own column or from `cashDividends`. */
export function readDividends(
  series: Series,
  entries: readonly Entry[],
  fixings: readonly Fixing[],
  terms: Terms,
  hasMarket: boolean,
): number[] {
  const { dividendAdjust = "none" } = terms;
  const listed = byClose(entries, fixings);
  if (dividendAdjust === "none") return series.isAdjusted ? listed.fill(0) : listed;
  const stated = byClose(datedDividends(terms, series, hasMarket), fixings);
  const [isListed, isStated] = [listed, stated].map((amounts) => amounts.some((amount) => amount > 0));
  if (series.isAdjusted && (isListed || isStated || !series.hasDividends)) {
    throw badInput(
      `dividendAdjust: the closes in ${series.name} (${series.column}) are already adjusted for dividends, so ` +
        `${dividendAdjust} would count them twice. Remove it, or give closes as traded, headed "Unadjusted close".`,
    );
  }
  if (!series.hasDividends && !terms.cashDividends && !hasMarket) {
    throw missingData(
      `dividendAdjust: ${dividendAdjust} needs dividends, and ${series.name} has none. Add a column headed ` +
        '"Dividend", or set cashDividends, as in "2026-03-13:0.5".',
      "cashDividends",
    );
  }
  const differs = isListed && isStated ? listed.findIndex((cash, i) => Math.abs(cash - stated[i]) > 1e-9) : -1;
  if (differs >= 0) {
    throw badInput(
      `cashDividends: it has ${shown(stated[differs])} for ${isoDate(fixings[differs].day)}, but ${series.name} has ` +
        `${shown(listed[differs])}. Make them agree, or give only one of the two.`,
    );
  }
  const amounts = isStated ? stated : listed;
  const huge = amounts.findIndex((cash, i) => i > 0 && cash >= fixings[i - 1].close);
  if (huge < 0) return amounts;
  throw badInput(
    `${placeOf(series, fixings[huge])}: the dividend ${shown(amounts[huge])} is not below the close before it, ` +
      `${shown(fixings[huge - 1].close)}. Give dividends in the units of the closes.`,
  );
}
