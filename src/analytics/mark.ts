// A trade's mark as plain data, for the task pane. It reads the same cells as VALUE, GREEKS and DELTA.
import { dailyRules } from "../product/contract";
import { boundsOf, type Corridor } from "../product/corridor";
import { POINTS_SQUARED } from "../product/position";
import { closeAt, dayAccrual } from "../product/realized";
import type { Past, Trade } from "../product/trade";
import type { Market } from "../market/market";
import { greeks, spotBump } from "./risk/greeks";
import { isOver } from "../product/ageing";
import type { Cell, Cells, Table } from "../tables/cells";
import { readMethod } from "../tables/contract";
import { DAYS_A_YEAR } from "../tables/contract";
import type { History } from "../tables/history/readObservations";
import { readStarted } from "../tables/startedTrade";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import type { Day } from "../time/day";
import { guesswork } from "./guesswork";
import { marketOf } from "../tables/loadMarket";
import { checked } from "../worksheet/result";
import { deltaAt, greeksTable } from "../worksheet/riskFunctions";
import { oneTrade } from "../worksheet/tradeGrid";

export interface MarkCells {
  /** A SURFACE table. */
  readonly table: Cells;
  readonly expiry: Cell;
  readonly lower: Cell;
  readonly upper: Cell;
  readonly terms: Cells;
  readonly prices?: Cells;
}

export interface PathPoint {
  readonly date?: Day;
  readonly close: number;
  readonly inRange: boolean;
  /** What each leg has accrued, in squared vol points over Expected N. */
  readonly realized: number;
  readonly fixed: number;
}

export interface Mark {
  /** As GREEKS gives it: label, figure and unit, with the value first. */
  readonly greeks: Table;
  readonly strike: number;
  readonly corridor: Corridor;
  readonly isConditional: boolean;
  readonly isOver: boolean;
  readonly isKnockedOut: boolean;
  readonly isGuesswork: boolean;
  /** Where paths were drawn. The error is the fair strike's standard error, turned into currency. */
  readonly simulated?: { readonly paths: number; readonly valueError?: number };
  readonly started?: { readonly past: Past; readonly path: readonly PathPoint[]; readonly warnings: readonly string[] };
}

export interface DeltaPoint {
  readonly level: number;
  readonly realized: number;
  readonly fixed: number;
  readonly both: number;
}

/** The delta profile reaches this many standard deviations each way, and to a bound within twice that. */
const REACH = 1.5;
const PROFILE_STEPS = 24;

function readCells(cells: MarkCells): { market: Market; terms: Terms; trade: Trade } {
  const market = marketOf({ cells: cells.table, terms: {} });
  const terms = readTerms(cells.terms);
  if (readMethod(terms) === "simulation") throw new Error("These terms need a simulated mark.");
  return { market, terms, trade: oneTrade(market, cells, terms) };
}

function pathOf(history: History, { contract, position }: Trade, past: Past, terms: Terms): PathPoint[] {
  const annualizer = (terms.annualization ?? DAYS_A_YEAR) / past.expectedDays;
  const rules = dailyRules(contract);
  const path = [{ date: history.dates?.[0], close: history.closes[0], inRange: true, realized: 0, fixed: 0 }];
  for (let i = 1; i <= past.returns; i++) {
    const { variance, inRange } = dayAccrual(rules, closeAt(history, i - 1), closeAt(history, i));
    const paysFixed = inRange || contract.type !== "conditional";
    path.push({
      date: history.dates?.[i],
      close: history.closes[i],
      inRange,
      realized: path[i - 1].realized + POINTS_SQUARED * annualizer * variance,
      fixed: path[i - 1].fixed + (paysFixed ? position.strike ** 2 / past.expectedDays : 0),
    });
  }
  return path;
}

export function markWithoutGreeks(market: Market, trade: Trade, cells: MarkCells): Omit<Mark, "greeks"> {
  const { past, contract } = trade;
  const terms = readTerms(cells.terms);
  const history = past && readStarted(market, cells.expiry, terms, cells.prices).history;
  return {
    isKnockedOut: past?.stoppedAt !== undefined,
    strike: trade.position.strike,
    corridor: contract.corridor,
    isConditional: contract.type === "conditional",
    isOver: isOver(trade),
    isGuesswork: !isOver(trade) && guesswork(market, contract) !== undefined,
    started: history && { past, path: pathOf(history, trade, past, terms), warnings: history.warnings },
  };
}

export function markTrade(cells: MarkCells): Mark {
  const { market, terms, trade } = readCells(cells);
  const table = checked(greeksTable(greeks(market, trade, terms))) as Table;
  return { ...markWithoutGreeks(market, trade, cells), greeks: table };
}

/**
 * DELTA of each leg against spot, for a trade that is not over. The value can jump at a bound, as today's move counts
 * on one side only, so the levels lie either side of it and no bump straddles it.
 */
export function deltaProfile(cells: MarkCells): DeltaPoint[] {
  const { market, terms, trade } = readCells(cells);
  const spot = market.forward(0);
  const reach = Math.min(REACH * market.smile(trade.contract.expiry).width, 0.5);
  const bounds = boundsOf(trade.contract.corridor).filter((level) => Math.abs(Math.log(level / spot)) < 2 * reach);
  const from = Math.min(spot * Math.exp(-reach), ...bounds.map((level) => level * Math.exp(-reach / 3)));
  const to = Math.max(spot * Math.exp(reach), ...bounds.map((level) => level * Math.exp(reach / 3)));
  const even = Array.from({ length: PROFILE_STEPS + 1 }, (_, i) => from + ((to - from) * i) / PROFILE_STEPS);
  const gap = 2 * spotBump(market, trade) * spot;
  const clear = [...even, spot].filter((level) => bounds.every((bound) => Math.abs(level - bound) > gap));
  return [...new Set([...clear, ...bounds.flatMap((bound) => [bound - gap, bound + gap])])]
    .sort((a, b) => a - b)
    .map((level) => {
      const [realized, fixed] = (["realized", "fixed"] as const).map((leg) =>
        deltaAt(market, trade, { ...terms, level, leg, bounds: "level" }),
      );
      return { level, realized, fixed, both: realized + fixed };
    });
}
