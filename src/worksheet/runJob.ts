import { CvsError, type ErrorCode } from "../errors";
import type { JobName } from "../runtime/call";
import { jobs } from "./jobs";

/** A refusal travels as plain data, because cloning an error drops its class and its own fields. */
export type JobReply = { output: unknown } | { refusal: { code: ErrorCode; message: string; setting?: string } };

export type RunJob = typeof runJob;

export function runJob(name: JobName, input: unknown): JobReply {
  try {
    return { output: (jobs[name] as (input: unknown) => unknown)(input) };
  } catch (error) {
    if (!(error instanceof CvsError)) throw error;
    return { refusal: { code: error.code, message: error.message, setting: error.setting } };
  }
}
