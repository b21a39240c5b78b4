import { refusePastLastExpiry } from "../analytics/guesswork";
import { replicable, replicatingPortfolio } from "../analytics/hedging/strip";
import { localTime, typicalLevels } from "../analytics/localTime";
import { priceOf } from "../analytics/price";
import { fairStrikes, refuseUnpriced, resolved, timesInRange } from "../analytics/pricing";
import { closedFormFor } from "../engines/choose";
import { quotedRange } from "../engines/closedForm/pricer";
import { asRefusal } from "../errors";
import { marketFor } from "../market/markets";
import { contains } from "../product/corridor";
import type { Call } from "../runtime/call";
import type { Argument, Table } from "../tables/cells";
import { explanation } from "../tables/explanation";
import { readLevels, scaleAt } from "../tables/levels";
import { stripTable } from "../tables/stripTable";
import { type PriceArguments, read } from "./arguments";

export async function strike(call: Call, ...[market, ...rest]: PriceArguments): Promise<number | Table> {
  return (await read(call, [market], rest)).grid(fairStrikes);
}

export async function inRange(call: Call, ...[market, ...rest]: PriceArguments): Promise<number | Table> {
  return (await read(call, [market], rest)).grid(timesInRange);
}

export async function strip(call: Call, ...[market, ...rest]: PriceArguments): Promise<Table> {
  const { trade, pricing, terms } = await read(call, [market], rest);
  const [{ contract, position, underlying }] = await replicable([trade()], pricing);
  const legs = replicatingPortfolio(marketFor(underlying, pricing.markets), contract, position, terms.strikeStep);
  return stripTable(legs, pricing.markets.today, terms.multiplier);
}

export async function explain(call: Call, ...[market, ...rest]: PriceArguments): Promise<Table> {
  const { trade: readOne, pricing, terms } = await read(call, [market], rest);
  const trade = resolved(readOne(), pricing);
  refuseUnpriced([trade], pricing);
  return explanation(trade, pricing, terms, await priceOf(trade, pricing).catch(asRefusal));
}

export async function localTimes(
  call: Call,
  marketCells: Argument,
  expiry: Argument,
  levelCells?: Argument,
  termCells?: Argument,
): Promise<Table> {
  const { trade: readOne, pricing, terms } = await read(call, [marketCells], [expiry, null, null, termCells]);
  const trade = resolved(readOne(), pricing);
  const [{ contract }, market] = [trade, marketFor(trade.underlying, pricing.markets)];
  refuseUnpriced([trade], pricing);
  refusePastLastExpiry(market, contract.expiry, pricing.settings);
  const levels =
    readLevels("levels", levelCells, scaleAt(market.spot, terms)) ?? typicalLevels(market, contract.expiry);
  const quoted = quotedRange(market, contract.expiry);
  const rows = levels.map((level) => {
    const { variance, time } = localTime(market, contract, level, closedFormFor(pricing.settings));
    return [level, level / contract.reference, variance, time, contains(quoted, level) ? "" : "extrapolated"];
  });
  return [["Level", "Share of reference", "Variance per 1%", "Time per 1%", "Note"], ...rows];
}
