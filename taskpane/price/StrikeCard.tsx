import { Caption1, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Figures } from "../components/Figures";
import { useSharedStyles } from "../components/styles";
import { percent, twoPlaces } from "../format";
import type { PricedTrade } from "./priceTrade";

const useStyles = makeStyles({
  card: { padding: "10px 12px", borderRadius: tokens.borderRadiusLarge, background: tokens.colorNeutralBackground3 },
  headline: { display: "flex", alignItems: "baseline", columnGap: "8px", flexWrap: "wrap" },
  strike: {
    fontSize: tokens.fontSizeHero800,
    lineHeight: tokens.lineHeightHero700,
    fontWeight: tokens.fontWeightSemibold,
    color: tokens.colorBrandForeground1,
  },
});

export function StrikeCard({ trade }: { readonly trade: PricedTrade }): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const { strike, bid, offer, timeInRange, extrapolatedShare } = trade.assessment;
  const points = (value: number | undefined): string => (value === undefined ? "–" : twoPlaces(value));
  const plainMeaning =
    trade.plainStrike === undefined ? "The quotes do not reach far enough to price it" : "The strike with no bounds";
  return (
    <section className={mergeClasses(shared.stack, styles.card)} aria-label="Price">
      <div className={styles.headline}>
        <output className={styles.strike} aria-label="Fair strike">
          {twoPlaces(strike)}
        </output>
        <Caption1>fair strike, in vol points</Caption1>
      </div>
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
    </section>
  );
}
