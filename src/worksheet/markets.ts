import { refuseGuessedVol, refusePastLastExpiry } from "../analytics/guesswork";
import { fittedHeston } from "../engines/calibration";
import { badInput, missingData, shown } from "../errors";
import { marketOf } from "../market/marketData";
import { impliedVol } from "../market/smile";
import type { Cell } from "../tables/cells";
import { overGrid } from "../tables/grid";
import { readLevel, scaleAt } from "../tables/levels";
import { loadSurfaceTable } from "../tables/loadMarket";
import { carryRows } from "../tables/modelTable";
import { loadPricing } from "../tables/readPricing";
import { readTerms } from "../tables/terms/readTerms";
import { readExpiry } from "../tables/times";
import { type GivenMarkets, onCells, onMarkets } from "./define";

export const SURFACE = onCells(["chain", "settings"], ({ call, cells }) =>
  loadSurfaceTable(call, cells.chain, readTerms(cells.settings, "settings")),
);

function yearsWithin({ market, pricing }: GivenMarkets, expiry: Cell): number {
  const years = readExpiry(expiry, market.date);
  refusePastLastExpiry(market, years, pricing.settings);
  return years;
}

export const VOL = onMarkets(["market", "expiry", "strike", "terms"], (given) => {
  const { market, cells, terms } = given;
  return overGrid({ expiry: cells.expiry, strike: cells.strike }, ["expiry", "strike"], ([expiry, strike]) => {
    const [years, level] = [yearsWithin(given, expiry), readLevel("strike", strike, scaleAt(market.spot, terms))];
    if (level === undefined) throw badInput("strike: it is blank. Give a level, or a share of spot such as 100%.");
    refuseGuessedVol(market, years, level, given.pricing.settings);
    const implied = impliedVol(market, years, level);
    if (implied > 0) return 100 * implied;
    throw missingData(`strike: ${shown(level)} is so far out that its option has no price. Choose one nearer spot.`);
  });
});

export const FORWARD = onMarkets(["market", "expiry", "terms"], (given) =>
  overGrid({ expiry: given.cells.expiry }, ["expiry"], ([expiry]) => given.market.forward(yearsWithin(given, expiry))),
);

export const CALIBRATE = onCells(
  ["market", "terms"],
  async ({ call, cells, terms: { model = "heston", ...terms } }) => {
    if (model !== "heston")
      throw badInput(`model: CALIBRATE fits only Heston, not ${model}. Remove model from the terms.`);
    const { markets, settings } = await loadPricing(call, [cells.market], terms);
    const { parameters, error } = await fittedHeston(call, markets.assets.market, "model", settings.factor ?? {});
    const carry = carryRows(marketOf(markets.assets.market));
    return [["model", model], ...Object.entries(parameters), ["error", Number(error.toFixed(6))], ...carry];
  },
);
