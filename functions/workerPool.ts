import { type JobRunner, offloading } from "../src/runtime/call";
import { JobPool } from "./jobPool";

/** The page's one pool, shared by the worksheet functions and the pane. */
export const workerRunner: JobRunner = new JobPool(
  () => new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url)),
  navigator.hardwareConcurrency || 2,
);

/** For a cell, whose short jobs would take longer to send than to do. */
export const cellRunner: JobRunner = offloading(workerRunner, ["long", "parallel"]);
