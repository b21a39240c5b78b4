import type { Market } from "../market/market";
import { calibrateHeston, HESTON_KEYS } from "../market/models/calibrateHeston";
import { refuseStillPrice } from "../market/models/heston";
import { surfaceMarket } from "../market/surface";
import type { Cells, Table } from "../tables/cells";
import { readModel } from "../tables/model";
import { carryRows } from "../tables/modelTable";
import { isSurfaceTable, readSurfaceTable } from "../tables/surfaceTable";
import type { Terms } from "../tables/terms/terms";

/** From a SURFACE table or a model block to the Heston block that fits it. Parameters in `terms` are held. */
export function calibrateTable({ cells, terms }: { cells: Cells; terms: Terms }): Table {
  refuseStillPrice(terms);
  const market: Market = isSurfaceTable(cells) ? surfaceMarket(readSurfaceTable(cells)) : readModel(cells, terms);
  const { parameters, error } = calibrateHeston(market, terms);
  return [
    ["model", "heston"],
    ...HESTON_KEYS.map((key) => [key, terms[key] ?? Number(parameters[key].toPrecision(8))]),
    ["error", Number(error.toFixed(6))],
    ...carryRows(market),
  ];
}
