import type { Pricing } from "../engines/engine";
import { badInput } from "../errors";
import { warningsOf } from "../market/markets";
import type { Contract, StruckTrade } from "../product/contract";
import { positionAt } from "../product/position";
import type { DayCount, Trade } from "../product/trade";
import { type CalendarName, calendarRange, isTradingDay } from "../time/calendar";
import { type Day, isoDate } from "../time/day";
import { dayAt } from "../time/time";
import { fairStrikes, resolved } from "./pricing";

/** A new trade on daily closes, with its price. */
export interface TermSheet extends StruckTrade {
  /** With what was assumed. */
  readonly trade: Trade;
  readonly today?: Day;
  /** In vol points. */
  readonly fairStrike: number;
  /** What a daily contract needs and the trade left unset. */
  readonly assumed: Pick<DayCount, "calendar" | "days"> & { readonly observe?: "previous" };
  readonly warnings: readonly string[];
}

/** A tenor is not moved off a weekend or a holiday, and a client must not be sent such a date unawares. */
function closedDays(
  { start, expiry }: Contract,
  today: Day | undefined,
  calendar: CalendarName = "weekdays",
): string[] {
  if (today === undefined) return [];
  const [first, last] = calendarRange(calendar);
  return Object.entries({ "Observation Start Date": dayAt(start, today), "Valuation Date": dayAt(expiry, today) })
    .filter(([, day]) => !isTradingDay(day <= first || day > last ? "weekdays" : calendar, day))
    .map(([label, day]) => `The ${label}, ${isoDate(day)}, is not a trading day. Give a date that is.`);
}

export async function termSheetOf(given: Trade, pricing: Pricing): Promise<TermSheet> {
  const { rules, dayCount } = given;
  const { today } = pricing.markets;
  if (rules.observe === "continuous") {
    throw badInput(
      "observe: a term sheet is for daily closes, not continuous observation. Give previous, last, both or carr-lewis, or remove it.",
    );
  }
  const observed = rules.observe ? {} : ({ observe: "previous" } as const);
  // A market with no date has no weekdays to count.
  const usualCount: DayCount =
    today === undefined ? { days: resolved(given, pricing).contract.steps } : { calendar: "weekdays" };
  const counted = dayCount.days || dayCount.calendar ? {} : usualCount;
  const trade = { ...given, rules: { ...rules, ...observed }, dayCount: { ...dayCount, ...counted } };
  const [fairStrike] = await fairStrikes([trade], pricing);
  const daily = resolved(trade, pricing);
  return {
    ...daily,
    position: positionAt(given.position.strike ?? fairStrike, given.position),
    trade,
    today,
    fairStrike,
    assumed: { ...observed, ...counted },
    warnings: [...closedDays(daily.contract, today, trade.dayCount.calendar), ...warningsOf(trade, pricing.markets)],
  };
}
