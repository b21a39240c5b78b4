import { fairStrikes, struck } from "../analytics/pricing";
import { correlationGreek, greeksOf } from "../analytics/risk/greeks";
import { crossFit, regressHistories } from "../analytics/twoAssets/crossFit";
import { basketCorrelation, impliedCorrelation } from "../analytics/twoAssets/impliedCorrelation";
import { crossVariances, spreadOf } from "../analytics/twoAssets/spread";
import { engineFor, methodFor } from "../engines/choose";
import type { CorrelationName } from "../engines/engine";
import { badInput, missingData } from "../errors";
import { marketFor } from "../market/markets";
import type { Call } from "../runtime/call";
import type { Argument, Table } from "../tables/cells";
import { readCrossQuotes } from "../tables/crossQuotes";
import { singleCell } from "../tables/grid";
import { readObservations } from "../tables/history/readObservations";
import { readLevels, scaleAt } from "../tables/levels";
import { loadPricing } from "../tables/readPricing";
import { readTrade } from "../tables/readTrade";
import { ASSET_ROLES, greekRow } from "../tables/riskTables";
import { between, volPoints } from "../tables/terms/kinds";
import { readTerms } from "../tables/terms/readTerms";
import { formatTerm } from "../tables/terms/terms";
import { formatTime, isWholeDays } from "../time/time";
import { type PriceArguments, read } from "./arguments";
import { valueGrid } from "./risk";

type TwoAssetArguments = [varianceMarket: Argument, ...PriceArguments];
type TwoValueArguments = [...TwoAssetArguments, prices?: Argument, corridorPrices?: Argument];

const POINTS = "vol points";

export async function twoAsset(call: Call, ...[first, second, ...rest]: TwoAssetArguments): Promise<number | Table> {
  return (await read(call, [first, second], rest)).grid(fairStrikes);
}

export async function twoValue(call: Call, ...[first, second, ...rest]: TwoValueArguments): Promise<number | Table> {
  return valueGrid(await read(call, [first, second], rest, rest.slice(4)));
}

export async function twoGreeks(call: Call, ...[first, second, ...rest]: TwoValueArguments): Promise<Table> {
  const { trade: readOne, pricing, terms } = await read(call, [first, second], rest, rest.slice(4));
  const [trade] = await struck([readOne()], pricing);
  const [{ value, theta, assets }] = await greeksOf([trade], pricing, ["vega"], terms.leg);
  async function correlationRow(label: string, name: CorrelationName): Promise<Table[number]> {
    if (!engineFor(trade, pricing.settings).correlations?.includes(name)) {
      return [label, 0, `method=${methodFor(trade, pricing.settings)} does not use it`];
    }
    const figure = await correlationGreek(trade, pricing, name, terms.leg);
    return figure === undefined
      ? [label, "none", "the other correlations leave it no room to move"]
      : [label, figure, "currency per 0.01"];
  }
  return [
    greekRow("value", value),
    ...(["delta", "gamma", "vega"] as const).flatMap((name) =>
      assets.map((own, i) => greekRow(name, own[name], ASSET_ROLES[i])),
    ),
    await correlationRow("Correlation", "correlation"),
    await correlationRow("Cross correlation", "crossCorrelation"),
    greekRow("theta", theta),
  ];
}

export async function spread(call: Call, ...[first, second, ...rest]: TwoAssetArguments): Promise<Table> {
  const { trade, pricing } = await read(call, [first, second], rest);
  const found = await spreadOf(trade(), pricing);
  return [
    ["Single-asset leg", found.ownLeg, `${POINTS}: the corridor asset's own variance`],
    ["Two-asset leg", found.crossLeg, `${POINTS}: the other asset's, in the same corridor`],
    ["Spread", found.spread, `${POINTS}: the first less the second`],
    ["Time in range", found.timeInRange, "share of the period"],
    ["Standard error", found.standardError, POINTS],
    ["Method", found.method],
    ["Paths", found.paths],
    ...Object.entries(found.factor ?? {}).map((entry) => [...entry, "the stochastic factor"]),
    ...found.warnings.map((warning) => ["Warning", warning]),
  ];
}

export async function crossVol(
  call: Call,
  first: Argument,
  second: Argument,
  expiry: Argument,
  levelCells?: Argument,
  termCells?: Argument,
): Promise<Table> {
  const { trade, pricing, terms } = await read(call, [first, second], [expiry, null, null, termCells]);
  const scale = scaleAt(marketFor("corridorMarket", pricing.markets).spot, terms);
  const found = await crossVariances(trade(), pricing, readLevels("levels", levelCells, scale));
  const rows = found.map(({ level, variance, vol, standardError, isExtrapolated }) => [
    ...[level, level / scale.reference],
    ...(vol > 0
      ? [variance, vol, standardError, isExtrapolated ? "extrapolated" : ""]
      : ["", "", "", "too rarely reached"]),
  ]);
  return [["Level", "Share of reference", "Variance", "Vol", "Standard error", "Note"], ...rows];
}

export async function fitToQuotes(
  call: Call,
  first: Argument,
  second: Argument,
  quotes: Argument,
  termCells?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  const isDaily = (terms.observe ?? "continuous") !== "continuous";
  const unmet = isDaily
    ? "observe"
    : (["start", "days", "cap", "floor", "knockOut"] as const).find((key) => terms[key] !== undefined);
  if (unmet)
    throw badInput(`${unmet}: CROSSFIT cannot take quotes with ${unmet}=${formatTerm(terms[unmet])}. Remove it.`);
  const pricing = await loadPricing(call, [first, second], { ...terms, method: "regression" });
  const found = await crossFit(readCrossQuotes(quotes, pricing.markets, terms), pricing);
  const pointAt = (years: number): string | number =>
    isWholeDays(years) ? formatTime(years, pricing.markets.today) : years;
  const rows = ["alpha", "beta", "gamma"].flatMap((key, j) =>
    found.map(({ years, values }) => (found.length > 1 ? [key, pointAt(years), values[j]] : [key, values[j]])),
  );
  return [["method", "regression"], ...rows];
}

export async function crossRegress(
  _call: Call,
  prices: Argument,
  corridorPrices: Argument,
  termCells?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  const history = readObservations(prices, corridorPrices, { ...terms, observe: undefined });
  if (!history.hasTwoAssets) throw missingData("corridorPrices: it is blank. Give the corridor asset's history.");
  return [["method", "regression"], ...Object.entries(regressHistories(history, terms.window, terms.annualization))];
}

export async function correlationOfStrike(
  call: Call,
  first: Argument,
  second: Argument,
  expiry: Argument,
  quote: Argument,
  ...rest: [lower?: Argument, upper?: Argument, terms?: Argument]
): Promise<number> {
  const target = volPoints.read(singleCell("quote", quote), "quote");
  const { trade, pricing } = await read(call, [first, second], [expiry, ...rest]);
  return impliedCorrelation(trade(), pricing, target);
}

export async function correlationOfBasket(
  call: Call,
  first: Argument,
  second: Argument,
  expiry: Argument,
  strikeCell: Argument,
  vol: Argument,
  termCells?: Argument,
): Promise<number> {
  const strike = between(0.1, 3, "100%").read(singleCell("strike", strikeCell), "strike");
  const target = volPoints.read(singleCell("vol", vol), "vol");
  const terms = readTerms(termCells);
  const pricing = await loadPricing(call, [first, second], terms);
  return basketCorrelation(readTrade(pricing.markets, { expiry }, {}), pricing, strike, target, terms.basketWeight);
}
