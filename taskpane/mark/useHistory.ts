import { useCallback, useMemo, useState } from "react";
import type { Source } from "../market/loadMarket";
import type { SourceReader } from "../market/sources";
import { attempt, type Problem } from "../outcome";
import type { HistorySettings } from "../state";
import { useOutcome } from "../useOutcome";
import { type LoadedHistory, loadHistory } from "./loadHistory";

export interface HistorySlot {
  readonly source?: Source;
  readonly isBusy: boolean;
  readonly loaded?: LoadedHistory;
  readonly problem?: Problem;
  load(read: SourceReader): void;
}

/** One history: reads a source, and reads its closes again whenever the settings change. */
export function useHistory(settings: HistorySettings): HistorySlot {
  const [request, setRequest] = useState<{ read: SourceReader }>();
  const reading = useOutcome(request?.read);
  const source = reading?.value;
  const outcome = useMemo(() => source && attempt(() => loadHistory(source, settings)), [source, settings]);
  return {
    source,
    isBusy: request !== undefined && !reading,
    loaded: outcome?.value,
    problem: reading?.problem ?? outcome?.problem,
    // A new function each time, so that the same reader runs again.
    load: useCallback((read) => setRequest({ read: () => read() }), []),
  };
}
