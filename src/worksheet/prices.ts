import { refusePastLastExpiry } from "../analytics/guesswork";
import { replicable, replicatingPortfolio } from "../analytics/hedging/strip";
import { localTime, typicalLevels } from "../analytics/localTime";
import { priceOf } from "../analytics/price";
import { fairStrikes, refuseHeavy, timesInRange, withEngine } from "../analytics/pricing";
import { closedFormFor } from "../engines/choose";
import { quotedRange } from "../engines/closedForm/pricer";
import { asRefusal } from "../errors";
import { contains } from "../product/corridor";
import { explanation } from "../tables/explanation";
import { readLevels, scaleAt } from "../tables/levels";
import { stripTable } from "../tables/stripTable";
import { onMarkets, TRADE } from "./define";

const PRICE = ["market", ...TRADE] as const;

export const STRIKE = onMarkets(PRICE, ({ grid }) => grid(fairStrikes));
export const INRANGE = onMarkets(PRICE, ({ grid }) => grid(timesInRange));

export const STRIP = onMarkets(PRICE, async ({ trade, pricing, market, terms }) => {
  const [{ contract, position }] = await replicable([trade], pricing);
  return stripTable(replicatingPortfolio(market, contract, position, terms.strikeStep), market.date, terms.multiplier);
});

export const EXPLAIN = onMarkets(PRICE, async ({ trade: given, pricing, terms }) => {
  const trade = withEngine(given, pricing);
  return explanation(trade, pricing, terms, await priceOf(trade, pricing).catch(asRefusal));
});

export const LOCALTIME = onMarkets(["market", "expiry", "levels", "terms"], (given) => {
  const { trade, pricing, market, cells, terms } = given;
  const { contract } = withEngine(trade, pricing);
  refusePastLastExpiry(market, contract.expiry, pricing.settings);
  const levels =
    readLevels("levels", cells.levels, scaleAt(market.spot, terms)) ?? typicalLevels(market, contract.expiry);
  refuseHeavy([trade], pricing, levels.length);
  const quoted = quotedRange(market, contract.expiry);
  const rows = levels.map((level) => {
    const { variance, time } = localTime(market, contract, level, closedFormFor(pricing.settings));
    return [level, level / contract.reference, variance, time, contains(quoted, level) ? "" : "extrapolated"];
  });
  return [["Level", "Share of reference", "Variance per 1%", "Time per 1%", "Note"], ...rows];
});
