import type { ReactElement } from "react";
import { Figures } from "../components/Figures";
import { Headline } from "../components/Headline";
import { percent, twoPlaces } from "../format";
import type { PricedTrade } from "./priceTrade";

export function StrikeCard({ trade }: { readonly trade: PricedTrade }): ReactElement {
  const { strike, bid, offer, timeInRange, extrapolatedShare } = trade.assessment;
  const points = (value: number | undefined): string => (value === undefined ? "–" : twoPlaces(value));
  const plainMeaning =
    trade.plainStrike === undefined ? "The quotes do not reach far enough to price it" : "The strike with no bounds";
  return (
    <Headline label="Fair strike" figure={twoPlaces(strike)} caption="fair strike, in vol points">
      <Figures
        figures={[
          ["Bid", points(bid), "The strike less the cost of crossing the options' spreads"],
          ["Offer", points(offer), "The strike plus the cost of crossing the options' spreads"],
          ["Plain variance", points(trade.plainStrike), plainMeaning],
          ["Time in range", percent(timeInRange), "The expected share of the period spent in the corridor"],
          ["Extrapolated", percent(extrapolatedShare), "The share of the variance from beyond the quoted strikes"],
          ["Var. notional", twoPlaces(trade.position.varianceNotional), "Currency per squared vol point"],
        ]}
      />
    </Headline>
  );
}
