import { calibrateTable } from "./calibrateTable";
import { fitSurfaceTable } from "./fitSurfaceTable";
import { deltaProfile, markTrade } from "./markTrade";

/** The work that is too slow for Excel's thread. Inputs and outputs must survive a structured clone. */
export const jobs = { calibrateTable, deltaProfile, fitSurfaceTable, markTrade };
