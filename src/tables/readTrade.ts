import type { RollingInput } from "../analytics/rolling";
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
import { SAMPLE, type Use } from "./history/period";
import { readObservations } from "./history/readObservations";
import { readStart } from "./history/window";
import { readBounds, type Scale, scaleAt } from "./levels";
import { parseNumber } from "./numbers";
import { readUndated } from "./readRules";
import type { ContractTerms, PositionTerms, Terms } from "./terms/terms";
import { readAnyExpiry, readPaymentLag, readTime } from "./times";

type TradeTerms = ContractTerms & PositionTerms;

type Bounds = Readonly<Partial<Record<"lower" | "upper", Argument>>>;
type TradeArguments = Bounds & { readonly expiry: Argument };
type Histories = { readonly prices: Argument; readonly corridorPrices?: Argument };

/** A trade before its bounds, and what they are read against. */
interface Unbounded<Kind = Trade> {
  readonly trade: Kind;
  readonly scale: Scale;
}

/** With closes among the markets, the trade has started: on `start`, or on the first close. It is on all their assets. */
export function readUnbounded(markets: Markets, expiryCell: Cell, terms: TradeTerms): Unbounded {
  const { today } = markets;
  const [underlying, corridorUnderlying] = Object.keys(markets.assets);
  const time = (name: string, cell: Cell | undefined): Time | undefined =>
    cell === undefined ? undefined : timeAt(readTime(name, cell, today), today);
  const expiry = timeAt(readAnyExpiry(expiryCell, today), today);
  const payment = readPaymentLag(terms) ?? time("payment", terms.payment);
  const on = (level: number, start: Time | undefined, stated: TradeTerms): Unbounded => {
    const scale = scaleAt(level, terms);
    const { corridor, rules, dayCount, agreed, payoff, position } = readUndated(stated, scale);
    const dates = { start, expiry, payment };
    const trade = { underlying, corridorUnderlying, dates, corridor, rules, dayCount, agreed, payoff, position };
    return { scale, trade };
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

export function withBounds<Kind>({ trade, scale }: Unbounded<Kind>, { lower, upper }: Bounds): Kind {
  return { ...trade, corridor: readBounds(singleCell("lower", lower), singleCell("upper", upper), scale) };
}

export function readTrade(markets: Markets, cells: TradeArguments, terms: TradeTerms): Trade {
  return withBounds(readUnbounded(markets, singleCell("expiry", cells.expiry), terms), cells);
}

/** A figure for each trade that the ranges describe, all worked out together. */
export function overTrades(
  markets: Markets,
  { expiry, lower, upper }: TradeArguments,
  terms: TradeTerms,
  calculate: (trades: Trade[]) => Promise<number[]>,
): Promise<number | Table> {
  const byExpiry = new Map<Cell, Unbounded>();
  function read([expiryCell, lowerCell, upperCell]: Cell[], isGrid: boolean): Trade | undefined {
    if (!byExpiry.has(expiryCell)) byExpiry.set(expiryCell, readUnbounded(markets, expiryCell, terms));
    const { trade, scale } = byExpiry.get(expiryCell)!;
    const corridor = readBounds(lowerCell, upperCell, scale);
    return isGrid && corridor.lower >= corridor.upper ? undefined : { ...trade, corridor };
  }
  return overGrid({ expiry, lower, upper }, ["expiry"], read, calculate);
}

/** A trade over its own history, before its bounds. */
export function readSettled(cells: Histories, terms: Terms, use?: Use): Unbounded<UndatedTrade> & { history: History } {
  const history = readObservations(cells.prices, cells.corridorPrices, terms, use);
  // A monitored forward is not another asset: as in the price, the initial level is spot.
  const [first] = terms.monitor === "forward" ? history.closes : history.corridorCloses;
  const scale = scaleAt(first, { reference: terms.reference, bounds: terms.bounds });
  return { trade: readUndated(terms, scale), scale, history };
}

/** ROLLING's arguments. Levels refer to the last close, and are moved to each window's first. */
export function readRolling(cells: Histories & Bounds & { window: Argument }, terms: Terms): RollingInput {
  const history = readObservations(cells.prices, cells.corridorPrices, terms, SAMPLE);
  const scale = scaleAt(history.corridorCloses.at(-1)!, terms);
  const trade = withBounds({ trade: readUndated(terms, scale), scale }, cells);
  const cell = singleCell("window", cells.window);
  const tenor = typeof cell === "string" ? parseTenor(cell) : undefined;
  if (tenor && history.dates) return [trade, history, tenor];
  const returns = tenor ? Math.round(TRADING_DAYS_PER_YEAR * tenorYears(tenor, undefined)) : parseNumber(cell);
  if (returns !== undefined && Number.isInteger(returns) && returns >= 2) return [trade, history, returns];
  throw badInput(`window: ${quoted(cell)} is not a length. Give a tenor such as "6M", or a number of daily returns.`);
}
