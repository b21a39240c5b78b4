import { Checkbox } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo, useState } from "react";
import { contains, type Corridor, overlap } from "../../src/product/corridor";
import type { Market } from "../../src/market/market";
import { impliedVol } from "../../src/market/smile";
import type { FittedExpiry } from "../../src/market/surface";
import { price, timeLabel, twoPlaces } from "../format";
import { Chart, COLORS } from "./Chart";
import { evenLevels, levelLine } from "./marks";
import { type QuoteVols, quoteVols } from "./smileData";

/** The near view, in standard deviations below and above the forward. The far wings would flatten it. */
const [BELOW, ABOVE] = [3, 2];

function viewOf(market: Market, expiry: FittedExpiry, showsWings: boolean): Corridor {
  const quoted = { lower: expiry.lowestStrike, upper: expiry.highestStrike };
  const { forward, width } = market.smile(expiry.years);
  const near = { lower: forward * Math.exp(-BELOW * width), upper: forward * Math.exp(ABOVE * width) };
  const view = showsWings ? quoted : overlap(quoted, near);
  return view.lower < view.upper ? view : near;
}

function smilePlot(market: Market, expiry: FittedExpiry, view: Corridor, isRelative: boolean): Plot.PlotOptions {
  const fitAt = (strike: number): number => 100 * impliedVol(market, expiry.years, strike) || NaN;
  const quotes = quoteVols(expiry).filter(({ strike }) => contains(view, strike));
  const baseAt = (strike: number): number => (isRelative ? fitAt(strike) : 0);
  const bidOf = ({ strike, bid }: QuoteVols): number => bid - baseAt(strike);
  const askOf = ({ strike, ask }: QuoteVols): number => ask - baseAt(strike);
  const tip = ({ quote, strike, bid, ask }: QuoteVols): string =>
    `${price(strike)} ${quote.type}: ${price(quote.bid)} / ${price(quote.ask)}\n` +
    `Vol ${twoPlaces(bid)} / ${twoPlaces(ask)}\nFit ${twoPlaces(fitAt(strike))}`;
  return {
    x: { label: "Strike (price level)", domain: [view.lower, view.upper], inset: 4 },
    y: { label: isRelative ? "Implied vol less the fit (points)" : "Implied vol (points)", nice: true },
    marks: [
      contains(view, expiry.forward) ? levelLine(expiry.forward, "Forward") : null,
      Plot.ruleX(quotes, { x: "strike", y1: bidOf, y2: askOf, stroke: COLORS.neutral, strokeOpacity: 0.5 }),
      Plot.dot(quotes, { x: "strike", y: bidOf, r: 1.5, fill: COLORS.primary }),
      Plot.dot(quotes, { x: "strike", y: askOf, r: 1.5, fill: COLORS.secondary }),
      Plot.line(evenLevels(view, 160), {
        x: Plot.identity,
        y: (strike) => fitAt(strike) - baseAt(strike),
        strokeWidth: 1,
      }),
      Plot.tip(quotes, Plot.pointerX({ x: "strike", y: askOf, title: tip })),
    ],
  };
}

interface Props {
  readonly market: Market;
  readonly expiry: FittedExpiry;
}

export function SmileChart({ market, expiry }: Props): ReactElement {
  const [showsWings, setShowsWings] = useState(false);
  const [isRelative, setIsRelative] = useState(false);
  const hasQuotes = expiry.quotes.length > 0;
  const options = useMemo(
    () => smilePlot(market, expiry, viewOf(market, expiry, showsWings), isRelative && hasQuotes),
    [market, expiry, showsWings, isRelative, hasQuotes],
  );
  const sides = [
    { label: "Bid", color: COLORS.primary },
    { label: "Ask", color: COLORS.secondary },
  ];
  return (
    <div>
      <Chart
        description={`Implied vol by strike for ${timeLabel(expiry.years, market.date)}: the fit against the quotes`}
        options={options}
        legend={[...(hasQuotes ? sides : []), { label: "Fit", color: "currentColor" }]}
      />
      <Checkbox
        label={{ children: "Far wings", size: "small" }}
        checked={showsWings}
        onChange={(_, { checked }) => setShowsWings(checked === true)}
      />
      {hasQuotes && (
        <Checkbox
          label={{ children: "Relative to the fit", size: "small" }}
          checked={isRelative}
          onChange={(_, { checked }) => setIsRelative(checked === true)}
        />
      )}
    </div>
  );
}
