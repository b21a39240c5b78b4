import { useCallback, useState } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { Problem } from "../outcome";
import { useOutcome } from "../useOutcome";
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
