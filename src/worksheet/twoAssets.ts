import { fairStrikes } from "../analytics/pricing";
import { crossFit } from "../analytics/twoAssets/crossFit";
import { basketCorrelation, impliedCorrelation } from "../analytics/twoAssets/impliedCorrelation";
import { crossVariances, spreadOf } from "../analytics/twoAssets/spread";
import { badInput } from "../errors";
import { LEVEL_TERMS } from "../product/agreed";
import { readCrossQuotes } from "../tables/crossQuotes";
import { singleCell } from "../tables/grid";
import { isAtTheMoney, readLevels, scaleAt } from "../tables/levels";
import { loadPricing } from "../tables/readPricing";
import { readTrade } from "../tables/readTrade";
import { between, volPoints } from "../tables/terms/kinds";
import { formatTerm } from "../tables/terms/terms";
import { formatTime, isWholeDays } from "../time/time";
import { onCells, onMarkets, TRADE } from "./define";

const PAIR = ["varianceMarket", "corridorMarket"] as const;
const POINTS = "vol points";
/** The terms that the regression's formula cannot follow. */
const NOT_IN_QUOTES = [
  ...(["observe", "start", "days", "cap", "capLevel", "floor", "knockOut", "disrupted"] as const),
  ...Object.values(LEVEL_TERMS).flat(),
];

export const TWOASSET = onMarkets([...PAIR, ...TRADE], ({ grid }) => grid(fairStrikes));

export const SPREAD = onMarkets([...PAIR, ...TRADE], async ({ trade, pricing }) => {
  const found = await spreadOf(trade, pricing);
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
});

export const CROSSVOL = onMarkets([...PAIR, "expiry", "levels", "terms"], async (given) => {
  const scale = scaleAt(given.market.spot, given.terms);
  // It describes the underlyings, so Expected N has no bearing on it.
  const trade = { ...given.trade, dayCount: { ...given.trade.dayCount, days: undefined } };
  const found = await crossVariances(trade, given.pricing, readLevels("levels", given.cells.levels, scale));
  const rows = found.map(({ level, variance, vol, standardError, isExtrapolated }) => {
    const figures = [variance, vol, standardError, isExtrapolated ? "extrapolated" : ""];
    return [level, level / scale.reference, ...(vol > 0 ? figures : ["", "", "", "too rarely reached"])];
  });
  return [["Level", "Share of reference", "Variance", "Vol", "Standard error", "Note"], ...rows];
});

export const CROSSFIT = onCells([...PAIR, "quotes", "terms"], async ({ call, cells, terms }) => {
  const unmet = NOT_IN_QUOTES.find((key) => terms[key] !== undefined && terms[key] !== "continuous");
  if (unmet)
    throw badInput(`${unmet}: CROSSFIT cannot take quotes with ${unmet}=${formatTerm(terms[unmet])}. Remove it.`);
  const markets = [cells.varianceMarket, cells.corridorMarket];
  const pricing = await loadPricing(call, markets, { ...terms, method: "regression" });
  const found = await crossFit(readCrossQuotes(cells.quotes, pricing.markets, terms), pricing);
  const pointAt = (t: number): string | number => (isWholeDays(t) ? formatTime(t, pricing.markets.today) : t);
  const rows = ["alpha", "beta", "gamma"].flatMap((key, j) =>
    found.map(({ years, values }) => (found.length > 1 ? [key, pointAt(years), values[j]] : [key, values[j]])),
  );
  return [["method", "regression"], ...rows];
});

export const IMPLIEDCORR = onMarkets([...PAIR, "expiry", "quote", "lower", "upper", "terms"], (given) =>
  impliedCorrelation(given.trade, given.pricing, volPoints.read(singleCell("quote", given.cells.quote), "quote")),
);

export const BASKETCORR = onMarkets([...PAIR, "expiry", "strike", "vol", "terms"], ({ pricing, cells, terms }) => {
  const cell = singleCell("strike", cells.strike);
  const strike = isAtTheMoney(cell) ? 1 : between(0.1, 3, "100%").read(cell, "strike");
  const vol = volPoints.read(singleCell("vol", cells.vol), "vol");
  return basketCorrelation(readTrade(pricing.markets, cells, {}), pricing, strike, vol, terms.basketWeight);
});
