import { parentPort } from "node:worker_threads";
import { runJob } from "../jobs";

parentPort?.on("message", ({ name, input }: { name: string; input: unknown }) =>
  parentPort?.postMessage(runJob(name, input)),
);
