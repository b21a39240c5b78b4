import { calibrateTable } from "./calibrateTable";
import { menuJobs } from "./desk/menuJobs";
import { fitSurfaceTable } from "../tables/fitSurfaceTable";
import { deltaProfile, markTrade } from "../analytics/mark";
import { analyticEstimates, bootstrapQuotes } from "./twoAssets/analyticEstimates";
import { simulationJobs } from "../engines/simulation/jobs";

/** The work that is too slow for Excel's thread. Inputs and outputs must survive a structured clone. */
export const jobs = {
  analyticEstimates,
  bootstrapQuotes,
  calibrateTable,
  deltaProfile,
  fitSurfaceTable,
  markTrade,
  ...menuJobs,
  ...simulationJobs,
};
