import { useMemo } from "react";
import type { Call } from "../../src/runtime/call";
import { attempt, type Outcome } from "../outcome";
import { useRun } from "../price/useRun";
import { exactFigures, quickFigures, type StructureFigures } from "./figures";
import type { Structure } from "./frame";

/** The figures under all of the trade's terms: at once where that is quick, and otherwise undefined until they come. */
export function useFigures(structure: Structure | undefined): Outcome<StructureFigures> | undefined {
  const isQuick = structure?.frame.omitted.length === 0;
  const quick = useMemo(
    () => (isQuick ? attempt(() => quickFigures(structure.frame, structure.corridor)) : undefined),
    [isQuick, structure],
  );
  const work = useMemo(
    () =>
      structure && !isQuick ? (call: Call): Promise<StructureFigures> => exactFigures(call, structure) : undefined,
    [isQuick, structure],
  );
  const { outcome } = useRun(work);
  return quick ?? outcome;
}
