import { JobPool } from "../../functions/jobPool";
import type { Argument, Table } from "../../src/tables/cells";
import type { FunctionName } from "./worker";

/** Stopping a call ends its worker, so none starts until the typing pauses. */
const PAUSE_MS = 150;

const pool = new JobPool(() => new Worker(/* webpackChunkName: "whatIf" */ new URL("./worker.ts", import.meta.url)), 2);

/** What the formula with these arguments gives. */
export function inBackground<Result extends number | Table>(
  name: FunctionName,
  args: readonly Argument[],
  signal: AbortSignal,
): Promise<Result> {
  // The pool passes any name and input on to its workers, though its types know only the shared worker's jobs.
  return pool.run(name as never, args as never, signal);
}

export async function typingPause(signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  signal.throwIfAborted();
}
