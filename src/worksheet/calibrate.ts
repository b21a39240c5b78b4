import { badInput } from "../errors";
import { HESTON_KEYS } from "../market/models/calibrateHeston";
import { type Argument, type Table, toCells } from "../tables/cells";
import { CARRY_TERMS, isModelBlock } from "../tables/model";
import { isSurfaceTable } from "../tables/surfaceTable";
import { readTerms } from "../tables/terms/readTerms";
import { formatTerms, pickTerms } from "../tables/terms/terms";
import type { Call } from "../runtime/call";
import { loadMarket, loadSurfaceTable } from "../tables/loadMarket";
import { SharedJob } from "./sharedJob";

const calibrations = new SharedJob("calibrateTable", 16, 100_000);

/** A Heston model block fitted to the market, with its error. */
export async function calibrate(call: Call, marketCells: Argument, termCells?: Argument): Promise<Table> {
  const allTerms = readTerms(termCells);
  if (allTerms.model !== undefined && allTerms.model !== "heston") {
    throw badInput(`model: CALIBRATE fits only Heston, not ${allTerms.model}. Remove model from the terms.`);
  }
  // This refuses whatever STRIKE would refuse, in the same words, and leaves a raw chain's fit in the cache.
  await loadMarket(call, marketCells, allTerms);
  const given = toCells("market", marketCells);
  const cells = isSurfaceTable(given) || isModelBlock(given) ? given : await loadSurfaceTable(call, given, allTerms);
  const terms = pickTerms(allTerms, [...HESTON_KEYS, ...CARRY_TERMS]);
  return calibrations.run(call, cells, formatTerms(terms), { cells, terms });
}
