import { Spinner } from "@fluentui/react-components";
import { memo, type ReactElement, useMemo } from "react";
import type { Corridor } from "../../src/product/corridor";
import type { Cells } from "../../src/tables/cells";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { attempt } from "../outcome";
import { useOutcome } from "../useOutcome";
import { inBackground, typingPause } from "./background";
import type { Frame } from "./frame";
import { axisCells, gridAxes, quickStrikes } from "./grid";
import { HeatMap } from "./HeatMap";

interface Props {
  readonly table: Cells;
  readonly frame: Frame;
  readonly corridor: Corridor;
  readonly onAdopt: (bounds: Corridor) => void;
}

export const StrikeMap = memo(function StrikeMap({ table, frame, corridor, onAdopt }: Props): ReactElement {
  const { value: axes, problem: noAxes } = useMemo(() => attempt(() => gridAxes(frame)), [frame]);
  const isQuick = frame.omitted.length === 0 || frame.isSimulated;
  const quick = useMemo(
    () => (axes && isQuick ? attempt(() => quickStrikes(frame, axes)) : undefined),
    [frame, axes, isQuick],
  );
  const task = useMemo(() => {
    if (!axes || isQuick) return undefined;
    return async (signal: AbortSignal): Promise<number[][]> => {
      await typingPause(signal);
      const [lower, upper] = [axisCells(frame, axes, "lower").map((cell) => [cell]), [axisCells(frame, axes, "upper")]];
      return inBackground<number[][]>("STRIKE", [table, frame.cells.expiry, lower, upper, frame.cells.terms], signal);
    };
  }, [table, frame, axes, isQuick]);
  const slow = useOutcome(task);
  const strikes = quick ?? slow;
  const problem = noAxes ?? strikes?.problem;
  const note = [
    "Click a cell to adopt it.",
    axes?.isCutShort && "Bounds beyond the quoted strikes are left out.",
    frame.terms.extrapolate && "Cells beyond the quotes are extrapolated.",
  ];
  return (
    <Section title="Strike by lower and upper bound" note={note.filter(Boolean).join(" ")}>
      {frame.isSimulated && (
        <Notice intent="warning">The map is not simulated, so it leaves out {frame.omitted.join(" and ")}.</Notice>
      )}
      {problem && (
        <Notice intent="error" title="No map">
          {problem.message}
        </Notice>
      )}
      {axes && !strikes && <Spinner size="extra-tiny" label="Pricing the map" />}
      {axes && strikes?.value && (
        <HeatMap frame={frame} axes={axes} strikes={strikes.value} corridor={corridor} onAdopt={onAdopt} />
      )}
    </Section>
  );
});
