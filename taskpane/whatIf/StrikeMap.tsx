import { Spinner } from "@fluentui/react-components";
import { memo, type ReactElement, useMemo } from "react";
import type { Corridor } from "../../src/product/corridor";
import type { Call } from "../../src/runtime/call";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { attempt } from "../outcome";
import { useRun } from "../price/useRun";
import type { Frame } from "./frame";
import { exactStrikes, gridAxes, quickStrikes } from "./grid";
import { HeatMap } from "./HeatMap";

interface Props {
  readonly frame: Frame;
  readonly corridor: Corridor;
  readonly onAdopt: (bounds: Corridor) => void;
}

export const StrikeMap = memo(function StrikeMap({ frame, corridor, onAdopt }: Props): ReactElement {
  const { value: axes, problem: noAxes } = useMemo(() => attempt(() => gridAxes(frame)), [frame]);
  const isQuick = frame.omitted.length === 0 || frame.isMapPreview;
  const quick = useMemo(
    () => (axes && isQuick ? attempt(() => quickStrikes(frame, axes)) : undefined),
    [frame, axes, isQuick],
  );
  const work = useMemo(
    () => (axes && !isQuick ? (call: Call): Promise<number[][]> => exactStrikes(call, frame, axes) : undefined),
    [frame, axes, isQuick],
  );
  const slow = useRun(work).outcome;
  const strikes = quick ?? slow;
  const problem = noAxes ?? strikes?.problem;
  const note = [
    "Click a cell to adopt it.",
    axes?.isCutShort && "Bounds beyond the quoted strikes are left out.",
    frame.terms.extrapolate && "Cells beyond the quotes are extrapolated.",
  ];
  return (
    <Section title="Strike by lower and upper bound" note={note.filter(Boolean).join(" ")}>
      {frame.isMapPreview && (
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
