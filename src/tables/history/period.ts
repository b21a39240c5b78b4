// Where a trade's closes stop: at the edge of a window, or on a valuation date that moves forward to a close.
import { badInput, missingData } from "../../errors";
import type { History } from "../../product/history";
import { finalDay, hasSchedule, MOST_DAYS_MOVED, refuseStrayDisruptions, usualCalendar } from "../../product/schedule";
import { addTradingDays, type CalendarName, followingDay, isTradingDay, tradingDays } from "../../time/calendar";
import { type Day, isoDate } from "../../time/day";
import type { Terms } from "../terms/terms";
import type { Series } from "./series";
import { isFixing, readEnd } from "./window";

/** What a history is read for, if not to settle one trade. */
export interface Use {
  /** Its closes are a sample of the past, with no valuation date and no agreed level. */
  readonly isSample?: boolean;
  /** For a mark: the day of valuation, after which no close counts. */
  readonly today?: Day;
  /** A marked trade's expiry, in place of `end`. One that was given in years is no date to move. */
  readonly expiry?: { readonly day: Day; readonly isDate: boolean };
  /** The market's, in place of any that the history names. */
  readonly exchange?: CalendarName;
}

export const SAMPLE: Use = { isSample: true };

export interface ClosesPeriod extends Pick<History, "calendar" | "end" | "valuation" | "isCutShort"> {
  readonly start: Day;
  /** No later close counts. */
  readonly stop: Day;
  /** The last day that every history reaches. */
  readonly covered: Day;
}

function closeOn({ entries }: Series, day: Day): number | undefined {
  // A cell that cannot be read is refused later, and must not pass for a day without a close.
  const entry = entries.find((each) => each.day === day && (isFixing(each) || each.fault));
  return entry && (entry.close ?? NaN);
}

function valuationOf(all: readonly Series[], terms: Terms, period: ClosesPeriod, today?: Day): ClosesPeriod {
  const { calendar, covered, end: stated = NaN } = period;
  const isDisrupted = (day: Day): boolean => terms.disrupted?.includes(day) ?? false;
  const hasClose = (day: Day): boolean => !isDisrupted(day) && all.every((each) => closeOn(each, day) !== undefined);
  const known = Math.min(covered, (today ?? Infinity) - 1);
  const lacksClose = (day: Day): boolean => isDisrupted(day) || (day <= known && !hasClose(day));
  // Some markets close on a calendar's holiday, but a vendor may also fill one in with the close before.
  const isFilled = (each: Series): boolean =>
    closeOn(each, stated) === each.entries.findLast((entry) => entry.day < stated && isFixing(entry))?.close;
  const holds =
    stated <= (today ?? Infinity) && hasClose(stated) && (isTradingDay(calendar, stated) || !all.some(isFilled));
  const [end, day] = holds
    ? [stated, stated]
    : [followingDay(calendar, stated), finalDay(calendar, stated, lacksClose)];
  if (lacksClose(day) && day <= (today ?? covered) && terms.finalLevel === undefined) {
    throw missingData(
      `finalLevel: there is no close on the valuation date, ${isoDate(end)}, or on the ${MOST_DAYS_MOVED} scheduled ` +
        `days after it. Add the closes, or set finalLevel to the level determined for ${isoDate(day)}.`,
      "finalLevel",
    );
  }
  return { ...period, end, valuation: { stated, day }, stop: Math.min(day, today ?? Infinity) };
}

export function periodOf(all: readonly Series[], terms: Terms, start: Day, use: Use): ClosesPeriod {
  const { isSample, today, expiry, exchange = all[0].exchange } = use;
  const covered = Math.min(...all.map(({ entries }) => entries.findLast(isFixing)?.day ?? -Infinity));
  if (!all[0].isDated) return { calendar: "weekdays", start, stop: Infinity, covered };
  if (today !== undefined && start > today) {
    throw badInput(
      `start: the first close, on ${isoDate(start)}, is after the market's date, ${isoDate(today)}. ` +
        "Leave out prices for a trade that has not started.",
    );
  }
  if (expiry && expiry.day < start) {
    throw badInput(`expiry: ${isoDate(expiry.day)} is before the first close, on ${isoDate(start)}. Give a later one.`);
  }
  const end = expiry?.day ?? readEnd(terms, start);
  const { days, calendar = usualCalendar(exchange, start, end ?? covered) } = terms;
  const window = { calendar, start, end, covered, stop: Math.min(end ?? Infinity, today ?? Infinity) };
  if (isSample) return window;
  // A window too short to hold N days stops inside the trade.
  const isCutShort =
    !expiry && end !== undefined && tradingDays("weekdays", start, followingDay("weekdays", end)) < (days ?? 0);
  const isValuation = end !== undefined && hasSchedule(terms) && !isCutShort && expiry?.isDate !== false;
  const period: ClosesPeriod = isValuation ? valuationOf(all, terms, window, today) : { ...window, isCutShort };
  if (terms.disrupted) {
    const runsOn = days !== undefined && !expiry && (end === undefined || isCutShort);
    const byDays = runsOn ? addTradingDays(calendar, start, days + MOST_DAYS_MOVED) : -Infinity;
    const last = period.valuation?.day ?? Math.max(end ?? covered, byDays);
    refuseStrayDisruptions(terms, { calendar, start, last, canMove: isValuation || runsOn });
  }
  return period;
}
