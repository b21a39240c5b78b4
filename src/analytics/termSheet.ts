import type { Pricing } from "../engines/engine";
import { badInput } from "../errors";
import { warningsOf } from "../market/markets";
import { agreedLevels } from "../product/agreed";
import type { Contract, StruckTrade } from "../product/contract";
import { positionAt } from "../product/position";
import { calendarOf } from "../product/resolve";
import { hasSchedule } from "../product/schedule";
import type { DayCount, Trade } from "../product/trade";
import { type CalendarName, calendarRange, isTradingDay } from "../time/calendar";
import { type Day, isoDate } from "../time/day";
import { dayAt, yearsTo } from "../time/time";
import { fairStrikes, resolved } from "./pricing";

/** A new trade on daily closes, with its price. */
export interface TermSheet extends StruckTrade {
  /** With what was assumed. */
  readonly trade: Trade;
  readonly today?: Day;
  /** Whose days are scheduled, whether or not it counts Expected N. */
  readonly calendar: CalendarName;
  /** As stated, an asset each. They are shown, and `trade` is without them. */
  readonly finalLevels: readonly number[];
  /** In vol points. */
  readonly fairStrike: number;
  /** What a daily contract needs and the trade left unset. */
  readonly assumed: Pick<DayCount, "calendar" | "days"> & { readonly observe?: "previous" };
  readonly warnings: readonly string[];
}

/** A tenor may fall on a weekend or a holiday, and a client must not be sent such a date unawares. */
function dateWarnings({ dates }: Trade, { start, expiry }: Contract, today: Day, calendar: CalendarName): string[] {
  const [first, last] = calendarRange(calendar);
  const [stated, valuation] = [yearsTo("expiry", dates.expiry, today), expiry].map((years) => dayAt(years, today));
  const closed = Object.entries({ "Observation Start Date": dayAt(start, today), "Valuation Date": valuation })
    .filter(([, day]) => !isTradingDay(day <= first || day > last ? "weekdays" : calendar, day))
    .map(([label, day]) => `The ${label}, ${isoDate(day)}, is not a trading day. Give a date that is.`);
  const moved = `The expiry, ${isoDate(stated)}, has no close, so the Valuation Date is ${isoDate(valuation)}.`;
  return stated === valuation ? closed : [...closed, moved];
}

/** The trade on the daily terms that a term sheet needs. A level fixed at its end cannot bear on its price at the start. */
function dailyTrade(given: Trade, assumed: TermSheet["assumed"]): Trade {
  const { observe = given.rules.observe, ...counted } = assumed;
  const agreed = { ...given.agreed, finalLevel: undefined, corridorFinalLevel: undefined };
  return { ...given, rules: { ...given.rules, observe }, dayCount: { ...given.dayCount, ...counted }, agreed };
}

/** `usual` is the calendar to assume, in place of the underlying's. */
export async function termSheetOf(given: Trade, pricing: Pricing, usual?: CalendarName): Promise<TermSheet> {
  const { rules, dayCount } = given;
  const { markets } = pricing;
  const { today } = markets;
  if (rules.observe === "continuous") {
    throw badInput(
      "observe: a term sheet is for daily closes, not continuous observation. Give previous, last, both or carr-lewis, or remove it.",
    );
  }
  // A market with no date has no weekdays to count.
  const usualCount = (): DayCount =>
    today === undefined
      ? { days: resolved(dailyTrade(given, {}), pricing).contract.steps }
      : { calendar: usual ?? calendarOf(given, markets) };
  const assumed = {
    ...(!rules.observe && ({ observe: "previous" } as const)),
    ...(!hasSchedule(dayCount) && usualCount()),
  };
  const trade = dailyTrade(given, assumed);
  const finalLevels = agreedLevels(given.agreed, "last", given.corridorUnderlying !== undefined);
  const [fairStrike] = await fairStrikes([trade], pricing);
  const daily = resolved(trade, pricing);
  const calendar = calendarOf(trade, markets);
  return {
    ...daily,
    position: positionAt(given.position.strike ?? fairStrike, given.position),
    trade,
    today,
    calendar,
    finalLevels,
    fairStrike,
    assumed,
    warnings: [
      ...(today === undefined ? [] : dateWarnings(trade, daily.contract, today, calendar)),
      ...(finalLevels.length > 0
        ? ["A Final Level is stated for a trade that has not ended. The Fair Strike does not use it."]
        : []),
      ...warningsOf(trade, markets),
    ],
  };
}
