import { badInput, missingData } from "../../errors";
import type { Market } from "../../market/market";
import { marketOf } from "../../market/marketData";
import type { Markets, TradeCloses } from "../../market/markets";
import { sum } from "../../math/statistics";
import type { Trade } from "../../product/trade";
import type { Day } from "../../time/day";
import { dayAt, yearsTo } from "../../time/time";
import { type Argument, isGiven } from "../cells";
import type { ContractTerms, Terms } from "../terms/terms";
import { readDividendSchedule, readTime } from "../times";
import { SAMPLE } from "./period";
import { readObservations } from "./readObservations";

/** True where a trade with a history does not start after the market's date. */
function hasStarted({ start }: ContractTerms, today: Day | undefined): boolean {
  const isDateOnUndated = today === undefined && (typeof start === "number" ? start >= 100 : /\d{4}/.test(`${start}`));
  return start === undefined || isDateOnUndated || readTime("start", start, today) <= 0;
}

/** Dividends that the market was given count in the history too, once they are past. */
function withPaidDividends(terms: Terms, { paidDividends = [] }: Market): Terms {
  if (terms.cashDividends || paidDividends.length === 0) return terms;
  return { ...terms, cashDividends: paidDividends.map(({ day, amount }) => ({ point: day, value: amount })) };
}

/** The markets, with the histories of a trade's one or two assets if it has started. With no date, they take the last close's. */
export function withCloses(markets: Markets, [prices, corridorPrices]: readonly Argument[], given: Terms): Markets {
  const [first, second] = Object.values(markets.assets);
  const [hasPrices, hasCorridorPrices] = [isGiven("prices", prices), isGiven("corridorPrices", corridorPrices)];
  if (hasCorridorPrices && !second)
    throw badInput("corridorPrices: there is no corridorMarket. Give it, or remove them.");
  if (second && hasPrices !== hasCorridorPrices) {
    throw missingData(
      `${hasPrices ? "corridorPrices" : "prices"}: a started trade on two assets needs both histories. Give it too.`,
    );
  }
  if (!hasPrices || !hasStarted(given, markets.today)) return markets;
  const market = marketOf(first);
  const terms: Terms = { ...withPaidDividends(given, market), end: undefined, monitor: undefined };
  // A dated market cuts the history at its own date.
  const today =
    markets.today ?? readObservations(prices, corridorPrices, { ...terms, end: given.end }, SAMPLE).dates?.at(-1);
  const known = new Map<string, TradeCloses>();

  function closes({ dates: { start, expiry }, dayCount, agreed, rules: { dividendAdjust } }: Trade): TradeCloses {
    const own = { ...dayCount, ...agreed, dividendAdjust, start: start && "day" in start ? start.day : undefined };
    const key = JSON.stringify([own, expiry]);
    if (known.has(key)) return known.get(key)!;
    const last =
      today === undefined
        ? undefined
        : { day: dayAt(yearsTo("expiry", expiry, today), today), isDate: "day" in expiry };
    const use = { today, expiry: last, exchange: market.exchange };
    const history = readObservations(prices, corridorPrices, { ...terms, ...own }, use);
    const lastDay = history.dates?.at(-1) ?? Infinity;
    const since = readDividendSchedule(terms, today).paidDividends!.filter(({ day }) => day > lastDay);
    return known.set(key, { ...history, dividendSince: sum(since.map(({ amount }) => amount)) }).get(key)!;
  }
  return { ...markets, today, closes };
}
