import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import type { Corridor } from "../../src/product/corridor";
import type { DeltaPoint } from "../../src/analytics/mark";
import { compact, price, twoPlaces } from "../format";
import { Chart, COLORS } from "./Chart";
import { corridorBand, corridorLegend, levelLine } from "./marks";

interface Props {
  readonly points: readonly DeltaPoint[];
  readonly corridor: Corridor;
  readonly spot: number;
}

function deltaPlot({ points, corridor, spot }: Props): Plot.PlotOptions {
  const view = { lower: points[0].level, upper: points[points.length - 1].level };
  const tip = ({ level, realized, fixed, both }: DeltaPoint): string =>
    `At ${price(level)}\nBoth ${twoPlaces(both)}\nRealized ${twoPlaces(realized)}\nFixed ${twoPlaces(fixed)}`;
  return {
    x: { label: "Spot (price level)", domain: [view.lower, view.upper] },
    y: { label: "Delta (units of the underlying)", tickFormat: compact, nice: true },
    marks: [
      corridorBand(corridor, view),
      levelLine(spot, "Spot"),
      Plot.line(points, { x: "level", y: "both", stroke: COLORS.primary, strokeWidth: 5, strokeOpacity: 0.45 }),
      Plot.line(points, { x: "level", y: "realized", stroke: COLORS.secondary, strokeDasharray: "4 4" }),
      Plot.line(points, { x: "level", y: "fixed", stroke: COLORS.neutral }),
      Plot.tip(points, Plot.pointerX({ x: "level", y: "both", title: tip })),
    ],
  };
}

export function DeltaChart({ points, corridor, spot }: Props): ReactElement {
  return (
    <Chart
      description="Delta against spot, for each leg and for both"
      options={useMemo(() => deltaPlot({ points, corridor, spot }), [points, corridor, spot])}
      legend={[
        { label: "Both", color: COLORS.primary, opacity: 0.45 },
        { label: "Realized leg", color: COLORS.secondary },
        { label: "Fixed leg", color: COLORS.neutral },
        ...corridorLegend(corridor),
      ]}
    />
  );
}
