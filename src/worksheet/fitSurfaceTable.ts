import { badInput } from "../errors";
import { fitSurface } from "../market/fit/fitSurface";
import type { Cells, Table } from "../tables/cells";
import { readChain } from "../tables/chain/readChain";
import { writeSurfaceTable } from "../tables/surfaceTable";
import { date } from "../tables/terms/kinds";
import { formatTerms, type Terms } from "../tables/terms/terms";
import { parseDay, readRate } from "../tables/times";

/** From the cells of a chain or vol grid to its SURFACE table. */
export function fitSurfaceTable({ cells, settings }: { cells: Cells; settings: Terms }): Table {
  if (
    settings.fit === "spline" ||
    settings.varianceSwaps ||
    settings.cashDividends ||
    settings.exercise === "american"
  ) {
    throw badInput("settings: this version fits only the mixture, to European options. Remove the other settings.");
  }
  const { expiry, rate, dividend } = settings;
  const chain = readChain(cells, {
    ...settings,
    expiry: expiry === undefined ? undefined : (parseDay("expiry", expiry) ?? date.read(expiry, "expiry")),
  });
  const surface = fitSurface(chain, {
    rate: rate === undefined ? undefined : readRate("rate", rate, chain.date),
    dividend: dividend === undefined ? undefined : readRate("dividend", dividend, chain.date),
  });
  return writeSurfaceTable({ ...surface, settings: formatTerms(settings) });
}
