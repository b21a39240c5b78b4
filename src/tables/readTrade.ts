import { rollingWindows } from "../analytics/rolling";
import { badInput } from "../errors";
import { marketFor, type Markets } from "../market/markets";
import type { History } from "../product/history";
import { closesOf } from "../product/resolve";
import type { Trade, UndatedTrade } from "../product/trade";
import { TRADING_DAYS_PER_YEAR } from "../time/day";
import { parseTenor, tenorYears } from "../time/tenor";
import { type Time, timeAt } from "../time/time";
import { type Argument, type Cell, quoted, type Table } from "./cells";
import { overGrid, singleCell } from "./grid";
import { readObservations } from "./history/readObservations";
import { readStart } from "./history/window";
import { readBounds, type Scale, scaleAt } from "./levels";
import { parseNumber } from "./numbers";
import { readUndated } from "./readRules";
import type { ContractTerms, PositionTerms, Terms } from "./terms/terms";
import { readAnyExpiry, readTime } from "./times";

type TradeTerms = ContractTerms & PositionTerms;

/** What most functions take between the market and the terms. */
export interface TradeArguments {
  readonly expiry: Argument;
  readonly lower?: Argument;
  readonly upper?: Argument;
}

/** A trade before its bounds, and what they are read against. */
export interface UnboundedTrade {
  readonly trade: Trade;
  readonly scale: Scale;
}

/** With closes among the markets, the trade has started: on `start`, or on the first close. It is on all their assets. */
export function readUnbounded(markets: Markets, expiryCell: Cell, terms: TradeTerms): UnboundedTrade {
  const { today } = markets;
  const [underlying, corridorUnderlying] = Object.keys(markets.assets);
  const time = (name: string, cell: Cell | undefined): Time | undefined =>
    cell === undefined ? undefined : timeAt(readTime(name, cell, today), today);
  const [expiry, payment] = [timeAt(readAnyExpiry(expiryCell, today), today), time("payment", terms.payment)];
  const on = (level: number, start: Time | undefined, stated: TradeTerms): UnboundedTrade => {
    const scale = scaleAt(level, terms);
    const { corridor, rules, dayCount, payoff, position } = readUndated(stated, scale);
    const dates = { start, expiry, payment };
    return { scale, trade: { underlying, corridorUnderlying, dates, corridor, rules, dayCount, payoff, position } };
  };
  const { spot } = marketFor(corridorUnderlying ?? underlying, markets);
  if (!markets.closes) return on(spot, time("start", terms.start), terms);
  // Levels refer to the first close, so the terms that hold one wait for it.
  const day = readStart(terms);
  const { trade } = on(spot, day === undefined ? { years: 0 } : { day }, {
    ...terms,
    weight: undefined,
    knockOut: undefined,
  });
  const { dates, corridorCloses } = closesOf(trade, markets)!;
  return on(corridorCloses[0], dates ? { day: dates[0] } : trade.dates.start, terms);
}

export function withBounds<Kind extends UndatedTrade>(
  { trade, scale }: { trade: Kind; scale: Scale },
  lower: Argument,
  upper: Argument,
): Kind {
  return { ...trade, corridor: readBounds(singleCell("lower", lower), singleCell("upper", upper), scale) };
}

export function readTrade(markets: Markets, { expiry, lower, upper }: TradeArguments, terms: TradeTerms): Trade {
  return withBounds(readUnbounded(markets, singleCell("expiry", expiry), terms), lower, upper);
}

/** A figure for each trade that the ranges describe, all worked out together. */
export function overTrades(
  markets: Markets,
  { expiry, lower, upper }: TradeArguments,
  terms: TradeTerms,
  calculate: (trades: Trade[]) => Promise<number[]>,
): Promise<number | Table> {
  const byExpiry = new Map<Cell, UnboundedTrade>();
  function read([expiryCell, lowerCell, upperCell]: Cell[], isGrid: boolean): Trade | undefined {
    if (!byExpiry.has(expiryCell)) byExpiry.set(expiryCell, readUnbounded(markets, expiryCell, terms));
    const { trade, scale } = byExpiry.get(expiryCell)!;
    const corridor = readBounds(lowerCell, upperCell, scale);
    return isGrid && corridor.lower >= corridor.upper ? undefined : { ...trade, corridor };
  }
  return overGrid({ expiry, lower, upper }, ["expiry"], read, calculate);
}

/** A trade over its own history, before its bounds. */
export function readSettled(
  prices: Argument,
  corridorPrices: Argument,
  terms: Terms,
): { trade: UndatedTrade; scale: Scale; history: History } {
  const history = readObservations(prices, corridorPrices, terms);
  // A monitored forward is not another asset: as in the price, the initial level is spot.
  const scale = scaleAt((terms.monitor === "forward" ? history.closes : history.corridorCloses)[0], terms);
  return { trade: readUndated(terms, scale), scale, history };
}

/** ROLLING's arguments. Levels refer to the last close, and are moved to each window's first. */
export function readRolling(
  prices: Argument,
  window: Argument,
  lower: Argument,
  upper: Argument,
  terms: Terms,
  corridorPrices?: Argument,
): Parameters<typeof rollingWindows> {
  const history = readObservations(prices, corridorPrices, terms);
  const scale = scaleAt(history.corridorCloses.at(-1)!, terms);
  const trade = withBounds({ trade: readUndated(terms, scale), scale }, lower, upper);
  const cell = singleCell("window", window);
  const tenor = typeof cell === "string" ? parseTenor(cell) : undefined;
  if (tenor && history.dates) return [trade, history, tenor];
  const returns = tenor ? Math.round(TRADING_DAYS_PER_YEAR * tenorYears(tenor, undefined)) : parseNumber(cell);
  if (returns !== undefined && Number.isInteger(returns) && returns >= 2) return [trade, history, returns];
  throw badInput(`window: ${quoted(cell)} is not a length. Give a tenor such as "6M", or a number of daily returns.`);
}
