import type { Contract } from "../product/contract";
import { positionAt } from "../product/position";
import type { Trade } from "../product/trade";
import { badInput, missingData } from "../errors";
import type { Market } from "../market/market";
import { fairStrike } from "../engines/closedForm/pricer";
import { isOver } from "../product/ageing";
import type { Argument, Cell, Table } from "../tables/cells";
import { readUnbounded, scaleOf } from "../tables/contract";
import { overGrid, singleCell } from "../tables/grid";
import { readBounds, refuseEmptyCorridor, type Scale } from "../tables/levels";
import { hasStarted, readStarted, type SecondAsset, type Started } from "../tables/startedTrade";
import type { Terms } from "../tables/terms/terms";
import { refuseGuesswork } from "../analytics/guesswork";

export interface TradeCells {
  readonly expiry: Argument;
  readonly lower: Argument;
  readonly upper: Argument;
  /** The history of a trade that has started. */
  readonly prices?: Argument;
  readonly second?: SecondAsset;
}

/** A trade before it has a strike and a size. */
export type Draft = Omit<Trade, "position">;

interface Schedule {
  readonly contract: Contract;
  readonly scale: Scale;
  readonly pastOf?: Started["pastOf"];
}

function readSchedule(market: Market, expiry: Cell, terms: Terms, { prices, second }: TradeCells): Schedule {
  if (!hasStarted(market, prices, terms)) {
    return { contract: readUnbounded(market, expiry, terms), scale: scaleOf(market, terms) };
  }
  if (terms.strike === undefined) {
    throw missingData(
      'strike: a started trade needs the strike that it was struck at. Add it, as in "strike=18.9".',
      "strike",
    );
  }
  return readStarted(market, expiry, terms, prices, second);
}

function draftOf(schedule: Schedule, corridor: Contract["corridor"]): Draft {
  refuseEmptyCorridor(corridor);
  const contract = { ...schedule.contract, corridor };
  return { contract, past: schedule.pastOf?.(contract) };
}

/** A figure for each trade that the ranges describe. */
export function overDrafts(
  market: Market,
  cells: TradeCells,
  terms: Terms,
  calculate: (draft: Draft) => number,
): number | Table {
  const { expiry, lower, upper } = cells;
  const byExpiry = new Map<Cell, Schedule>();
  return overGrid({ expiry, lower, upper }, ["expiry"], ([expiryCell, lowerCell, upperCell], isGrid) => {
    if (!byExpiry.has(expiryCell)) byExpiry.set(expiryCell, readSchedule(market, expiryCell, terms, cells));
    const schedule = byExpiry.get(expiryCell)!;
    const corridor = readBounds(lowerCell, upperCell, schedule.scale);
    return isGrid && corridor.lower >= corridor.upper ? "" : calculate(draftOf(schedule, corridor));
  });
}

export function oneDraft(market: Market, cells: TradeCells, terms: Terms): Draft {
  const schedule = readSchedule(market, singleCell("expiry", cells.expiry), terms, cells);
  return draftOf(
    schedule,
    readBounds(singleCell("lower", cells.lower), singleCell("upper", cells.upper), schedule.scale),
  );
}

/** Refuses a trade on one asset that cannot be marked. */
export function markable(market: Market, draft: Draft, terms: Terms): Draft {
  if (draft.contract.method === "cboe") {
    throw badInput("method: cboe sums raw quotes, so it gives a strike but no value or risk. Remove it.");
  }
  if (!isOver(draft)) refuseGuesswork(market, draft.contract, terms);
  return draft;
}

/** A new trade with no strike is struck at its own fair one. */
export function struck(market: Market, draft: Draft, terms: Terms): Trade {
  const { contract } = markable(market, draft, terms);
  return { ...draft, position: positionAt(terms.strike ?? fairStrike(market, contract), terms) };
}

export function oneTrade(market: Market, cells: TradeCells, terms: Terms): Trade {
  return struck(market, oneDraft(market, cells, terms), terms);
}
