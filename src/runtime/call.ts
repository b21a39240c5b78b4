import type { jobs } from "../worksheet/jobs";

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;

/** Runs slow work wherever the host wants it: in a worker in Excel; in Node, on a thread or in place. */
export interface JobRunner {
  /** How many jobs it can run at once; 1 where absent. */
  readonly size?: number;
  /** Rejects with the job's own `CvsError`, or, once `signal` aborts, stops the work and rejects with its reason. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, signal?: AbortSignal): Promise<JobOutput<Name>>;
}

/** What the host hands to each worksheet function, before its cells. */
export interface Call {
  readonly runner: JobRunner;
  /** Aborts when the host no longer wants the answer. */
  readonly signal?: AbortSignal;
  /** Told how much of a long run is done, 0 to 1. */
  readonly onProgress?: (share: number) => void;
}
