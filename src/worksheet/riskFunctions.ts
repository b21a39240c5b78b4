import type { Trade } from "../product/trade";
import { badInput } from "../errors";
import type { Market } from "../market/market";
import { sum } from "../math/statistics";
import { hedgeHolding, type HedgeTerms } from "../analytics/hedging/hedge";
import { type Greeks, greeks as greeksOf, spotGreeks } from "../analytics/risk/greeks";
import { vegaBuckets } from "../analytics/risk/vegaBuckets";
import { tradeValue } from "../product/ageing";
import type { Argument, Table } from "../tables/cells";
import { pathTerm } from "../tables/contract";
import { readLevel } from "../tables/levels";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import { formatTime } from "../tables/times";
import type { Call } from "../runtime/call";
import { Marker } from "./estimates/estimatedRisk";
import { inOneBatch } from "./estimates/estimator";
import { loadOneAsset } from "./estimates/oneAsset";
import { loadMarket } from "../tables/loadMarket";
import { type Draft, markable, oneDraft, oneTrade, overDrafts, struck } from "./tradeGrid";

export type TradeArguments = [
  market: Argument,
  expiry: Argument,
  lower?: Argument,
  upper?: Argument,
  terms?: Argument,
  prices?: Argument,
];

export const GREEK_ROWS: Record<keyof Greeks, [label: string, unit: string]> = {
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

/** A figure for each trade: one by one under replication, and all together under simulation. */
async function tradeGrid(
  call: Call,
  [marketCells, expiry, lower, upper, , prices]: TradeArguments,
  terms: Terms,
  replicated: (market: Market, trade: Trade) => number,
  simulated: (market: Market, marker: Marker) => Promise<number[]>,
): Promise<number | Table> {
  const { market, simulator } = await loadOneAsset(call, marketCells, terms);
  const cells = { expiry, lower, upper, prices };
  if (!simulator) return overDrafts(market, cells, terms, (draft) => replicated(market, struck(market, draft, terms)));
  return inOneBatch<Draft>(
    (gather) => overDrafts(market, cells, terms, (draft) => gather(markable(market, draft, terms))),
    async (drafts) => simulated(market, await Marker.of(simulator, drafts, terms)),
  );
}

export async function value(call: Call, ...args: TradeArguments): Promise<number | Table> {
  const terms = readTerms(args[4]);
  return tradeGrid(
    call,
    args,
    terms,
    (market, trade) => tradeValue(market, trade, terms.leg),
    (_, marker) => marker.values(),
  );
}

function levelOf(market: Market, { contract }: Trade, terms: Terms): number {
  const scale = { spot: market.spot, reference: contract.reference, bounds: terms.bounds };
  return readLevel("level", terms.level ?? null, scale) ?? market.forward(0);
}

/** The delta of the value or, with delta=hedge, the holding that replicates; with spot at `level`. */
export function deltaAt(market: Market, trade: Trade, terms: Terms): number {
  const level = levelOf(market, trade, terms);
  if (terms.delta !== "hedge") return spotGreeks(market, trade, terms, level / market.forward(0)).delta;
  const limit = pathTerm(terms);
  if (limit) throw badInput(`${limit}: no holding replicates it, so delta=hedge has no answer. Remove one of the two.`);
  return terms.leg === "fixed" ? 0 : hedgeHolding(market, trade, level, hedgeTerms(terms));
}

export async function delta(call: Call, ...args: TradeArguments): Promise<number | Table> {
  const terms = readTerms(args[4]);
  const replicated = (market: Market, trade: Trade): number => deltaAt(market, trade, terms);
  return tradeGrid(call, args, terms, replicated, async (market, marker) =>
    terms.delta === "hedge"
      ? marker.trades.map((trade) => replicated(market, trade))
      : (await marker.spotGreeks("variance", levelOf(market, marker.trades[0], terms) / market.forward(0))).map(
          (each) => each.delta,
        ),
  );
}

export function greeksTable(figures: Greeks): Table {
  return Object.entries(GREEK_ROWS).map(([key, [label, unit]]) => [label, figures[key as keyof Greeks], unit]);
}

export async function greeks(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells, prices]: TradeArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const { market, simulator } = await loadOneAsset(call, marketCells, terms);
  const draft = oneDraft(market, { expiry, lower, upper, prices }, terms);
  if (!simulator) return greeksTable(greeksOf(market, struck(market, draft, terms), terms));
  return greeksTable(await (await Marker.of(simulator, [markable(market, draft, terms)], terms)).oneAssetGreeks());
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
