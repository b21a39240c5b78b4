import type { ReactElement } from "react";
import type { Price } from "../../src/analytics/price";
import { type Figure, Figures } from "../components/Figures";
import { Headline } from "../components/Headline";
import { percent, twoPlaces, whole } from "../format";
import type { PricedTrade } from "./priceTrade";

/** A standard error in vol points. A method that draws no paths has none. */
export function errorLabel({ standardError, paths }: Pick<Price, "standardError" | "paths">): string {
  return paths === 0 ? "–" : standardError < 0.0005 ? "< 0.001" : standardError.toFixed(3);
}

function simulationFigures(price: Price): Figure[] {
  if (price.paths === 0) return [];
  return [
    ["Standard error", errorLabel(price), "Of the simulated strike, in vol points"],
    ["Paths", whole(price.paths)],
    ["Replicated", twoPlaces(price.replicated!.strike), "The strike from options alone: no cap, floor or knock-out"],
  ];
}

export function StrikeCard({ trade }: { readonly trade: PricedTrade }): ReactElement {
  const { strike, bid, offer, paths, replicated } = trade.price;
  const { plainStrike, timeInRange, extrapolatedShare } = replicated!;
  const points = (value: number | undefined): string => (value === undefined ? "–" : twoPlaces(value));
  const plainMeaning =
    plainStrike === undefined ? "The quotes do not reach far enough to price it" : "The strike with no bounds";
  return (
    <Headline
      label="Fair strike"
      figure={twoPlaces(strike)}
      caption={`${paths > 0 ? "simulated" : "fair"} strike, in vol points`}
    >
      <Figures
        figures={[
          ["Bid", points(bid), "The strike at which the strip can be sold, across every spread"],
          ["Offer", points(offer), "The strike at which the strip can be bought, across every spread"],
          ["Plain variance", points(plainStrike), plainMeaning],
          ["Time in range", percent(timeInRange), "The expected share of the period spent in the corridor"],
          ["Extrapolated", percent(extrapolatedShare), "The share of the variance from beyond the quoted strikes"],
          ["Var. notional", twoPlaces(trade.position.varianceNotional), "Currency per squared vol point"],
          ...simulationFigures(trade.price),
        ]}
      />
    </Headline>
  );
}
