import { rollingWindows } from "../analytics/rolling";
import { realizedVol, rulesOf, settlementAmount, settlementDays } from "../analytics/settlement";
import type { History } from "../product/history";
import { accrue } from "../product/realized";
import type { UndatedTrade } from "../product/trade";
import type { Call } from "../runtime/call";
import type { Argument, Cell, Table } from "../tables/cells";
import { overGrid } from "../tables/grid";
import { accrualTable } from "../tables/history/accrualTable";
import { readBounds } from "../tables/levels";
import { readRolling, readSettled, withBounds } from "../tables/readTrade";
import { readTerms } from "../tables/terms/readTerms";
import { isoDate } from "../time/day";

export type HistoryArguments = [
  prices: Argument,
  lower?: Argument,
  upper?: Argument,
  terms?: Argument,
  corridorPrices?: Argument,
];

function readOne(...[prices, lower, upper, terms, corridorPrices]: HistoryArguments): [UndatedTrade, History] {
  const settled = readSettled(prices, corridorPrices, readTerms(terms));
  return [withBounds(settled, lower, upper), settled.history];
}

/** In vol points, before any cap or floor. */
export async function realized(
  _call: Call,
  ...[prices, lower, upper, terms, corridorPrices]: HistoryArguments
): Promise<number | Table> {
  const { trade, scale, history } = readSettled(prices, corridorPrices, readTerms(terms));
  const days = settlementDays(trade, history);
  function readVol([lowerCell, upperCell]: Cell[], isGrid: boolean): number | undefined {
    const corridor = readBounds(lowerCell, upperCell, scale);
    if (isGrid && corridor.lower >= corridor.upper) return undefined;
    return realizedVol(days, accrue(history, rulesOf({ ...trade, corridor })));
  }
  return overGrid({ lower, upper }, [], readVol, (vols) => vols);
}

export async function amountPaid(_call: Call, ...args: HistoryArguments): Promise<number> {
  return settlementAmount(...readOne(...args));
}

export async function accrual(_call: Call, ...args: HistoryArguments): Promise<Table> {
  return accrualTable(...readOne(...args));
}

export async function rolling(
  _call: Call,
  prices: Argument,
  window: Argument,
  lower?: Argument,
  upper?: Argument,
  terms?: Argument,
  corridorPrices?: Argument,
): Promise<Table> {
  const input = readRolling(prices, window, lower, upper, readTerms(terms), corridorPrices);
  const { dates } = input[1];
  const rows = rollingWindows(...input).map(({ first, last, corridor, plain, timeInRange }) => [
    ...[first, last].map((i) => (dates ? isoDate(dates[i]) : i + 1)),
    ...[corridor, plain, timeInRange],
  ]);
  return [["Start", "End", "Corridor", "Plain", "Time in range"], ...rows];
}
