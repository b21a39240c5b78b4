import { useCallback, useEffect, useState } from "react";
import { workerRunner } from "../../functions/workerPool";
import { type Outcome, type Problem, problemOf } from "../outcome";
import { type LoadedMarket, loadMarket, type Source } from "./loadMarket";
import type { SourceReader } from "./sources";

export interface MarketSlot {
  readonly source?: Source;
  /** What is under way, in words. */
  readonly busy?: string;
  readonly loaded?: LoadedMarket;
  readonly problem?: Problem;
  load(read: SourceReader): void;
  clear(): void;
}

/** The outcome of the latest task, and undefined while it runs: an answer never outlives its inputs. */
function useOutcome<Value>(task: ((signal: AbortSignal) => Promise<Value>) | undefined): Outcome<Value> | undefined {
  const [settled, setSettled] = useState<{ task: unknown; outcome: Outcome<Value> }>();
  useEffect(() => {
    if (!task) return;
    const controller = new AbortController();
    const settle = (outcome: Outcome<Value>): void => {
      if (!controller.signal.aborted) setSettled({ task, outcome });
    };
    task(controller.signal).then(
      (value) => settle({ value }),
      (error) => settle({ problem: problemOf(error) }),
    );
    return (): void => controller.abort();
  }, [task]);
  return task && settled?.task === task ? settled.outcome : undefined;
}

/** One market: reads a source, and fits it again whenever the settings change. */
export function useMarket(settings: string): MarketSlot {
  const [request, setRequest] = useState<{ read: SourceReader }>();
  const reading = useOutcome(request?.read);
  const source = reading?.value;
  const fit = useCallback(
    (signal: AbortSignal) => loadMarket({ runner: workerRunner, signal }, source!, settings),
    [source, settings],
  );
  const fitting = useOutcome(source && fit);
  return {
    source,
    busy: request && !reading ? "Reading the data" : source && !fitting ? "Fitting the surface" : undefined,
    loaded: fitting?.value,
    problem: reading?.problem ?? fitting?.problem,
    // A new function each time, so that the same reader runs again.
    load: useCallback((read) => setRequest({ read: () => read() }), []),
    clear: useCallback(() => setRequest(undefined), []),
  };
}
