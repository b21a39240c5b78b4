import { LRUCache } from "lru-cache";
import { CvsError } from "../errors";
import type { Call } from "./call";

interface Running<Result> {
  readonly result: Promise<Result>;
  readonly stop: AbortController;
  readonly callers: Set<Call>;
  isDone: boolean;
}

/** Runs once for all who ask for the same thing, stops when the last of them gives up, and remembers recent results. */
export class SharedRuns<Result> {
  private readonly runs: LRUCache<string, Running<Result>>;

  /** `mostCharacters` is of all the keys together. */
  constructor(mostRuns: number, mostCharacters: number = 1e6) {
    this.runs = new LRUCache({
      max: mostRuns,
      maxSize: mostCharacters,
      sizeCalculation: (_, key): number => key.length,
    });
  }

  /** `key` must determine the result. */
  run(given: Call, key: string, compute: (call: Call) => Promise<Result>): Promise<Result> {
    // A copy, so that two requests with one `Call` count as two.
    const call = { ...given };
    const { signal } = call;
    signal?.throwIfAborted();
    const running = this.runs.get(key) ?? this.start(call, key, compute);
    this.runs.set(key, running);
    running.callers.add(call);
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        reject(signal?.reason);
        running.callers.delete(call);
        if (running.callers.size > 0 || running.isDone) return;
        this.forget(key, running);
        running.stop.abort();
      };
      signal?.addEventListener("abort", giveUp, { once: true });
      running.result.then(resolve, reject).finally(() => {
        signal?.removeEventListener("abort", giveUp);
        running.callers.delete(call);
      });
    });
  }

  private start({ runner }: Call, key: string, compute: (call: Call) => Promise<Result>): Running<Result> {
    const [stop, callers] = [new AbortController(), new Set<Call>()];
    const onProgress = (share: number): void => callers.forEach((caller) => caller.onProgress?.(share));
    const running = { result: compute({ runner, signal: stop.signal, onProgress }), stop, callers, isDone: false };
    running.result.then(
      () => (running.isDone = true),
      (error: unknown) => {
        running.isDone = true;
        stop.abort();
        // A refusal would only repeat, but a worker that died deserves another try.
        if (!(error instanceof CvsError)) this.forget(key, running);
      },
    );
    return running;
  }

  private forget(key: string, running: Running<Result>): void {
    if (this.runs.peek(key) === running) this.runs.delete(key);
  }
}
