import { contains } from "../product/corridor";
import { localTime as densityAt, typicalLevels } from "../analytics/localTime";
import { quotedRange } from "../engines/closedForm/pricer";
import type { Argument, Table } from "../tables/cells";
import { readUnbounded, scaleOf } from "../tables/contract";
import { singleCell } from "../tables/grid";
import { readLevels } from "../tables/levels";
import { readTerms } from "../tables/terms/readTerms";
import type { Call } from "../runtime/call";
import { refusePastLastExpiry } from "../analytics/guesswork";
import { loadMarket } from "../tables/loadMarket";

export async function localTime(
  call: Call,
  marketCells: Argument,
  expiry: Argument,
  levelCells?: Argument,
  termCells?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  const contract = readUnbounded(market, singleCell("expiry", expiry), terms);
  refusePastLastExpiry(market, contract.expiry, terms);
  const scale = scaleOf(market, terms);
  const levels = readLevels("levels", levelCells, scale) ?? typicalLevels(market, contract.expiry);
  const quoted = quotedRange(market, contract.expiry);
  const rows = levels.map((level) => {
    const { variance, time } = densityAt(market, contract, level);
    return [level, level / scale.reference, variance, time, contains(quoted, level) ? "" : "extrapolated"];
  });
  return [["Level", "Share of reference", "Variance per 1%", "Time per 1%", "Note"], ...rows];
}
