import { useMemo } from "react";
import { CvsError } from "../../src/errors";
import type { Cells } from "../../src/tables/cells";
import { attempt, type Outcome } from "../outcome";
import { useOutcome } from "../useOutcome";
import { inBackground, typingPause } from "./background";
import { quickFigures, type StructureFigures } from "./figures";
import type { Structure } from "./frame";

function noneIfRefused(error: unknown): undefined {
  if (!(error instanceof CvsError)) throw error;
}

/** The figures under all of the trade's terms: at once where that is quick, and otherwise undefined until they come. */
export function useFigures(table: Cells, structure: Structure | undefined): Outcome<StructureFigures> | undefined {
  const isQuick = structure?.frame.omitted.length === 0;
  const quick = useMemo(
    () => (isQuick ? attempt(() => quickFigures(structure.frame, structure.corridor)) : undefined),
    [isQuick, structure],
  );
  const task = useMemo(() => {
    if (!structure || isQuick) return undefined;
    const { expiry, lower, upper, terms } = structure.cells;
    return async (signal: AbortSignal): Promise<StructureFigures> => {
      await typingPause(signal);
      const figure = (name: "STRIKE" | "INRANGE", bounds = [lower, upper]): Promise<number> =>
        inBackground(name, [table, expiry, ...bounds, terms], signal);
      return {
        strike: await figure("STRIKE"),
        timeInRange: await figure("INRANGE").catch(noneIfRefused),
        plainStrike: await figure("STRIKE", ["", ""]).catch(noneIfRefused),
      };
    };
  }, [table, isQuick, structure]);
  const slow = useOutcome(task);
  return quick ?? slow;
}
