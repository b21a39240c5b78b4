import type { Contract } from "../contract/contract";
import { positionAt } from "../contract/position";
import type { Trade } from "../contract/trade";
import { badInput, missingData } from "../errors";
import type { Market } from "../market/market";
import { fairStrike } from "../pricing/pricer";
import { isOver } from "../pricing/value";
import type { Argument, Cell, Table } from "../tables/cells";
import { readUnbounded, scaleOf } from "../tables/contract";
import { overGrid, singleCell } from "../tables/grid";
import { readBounds, refuseEmptyCorridor, type Scale } from "../tables/levels";
import { hasStarted, readStarted, type Started } from "../tables/startedTrade";
import type { Terms } from "../tables/terms/terms";
import type { ContractCells } from "./contractGrid";
import { refuseGuesswork } from "./guesswork";

export interface TradeCells extends ContractCells {
  /** The history of a trade that has started. */
  readonly prices?: Argument;
}

interface Schedule {
  readonly contract: Contract;
  readonly scale: Scale;
  readonly pastOf?: Started["pastOf"];
}

function readSchedule(market: Market, expiry: Cell, terms: Terms, prices: Argument): Schedule {
  if (!hasStarted(market, prices, terms))
    return { contract: readUnbounded(market, expiry, terms), scale: scaleOf(market, terms) };
  if (terms.strike === undefined) {
    throw missingData(
      'strike: a started trade needs the strike that it was struck at. Add it, as in "strike=18.9".',
      "strike",
    );
  }
  return readStarted(market, expiry, terms, prices);
}

function tradeOf(market: Market, contract: Contract, { pastOf }: Schedule, terms: Terms): Trade {
  if (contract.method === "cboe")
    throw badInput("method: cboe sums raw quotes, so it gives a strike but no value or risk. Remove it.");
  const past = pastOf?.(contract);
  if (!isOver({ contract, past })) refuseGuesswork(market, contract, terms);
  return { contract, past, position: positionAt(terms.strike ?? fairStrike(market, contract), terms) };
}

/** A figure for each trade that the ranges describe. A new trade with no strike is struck at its own fair one. */
export function overTrades(
  market: Market,
  { expiry, lower, upper, prices }: TradeCells,
  terms: Terms,
  calculate: (trade: Trade) => number,
): number | Table {
  const byExpiry = new Map<Cell, Schedule>();
  return overGrid({ expiry, lower, upper }, ["expiry"], ([expiryCell, lowerCell, upperCell], isGrid) => {
    if (!byExpiry.has(expiryCell)) byExpiry.set(expiryCell, readSchedule(market, expiryCell, terms, prices));
    const schedule = byExpiry.get(expiryCell)!;
    const corridor = readBounds(lowerCell, upperCell, schedule.scale);
    if (isGrid && corridor.lower >= corridor.upper) return "";
    refuseEmptyCorridor(corridor);
    return calculate(tradeOf(market, { ...schedule.contract, corridor }, schedule, terms));
  });
}

export function oneTrade(market: Market, { expiry, lower, upper, prices }: TradeCells, terms: Terms): Trade {
  const schedule = readSchedule(market, singleCell("expiry", expiry), terms, prices);
  const corridor = readBounds(singleCell("lower", lower), singleCell("upper", upper), schedule.scale);
  refuseEmptyCorridor(corridor);
  return tradeOf(market, { ...schedule.contract, corridor }, schedule, terms);
}
