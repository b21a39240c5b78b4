/** Work that a host may move off its own thread. Its input and output must survive a structured clone. */
export interface Job<Input, Output> {
  readonly name: string;
  /** `short` takes milliseconds, `long` up to seconds, and `parallel` is one of many parts of a simulation. */
  readonly size: "short" | "long" | "parallel";
  run(input: Input): Output;
}

/** A worker knows a job only once src/jobs.ts lists it. */
export function job<Input, Output>(
  name: string,
  size: Job<Input, Output>["size"],
  run: (input: Input) => Output,
): Job<Input, Output> {
  return { name, size, run };
}

export interface JobRunner {
  /** How many jobs it can run at once; 1 where absent. */
  readonly size?: number;
  /** Rejects with the job's own `CvsError`, or, once `signal` aborts, stops the work and rejects with its reason. */
  run<Input, Output>(job: Job<Input, Output>, input: Input, signal?: AbortSignal): Promise<Output>;
}

/** Hands the jobs of these sizes to `workers`, and runs the others in place. */
export function offloading(workers: JobRunner | undefined, sizes: readonly Job<never, unknown>["size"][]): JobRunner {
  return {
    size: workers?.size,
    async run<Input, Output>(job: Job<Input, Output>, input: Input, signal?: AbortSignal): Promise<Output> {
      signal?.throwIfAborted();
      return workers && sizes.includes(job.size) ? workers.run(job, input, signal) : job.run(input);
    },
  };
}

/** What the host lends to a calculation. */
export interface Call {
  readonly runner: JobRunner;
  /** Aborts when the host no longer wants the answer. */
  readonly signal?: AbortSignal;
  /** Told how much of a long run is done, 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** The call, with its progress mapped to a part of the bar. */
export function during(call: Call, from: number, to: number): Call {
  return call.onProgress ? { ...call, onProgress: (share) => call.onProgress?.(from + share * (to - from)) } : call;
}

/** One item after another, each with an equal part of the bar. */
export async function inTurn<Item, Result>(
  call: Call,
  items: readonly Item[],
  work: (item: Item, call: Call) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [i, item] of items.entries())
    results.push(await work(item, during(call, i / items.length, (i + 1) / items.length)));
  return results;
}
