import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { currencyPerVariance, stripOf } from "../../src/analytics/hedging/strip";
import { boundsOf } from "../../src/product/corridor";
import { compact, price, whole } from "../format";
import type { PricedTrade } from "../price/priceTrade";
import { Chart, COLORS } from "./Chart";
import { corridorBand, corridorLegend, evenLevels, levelLine } from "./marks";

/** How far the chart reaches each way, in standard deviations. */
const REACH = 2;

function payoffPlot({ market, hedged: { contract, position }, strikeStep }: PricedTrade): Plot.PlotOptions {
  const { forward, width } = market.smile(contract.expiry);
  const marked = [market.spot, ...boundsOf(contract.corridor)];
  const view = {
    lower: Math.min(forward * Math.exp(-REACH * width), Math.min(...marked) * Math.exp(-width / 2)),
    upper: Math.max(forward * Math.exp(REACH * width), Math.max(...marked) * Math.exp(width / 2)),
  };
  const [strip, size] = [stripOf(market, contract, strikeStep), currencyPerVariance(contract, position)];
  const points = evenLevels(view, 240).map((level) => ({
    level,
    listed: size * strip.listed(level),
    ideal: size * strip.ideal(level),
  }));
  const tip = ({ level, listed, ideal }: (typeof points)[number]): string =>
    `At ${price(level)}\nListed ${whole(listed)}\nIdeal ${whole(ideal)}\nDifference ${whole(listed - ideal)}`;
  return {
    x: { label: "Underlying at expiry (price level)", domain: [view.lower, view.upper] },
    y: { label: "Payoff of the strip (currency)", tickFormat: compact, nice: true },
    marks: [
      corridorBand(contract.corridor, view),
      levelLine(market.spot, "Spot"),
      Plot.ruleY([0], { stroke: COLORS.neutral }),
      Plot.line(points, { x: "level", y: "listed", stroke: COLORS.primary, strokeWidth: 5, strokeOpacity: 0.45 }),
      Plot.line(points, { x: "level", y: "ideal", stroke: COLORS.secondary, strokeDasharray: "4 4" }),
      Plot.tip(points, Plot.pointerX({ x: "level", y: "listed", title: tip })),
    ],
  };
}

export function PayoffChart({ trade }: { readonly trade: PricedTrade }): ReactElement {
  return (
    <Chart
      description="Payoff of the listed strip against the ideal one, by the level of the underlying at expiry"
      options={useMemo(() => payoffPlot(trade), [trade])}
      legend={[
        { label: "Listed options", color: COLORS.primary, opacity: 0.45 },
        { label: "Ideal", color: COLORS.secondary },
        ...corridorLegend(trade.contract.corridor),
      ]}
    />
  );
}
