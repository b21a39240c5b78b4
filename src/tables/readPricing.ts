import type { Pricing, PricingSettings } from "../engines/engine";
import { aboutMarket, asRefusal, badInput } from "../errors";
import { type MarketData, marketOf } from "../market/marketData";
import { type Markets, valuationDay } from "../market/markets";
import { HESTON_KEYS } from "../market/models/calibrateHeston";
import type { Call } from "../runtime/call";
import { constantCurve } from "../time/stepCurve";
import type { Argument } from "./cells";
import { withCloses } from "./history/tradeCloses";
import { loadMarket } from "./loadMarket";
import { refuseOtherModel } from "./model";
import { pickTerms, type PricingTerms, type Terms } from "./terms/terms";
import { readTimeCurve } from "./times";

/** What messages call the markets of a trade on one asset, and on two. */
const NAMES = [["market"], ["varianceMarket", "corridorMarket"]];
/** These belong to one underlying, so they cannot stand in terms that serve two. */
const OWN_TERMS = ["spot", "cashDividends", "varianceSwaps"] as const;
const PLAIN_SETTINGS = ["method", "extrapolate", "paths", "seed", "controlVariates", "dynamics", "strikeStep"] as const;

function readSettings(terms: PricingTerms, { assets, today }: Markets): PricingSettings {
  const settings = { ...pickTerms(terms, PLAIN_SETTINGS), factor: pickTerms(terms, HESTON_KEYS) };
  if (Object.keys(assets).length === 1) return settings;
  const curves = (["correlation", "crossCorrelation", "alpha", "beta", "gamma"] as const).map((key) => {
    const value = terms[key];
    return [key, typeof value === "number" ? constantCurve(value) : value && readTimeCurve(key, value, today)];
  });
  return { ...settings, ...Object.fromEntries(curves) };
}

/** For a trade on these one or two markets, with their histories if it has started. */
export function readPricing(
  call: Call,
  data: readonly MarketData[],
  terms: Terms,
  prices: readonly Argument[] = [],
): Pricing {
  refuseOtherModel(data.map(marketOf), terms);
  const assets = Object.fromEntries(data.map((each, i) => [NAMES[data.length - 1][i], each]));
  const markets = withCloses({ assets, today: valuationDay(assets, terms.extrapolate) }, prices, terms);
  // Beside rSquared, alpha is history's. It would price the past's level of variance in place of today's options'.
  const priced = terms.rSquared === undefined ? terms : { ...terms, alpha: undefined };
  return { call, markets, settings: readSettings(priced, markets) };
}

/** The same from cells, which may be chains that have yet to be fitted. */
export async function loadPricing(
  call: Call,
  cells: readonly Argument[],
  terms: Terms,
  prices?: readonly Argument[],
): Promise<Pricing> {
  if (cells.length === 1) return readPricing(call, [await loadMarket(call, cells[0], terms)], terms, prices);
  const own = OWN_TERMS.find((key) => terms[key] !== undefined);
  if (own) {
    throw badInput(
      `${own}: with two markets it is unclear whose it is. Give it to that market's SURFACE or model block.`,
    );
  }
  const loads = NAMES[1].map((name, i) =>
    loadMarket(call, cells[i], terms).catch((error: unknown) => Promise.reject(aboutMarket(name, asRefusal(error)))),
  );
  return readPricing(call, await Promise.all(loads), terms, prices);
}
