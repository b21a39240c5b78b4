import { useCallback, useEffect, useState } from "react";
import type { Source } from "../market/loadMarket";
import type { SourceReader } from "../market/sources";
import type { Problem } from "../outcome";
import { useOutcome } from "../useOutcome";
import { saved } from "./workbookPane";

export interface SourceSlot {
  readonly source?: Source;
  readonly isReading: boolean;
  readonly problem?: Problem;
  /** The source is the workbook's saved copy, or there is none yet. */
  readonly isRestored: boolean;
  readonly load: (read: SourceReader) => void;
  readonly clear: () => void;
}

/** What the user last loaded under each key, so that it outlives a view whose tab is left. */
const latest = new Map<string, { source?: Source }>();

/** The table that the user last loaded; until then, the one saved under `key`. */
export function useSource(key?: string): SourceSlot {
  const [first] = useState(() => {
    const known = key === undefined ? {} : latest.get(key);
    return { source: known ? known.source : saved.table(key!), isRestored: !known };
  });
  const [request, setRequest] = useState<{ read?: SourceReader }>();
  const reading = useOutcome(request?.read);
  const source = request ? reading?.value : first.source;
  const isReading = request?.read !== undefined && !reading;
  useEffect(() => {
    if (key !== undefined && request && !isReading) latest.set(key, { source });
  }, [key, request, isReading, source]);
  return {
    source,
    isReading,
    problem: reading?.problem,
    isRestored: first.isRestored && !request,
    // A new function each time, so that the same reader runs again.
    load: useCallback((read) => setRequest({ read: () => read() }), []),
    clear: useCallback(() => setRequest({}), []),
  };
}
