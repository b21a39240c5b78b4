// Runs whole worksheet functions off the main thread. The shared worker takes only synchronous jobs.
import { expose } from "comlink";
import { CvsError } from "../../src/errors";
import type { Argument } from "../../src/tables/cells";
import { INRANGE, SCENARIO, SOLVE, STRIKE } from "../../src/worksheet";
import type { Call, JobRunner } from "../../src/runtime/call";
import { jobs } from "../../src/worksheet/jobs";
import type { JobReply } from "../../src/worksheet/runJob";

const FUNCTIONS = { INRANGE, SCENARIO, SOLVE, STRIKE };
export type FunctionName = keyof typeof FUNCTIONS;

const inPlace: JobRunner = { run: async (name, input) => (jobs[name] as (input: unknown) => never)(input) };

expose(async (name: FunctionName, args: Argument[]): Promise<JobReply> => {
  const calculate = FUNCTIONS[name] as (call: Call, ...args: Argument[]) => Promise<unknown>;
  try {
    return { output: await calculate({ runner: inPlace }, ...args) };
  } catch (error) {
    if (!(error instanceof CvsError)) throw error;
    return { refusal: { code: error.code, message: error.message, setting: error.setting } };
  }
});
