import { useEffect, useMemo } from "react";
import type { Source } from "../market/loadMarket";
import type { SourceReader } from "../market/sources";
import { attempt, type Problem } from "../outcome";
import { useSource } from "../saved/useSource";
import { saved } from "../saved/workbookPane";
import type { HistorySettings } from "../state";
import { type LoadedHistory, loadHistory } from "./loadHistory";

export interface HistorySlot {
  readonly source?: Source;
  readonly isBusy: boolean;
  readonly loaded?: LoadedHistory;
  readonly problem?: Problem;
  load(read: SourceReader): void;
}

/** One history: reads a source, and its closes again whenever the settings change. With a key, it is saved. */
export function useHistory(settings: HistorySettings, savedAs?: string): HistorySlot {
  const { source, isReading, isRestored, problem, load } = useSource(savedAs);
  const outcome = useMemo(() => source && attempt(() => loadHistory(source, settings)), [source, settings]);
  // A file that is no history at all stays out of the workbook.
  const kept = outcome?.value || outcome?.problem?.setting ? source : undefined;
  useEffect(() => {
    if (savedAs !== undefined && !isRestored && !isReading) saved.saveTable(savedAs, kept);
  }, [savedAs, isRestored, isReading, kept]);
  return { source, isBusy: isReading, loaded: outcome?.value, problem: problem ?? outcome?.problem, load };
}
