import { parentPort } from "node:worker_threads";
import type { JobName } from "../runtime/call";
import { runJob } from "../worksheet/runJob";

parentPort?.on("message", ({ name, input }: { name: JobName; input: unknown }) =>
  parentPort?.postMessage(runJob(name, input)),
);
