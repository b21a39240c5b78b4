import { Caption1, Spinner } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import type { Corridor } from "../../src/product/corridor";
import { Figures } from "../components/Figures";
import { Headline } from "../components/Headline";
import { Notice } from "../components/Notice";
import { useSharedStyles } from "../components/styles";
import { percent, twoPlaces } from "../format";
import { attempt, type Outcome } from "../outcome";
import { portfolioSummary } from "../price/portfolioSummary";
import { BoundsChart } from "./BoundsChart";
import { discountOf, isExtrapolated, quickFigures, quickStrip, type StructureFigures } from "./figures";
import type { Structure } from "./frame";
import { trackOf } from "./track";

export function orDash(value: number | undefined, format: (value: number) => string): string {
  return value === undefined ? "–" : format(value);
}

interface Props {
  readonly structure: Structure;
  /** Undefined while they are calculated. */
  readonly figures?: Outcome<StructureFigures>;
  readonly onAdopt: (bounds: Partial<Corridor>) => void;
}

/** The strike and the chart. A move stays here until it ends, so that it redraws nothing else. */
export function Bounds({ structure, figures: settled, onAdopt }: Props): ReactElement {
  const shared = useSharedStyles();
  const { frame } = structure;
  const [moved, setMoved] = useState<Partial<Corridor>>();
  const track = useMemo(() => trackOf(structure.frame, structure.corridor), [structure]);
  const corridor = useMemo(() => ({ ...structure.corridor, ...moved }), [structure, moved]);
  const outcome = moved ? attempt(() => quickFigures(frame, corridor)) : settled;
  const figures = outcome?.value;
  const strike = figures?.strike;
  const limits = frame.limits.join(" and ");
  const strip = useMemo(
    () => (strike === undefined || limits ? undefined : attempt(() => quickStrip(frame, corridor, strike))),
    [frame, corridor, strike, limits],
  );
  const isPreview = moved !== undefined && frame.omitted.length > 0;

  function release(): void {
    if (moved) onAdopt(moved);
    setMoved(undefined);
  }

  return (
    <section className={shared.stack} aria-label="Move the bounds">
      <Headline
        label={isPreview ? "Preview strike" : "Fair strike"}
        figure={outcome ? `${isPreview && figures ? "≈" : ""}${orDash(strike, twoPlaces)}` : "…"}
        caption={isPreview ? "preview, in vol points" : "fair strike, in vol points"}
      >
        <Figures
          figures={[
            ["Plain variance", orDash(figures?.plainStrike, twoPlaces), "The strike with no bounds"],
            ["Discount", orDash(figures && discountOf(figures), percent), "To the plain strike; negative is dearer"],
            ["Time in range", orDash(figures?.timeInRange, percent), "The expected share of the period"],
          ]}
        />
      </Headline>
      <BoundsChart
        frame={frame}
        track={track}
        corridor={corridor}
        options={strip?.value ?? []}
        onMove={(name, level) => setMoved({ ...moved, [name]: level })}
        onRelease={release}
        onCancel={() => setMoved(undefined)}
      />
      {!outcome && <Spinner size="extra-tiny" label="Pricing" />}
      {outcome?.problem && (
        <Notice intent="error" title="No price">
          {outcome.problem.message}
        </Notice>
      )}
      {figures && isExtrapolated(frame, corridor) && (
        <Notice intent="warning" title="Extrapolated">
          Much of this price comes from beyond the quoted strikes or the last listed expiry. It is an estimate.
        </Notice>
      )}
      <Caption1 className={shared.quiet}>
        {frame.omitted.length > 0 &&
          `The curve, and the figures while a bound moves, leave out ${frame.omitted.join(" and ")}. `}
        {limits && `Otherwise all four figures include ${limits}, which no strip replicates. `}
        {strip?.problem && `${strip.problem.message} `}
        {strip?.value && `The strip alone is ${portfolioSummary(strip.value)}; Price has the other legs too. `}
        Drag a bound, or use the arrow keys. At the edge of the chart it is removed.
      </Caption1>
    </section>
  );
}
