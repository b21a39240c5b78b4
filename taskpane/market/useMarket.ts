import { useCallback, useEffect } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { Problem } from "../outcome";
import { useSource } from "../saved/useSource";
import { saved } from "../saved/workbookPane";
import { useOutcome } from "../useOutcome";
import { type LoadedMarket, loadMarket, type Source } from "./loadMarket";
import type { SourceReader } from "./sources";

export interface MarketSlot {
  readonly source?: Source;
  /** What is under way, in words. */
  readonly busy?: string;
  readonly loaded?: LoadedMarket;
  /** It came from the workbook, which keeps the SURFACE table and not the chain. */
  readonly isRestored?: boolean;
  readonly problem?: Problem;
  load(read: SourceReader): void;
  clear(): void;
}

/**
 * One market: reads a source, and fits it again whenever the settings change. With a key, its SURFACE table is saved in
 * the workbook, and it comes back when its view or the workbook is opened again.
 */
export function useMarket(settings: string, savedAs?: string): MarketSlot {
  const { source, isReading, isRestored, problem, load, clear } = useSource(savedAs);
  const fit = useCallback(
    (signal: AbortSignal) => loadMarket({ runner: workerRunner, signal }, source!, settings),
    [source, settings],
  );
  const fitting = useOutcome(source && fit);
  const loaded = fitting?.value;
  const busy = isReading ? "Reading the data" : source && !fitting ? "Fitting the surface" : undefined;
  useEffect(() => {
    if (savedAs === undefined || isRestored || busy) return;
    saved.saveTable(savedAs, loaded && { name: loaded.source.name, cells: loaded.table as Source["cells"] });
  }, [savedAs, isRestored, busy, loaded]);
  return { source, busy, loaded, isRestored, problem: problem ?? fitting?.problem, load, clear };
}
