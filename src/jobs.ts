// A worker's side: every job, by name.
import { assessJob } from "./analytics/assessment";
import { rollingJob } from "./analytics/rolling";
import { bootstrapJob } from "./analytics/twoAssets/crossFit";
import { calibrationJob } from "./engines/calibration";
import { closedFormJob } from "./engines/closedForm/engine";
import { SIMULATION_JOBS } from "./engines/simulation/jobs";
import { twoAssetJob } from "./engines/twoAssets/engines";
import { asRefusal } from "./errors";
import type { Job } from "./runtime/call";
import type { JobReply } from "./runtime/workerQueue";
import { fitJob } from "./tables/fitSurfaceTable";

const JOBS: readonly Job<never, unknown>[] = [
  ...SIMULATION_JOBS,
  assessJob,
  bootstrapJob,
  calibrationJob,
  closedFormJob,
  fitJob,
  rollingJob,
  twoAssetJob,
];

export function runJob(name: string, input: unknown): JobReply {
  try {
    return { output: JOBS.find((job) => job.name === name)!.run(input as never) };
  } catch (error) {
    const { code, message, setting } = asRefusal(error);
    return { refusal: { code, message, setting } };
  }
}
