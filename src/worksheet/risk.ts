import { backtest, refuseUnlisted } from "../analytics/hedging/backtest";
import { hedgeHoldings } from "../analytics/hedging/hedge";
import { replicable } from "../analytics/hedging/strip";
import { presentValues, priceable, resolved, struck } from "../analytics/pricing";
import { ALL_GREEKS, correlationGreeks, deltas, greeksOf } from "../analytics/risk/greeks";
import { valueChanges } from "../analytics/risk/shifts";
import { vegaBuckets } from "../analytics/risk/vegaBuckets";
import { methodFor } from "../engines/choose";
import { missingData } from "../errors";
import { valuationDay } from "../market/markets";
import type { History } from "../product/history";
import { isGiven, type Table } from "../tables/cells";
import { overGrid } from "../tables/grid";
import { SAMPLE } from "../tables/history/period";
import { readObservations } from "../tables/history/readObservations";
import { readLevel, refuseLikelyPercents } from "../tables/levels";
import { readTrade } from "../tables/readTrade";
import { greekRow, namedGreeks, vegaTable } from "../tables/riskTables";
import { readShifts } from "../tables/shifts";
import type { Terms } from "../tables/terms/terms";
import { type GivenMarkets, onMarkets, TRADE } from "./define";

const MARK = ["market", ...TRADE, "prices"] as const;
const SECOND_ASSET = ["corridorMarket", "corridorPrices"] as const;
const TWO_ASSET_MARK = ["varianceMarket", "corridorMarket", ...TRADE, "prices", "corridorPrices"] as const;

const VALUATIONS_FOR_DELTA = 3;

function values({ grid, terms: { leg = "both" } }: GivenMarkets): Promise<number | Table> {
  return grid(async (trades, pricing) => (await presentValues(trades, pricing)).map((legs) => legs[leg]));
}

export const VALUE = onMarkets(MARK, values);
export const TWOVALUE = onMarkets(TWO_ASSET_MARK, values);

export const DELTA = onMarkets(MARK, ({ grid, market, terms }) =>
  grid(async (trades, pricing) => {
    const scale = { spot: market.spot, reference: trades[0]?.rules.reference, bounds: terms.bounds };
    refuseLikelyPercents({ level: terms.level }, scale);
    const level = readLevel("level", terms.level ?? null, scale);
    if (terms.delta !== "hedge") return deltas(trades, pricing, terms.leg, level);
    const holdings = await hedgeHoldings(trades, pricing, terms, level);
    return terms.leg === "fixed" ? holdings.fill(0) : holdings;
  }, VALUATIONS_FOR_DELTA),
);

export const GREEKS = onMarkets(MARK, async ({ trade, pricing, terms }) => {
  const [greeks] = await greeksOf(await struck([trade], pricing), pricing, ALL_GREEKS, terms.leg);
  return namedGreeks(greeks).map((entry) => greekRow(...entry));
});

export const TWOGREEKS = onMarkets(TWO_ASSET_MARK, async ({ trade: given, pricing, terms }) => {
  const [trade] = await struck([given], pricing);
  const [{ value, theta, assets }] = await greeksOf([trade], pricing, ["vega"], terms.leg);
  const byAsset = (name: "delta" | "gamma" | "vega"): Table => assets.map((own, i) => greekRow(name, own[name], i));
  const rows = [greekRow("value", value), ...byAsset("delta"), ...byAsset("gamma"), ...byAsset("vega")];
  const { correlation, crossCorrelation } = await correlationGreeks(trade, pricing, terms.leg);
  const row = (label: string, figure: number | undefined): Table[number] => {
    if (figure === undefined) return [label, 0, `method=${methodFor(trade, pricing)} does not use it`];
    if (Number.isNaN(figure)) return [label, "none", "the other correlations leave it no room to move"];
    return [label, figure, "currency per 0.01"];
  };
  rows.push(row("Correlation", correlation), row("Cross correlation", crossCorrelation));
  return [...rows, greekRow("theta", theta)];
});

export const VEGA = onMarkets([...MARK, ...SECOND_ASSET], async ({ trade, pricing, terms }) =>
  vegaTable(await vegaBuckets(trade, pricing, terms.leg), valuationDay(pricing.markets.assets, true)),
);

export const SCENARIO = onMarkets([...MARK, "spotShift", "volShift", "skewShift", ...SECOND_ASSET], (given) => {
  const { trade, pricing, terms, cells } = given;
  const { spotShift, volShift, skewShift } = cells;
  // Here, as a refusal of the trade is about no cell of the grid.
  priceable([trade], pricing);
  return overGrid({ spotShift, volShift, skewShift }, [], readShifts, (shifts) =>
    valueChanges(trade, pricing, shifts, terms.leg, terms.shift),
  );
});

/** Its trade is a new one. `start` is where the history is replayed from, and `disrupted` is of that history too. */
export const BACKTEST = onMarkets(["market", ...TRADE, "history"], async ({ pricing, market, cells, terms }) => {
  const given = readTrade(pricing.markets, cells, { ...terms, start: undefined, disrupted: undefined });
  refuseUnlisted(market, resolved(given, pricing).contract.expiry);
  const [trade] = await replicable([given], pricing);
  if (!isGiven("prices", cells.history)) {
    throw missingData("prices: a back-test needs a history. Give dates and closes, or a column of closes.");
  }
  const from = (start: Terms["start"]): History =>
    readObservations(cells.history, null, { ...terms, monitor: "spot", calendar: undefined, start }, SAMPLE);
  const history = from(terms.start);
  const result = backtest(market, trade, history.dates ? from(terms.start ?? market.date) : history, terms);
  return [
    ["Realized leg", result.realized, "currency, on the payment date"],
    ["Portfolio payoff", result.portfolio, "STRIP, held to its expiries"],
    ["Hedge gains", result.hedge, "rebalanced at each close, after financing"],
    ["Error", result.error, "portfolio plus hedge, less the realized leg"],
    ["Strike spacing", result.strikeSpacing, "listed strikes against a continuum"],
    ["Barrier crossings", result.crossings, "days that crossed a bound"],
    ["Large moves", result.largeMoves, "all other days: third order in the return"],
    ["Carry", result.carry, "carry and dividends on few dates, and cash held for daily rules"],
    ["Hedge vol", result.hedgeVol, "hedging at hedgeVol instead of zero"],
    ["Returns", result.returns, "days"],
    ["Crossing days", result.crossingDays, "days"],
  ];
});
