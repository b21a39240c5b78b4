import { type Remote, wrap } from "comlink";
import { type JobReply, type JobWorker, WorkerQueue } from "../src/runtime/workerQueue";

class BrowserWorker implements JobWorker {
  alive = true;
  private readonly runJob: Remote<(name: string, input: unknown) => JobReply>;
  private failJob?: (reason: unknown) => void;

  constructor(private readonly worker: Worker) {
    this.runJob = wrap(worker);
    const died = (event: Event): void => {
      const cause = (event as ErrorEvent).message || "it could not be loaded";
      this.stop(new Error(`The background calculation stopped (${cause}). Calculate again.`));
    };
    worker.addEventListener("error", died);
    worker.addEventListener("messageerror", died);
  }

  run(name: string, input: unknown): Promise<JobReply> {
    return new Promise((resolve, reject) => {
      this.failJob = reject;
      this.runJob(name, input).then(resolve, reject);
    });
  }

  stop(reason: unknown): void {
    this.alive = false;
    this.worker.terminate();
    this.failJob?.(reason);
  }
}

/** A queue of jobs on the browser's workers. */
export class JobPool extends WorkerQueue {
  constructor(startWorker: () => Worker, size: number) {
    super(() => new BrowserWorker(startWorker()), size);
  }
}
