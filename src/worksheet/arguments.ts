import type { Pricing } from "../analytics/pricing";
import type { Trade } from "../product/trade";
import type { Call } from "../runtime/call";
import type { Argument, Table } from "../tables/cells";
import { loadPricing } from "../tables/readPricing";
import { overTrades, readTrade } from "../tables/readTrade";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";

export type PriceArguments = [market: Argument, expiry: Argument, lower?: Argument, upper?: Argument, terms?: Argument];
export type ValueArguments = [...PriceArguments, prices?: Argument];
export type SecondAsset = [corridorMarket?: Argument, corridorPrices?: Argument];

/** What a function's arguments say of its trades. */
export interface FunctionInputs {
  readonly terms: Terms;
  readonly pricing: Pricing;
  /** The trade, where each argument is one cell. */
  trade(): Trade;
  /** A figure for each trade that the ranges describe. */
  grid(calculate: (trades: Trade[], pricing: Pricing) => Promise<number[]>): Promise<number | Table>;
}

/** One market or two, the four arguments that follow, and a history for each market. */
export async function read(
  call: Call,
  markets: readonly Argument[],
  [expiry, lower, upper, termCells]: readonly Argument[],
  prices?: readonly Argument[],
): Promise<FunctionInputs> {
  const terms = readTerms(termCells);
  const pricing = await loadPricing(call, markets, terms, prices);
  const cells = { expiry, lower, upper };
  return {
    terms,
    pricing,
    trade: () => readTrade(pricing.markets, cells, terms),
    grid: (calculate) => overTrades(pricing.markets, cells, terms, (trades) => calculate(trades, pricing)),
  };
}
