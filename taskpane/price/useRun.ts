import { useMemo, useState } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { Call } from "../../src/runtime/call";
import type { Outcome } from "../outcome";
import { useOutcome } from "../useOutcome";

/** Stopping a job ends its worker, so none starts until the typing pauses. */
const PAUSE_MS = 200;

export interface RunStatus {
  readonly isBusy: boolean;
  readonly isCancelled: boolean;
  /** 0 to 1, and absent until the work reports. */
  readonly progress?: number;
  cancel(): void;
  restart(): void;
}

export interface Run<Value> extends RunStatus {
  readonly outcome?: Outcome<Value>;
}

/** Long work on the workers. A new `work` stops the last, so memoize it. */
export function useRun<Value>(work: ((call: Call) => Promise<Value>) | undefined): Run<Value> {
  const [cancelled, setCancelled] = useState<{ work: unknown }>();
  const [reported, setReported] = useState<{ task: unknown; share: number }>();
  const isCancelled = work !== undefined && cancelled?.work === work;
  const task = useMemo(() => {
    if (!work || isCancelled) return undefined;
    return async function started(signal: AbortSignal): Promise<Value> {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      signal.throwIfAborted();
      let shown = 0;
      const onProgress = (share: number): void => {
        if (signal.aborted || share < shown + 0.02) return;
        shown = share;
        setReported({ task: started, share });
      };
      return work({ runner: workerRunner, signal, onProgress });
    };
  }, [work, isCancelled]);
  const outcome = useOutcome(task);
  return {
    outcome,
    isBusy: task !== undefined && !outcome,
    isCancelled,
    progress: task && reported?.task === task ? reported.share : undefined,
    cancel: () => setCancelled({ work }),
    restart: () => setCancelled(undefined),
  };
}
