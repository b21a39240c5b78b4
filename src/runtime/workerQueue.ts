import { CvsError, type ErrorCode } from "../errors";
import type { Job, JobRunner } from "./call";

/** A refusal travels as plain data, because cloning an error drops its class and its own fields. */
export type JobReply = { output: unknown } | { refusal: { code: ErrorCode; message: string; setting?: string } };

/** One worker, which runs one job at a time. */
export interface JobWorker {
  readonly alive: boolean;
  run(name: string, input: unknown): Promise<JobReply>;
  /** A job is synchronous, so the only way to stop it is to end its worker. The job then fails with `reason`. */
  stop(reason: unknown): void;
}

/** Runs jobs first come, first served, on up to `size` workers that start when first needed. */
export class WorkerQueue implements JobRunner {
  private idle: JobWorker[] = [];
  private running = 0;
  private readonly queue = new Set<() => void>();

  constructor(
    private readonly startWorker: () => JobWorker,
    readonly size: number,
  ) {}

  async run<Input, Output>({ name }: Job<Input, Output>, input: Input, signal?: AbortSignal): Promise<Output> {
    await this.takeTurn(signal);
    try {
      const reply = await this.runOnWorker(name, input, signal);
      if ("output" in reply) return reply.output as Output;
      throw new CvsError(reply.refusal.code, reply.refusal.message, reply.refusal.setting);
    } finally {
      this.passTurn();
    }
  }

  private async runOnWorker(name: string, input: unknown, signal?: AbortSignal): Promise<JobReply> {
    if (signal?.aborted) throw signal.reason;
    this.idle = this.idle.filter((worker) => worker.alive);
    const worker = this.idle.pop() ?? this.startWorker();
    const abort = (): void => worker.stop(signal?.reason);
    signal?.addEventListener("abort", abort);
    try {
      return await worker.run(name, input);
    } finally {
      signal?.removeEventListener("abort", abort);
      if (worker.alive) this.idle.push(worker);
    }
  }

  private takeTurn(signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    if (this.running < this.size) {
      this.running++;
      return Promise.resolve();
    }
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.queue.delete(start);
        reject(signal?.reason);
      };
      const start = (): void => {
        this.queue.delete(start);
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      this.queue.add(start);
      signal?.addEventListener("abort", leave);
    });
  }

  private passTurn(): void {
    const [startNext] = this.queue;
    if (startNext) startNext();
    else this.running--;
  }
}
