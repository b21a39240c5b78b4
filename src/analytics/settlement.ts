import { badInput, missingData } from "../errors";
import { dailyRules } from "../product/contract";
import { refuseEmptyCorridor } from "../product/corridor";
import { endedOn, type History } from "../product/history";
import { type Legs, settle } from "../product/payoff";
import { POINTS_SQUARED, positionAt } from "../product/position";
import { accrue, type Accrued, type DailyRules } from "../product/realized";
import { daysPassed } from "../product/schedule";
import type { DayCount, PaymentLag, UndatedTrade } from "../product/trade";
import { addTradingDays, tradingDays } from "../time/calendar";
import { type Day, isoDate, TRADING_DAYS_PER_YEAR } from "../time/day";

/** How a history's returns stand against the days that the trade was scheduled to have. */
export interface SettlementDays {
  /** Expected N, or else the count of returns and declared disruptions. */
  readonly days: number;
  readonly annualization: number;
  readonly isConditional: boolean;
  /** The scheduled days that have passed by the close at an index. At the last close of an ended trade, all. */
  readonly elapsed: (index: number) => number;
  /** False where the trade runs past the history and no term says for how many days. */
  readonly isKnown: boolean;
}

/** Vendors who fill in holidays add up to a tenth. More than that is a history longer than the trade. */
function refuseOverrun(returns: number, days: number, stated: DayCount): void {
  if (returns <= 1.1 * days + 2) return;
  throw badInput(
    stated.days === undefined
      ? `calendar: ${stated.calendar} has ${days} trading days where prices has ${returns} returns. Remove the ` +
          "closes of days without trading, or set days instead."
      : `days: Expected N is ${days}, but prices has ${returns} returns. Set start and end to the trade's dates.`,
  );
}

/** Whether no scheduled day lies between the last that the history covers and `end`. */
function reachesEnd({ calendar, end, through }: History): boolean {
  return end !== undefined && through !== undefined && tradingDays(calendar, through, end) === 0;
}

export function settlementDays({ dayCount, rules, agreed }: UndatedTrade, history: History): SettlementDays {
  const { dates = [], end, through } = history;
  const { calendar, annualization = TRADING_DAYS_PER_YEAR } = dayCount;
  const returns = history.closes.length - 1;
  const counted = (index: number): number => daysPassed(agreed, history.dates, index);
  const days = dayCount.days ?? (calendar ? tradingDays(calendar, dates[0], end ?? dates[returns]) : counted(returns));
  if (days === 0 || (returns === 0 && dates.length === 0)) {
    const where = dates.length === 0 ? "" : ` from ${isoDate(dates[0])}${end ? ` to ${isoDate(end)}` : " on"}`;
    throw missingData(`prices: there is no day's return${where}, as that takes two closes. Give a longer history.`);
  }
  refuseOverrun(returns, days, dayCount);
  const hasEnded = reachesEnd(history) && !history.isCutShort;
  const elapsed = (index: number): number => {
    if (index === returns && hasEnded) return days;
    const passed = calendar
      ? tradingDays(calendar, dates[0], index === returns ? through! : dates[index])
      : counted(index);
    return Math.min(passed, days);
  };
  const isKnown = dayCount.days !== undefined || calendar !== undefined || end === undefined || reachesEnd(history);
  return { days, annualization, isConditional: rules.type === "conditional", elapsed, isKnown };
}

type Counting = Pick<SettlementDays, "days" | "annualization" | "isConditional">;

/** What Σ w r² is multiplied by to give the realized variance. A conditional swap counts only its days in range. */
export function annualizer({ days, annualization, isConditional }: Counting, { daysInRange }: Accrued): number {
  const counted = isConditional ? daysInRange : days;
  return counted === 0 ? 0 : annualization / counted;
}

/** In vol points. */
export function realizedVol(schedule: Counting, accrued: Accrued): number {
  return 100 * Math.sqrt(annualizer(schedule, accrued) * accrued.variance);
}

function accruedLegs({ days, annualization, isConditional, elapsed }: SettlementDays, accrued: Accrued): Legs {
  return {
    variance: (annualization / days) * accrued.variance,
    fixedShare: (isConditional ? accrued.daysInRange : elapsed(accrued.returns)) / days,
  };
}

/** Whether `capLevel` holds back what has accrued. */
export function isAtCapLevel({ payoff: { capLevel } }: UndatedTrade, days: SettlementDays, accrued: Accrued): boolean {
  if (capLevel === undefined) return false;
  const { variance, fixedShare } = accruedLegs(days, accrued);
  return POINTS_SQUARED * variance > capLevel ** 2 * fixedShare;
}

/** Undefined until the trade has ended, on its valuation date or at the end of its window. */
export function paymentDay(history: History, { lag }: PaymentLag): Day | undefined {
  const last = history.valuation
    ? endedOn(history)
    : history.isCutShort || !reachesEnd(history)
      ? undefined
      : history.end;
  return last === undefined ? undefined : addTradingDays(history.calendar, last, lag);
}

export function rulesOf({ rules, corridor }: UndatedTrade): DailyRules {
  if (rules.observe === "continuous") {
    throw badInput(
      "observe: continuous cannot be measured on daily closes. Give previous, last, both or carr-lewis, or remove it.",
    );
  }
  refuseEmptyCorridor(corridor);
  return dailyRules({ ...rules, corridor });
}

/** What is paid for what has accrued, in currency and undiscounted. Undefined where the trade leaves that open. */
export function paymentOf(
  { position, payoff }: UndatedTrade,
  days: SettlementDays,
): ((accrued: Accrued) => number) | undefined {
  if (position.strike === undefined || !days.isKnown) return undefined;
  const sized = positionAt(position.strike, position);
  return (accrued) => settle(accruedLegs(days, accrued), sized, payoff);
}

/** The settlement amount, or before the end what has accrued. */
export function settlementAmount(trade: UndatedTrade, history: History): number {
  const payment = paymentOf(trade, settlementDays(trade, history));
  if (payment) return payment(accrue(history, rulesOf(trade)));
  if (trade.position.strike === undefined) {
    throw missingData('strike: a payoff needs the traded strike. Set it in vol points, as in "strike=18.9".', "strike");
  }
  throw missingData(
    `end: ${isoDate(history.end!)} is after the last close, on ${isoDate(history.through!)}, so the closes do not ` +
      "show how many days the trade has. Set calendar, or days.",
    "calendar",
  );
}
