import type { Pricing } from "../../src/engines/engine";
import type { Trade } from "../../src/product/trade";
import { type Call, offloading } from "../../src/runtime/call";
import type { Cells } from "../../src/tables/cells";
import { readPricing } from "../../src/tables/readPricing";
import { readTrade } from "../../src/tables/readTrade";
import { readTerms } from "../../src/tables/terms/readTerms";
import type { Terms } from "../../src/tables/terms/terms";
import type { LoadedMarket } from "../market/loadMarket";
import type { TradeCells } from "./tradeCells";

/** What the functions would read from the same cells. */
export interface TradeReading {
  readonly trade: Trade;
  readonly pricing: Pricing;
  readonly terms: Terms;
}

/** For figures that are worked out at once, on the page's own thread. */
export const AT_ONCE: Call = { runner: offloading(undefined, []) };

/** `markets` are the variance asset's, then the corridor asset's where that is another. */
export function readInputs(
  call: Call,
  markets: readonly LoadedMarket[],
  cells: TradeCells,
  prices?: Cells,
): TradeReading {
  const terms = readTerms(cells.terms);
  const pricing = readPricing(
    call,
    markets.map(({ data }) => data),
    terms,
    [prices],
  );
  return { terms, pricing, trade: readTrade(pricing.markets, cells, terms) };
}
