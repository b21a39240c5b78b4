import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { contractsOf, type Leg } from "../../src/analytics/hedging/portfolio";
import { compact, price, timeLabel, twoPlaces } from "../format";
import { stripOptions } from "../price/portfolioSummary";
import type { PricedTrade } from "../price/priceTrade";
import { Chart, COLORS } from "./Chart";
import { corridorBand, corridorLegend, levelLine } from "./marks";

/** With no lower bound, 1/K² puts so much in the farthest puts that a linear scale would hide all the rest. */
function quantityScale(contracts: readonly number[]): Plot.ScaleOptions {
  const sizes = contracts.map(Math.abs).sort((a, b) => a - b);
  const [median, largest] = [sizes[sizes.length >> 1], sizes[sizes.length - 1]];
  if (!(largest > 20 * median)) return { label: "Quantity (contracts)", ticks: 3 };
  const unit = 10 ** Math.floor(Math.log10(median));
  const decades = Array.from({ length: Math.floor(Math.log10(largest / unit)) + 1 }, (_, i) => unit * 10 ** i);
  const signs = [...new Set(contracts.map(Math.sign))];
  return {
    label: "Quantity (contracts, log scale)",
    type: "symlog",
    constant: unit / 5,
    ticks: [0, ...signs.flatMap((sign) => decades.map((tick) => sign * tick))],
  };
}

function quantityPlot({ market, contract, legs, multiplier }: PricedTrade): Plot.PlotOptions {
  const options = stripOptions(legs);
  const contracts = (row: Leg): number => contractsOf(row, multiplier);
  const times = [...new Set(options.map((row) => row.years))];
  const levels = [market.spot, ...options.map((row) => row.strike!)];
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)];
  const margin = 0.06 * (highest - lowest || market.spot);
  const view = { lower: Math.max(lowest - margin, 0), upper: highest + margin };
  const position = { x: "strike", y: contracts, fy: "years" };
  const tip = (row: Leg): string => `${price(row.strike!)} ${row.type}\n${twoPlaces(contracts(row))} contracts`;
  return {
    height: times.length > 1 ? 225 : 200,
    x: { label: "Strike (price level)", domain: [view.lower, view.upper] },
    y: { ...quantityScale(options.map(contracts)), tickFormat: compact, zero: true, insetTop: 18 },
    fy: { axis: null, padding: 0.12 },
    marks: [
      corridorBand(contract.corridor, view),
      levelLine(market.spot, "Spot"),
      Plot.ruleX(options, {
        ...position,
        stroke: (row: Leg) => (row.type === "put" ? COLORS.primary : COLORS.secondary),
        strokeWidth: options.length > 60 * times.length ? 1.25 : 2.5,
      }),
      Plot.ruleY([0], { stroke: COLORS.neutral }),
      Plot.text(times, {
        fy: Plot.identity,
        text: (years: number) => timeLabel(years, market.date),
        frameAnchor: market.spot < view.lower + 0.3 * (view.upper - view.lower) ? "top-right" : "top-left",
        fontWeight: 600,
        dy: 2,
      }),
      Plot.tip(options, Plot.pointer({ ...position, title: tip })),
    ],
  };
}

export function QuantityChart({ trade }: { readonly trade: PricedTrade }): ReactElement {
  return (
    <Chart
      description="Contracts held at each strike, for each expiry of the strip"
      options={useMemo(() => quantityPlot(trade), [trade])}
      legend={[
        { label: "Puts", color: COLORS.primary },
        { label: "Calls", color: COLORS.secondary },
        ...corridorLegend(trade.contract.corridor),
      ]}
    />
  );
}
