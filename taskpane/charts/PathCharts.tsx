import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { boundsOf, type Corridor, overlap } from "../../src/product/corridor";
import { isoDate } from "../../src/time/day";
import type { PathPoint } from "../../src/analytics/mark";
import { compact, dateLabel, price, twoPlaces } from "../format";
import { Chart, COLORS } from "./Chart";
import { corridorLegend } from "./marks";

type Point = PathPoint & { readonly x: Date | number; readonly name: string };

function plots(path: readonly PathPoint[], corridor: Corridor): [Plot.PlotOptions, Plot.PlotOptions] {
  const points = path.map((point, i): Point =>
    point.date === undefined
      ? { ...point, x: i, name: `Day ${i}` }
      : { ...point, x: new Date(isoDate(point.date)), name: dateLabel(point.date) },
  );
  const x = { label: path[0].date === undefined ? "Trading day" : null };
  const levels = [...path.map(({ close }) => close), ...boundsOf(corridor)];
  const view = { lower: 0.99 * Math.min(...levels), upper: 1.01 * Math.max(...levels) };
  const band = boundsOf(corridor).length > 0 ? [overlap(corridor, view)] : [];
  const tip = ({ name, close, realized, fixed }: Point): string =>
    `${name}\nClose ${price(close)}\nRealized leg ${twoPlaces(realized)}\nFixed leg ${twoPlaces(fixed)}`;
  const outside = points.filter(({ inRange }) => !inRange);
  return [
    {
      x,
      y: { label: "Close (price level)", domain: [view.lower, view.upper] },
      marks: [
        Plot.rect(band, { y1: "lower", y2: "upper", fill: COLORS.neutral, fillOpacity: 0.1 }),
        Plot.line(points, { x: "x", y: "close", stroke: COLORS.primary }),
        Plot.dot(outside, { x: "x", y: "close", fill: COLORS.secondary, r: 2 }),
        Plot.tip(points, Plot.pointerX({ x: "x", y: "close", title: tip })),
      ],
    },
    {
      height: 160,
      x,
      y: { label: "Accrued variance (vol points²)", tickFormat: compact, nice: true },
      marks: [
        Plot.line(points, { x: "x", y: "fixed", stroke: COLORS.neutral, strokeDasharray: "4 4" }),
        Plot.line(points, { x: "x", y: "realized", stroke: COLORS.primary }),
        Plot.tip(points, Plot.pointerX({ x: "x", y: "realized", title: tip })),
      ],
    },
  ];
}

interface Props {
  readonly path: readonly PathPoint[];
  readonly corridor: Corridor;
}

export function PathCharts({ path, corridor }: Props): ReactElement {
  const [closes, accrued] = useMemo(() => plots(path, corridor), [path, corridor]);
  return (
    <>
      <Chart
        description="Closes since the start, against the corridor"
        options={closes}
        legend={[
          { label: "Close", color: COLORS.primary },
          { label: "Day out of range", color: COLORS.secondary },
          ...corridorLegend(corridor),
        ]}
      />
      <Chart
        description="Variance accrued by each leg since the start"
        options={accrued}
        legend={[
          { label: "Realized leg", color: COLORS.primary },
          { label: "Fixed leg", color: COLORS.neutral },
        ]}
      />
    </>
  );
}
