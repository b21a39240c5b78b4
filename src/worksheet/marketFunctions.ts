import { badInput, missingData } from "../errors";
import { impliedVol } from "../market/smile";
import type { Argument, Cells, Table } from "../tables/cells";
import { scaleOf } from "../tables/contract";
import { overGrid } from "../tables/grid";
import { readLevel, shown } from "../tables/levels";
import { readTerms } from "../tables/terms/readTerms";
import { readExpiry } from "../tables/times";
import type { Call } from "../runtime/call";
import { refusePastLastExpiry } from "../analytics/guesswork";
import { loadMarket, loadSurfaceTable } from "../tables/loadMarket";

export async function surface(call: Call, chain: Argument, settings?: Argument): Promise<Cells> {
  return loadSurfaceTable(call, chain, readTerms(settings, "settings"));
}

export async function vol(
  call: Call,
  marketCells: Argument,
  expiry: Argument,
  strike: Argument,
  termCells?: Argument,
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return overGrid({ expiry, strike }, ["expiry", "strike"], ([expiryCell, strikeCell]) => {
    const years = readExpiry(expiryCell, market.date);
    refusePastLastExpiry(market, years, terms);
    const level = readLevel("strike", strikeCell, scaleOf(market, terms));
    if (level === undefined) throw badInput("strike: it is blank. Give a level, or a share of spot such as 100%.");
    const implied = impliedVol(market, years, level);
    if (implied > 0) return 100 * implied;
    throw missingData(`strike: ${shown(level)} is so far out that its option has no price. Choose one nearer spot.`);
  });
}

export async function forward(
  call: Call,
  marketCells: Argument,
  expiry: Argument,
  termCells?: Argument,
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return overGrid({ expiry }, ["expiry"], ([expiryCell]) => {
    const years = readExpiry(expiryCell, market.date);
    refusePastLastExpiry(market, years, terms);
    return market.forward(years);
  });
}
