import type { Call } from "../../runtime/call";
import { type PathPlan, pathsJob } from "./jobs";
import { GROUPS, groupSizeFor } from "./sampling";

/** A job is about this many path steps: long beside the cost of sending it, and short enough to show progress. */
const JOB_SIZE = 8e6;
const [FEWEST_JOBS, MOST_JOBS] = [2, 64];

interface PathRun {
  readonly moments: Float64Array;
  readonly paths: number;
}

/** Shares the paths among the workers. The jobs, and the order in which they are added up, do not depend on those. */
export async function runPlan(
  { runner, signal, onProgress }: Call,
  plan: PathPlan,
  seed: number,
  wanted: number,
): Promise<PathRun> {
  const groupSize = groupSizeFor(wanted);
  const paths = GROUPS * groupSize;
  const bySize = 2 ** Math.ceil(Math.log2((paths * plan.model.times.length) / JOB_SIZE));
  const jobs = Math.min(Math.max(bySize, FEWEST_JOBS), MOST_JOBS);
  const groups = GROUPS / jobs;
  const waiting = new Map<number, Float64Array>();
  let moments: Float64Array | undefined;
  let [started, added] = [0, 0];

  async function work(): Promise<void> {
    while (started < jobs) {
      signal?.throwIfAborted();
      const job = started++;
      const batch = { seed, groupSize, firstGroup: job * groups, groups };
      waiting.set(job, await runner.run(pathsJob, { plan, batch }, signal));
      for (let part; (part = waiting.get(added)); waiting.delete(added++)) {
        moments ??= new Float64Array(part.length);
        for (let i = 0; i < part.length; i++) moments[i] += part[i];
      }
      onProgress?.((added + waiting.size) / jobs);
    }
  }

  try {
    await Promise.all(Array.from({ length: Math.min(runner.size ?? 1, jobs) }, work));
  } finally {
    // After one job has failed, no more are started.
    started = jobs;
  }
  return { moments: moments!, paths };
}
