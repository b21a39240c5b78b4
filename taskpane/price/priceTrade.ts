import { guesswork } from "../../src/analytics/guesswork";
import type { Leg } from "../../src/analytics/hedging/portfolio";
import { replicable, replicatingPortfolio } from "../../src/analytics/hedging/strip";
import { type Price, priceNow, priceOf } from "../../src/analytics/price";
import { priceable, resolved } from "../../src/analytics/pricing";
import type { Market } from "../../src/market/market";
import type { Contract, StruckTrade } from "../../src/product/contract";
import { type Position, positionAt } from "../../src/product/position";
import { replicablePart } from "../../src/product/trade";
import type { Call } from "../../src/runtime/call";
import type { Terms } from "../../src/tables/terms/terms";
import type { LoadedMarket } from "../market/loadMarket";
import type { TradeInputs } from "../state";
import { AT_ONCE, readInputs, type TradeReading } from "./readInputs";
import { tradeCells, type TradeCells } from "./tradeCells";

export interface PricedTrade extends Pick<Terms, "multiplier" | "strikeStep" | "initialLevel"> {
  readonly market: Market;
  readonly cells: TradeCells;
  readonly contract: Contract;
  readonly position: Position;
  readonly price: Price;
  /** The price would be refused, had the user not allowed extrapolation. */
  readonly isGuesswork: boolean;
  /** The trade without any cap, floor or knock-out, and the portfolio that replicates that. */
  readonly hedged: StruckTrade;
  readonly legs: readonly Leg[];
}

function priced(
  { market }: LoadedMarket,
  cells: TradeCells,
  reading: TradeReading,
  price: Price,
  uncapped?: StruckTrade,
): PricedTrade {
  const { multiplier, strikeStep, initialLevel } = reading.terms;
  const trade = resolved(reading.trade, reading.pricing);
  const position = positionAt(trade.position.strike ?? price.strike, trade.position);
  const hedged = uncapped ?? { ...trade, position };
  const legs = replicatingPortfolio(market, hedged.contract, hedged.position, strikeStep);
  const isGuesswork = guesswork(trade, reading.pricing.markets) !== undefined;
  return {
    market,
    cells,
    contract: trade.contract,
    position,
    price,
    isGuesswork,
    hedged,
    legs,
    multiplier,
    strikeStep,
    initialLevel,
  };
}

/** Undefined where the price takes time. Throws whatever STRIKE or STRIP would. */
export function priceTradeNow(loaded: LoadedMarket, inputs: TradeInputs): PricedTrade | undefined {
  const cells = tradeCells(inputs, loaded.market);
  const reading = readInputs(AT_ONCE, [loaded], cells);
  const price = priceNow(priceable([reading.trade], reading.pricing)[0], reading.pricing);
  return price && priced(loaded, cells, reading, price);
}

export async function priceTrade(call: Call, loaded: LoadedMarket, inputs: TradeInputs): Promise<PricedTrade> {
  const cells = tradeCells(inputs, loaded.market);
  const reading = readInputs(call, [loaded], cells);
  const { trade, pricing } = reading;
  const price = await priceOf(priceable([trade], pricing)[0], pricing);
  return priced(loaded, cells, reading, price, (await replicable([replicablePart(trade)], pricing))[0]);
}
