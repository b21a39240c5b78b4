import { CvsError } from "../errors";
import type { Cells } from "../tables/cells";
import { withinLimits } from "../tables/file/limits";
import type { Call, JobInput, JobName, JobOutput } from "./call";
import { ContentCache } from "../tables/contentCache";

interface Running<Output> {
  readonly result: Promise<Output>;
  readonly stop: AbortController;
  waiting: number;
  isDone: boolean;
}

/** Runs a job once for all the cells that ask for the same thing, and stops it when the last of them gives up. */
export class SharedJob<Name extends JobName> {
  private readonly cache: ContentCache<Running<JobOutput<Name>>>;

  constructor(
    private readonly name: Name,
    mostEntries: number,
    mostCells: number,
  ) {
    this.cache = new ContentCache(mostEntries, mostCells);
  }

  /** `cells` and `tag` together must determine `input`. */
  run({ runner, signal }: Call, cells: Cells, tag: string, input: JobInput<Name>): Promise<JobOutput<Name>> {
    signal?.throwIfAborted();
    // Checked here, since copying a huge range to a worker would take longer than refusing it.
    const used = withinLimits("market", cells);
    const running = this.cache.getOrMake(used, tag, () => this.start(runner, input));
    running.waiting++;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        reject(signal?.reason);
        if (--running.waiting > 0 || running.isDone) return;
        this.cache.delete(running);
        running.stop.abort();
      };
      signal?.addEventListener("abort", giveUp, { once: true });
      running.result.then(resolve, reject).finally(() => signal?.removeEventListener("abort", giveUp));
    });
  }

  private start(runner: Call["runner"], input: JobInput<Name>): Running<JobOutput<Name>> {
    const stop = new AbortController();
    const running = { result: runner.run(this.name, input, stop.signal), stop, waiting: 0, isDone: false };
    running.result.then(
      () => (running.isDone = true),
      // A refusal would only repeat, but a worker that died deserves another try.
      (error: unknown) => (error instanceof CvsError ? (running.isDone = true) : this.cache.delete(running)),
    );
    return running;
  }
}
