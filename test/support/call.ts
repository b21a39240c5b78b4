import { runJob } from "../../src/jobs";
import { type Call, offloading } from "../../src/runtime/call";
import { type JobWorker, WorkerQueue } from "../../src/runtime/workerQueue";

/** Runs every job in place. */
export const call: Call = { runner: offloading(undefined, []) };

const copying: JobWorker = {
  alive: true,
  run: async (name, input) => structuredClone(runJob(name, structuredClone(input))),
  stop() {},
};

/** As the pane runs them: by name, on a copy of the input, and so on markets that are built again. */
export const paneCall: Call = { runner: new WorkerQueue(() => copying, 1) };
