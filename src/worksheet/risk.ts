import { backtest, refuseUnlisted } from "../analytics/hedging/backtest";
import { hedgeHoldings, type HedgeTerms } from "../analytics/hedging/hedge";
import { replicable } from "../analytics/hedging/strip";
import { presentValues, priceable, resolved, struck } from "../analytics/pricing";
import { ALL_GREEKS, deltas, greeksOf } from "../analytics/risk/greeks";
import { valueChanges } from "../analytics/risk/shifts";
import { vegaBuckets } from "../analytics/risk/vegaBuckets";
import { missingData } from "../errors";
import { marketFor, valuationDay } from "../market/markets";
import type { History } from "../product/history";
import type { Call } from "../runtime/call";
import { type Argument, isGiven, type Table } from "../tables/cells";
import { overGrid } from "../tables/grid";
import { readObservations } from "../tables/history/readObservations";
import { readLevel, scaleAt } from "../tables/levels";
import { oneOrTwo } from "../tables/readPricing";
import { readTrade } from "../tables/readTrade";
import { greekRow, namedGreeks, vegaTable } from "../tables/riskTables";
import { readShifts, shiftedAssets } from "../tables/shifts";
import type { Terms } from "../tables/terms/terms";
import { type FunctionInputs, read, type SecondAsset, type ValueArguments } from "./arguments";

function hedgeTerms({ hedgeVol = 0, strikeStep }: Terms): HedgeTerms {
  return { vol: hedgeVol, strikeStep };
}

export function valueGrid({ grid, terms: { leg = "both" } }: FunctionInputs): Promise<number | Table> {
  return grid(async (trades, pricing) => (await presentValues(trades, pricing)).map((values) => values[leg]));
}

export async function value(call: Call, ...[market, ...rest]: ValueArguments): Promise<number | Table> {
  return valueGrid(await read(call, [market], rest, [rest[4]]));
}

export async function delta(call: Call, ...[market, ...rest]: ValueArguments): Promise<number | Table> {
  const { grid, terms } = await read(call, [market], rest, [rest[4]]);
  return grid(async (trades, pricing) => {
    const scale = {
      ...scaleAt(marketFor("market", pricing.markets).spot, terms),
      reference: trades[0]?.rules.reference,
    };
    const level = readLevel("level", terms.level ?? null, scale);
    if (terms.delta !== "hedge") return deltas(trades, pricing, terms.leg, level);
    const holdings = await hedgeHoldings(trades, pricing, hedgeTerms(terms), level);
    return terms.leg === "fixed" ? holdings.fill(0) : holdings;
  });
}

export async function greeks(call: Call, ...[market, ...rest]: ValueArguments): Promise<Table> {
  const { trade, pricing, terms } = await read(call, [market], rest, [rest[4]]);
  const [figures] = await greeksOf(await struck([trade()], pricing), pricing, ALL_GREEKS, terms.leg);
  return namedGreeks(figures).map((entry) => greekRow(...entry));
}

export async function vega(call: Call, ...args: [...ValueArguments, ...SecondAsset]): Promise<Table> {
  const [market, expiry, lower, upper, termCells, prices, corridorMarket, corridorPrices] = args;
  const markets = oneOrTwo(market, corridorMarket);
  const { trade, pricing, terms } = await read(
    call,
    markets,
    [expiry, lower, upper, termCells],
    [prices, corridorPrices],
  );
  return vegaTable(await vegaBuckets(trade(), pricing, terms.leg), valuationDay(pricing.markets.assets, true));
}

/** The change in value when spot, every vol and the skew move at once. */
export async function scenario(
  call: Call,
  ...args: [...ValueArguments, spotShift?: Argument, volShift?: Argument, skewShift?: Argument, ...SecondAsset]
): Promise<number | Table> {
  const [market, expiry, lower, upper, termCells, prices, spotShift, volShift, skewShift, ...second] = args;
  const markets = oneOrTwo(market, second[0]);
  const {
    trade: readOne,
    pricing,
    terms,
  } = await read(call, markets, [expiry, lower, upper, termCells], [prices, second[1]]);
  const trade = readOne();
  // Here, as a refusal of the trade is about no cell of the grid.
  priceable([trade], pricing);
  return overGrid({ spotShift, volShift, skewShift }, [], readShifts, (shifts) =>
    valueChanges(trade, pricing, shifts, terms.leg, shiftedAssets(trade, terms)),
  );
}

/** The history runs from `start`, or from the market's date. */
export async function hedgeBacktest(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells, prices]: ValueArguments
): Promise<Table> {
  const { pricing, terms } = await read(call, [marketCells], [expiry, lower, upper, termCells]);
  const market = marketFor("market", pricing.markets);
  const given = readTrade(pricing.markets, { expiry, lower, upper }, { ...terms, start: undefined });
  refuseUnlisted(market, resolved(given, pricing).contract.expiry);
  const [trade] = await replicable([given], pricing);
  if (!isGiven("prices", prices)) {
    throw missingData("prices: a back-test needs a history. Give dates and closes, or a column of closes.");
  }
  const from = (start: Terms["start"]): History =>
    readObservations(prices, null, { ...terms, monitor: "spot", calendar: undefined, start });
  const history = from(terms.start);
  const result = backtest(market, trade, history.dates ? from(terms.start ?? market.date) : history, hedgeTerms(terms));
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
}
