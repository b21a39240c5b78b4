import { type Corridor, EVERYWHERE } from "../product/corridor";
import type { Observations } from "../product/history";
import { accrue } from "../product/realized";
import { rescaled } from "../product/weight";
import { badInput, missingData } from "../errors";
import { firstAtLeast } from "../math/interpolation";
import { type Argument, type Cell, quoted, type Table } from "../tables/cells";
import { DAYS_A_YEAR } from "../tables/contract";
import { singleCell } from "../tables/grid";
import { readObservations } from "../tables/history/readObservations";
import { readRules } from "../tables/history/readRules";
import { realizedVol } from "./settlement";
import { readBounds, refuseEmptyCorridor } from "../tables/levels";
import { parseNumber } from "../tables/numbers";
import { readTerms } from "../tables/terms/readTerms";
import { isoDate } from "../time/day";
import { addTenor, parseTenor, tenorYears } from "../time/tenor";
import type { Call } from "../runtime/call";

/** A long history is sampled evenly, back from its last window. */
const MOST_WINDOWS = 1500;

/** The index of the last close of the window that starts at an index; past the history if it does not fit. */
function readWindow(cell: Cell, { dates, closes }: Observations): (first: number) => number {
  const tenor = typeof cell === "string" ? parseTenor(cell) : undefined;
  if (tenor && dates) {
    return (first) => {
      const end = addTenor(dates[first], tenor);
      return end > dates[dates.length - 1] ? closes.length : firstAtLeast(dates, end + 1) - 1;
    };
  }
  const returns = tenor ? Math.round(DAYS_A_YEAR * tenorYears(tenor, undefined)) : parseNumber(cell);
  if (returns !== undefined && Number.isInteger(returns) && returns >= 2) return (first) => first + returns;
  throw badInput(`window: ${quoted(cell)} is not a length. Give a tenor such as "6M", or a number of daily returns.`);
}

/** What the same corridor, set afresh on each past close, would have realized. */
export function rollingTable(
  prices: Argument,
  window: Argument,
  lower?: Argument,
  upper?: Argument,
  termCells?: Argument,
  corridorPrices?: Argument,
): Table {
  const terms = readTerms(termCells);
  const history = readObservations(prices, corridorPrices, terms);
  const { dates, closes, corridorCloses, dividends } = history;
  const latest = corridorCloses[closes.length - 1];
  const scale = { spot: latest, reference: terms.reference ?? latest, bounds: terms.bounds };
  const rules = {
    ...readRules(terms, scale),
    corridor: readBounds(singleCell("lower", lower), singleCell("upper", upper), scale),
  };
  refuseEmptyCorridor(rules.corridor);
  const lastOf = readWindow(singleCell("window", window), history);
  const firsts = closes.map((_, i) => i).filter((first) => lastOf(first) < closes.length && lastOf(first) > first);
  if (firsts.length === 0)
    throw missingData(
      `prices: its ${closes.length} closes do not hold one whole window. Give more, or a shorter window.`,
    );
  const stride = Math.ceil(firsts.length / MOST_WINDOWS);
  const { annualization = DAYS_A_YEAR } = terms;

  const rows = firsts
    .filter((_, i) => (firsts.length - 1 - i) % stride === 0)
    .map((first) => {
      const last = lastOf(first);
      const part = (series: readonly number[]): number[] => series.slice(first, last + 1);
      const observed = {
        closes: part(closes),
        corridorCloses: part(corridorCloses),
        dividends: part(dividends),
        warnings: [],
      };
      const factor = corridorCloses[first] / scale.reference;
      const moved = ({ lower, upper }: Corridor): Corridor => ({ lower: lower * factor, upper: upper * factor });
      const then = {
        ...rules,
        weight: rescaled(rules.weight, 1 / factor),
        knockOut: rules.knockOut && moved(rules.knockOut),
      };
      const [inside, plain] = [moved(rules.corridor), EVERYWHERE].map((corridor) =>
        accrue(observed, { ...then, corridor }),
      );
      const schedule = { days: last - first, annualization, isConditional: terms.type === "conditional" };
      const place = [first, last].map((i) => (dates ? isoDate(dates[i]) : i + 1));
      return [
        ...place,
        realizedVol(schedule, inside),
        realizedVol(schedule, plain),
        inside.daysInRange / schedule.days,
      ];
    });
  return [["Start", "End", "Corridor", "Plain", "Time in range"], ...rows];
}

export async function rolling(_call: Call, ...args: Parameters<typeof rollingTable>): Promise<Table> {
  return rollingTable(...args);
}
