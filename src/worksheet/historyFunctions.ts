import { positionAt } from "../product/position";
import { accrue, type Accrued } from "../product/realized";
import type { DailyRules } from "../product/rules";
import { settle } from "../product/payoff";
import { missingData } from "../errors";
import type { Argument, Table } from "../tables/cells";
import { overGrid, singleCell } from "../tables/grid";
import { accrualTable } from "../tables/history/accrualTable";
import { type History, readObservations } from "../tables/history/readObservations";
import { readRules } from "../tables/history/readRules";
import { accruedLegs, readSchedule, realizedVol, type Schedule } from "../analytics/settlement";
import { readBounds, refuseEmptyCorridor, type Scale } from "../tables/levels";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import { isoDate } from "../time/day";
import type { Call } from "../runtime/call";

export type HistoryArguments = [
  prices: Argument,
  lower?: Argument,
  upper?: Argument,
  terms?: Argument,
  corridorPrices?: Argument,
];

/** A trade over its history, before any bounds. */
interface Trade {
  readonly terms: Terms;
  readonly history: History;
  readonly scale: Scale;
  readonly rules: Omit<DailyRules, "corridor">;
  readonly schedule: Schedule;
}

function readTrade(...[prices, , , termCells, corridorPrices]: HistoryArguments): Trade {
  const terms = readTerms(termCells);
  const history = readObservations(prices, corridorPrices, terms);
  // A monitored forward is not another asset: as in the price, the initial level is spot.
  const [spot] = terms.monitor === "forward" ? history.closes : history.corridorCloses;
  const scale = { spot, reference: terms.reference ?? spot, bounds: terms.bounds };
  return { terms, history, scale, rules: readRules(terms, scale), schedule: readSchedule(history, terms) };
}

function withBounds({ scale, rules }: Trade, ...[, lower, upper]: HistoryArguments): DailyRules {
  const corridor = readBounds(singleCell("lower", lower), singleCell("upper", upper), scale);
  refuseEmptyCorridor(corridor);
  return { ...rules, corridor };
}

function paymentOf({ terms, schedule }: Trade, strike: number): (accrued: Accrued) => number {
  const position = positionAt(strike, terms);
  return (accrued) => settle(accruedLegs(schedule, accrued), position, terms) + 0;
}

/** In vol points, before any cap or floor. */
export async function realized(_call: Call, ...args: HistoryArguments): Promise<number | Table> {
  const [, lower, upper] = args;
  const { history, scale, rules, schedule } = readTrade(...args);
  return overGrid({ lower, upper }, [], ([lowerCell, upperCell], isGrid) => {
    const corridor = readBounds(lowerCell, upperCell, scale);
    if (isGrid && corridor.lower >= corridor.upper) return "";
    refuseEmptyCorridor(corridor);
    return realizedVol(schedule, accrue(history, { ...rules, corridor }));
  });
}

/** The settlement amount, or before the end what has accrued, in currency and undiscounted. */
export async function payoff(_call: Call, ...args: HistoryArguments): Promise<number> {
  const trade = readTrade(...args);
  const { terms, history, schedule } = trade;
  if (terms.strike === undefined) {
    throw missingData('strike: a payoff needs the traded strike. Set it in vol points, as in "strike=18.9".', "strike");
  }
  if (!schedule.isKnown) {
    throw missingData(
      `end: ${isoDate(history.end!)} is after the last close, on ${isoDate(history.through!)}, so the closes do not ` +
        "show how many days the trade has. Set calendar, or days.",
      "calendar",
    );
  }
  return paymentOf(trade, terms.strike)(accrue(history, withBounds(trade, ...args)));
}

/** The day-by-day table behind `realized` and `payoff`. */
export async function accrual(_call: Call, ...args: HistoryArguments): Promise<Table> {
  const trade = readTrade(...args);
  const { terms, history, schedule } = trade;
  const payment = terms.strike !== undefined && schedule.isKnown ? paymentOf(trade, terms.strike) : undefined;
  return accrualTable(history, withBounds(trade, ...args), schedule, { calendar: terms.calendar, payment });
}
