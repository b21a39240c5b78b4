import type { Contract } from "../product/contract";
import { positionAt } from "../product/position";
import { badInput, missingData } from "../errors";
import type { Market } from "../market/market";
import { backtest as run, type Path } from "../analytics/hedging/backtest";
import { fairStrike } from "../engines/closedForm/pricer";
import type { Argument, Table } from "../tables/cells";
import { readObservations } from "../tables/history/readObservations";
import { isGiven } from "../tables/startedTrade";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import { formatTime } from "../tables/times";
import { DAYS_PER_YEAR, isoDate, yearsBetween } from "../time/day";
import type { Call } from "../runtime/call";
import { refuseGuesswork } from "../analytics/guesswork";
import { loadMarket } from "../tables/loadMarket";
import { hedgeTerms, type TradeArguments } from "./riskFunctions";
import { oneDraft } from "./tradeGrid";

/** A history may stop this many days short of the expiry, as that can be a weekend or a holiday. */
const SHORTFALL = 4;

function refuseUnlisted({ listings, date }: Market, expiry: number): void {
  const listed = listings.filter(({ quotes }) => quotes.length > 0).map(({ years }) => years);
  if (listed.length === 0 || listed.includes(expiry)) return;
  const nearest = listed.reduce((a, b) => (Math.abs(b - expiry) < Math.abs(a - expiry) ? b : a));
  throw badInput(
    `expiry: a back-test holds listed options to their expiry, and ${formatTime(expiry, date)} is not one. ` +
      `The nearest is ${formatTime(nearest, date)}.`,
  );
}

/** The closes from `start`, or from the market's date, rescaled to begin at today's level. */
function readPath(market: Market, { expiry }: Contract, prices: Argument, terms: Terms): Path {
  if (!isGiven(prices))
    throw missingData("prices: a back-test needs a history. Give dates and closes, or a column of closes.");
  const read = (start: Terms["start"]): ReturnType<typeof readObservations> =>
    readObservations(prices, null, { ...terms, monitor: "spot", calendar: undefined, start });
  let history = read(terms.start);
  if (history.dates && terms.start === undefined && market.date !== undefined) history = read(market.date);
  const { dates } = history;
  const rescale = (closes: readonly number[]): number[] =>
    closes.map((close) => (close * market.forward(0)) / closes[0]);
  if (history.closes.length < 2)
    throw missingData("prices: there is no close after the first. Give a longer history, or an earlier start.");
  if (!dates)
    return {
      closes: rescale(history.closes),
      times: history.closes.map((_, i, all) => (expiry * i) / (all.length - 1)),
    };
  const lastDay = dates[0] + Math.round(expiry * DAYS_PER_YEAR);
  const days = dates.filter((day) => day <= lastDay);
  if (days.length < 2 || days[days.length - 1] < lastDay - SHORTFALL) {
    throw missingData(
      `prices: the history ends on ${isoDate(days[days.length - 1])}, before the trade would, on ${isoDate(lastDay)}. ` +
        "Give more of it, or set start to replay an earlier stretch.",
    );
  }
  const times = days.map((day, i) => (i < days.length - 1 ? yearsBetween(dates[0], day) : expiry));
  return { times, closes: rescale(history.closes.slice(0, days.length)) };
}

export async function backtest(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells, prices]: TradeArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  const { contract } = oneDraft(market, { expiry, lower, upper }, { ...terms, start: undefined });
  refuseUnlisted(market, contract.expiry);
  refuseGuesswork(market, contract, terms);
  const position = positionAt(terms.strike ?? fairStrike(market, contract), terms);
  const path = readPath(market, contract, prices, terms);
  const result = run(market, { contract, position }, path, hedgeTerms(terms));
  return [
    ["Realized leg", result.realized, "currency, on the payment date"],
    ["Portfolio payoff", result.portfolio, "STRIP, held to its expiries"],
    ["Hedge gains", result.hedge, "rebalanced at each close, after financing"],
    ["Error", result.error, "portfolio plus hedge, less the realized leg"],
    ["Strike spacing", result.strikeSpacing, "listed strikes against a continuum"],
    ["Barrier crossings", result.crossings, "days that crossed a bound"],
    ["Large moves", result.largeMoves, "all other days: third order in the return"],
    ["Carry", result.carry, "carry and dividends on few dates, and cash held for daily rules"],
    ["Hedge vol", result.hedgeVol, "hedging at hedgeVol instead of zero"],
    ["Returns", path.closes.length - 1, "days"],
    ["Crossing days", result.crossingDays, "days"],
  ];
}
