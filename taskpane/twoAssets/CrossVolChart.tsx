import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import type { CrossVariance } from "../../src/analytics/twoAssets/spread";
import { Chart, COLORS } from "../charts/Chart";
import { corridorBand, corridorLegend, levelLine } from "../charts/marks";
import { price, twoPlaces } from "../format";
import { nameOf, type PricedSpread } from "./priceSpread";

function tip({ level, vol, isExtrapolated }: CrossVariance): string {
  const note = isExtrapolated ? "\nBeyond the quoted strikes" : "";
  return `At ${price(level)}\nVol ${twoPlaces(vol)}\nVariance ${((vol / 100) ** 2).toFixed(4)}${note}`;
}

function crossVolPlot({ pair, corridor }: PricedSpread, points: readonly CrossVariance[]): Plot.PlotOptions {
  const reached = points.filter(({ vol }) => vol > 0);
  const { spot } = pair.corridor.market;
  const levels = [spot, ...reached.map(({ level }) => level)];
  const view = { lower: Math.min(...levels), upper: Math.max(...levels) };
  const edge =
    (errors: number) =>
    (point: CrossVariance): number =>
      point.vol + errors * point.standardError;
  return {
    x: { label: `${nameOf(pair.corridor)} (price level)`, domain: [view.lower, view.upper] },
    y: { label: `Vol of ${nameOf(pair.variance)} (vol points)`, nice: true, zero: true },
    marks: [
      corridorBand(corridor, view),
      levelLine(spot, "Spot"),
      Plot.areaY(points, { x: "level", y1: edge(-2), y2: edge(2), fill: COLORS.primary, fillOpacity: 0.25 }),
      Plot.line(points, { x: "level", y: "vol", stroke: COLORS.primary }),
      Plot.tip(reached, Plot.pointerX({ x: "level", y: "vol", title: tip })),
    ],
  };
}

interface Props {
  readonly priced: PricedSpread;
  readonly points: readonly CrossVariance[];
}

export function CrossVolChart({ priced, points }: Props): ReactElement {
  const isNoisy = points.some(({ standardError }) => standardError > 0);
  return (
    <Chart
      description="Cross local variance, as a vol, against the corridor asset's level"
      options={useMemo(() => crossVolPlot(priced, points), [priced, points])}
      legend={[
        { label: "Cross local vol", color: COLORS.primary },
        ...(isNoisy ? [{ label: "2 standard errors", color: COLORS.primary, opacity: 0.25 }] : []),
        ...corridorLegend(priced.corridor),
      ]}
    />
  );
}
