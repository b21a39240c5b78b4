import type { Trade } from "../contract/trade";
import type { Market } from "../market/market";
import { sum } from "../math/statistics";
import { hedgeHolding, type HedgeTerms } from "../pricing/hedge";
import { delta as deltaOf, type Greeks, greeks as greeksOf } from "../pricing/risk/greeks";
import { vegaBuckets } from "../pricing/risk/vegaBuckets";
import { tradeValue } from "../pricing/value";
import type { Argument, Table } from "../tables/cells";
import { readLevel } from "../tables/levels";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import { formatTime } from "../tables/times";
import type { Call } from "./call";
import { loadMarket } from "./loadMarket";
import { oneTrade, overTrades } from "./tradeGrid";

export type TradeArguments = [
  market: Argument,
  expiry: Argument,
  lower?: Argument,
  upper?: Argument,
  terms?: Argument,
  prices?: Argument,
];

const GREEK_ROWS: Record<keyof Greeks, [label: string, unit: string]> = {
  value: ["Value", "currency"],
  delta: ["Delta", "units of the underlying"],
  gamma: ["Gamma", "change in delta for 1% of spot"],
  vega: ["Vega", "currency per vol point"],
  skew: ["Skew", "currency per vol point between the 90% and 100% strikes"],
  theta: ["Theta", "currency per trading day"],
  rho: ["Rho", "currency per basis point"],
};

export function hedgeTerms({ hedgeVol = 0, strikeStep }: Terms): HedgeTerms {
  return { vol: hedgeVol, strikeStep };
}

export async function value(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells, prices]: TradeArguments
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return overTrades(market, { expiry, lower, upper, prices }, terms, (trade) => tradeValue(market, trade, terms.leg));
}

/** The delta of the value or, with delta=hedge, the holding that replicates; with spot at `level`. */
export function deltaAt(market: Market, trade: Trade, terms: Terms): number {
  const scale = { spot: market.spot, reference: trade.contract.reference, bounds: terms.bounds };
  const level = readLevel("level", terms.level ?? null, scale) ?? market.forward(0);
  if (terms.delta !== "hedge") return deltaOf(market, trade, terms, level / market.forward(0));
  return terms.leg === "fixed" ? 0 : hedgeHolding(market, trade, level, hedgeTerms(terms));
}

export async function delta(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells, prices]: TradeArguments
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return overTrades(market, { expiry, lower, upper, prices }, terms, (trade) => deltaAt(market, trade, terms));
}

export function greeksTable(figures: Greeks): Table {
  return Object.entries(GREEK_ROWS).map(([key, [label, unit]]) => [label, figures[key as keyof Greeks], unit]);
}

export async function greeks(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells, prices]: TradeArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return greeksTable(greeksOf(market, oneTrade(market, { expiry, lower, upper, prices }, terms), terms));
}

export async function vega(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells, prices]: TradeArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  const { strikes, expiries, vegas } = vegaBuckets(
    market,
    oneTrade(market, { expiry, lower, upper, prices }, terms),
    terms.leg,
  );
  const byExpiry = expiries.map((_, j) => sum(vegas.map((row) => row[j])));
  return [
    ["Strike", ...expiries.map((years) => formatTime(years, market.date)), "Total"],
    ...strikes.map((strike, i) => [strike, ...vegas[i], sum(vegas[i])]),
    ["Total", ...byExpiry, sum(byExpiry)],
  ];
}
