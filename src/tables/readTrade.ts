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
import { readBounds, refuseLikelyPercents, type Scale, scaleAt } from "./levels";
import { readMonth } from "./months";
import { parseNumber } from "./numbers";
import { readUndated } from "./readRules";
import { asTyped } from "./terms/spelling";
import type { ContractTerms, PositionTerms, Terms } from "./terms/terms";
import { onVenue, readAnyExpiry, readPaymentLag, readTime } from "./times";

type TradeTerms = ContractTerms & PositionTerms & Pick<Terms, "dateOrder">;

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
  const venue = { ...marketFor(underlying, markets), date: today };
  const dated = (name: string, cell: Cell): Cell => onVenue(name, cell, venue, terms);
  const time = (name: string, cell: Cell | undefined): Time | undefined =>
    cell === undefined ? undefined : timeAt(readTime(name, dated(name, cell), today), today);
  const expiry = timeAt(readAnyExpiry(dated("expiry", expiryCell), today), today);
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
  const day = readStart({ start: terms.start && String(dated("start", terms.start)) });
  const { trade } = on(spot, day === undefined ? { years: 0 } : { day }, {
    ...terms,
    weight: undefined,
    knockOut: undefined,
  });
  const { dates, corridorCloses } = closesOf(trade, markets)!;
  return on(corridorCloses[0], dates ? { day: dates[0] } : trade.dates.start, terms);
}

export function withBounds<Kind>({ trade, scale }: Unbounded<Kind>, { lower, upper }: Bounds): Kind {
  refuseLikelyPercents({ lower, upper }, scale);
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
    if (!byExpiry.has(expiryCell)) {
      byExpiry.set(expiryCell, readUnbounded(markets, expiryCell, terms));
      if (byExpiry.size === 1) refuseLikelyPercents({ lower, upper }, byExpiry.get(expiryCell)!.scale);
    }
    const { trade, scale } = byExpiry.get(expiryCell)!;
    const corridor = readBounds(lowerCell, upperCell, scale);
    return isGrid && corridor.lower >= corridor.upper ? undefined : { ...trade, corridor };
  }
  return overGrid({ expiry, lower, upper }, ["expiry"], read, calculate);
}

/** The terms of a settlement, with each month as its expiry on the trade's calendar, or else the history's. */
function settlementTerms({ prices, corridorPrices }: Histories, terms: Terms): Terms {
  const { start, end, expiry, calendar } = terms;
  if (expiry !== undefined && end === undefined) {
    throw badInput(`expiry: a settlement stops at end, and expiry is a chain's setting. Set end=${expiry}.`, "end");
  }
  if (![start, end].some((cell, i) => readMonth(i ? "end" : "start", cell ?? null))) return terms;
  const exchange = calendar ?? readObservations(prices, corridorPrices, terms, SAMPLE).calendar;
  const dated = (name: string, cell: Terms["end"]): Terms["end"] =>
    cell && String(onVenue(name, cell, { exchange }, {}));
  return { ...terms, start: dated("start", start), end: dated("end", end) };
}

/** A trade over its own history, before its bounds. */
export function readSettled(
  cells: Histories & Bounds,
  given: Terms,
  use?: Use,
): Unbounded<UndatedTrade> & { history: History } {
  const terms = use?.isSample ? given : settlementTerms(cells, given);
  const history = readObservations(cells.prices, cells.corridorPrices, terms, use);
  // A monitored forward is not another asset: as in the price, the initial level is spot.
  const [first] = terms.monitor === "forward" ? history.closes : history.corridorCloses;
  const scale = {
    ...scaleAt(first, { reference: terms.reference, bounds: terms.bounds }),
    closes: history.corridorCloses,
  };
  refuseLikelyPercents({ lower: cells.lower, upper: cells.upper }, scale);
  return { trade: readUndated(terms, scale), scale, history };
}

/** ROLLING's arguments. Levels refer to the last close, and are moved to each window's first. */
export function readRolling(cells: Histories & Bounds & { window: Argument }, terms: Terms): RollingInput {
  const history = readObservations(cells.prices, cells.corridorPrices, terms, SAMPLE);
  const scale = scaleAt(history.corridorCloses.at(-1)!, terms);
  const trade = withBounds({ trade: readUndated(terms, scale), scale }, cells);
  const cell = asTyped(singleCell("window", cells.window));
  const tenor = typeof cell === "string" ? parseTenor(cell) : undefined;
  if (tenor && history.dates) return [trade, history, tenor];
  const returns = tenor ? Math.round(TRADING_DAYS_PER_YEAR * tenorYears(tenor, undefined)) : parseNumber(cell);
  if (returns !== undefined && Number.isInteger(returns) && returns >= 2) return [trade, history, returns];
  throw badInput(`window: ${quoted(cell)} is not a length. Give a tenor such as "6M", or a number of daily returns.`);
}
