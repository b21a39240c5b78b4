import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { boundsOf, type Corridor, overlap } from "../../src/product/corridor";
import { isoDate } from "../../src/time/day";
import { Chart, COLORS } from "../charts/Chart";
import { corridorLegend } from "../charts/marks";
import { Figures } from "../components/Figures";
import { percent, price, twoPlaces, whole } from "../format";
import type { LoadedHistory } from "../mark/loadHistory";
import type { PastWindows } from "./useMenu";

/** About ten years. Today's barriers say little about older levels. */
const MOST_CLOSES = 2520;

function barrierPlot({ fixings, isDated }: LoadedHistory, corridor: Corridor): Plot.PlotOptions {
  const points = fixings
    .map(({ day, close }, i) => ({ day, close, count: i + 1 }))
    .slice(-MOST_CLOSES)
    .map(({ day, close, count }) => ({ x: isDated ? new Date(isoDate(day)) : count, close }));
  const barriers = boundsOf(corridor);
  const levels = [...points.map(({ close }) => close), ...barriers];
  const view = { lower: 0.97 * Math.min(...levels), upper: 1.05 * Math.max(...levels) };
  const band = barriers.length > 0 ? [overlap(corridor, view)] : [];
  return {
    x: { label: isDated ? "Date" : "Trading day" },
    y: { label: "Close (price level)", domain: [view.lower, view.upper] },
    marks: [
      Plot.rect(band, { y1: "lower", y2: "upper", fill: COLORS.neutral, fillOpacity: 0.1 }),
      Plot.ruleY(barriers, { stroke: COLORS.neutral, strokeDasharray: "2 3" }),
      Plot.line(points, { x: "x", y: "close", stroke: COLORS.primary, strokeWidth: 1.2 }),
      Plot.text(barriers, { y: Plot.identity, text: (level) => price(level), frameAnchor: "left", dx: 4, dy: -7 }),
    ],
  };
}

export function BarrierChart({ history, corridor }: { history: LoadedHistory; corridor: Corridor }): ReactElement {
  return (
    <Chart
      description="Past closes, with today's barriers"
      options={useMemo(() => barrierPlot(history, corridor), [history, corridor])}
      legend={[{ label: "Close", color: COLORS.primary }, ...corridorLegend(corridor)]}
    />
  );
}

function rollingPlot({ windows, dates }: PastWindows, strike?: number): Plot.PlotOptions {
  const points = windows.map(({ last, corridor, plain }) => {
    const end = dates ? isoDate(dates[last]) : last + 1;
    const tip = `To ${end}\nThis trade ${twoPlaces(corridor)}\nPlain ${twoPlaces(plain)}`;
    return { x: dates ? new Date(end) : end, corridor, plain, tip };
  });
  return {
    x: { label: "End of the window" },
    y: { label: "Realized vol (vol points)", zero: true, nice: true },
    marks: [
      Plot.line(points, { x: "x", y: "plain", stroke: COLORS.secondary, strokeWidth: 1, strokeDasharray: "3 2" }),
      Plot.line(points, { x: "x", y: "corridor", stroke: COLORS.primary }),
      Plot.ruleY(strike === undefined ? [] : [strike], { stroke: COLORS.neutral, strokeWidth: 1.5 }),
      Plot.tip(points, Plot.pointerX({ x: "x", y: "corridor", title: "tip" })),
    ],
  };
}

export function RollingChart({ windows, dates, strike }: PastWindows & { strike?: number }): ReactElement {
  const vols = windows.map(({ corridor }) => corridor);
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const above = strike === undefined ? "–" : percent(mean(vols.map((vol) => Number(vol > strike))));
  return (
    <>
      <Chart
        description="Vol realized over past windows, against today's strike"
        options={useMemo(() => rollingPlot({ windows, dates }, strike), [windows, dates, strike])}
        legend={[
          { label: "This trade", color: COLORS.primary },
          { label: "Plain", color: COLORS.secondary },
          ...(strike === undefined ? [] : [{ label: `Strike ${twoPlaces(strike)}`, color: COLORS.neutral }]),
        ]}
      />
      <Figures
        figures={[
          ["Windows", whole(vols.length), "They overlap, so they are far from independent"],
          ["Above the strike", above, "The share of windows"],
          ["Time in range", percent(mean(windows.map(({ timeInRange }) => timeInRange))), "The mean over the windows"],
        ]}
      />
    </>
  );
}
