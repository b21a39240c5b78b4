import * as Plot from "@observablehq/plot";
import { type ReactElement, useDeferredValue, useMemo } from "react";
import { type LevelDensity, localTime } from "../../src/analytics/localTime";
import { boundsOf, contains } from "../../src/product/corridor";
import { compact, percent, price, twoPlaces } from "../format";
import type { PricedTrade } from "../price/priceTrade";
import { Chart, COLORS } from "./Chart";
import { evenLevels, levelLine } from "./marks";

/** How far the chart reaches below and above spot, in standard deviations. Skew puts more variance below. */
const [REACH_DOWN, REACH_UP] = [3, 2];
const LEVELS = 40;

function localTimePlot({ market, hedged: { contract } }: PricedTrade): Plot.PlotOptions {
  const { width } = market.smile(contract.expiry);
  const view = { lower: market.spot * Math.exp(-REACH_DOWN * width), upper: market.spot * Math.exp(REACH_UP * width) };
  const bounds = boundsOf(contract.corridor).filter((level) => contains(view, level));
  const points = [...evenLevels(view, LEVELS), ...bounds, market.spot]
    .sort((a, b) => a - b)
    .map((level) => localTime(market, contract, level));
  const inside = points.filter(({ level }) => contains(contract.corridor, level));
  const tip = ({ level, variance, time }: LevelDensity): string =>
    `At ${price(level)}, per 1%\nVariance ${twoPlaces(variance)}\nTime ${percent(time)}`;
  return {
    x: { label: "Underlying (price level)", domain: [view.lower, view.upper] },
    y: { label: "Variance per 1% of price (vol points²)", tickFormat: compact, nice: true },
    marks: [
      Plot.areaY(inside, { x: "level", y: "variance", fill: COLORS.primary, fillOpacity: 0.25 }),
      levelLine(market.spot, "Spot"),
      Plot.ruleY([0], { stroke: COLORS.neutral }),
      Plot.line(points, { x: "level", y: "variance", stroke: COLORS.primary }),
      Plot.tip(points, Plot.pointerX({ x: "level", y: "variance", title: tip })),
    ],
  };
}

export function LocalTimeChart({ trade: latest }: { readonly trade: PricedTrade }): ReactElement {
  const trade = useDeferredValue(latest);
  return (
    <Chart
      description="Expected variance by price level, with the part inside the corridor shaded"
      options={useMemo(() => localTimePlot(trade), [trade])}
      legend={[
        { label: "All levels", color: COLORS.primary },
        { label: "In the corridor", color: COLORS.primary, opacity: 0.25 },
      ]}
    />
  );
}
