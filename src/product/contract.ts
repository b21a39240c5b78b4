// A trade as an engine sees it on one day: what is still to come, in years, and what has accrued.
import type { CalendarName } from "../time/calendar";
import type { Day } from "../time/day";
import type { Corridor } from "./corridor";
import { nonlinearTerm, type Payoff } from "./payoff";
import type { Position, StatedPosition } from "./position";
import type { Close, DailyObservation, DailyRules } from "./realized";
import type { AccrualRules, Underlyings } from "./trade";
import { type Weight, within } from "./weight";

/** What accrues from now on, and when. Times are years from the day of valuation. */
export interface Contract extends AccrualRules {
  readonly start: number;
  readonly expiry: number;
  readonly payment: number;
  readonly corridor: Corridor;
  readonly observe: DailyObservation | "continuous";
  /** How many daily returns lie between `start` and `expiry`. */
  readonly steps: number;
  /** Where the market has a clock, the closes fall on this calendar's days. Otherwise they are evenly spaced. */
  readonly dated?: { readonly calendar: CalendarName; readonly today: Day; readonly disrupted?: readonly Day[] };
  /** What turns accrued variance into the realized leg: 252 / N, or 1 / T. */
  readonly annualizer: number;
  readonly payoff: Payoff;
}

/** What a started trade has accrued by its last close. */
export interface Past {
  /** Σ w r², not annualized. */
  readonly variance: number;
  readonly returns: number;
  readonly daysInRange: number;
  /** The term sheet's Expected N. */
  readonly expectedDays: number;
  /** After a knock-out, the share of a corridor swap's fixed leg that had accrued. */
  readonly stoppedAt?: number;
  /** Of the corridor asset: the level at which the strip is flat. Where absent, the monitored level today. */
  readonly firstClose?: number;
  readonly lastClose: Close;
  /** Cash that has gone ex since the last close. */
  readonly dividend: number;
  /**
   * What the move from the last close to the market's spot is: today's return, as today's close is not in yet;
   * the start of tomorrow's; or nothing, as the trade is over.
   */
  readonly sinceClose: "today" | "tomorrow" | "nothing";
}

export interface ResolvedTrade extends Underlyings {
  readonly contract: Contract;
  /** Absent until the trade has started, or has an agreed level or a disruption to allow for. */
  readonly past?: Past;
  readonly position: StatedPosition;
}

/** One with a strike and a size. */
export interface StruckTrade extends ResolvedTrade {
  readonly position: Position;
}

export function isOver({ contract, past }: Pick<ResolvedTrade, "contract" | "past">): boolean {
  return contract.expiry <= 0 || past?.stoppedAt !== undefined;
}

/** Expected N, which stands though days are past or disrupted. */
export function expectedDaysOf({ contract, past }: ResolvedTrade): number {
  return past?.expectedDays ?? contract.steps;
}

export function withTerms(trade: ResolvedTrade, changes: Partial<Contract>): ResolvedTrade {
  return { ...trade, contract: { ...trade.contract, ...changes } };
}

/** The weight that the realized leg really applies. */
export function accrualWeight({ weight, corridor }: Contract): Weight {
  return within(weight, corridor);
}

/** The rules for one day's move. A continuous contract judges a jump by where it starts. */
export function dailyRules(rules: AccrualRules & { readonly corridor: Corridor }): DailyRules {
  const { corridor, weight, returns, dividendAdjust, knockOut } = rules;
  const observe = rules.observe === undefined || rules.observe === "continuous" ? "previous" : rules.observe;
  return { corridor, weight, observe, returns, dividendAdjust, knockOut };
}

/** The first of its terms that no portfolio of options replicates. */
export function pathTerm({ payoff, knockOut }: Contract): string | undefined {
  return nonlinearTerm(payoff) ?? (knockOut && "knockOut");
}
