import type { Call } from "../../src/runtime/call";
import { jobs } from "../../src/worksheet/jobs";

/** For calling the worksheet layer directly. */
export const call: Call = { runner: { run: async (name, input) => (jobs[name] as (input: unknown) => never)(input) } };
