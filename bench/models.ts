import { STRIKE, SURFACE } from "../src";
import { calibrateHeston } from "../src/market/models/calibrateHeston";
import { surfaceMarket } from "../src/market/surface";
import { readSurfaceTable } from "../src/tables/surfaceTable";
import { fullChain } from "./fullChain";
import { measure, type Timing } from "./measure";

const CARRY = "spot=100; rate=0.05; dividend=0.01";

/** Each run has a model of its own, so that no smile is remembered from the one before. */
export async function* modelTimings(): AsyncGenerator<Timing> {
  const heston = (i: number): string =>
    `model=heston; v0=${0.04 + i / 1e5}; kappa=1.5; theta=0.06; xi=0.6; rho=-0.7; ${CARRY}`;
  yield measure("1Y corridor with carry on a new Heston model", { runs: 60, target: 20 }, (i) =>
    STRIKE(heston(i), 1, 90, 110),
  );
  yield measure("The same by method=fourier", { runs: 20 }, (i) =>
    STRIKE(heston(100 + i), 1, 90, 110, "method=fourier"),
  );
  yield measure("1Y corridor with carry on a new JDCEV model", { runs: 60, target: 20 }, (i) =>
    STRIKE(`model=jdcev; vol=${0.3 + i / 1e4}; beta=-1; b=0.02; c=1; ${CARRY}`, 1, 90, 110),
  );
  const market = surfaceMarket(readSurfaceTable(await SURFACE(fullChain())));
  yield measure("Heston calibration to a fitted surface", { runs: 30, target: 50 }, () => calibrateHeston(market));
}
