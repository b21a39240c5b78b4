import type { Accrued } from "../product/realized";
import type { Legs } from "../product/payoff";
import { badInput, missingData } from "../errors";
import { tradingDays } from "../time/calendar";
import { isoDate } from "../time/day";
import type { Terms } from "../tables/terms/terms";
import type { History } from "../tables/history/readObservations";

const DEFAULT_ANNUALIZATION = 252;

/** How a history's returns stand against the days that the trade was scheduled to have. */
export interface Schedule {
  /** Expected N, or else the count of returns. */
  readonly days: number;
  readonly annualization: number;
  readonly isConditional: boolean;
  /** The scheduled days that have passed by the close at an index. At the last close of an ended trade, all. */
  readonly elapsed: (index: number) => number;
  /** False where the trade runs past the history and no term says for how many days. */
  readonly isKnown: boolean;
}

/** Vendors who fill in holidays add up to a tenth. More than that is a history longer than the trade. */
function refuseOverrun(returns: number, days: number, terms: Terms): void {
  if (returns <= 1.1 * days + 2) return;
  throw badInput(
    terms.days === undefined
      ? `calendar: ${terms.calendar} has ${days} trading days where prices has ${returns} returns. Remove the ` +
          "closes of days without trading, or set days instead."
      : `days: Expected N is ${days}, but prices has ${returns} returns. Set start and end to the trade's dates.`,
  );
}

/** Whether no scheduled day lies between the last that the history covers and `end`. */
function reachesEnd({ end, through }: History, { calendar = "weekdays" }: Terms): boolean {
  return end !== undefined && through !== undefined && tradingDays(calendar, through, end) === 0;
}

export function readSchedule(history: History, terms: Terms): Schedule {
  const { dates = [], end, through } = history;
  const { calendar, annualization = DEFAULT_ANNUALIZATION } = terms;
  const returns = history.closes.length - 1;
  const days = terms.days ?? (calendar ? tradingDays(calendar, dates[0], end ?? dates[returns]) : returns);
  if (days === 0 || (returns === 0 && dates.length === 0)) {
    const where = dates.length === 0 ? "" : ` from ${isoDate(dates[0])}${end ? ` to ${isoDate(end)}` : " on"}`;
    throw missingData(`prices: there is no day's return${where}, as that takes two closes. Give a longer history.`);
  }
  refuseOverrun(returns, days, terms);
  // A window too short to hold N days stops at a valuation date, not at the trade's end.
  const hasEnded = reachesEnd(history, terms) && tradingDays("weekdays", dates[0], end!) >= days;
  const elapsed = (index: number): number => {
    if (index === returns && hasEnded) return days;
    const passed = calendar ? tradingDays(calendar, dates[0], index === returns ? through! : dates[index]) : index;
    return Math.min(passed, days);
  };
  const isKnown = terms.days !== undefined || calendar !== undefined || end === undefined || reachesEnd(history, terms);
  return { days, annualization, isConditional: terms.type === "conditional", elapsed, isKnown };
}

type Counting = Pick<Schedule, "days" | "annualization" | "isConditional">;

/** What Σ w r² is multiplied by to give the realized variance. A conditional swap counts only its days in range. */
export function annualizer({ days, annualization, isConditional }: Counting, { daysInRange }: Accrued): number {
  const counted = isConditional ? daysInRange : days;
  return counted === 0 ? 0 : annualization / counted;
}

/** In vol points. */
export function realizedVol(schedule: Counting, accrued: Accrued): number {
  return 100 * Math.sqrt(annualizer(schedule, accrued) * accrued.variance);
}

export function accruedLegs({ days, annualization, isConditional, elapsed }: Schedule, accrued: Accrued): Legs {
  return {
    variance: (annualization / days) * accrued.variance,
    fixedShare: (isConditional ? accrued.daysInRange : elapsed(accrued.returns)) / days,
  };
}
