import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { extname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { type JobRunner, offloading } from "../runtime/call";
import { type JobReply, type JobWorker, WorkerQueue } from "../runtime/workerQueue";

/** Each thread has its own copy of the library, so more would cost more memory than they save time. */
const MOST_THREADS = 4;
/** A thread that has had no job for this many milliseconds gives its memory back. */
const IDLE_TIME = 10_000;

/** Absent where a bundler has merged the library's files. */
const threadFile = typeof __filename === "string" ? join(__dirname, `thread${extname(__filename)}`) : "";

/** It keeps the process alive only while it has a job. */
class Thread implements JobWorker {
  alive = true;
  private readonly worker: Worker;
  private job?: { resolve(reply: JobReply): void; reject(reason: unknown): void };
  private idleTimer?: NodeJS.Timeout;

  constructor() {
    // The tests and the benchmark run the sources, which a thread has to compile.
    const execArgv = threadFile.endsWith(".ts") ? ["--require", require.resolve("tsx/cjs")] : [];
    this.worker = new Worker(threadFile, { execArgv });
    this.worker.on("message", (reply: JobReply) => {
      this.worker.unref();
      this.idleTimer = setTimeout(() => this.stop(undefined), IDLE_TIME).unref();
      this.job?.resolve(reply);
    });
    this.worker.on("error", (error) => this.stop(error));
    this.worker.on("exit", () => this.stop(new Error("The background calculation stopped. Calculate again.")));
  }

  run(name: string, input: unknown): Promise<JobReply> {
    return new Promise((resolve, reject) => {
      this.worker.postMessage({ name, input });
      this.worker.ref();
      clearTimeout(this.idleTimer);
      this.job = { resolve, reject };
    });
  }

  stop(reason: unknown): void {
    this.alive = false;
    void this.worker.terminate();
    this.job?.reject(reason);
  }
}

/** Runs simulations on up to `size` threads, and the other jobs, which are short, in place. */
export function nodeRunner(size: number = Math.min(availableParallelism(), MOST_THREADS)): JobRunner {
  return offloading(existsSync(threadFile) ? new WorkerQueue(() => new Thread(), size) : undefined, ["parallel"]);
}

export const runner = nodeRunner();
