import { accrueEach } from "../analytics/corridorSums";
import { rollingWindows } from "../analytics/rolling";
import { realizedVol, rulesOf, settlementAmount, settlementDays } from "../analytics/settlement";
import { regressHistories } from "../analytics/twoAssets/crossFit";
import { missingData } from "../errors";
import type { Corridor } from "../product/corridor";
import { overGrid } from "../tables/grid";
import { accrualTable } from "../tables/history/accrualTable";
import { SAMPLE } from "../tables/history/period";
import { readBounds } from "../tables/levels";
import { readRolling, readSettled, withBounds } from "../tables/readTrade";
import { readPaymentLag } from "../tables/times";
import { isoDate } from "../time/day";
import { onCells } from "./define";

const SETTLEMENT = ["prices", "lower", "upper", "terms", "corridorPrices"] as const;

/** In vol points, before any cap or floor. */
export const REALIZED = onCells(SETTLEMENT, ({ cells, terms }) => {
  const { trade, scale, history } = readSettled(cells, terms);
  const days = settlementDays(trade, history);
  return overGrid<Corridor>(
    { lower: cells.lower, upper: cells.upper },
    [],
    ([lower, upper], isGrid) => {
      const corridor = readBounds(lower, upper, scale);
      return isGrid && corridor.lower >= corridor.upper ? undefined : corridor;
    },
    async (corridors) => {
      const rules = rulesOf({ ...trade, corridor: corridors[0] ?? trade.corridor });
      return accrueEach(history, rules, corridors).map((accrued) => realizedVol(days, accrued));
    },
  );
});

export const PAYOFF = onCells(SETTLEMENT, ({ cells, terms }) => {
  const settled = readSettled(cells, terms);
  return settlementAmount(withBounds(settled, cells), settled.history);
});

export const ACCRUAL = onCells(SETTLEMENT, ({ cells, terms }) => {
  const settled = readSettled(cells, terms);
  return accrualTable(withBounds(settled, cells), settled.history, readPaymentLag(terms));
});

export const ROLLING = onCells(
  ["prices", "window", "lower", "upper", "terms", "corridorPrices"],
  ({ cells, terms }) => {
    const [trade, history, window] = readRolling(cells, terms);
    const place = (i: number): string | number => (history.dates ? isoDate(history.dates[i]) : i + 1);
    const rows = rollingWindows(trade, history, window).map(({ first, last, corridor, plain, timeInRange }) => {
      return [place(first), place(last), corridor, plain, timeInRange];
    });
    return [["Start", "End", "Corridor", "Plain", "Time in range"], ...rows];
  },
);

export const CROSSREGRESS = onCells(["prices", "corridorPrices", "terms"], ({ cells, terms }) => {
  const { trade, history } = readSettled(cells, { ...terms, observe: undefined, knockOut: undefined }, SAMPLE);
  if (!history.hasTwoAssets) throw missingData("corridorPrices: it is blank. Give the corridor asset's history.");
  return [["method", "regression"], ...Object.entries(regressHistories(trade, history, terms.window))];
});
