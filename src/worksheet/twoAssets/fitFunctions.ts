import { badInput, missingData } from "../../errors";
import { regressHistories } from "../../analytics/crossFit";
import type { Argument, Table } from "../../tables/cells";
import { DAYS_A_YEAR } from "../../tables/contract";
import { readCrossQuotes } from "../../tables/crossQuotes";
import { readObservations } from "../../tables/history/readObservations";
import { readTerms } from "../../tables/terms/readTerms";
import { formatTerm } from "../../tables/terms/terms";
import { formatTime } from "../../tables/times";
import { DAYS_PER_YEAR } from "../../time/day";
import type { Call } from "../../runtime/call";
import { loadPair, refuseGuessedLeg } from "./pair";

const MONTH_OF_DAYS = 21;
const FEWEST_WINDOWS = 6;

export async function crossFit(
  call: Call,
  first: Argument,
  second: Argument,
  quoteCells: Argument,
  termCells?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  const isDaily = (terms.observe ?? "continuous") !== "continuous";
  const unmet = isDaily
    ? "observe"
    : (["start", "days", "cap", "floor", "knockOut"] as const).find((key) => terms[key] !== undefined);
  if (unmet)
    throw badInput(`${unmet}: CROSSFIT cannot take quotes with ${unmet}=${formatTerm(terms[unmet])}. Remove it.`);
  const pair = await loadPair(call, [first, second], terms);
  const { date } = pair.reading;
  const quotes = readCrossQuotes(quoteCells, pair.reading, { ...terms, method: undefined });
  for (const { contract } of quotes.flat()) refuseGuessedLeg(pair, contract, terms);
  const found = await call.runner.run("bootstrapQuotes", { sources: pair.sources, quotes }, call.signal);
  const failed = found.find(({ values }) => Number.isNaN(values[0]));
  if (failed) {
    throw badInput(
      `quotes: those for ${formatTime(failed.years, date)} do not determine the coefficients. Give corridors that differ ` +
        "from each other and from the plain swap, on a corridor market that has a skew.",
    );
  }
  const pointAt = (years: number): string | number =>
    Math.abs(years * DAYS_PER_YEAR - Math.round(years * DAYS_PER_YEAR)) < 1e-9 ? formatTime(years, date) : years;
  const rows = ["alpha", "beta", "gamma"].flatMap((key, j) =>
    found.map(({ years, values }) => (found.length > 1 ? [key, pointAt(years), values[j]] : [key, values[j]])),
  );
  return [["method", "regression"], ...rows];
}

export async function crossRegress(
  _call: Call,
  prices: Argument,
  corridorPrices: Argument,
  termCells?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  const { window = MONTH_OF_DAYS, annualization = DAYS_A_YEAR } = terms;
  const history = readObservations(prices, corridorPrices, { ...terms, observe: undefined });
  if (!history.hasTwoAssets) throw missingData("corridorPrices: it is blank. Give the corridor asset's history.");
  const returns = history.closes.length - 1;
  if (returns < FEWEST_WINDOWS * window) {
    throw missingData(
      `prices: ${returns} common returns make fewer than ${FEWEST_WINDOWS} windows of ${window}. Give more, or set a shorter window.`,
    );
  }
  return [["method", "regression"], ...Object.entries(regressHistories(history, window, annualization))];
}
