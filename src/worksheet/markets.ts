import { refusePastLastExpiry } from "../analytics/guesswork";
import { fittedHeston } from "../engines/calibration";
import { badInput, missingData, shown } from "../errors";
import type { Market } from "../market/market";
import { dataFor, marketFor } from "../market/markets";
import { impliedVol } from "../market/smile";
import type { Call } from "../runtime/call";
import type { Argument, Cell, Cells, Table } from "../tables/cells";
import { overGrid } from "../tables/grid";
import { readLevel, scaleAt } from "../tables/levels";
import { loadSurfaceTable } from "../tables/loadMarket";
import { carryRows } from "../tables/modelTable";
import { loadPricing } from "../tables/readPricing";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import { readExpiry } from "../tables/times";

export async function surface(call: Call, chain: Argument, settings?: Argument): Promise<Cells> {
  return loadSurfaceTable(call, chain, readTerms(settings, "settings"));
}

/** A figure for each expiry, and each strike if there are any. */
async function overExpiries(
  call: Call,
  [marketCells, termCells]: readonly Argument[],
  ranges: Readonly<Record<string, Argument>>,
  figure: (market: Market, years: number, strike: Cell, terms: Terms) => number,
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const market = marketFor("market", (await loadPricing(call, [marketCells], terms)).markets);
  function readFigure([expiry, strike]: Cell[]): number {
    const years = readExpiry(expiry, market.date);
    refusePastLastExpiry(market, years, { extrapolate: terms.extrapolate });
    return figure(market, years, strike, terms);
  }
  return overGrid(ranges, Object.keys(ranges), readFigure, (figures) => figures);
}

export function vol(
  call: Call,
  market: Argument,
  expiry: Argument,
  strike: Argument,
  terms?: Argument,
): Promise<number | Table> {
  return overExpiries(call, [market, terms], { expiry, strike }, (on, years, strikeCell, stated) => {
    const level = readLevel("strike", strikeCell, scaleAt(on.spot, stated));
    if (level === undefined) throw badInput("strike: it is blank. Give a level, or a share of spot such as 100%.");
    const implied = impliedVol(on, years, level);
    if (implied > 0) return 100 * implied;
    throw missingData(`strike: ${shown(level)} is so far out that its option has no price. Choose one nearer spot.`);
  });
}

export function forward(call: Call, market: Argument, expiry: Argument, terms?: Argument): Promise<number | Table> {
  return overExpiries(call, [market, terms], { expiry }, (on, years) => on.forward(years));
}

/** A Heston model block fitted to the market, with its error. */
export async function calibrate(call: Call, market: Argument, termCells?: Argument): Promise<Table> {
  const { model = "heston", ...terms } = readTerms(termCells);
  if (model !== "heston")
    throw badInput(`model: CALIBRATE fits only Heston, not ${model}. Remove model from the terms.`);
  const { markets, settings } = await loadPricing(call, [market], terms);
  const { parameters, error } = await fittedHeston(call, dataFor("market", markets), settings.factor);
  return [
    ["model", model],
    ...Object.entries(parameters),
    ["error", Number(error.toFixed(6))],
    ...carryRows(marketFor("market", markets)),
  ];
}
