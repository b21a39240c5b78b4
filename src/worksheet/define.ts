// A worksheet function is its arguments' names, in order, and a calculation on what is read from them.
import { refuseHeavy } from "../analytics/pricing";
import type { Pricing } from "../engines/engine";
import { missingData } from "../errors";
import type { Market } from "../market/market";
import { marketOf } from "../market/marketData";
import type { Trade } from "../product/trade";
import type { Call } from "../runtime/call";
import { type Argument, type Cells, isGiven, type Table, toCells } from "../tables/cells";
import { loadPricing } from "../tables/readPricing";
import { overTrades, readTrade } from "../tables/readTrade";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import { onVenue } from "../tables/times";

export const TRADE = ["expiry", "lower", "upper", "terms"] as const;

interface Given<Name extends string> {
  readonly call: Call;
  readonly cells: Readonly<Record<Name, Argument>>;
  readonly terms: Terms;
}

export interface GivenMarkets<Name extends string = never> extends Given<Name> {
  readonly pricing: Pricing;
  /** The one that the bounds refer to. */
  readonly market: Market;
  /** Read on use, as it needs each argument to be one cell. */
  readonly trade: Trade;
  /** A figure for each trade that the ranges describe. */
  grid(
    calculate: (trades: Trade[], pricing: Pricing) => Promise<number[]>,
    valuationsEach?: number,
  ): Promise<number | Table>;
}

type WorksheetFunction<Result> = (call: Call, ...args: Argument[]) => Promise<Result extends number ? number : Table>;

function checkedCell(cell: Cells[number][number] | undefined): string | number {
  if (typeof cell === "string") return cell;
  if (cell === undefined || cell === null) return "";
  if (typeof cell === "number" && Number.isFinite(cell)) return cell + 0;
  throw missingData("These inputs give no finite result. Check the market and the terms for extreme values.");
}

/** The one way out to a cell. Excel would show NaN as 0, and does not check that rows are equally long. */
function checked(result: number | Cells): number | Table {
  if (typeof result === "number") return checkedCell(result) as number;
  const width = result.reduce((widest, row) => Math.max(widest, row.length), 0);
  return result.map((row) => {
    const cells = row.map(checkedCell);
    while (cells.length < width) cells.push("");
    return cells;
  });
}

/** Its result is checked and padded, and is never an array that a cache holds. */
export function onCells<const Name extends string, Result extends number | Cells>(
  names: readonly Name[],
  calculate: (given: Given<Name>) => Result | Promise<Result>,
): WorksheetFunction<Result> {
  return async (call, ...args) => {
    const cells = Object.fromEntries(names.map((name, i) => [name, args[i]])) as Record<Name | "terms", Argument>;
    return checked(await calculate({ call, cells, terms: readTerms(cells.terms) })) as never;
  };
}

/** For a function of a `market`, and perhaps a `corridorMarket`; or of a `varianceMarket` and a `corridorMarket`. */
export function onMarkets<const Name extends string, Result extends number | Cells>(
  names: readonly Name[],
  calculate: (given: GivenMarkets<Name>) => Result | Promise<Result>,
): WorksheetFunction<Result> {
  return onCells<string, Result>(names, async ({ call, cells, terms }) => {
    const { market, varianceMarket = market, corridorMarket, expiry, lower, upper } = cells;
    const isPair = "varianceMarket" in cells || isGiven("corridorMarket", corridorMarket);
    const given = isPair ? [varianceMarket, corridorMarket] : [market];
    const pricing = await loadPricing(call, given, terms, [cells.prices, cells.corridorPrices]);
    const { markets } = pricing;
    const venue = { ...marketOf(Object.values(markets.assets)[0]), date: markets.today };
    const dated = (): Cells =>
      toCells("expiry", expiry).map((row) => row.map((cell) => onVenue("expiry", cell, venue, terms)));
    // VOL and FORWARD read no trade, so their months are dated here.
    const read = "expiry" in cells && !("lower" in cells) ? { ...cells, expiry: dated() } : cells;
    return calculate({
      ...{ call, cells: read, terms, pricing, market: marketOf(Object.values(markets.assets).at(-1)!) },
      get trade() {
        return readTrade(markets, { expiry, lower, upper }, terms);
      },
      grid: (figures, valuationsEach) =>
        overTrades(markets, { expiry, lower, upper }, terms, (trades) => {
          refuseHeavy(trades, pricing, valuationsEach);
          return figures(trades, pricing);
        }),
    });
  });
}
