import { Caption1, Tab, TabList } from "@fluentui/react-components";
import { memo, type ReactElement, useDeferredValue } from "react";
import { type Leg, USUAL_MULTIPLIER } from "../../src/analytics/hedging/portfolio";
import { PayoffChart } from "../charts/PayoffChart";
import { QuantityChart } from "../charts/QuantityChart";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import type { PortfolioDisplay } from "../state";
import { portfolioSummary, stripOptions } from "./portfolioSummary";
import { PortfolioTable } from "./PortfolioTable";
import type { PricedTrade } from "./priceTrade";

const DISPLAYS = {
  quantity: { label: "Quantity", Content: memo(QuantityChart) },
  payoff: { label: "Payoff", Content: memo(PayoffChart) },
  table: { label: "Table", Content: memo(PortfolioTable) },
};

function summary({ legs }: PricedTrade): string {
  const [whole, strip] = [legs, stripOptions(legs)].map(portfolioSummary);
  return whole === strip ? whole : `With every leg, ${whole}. The strip alone is ${strip}.`;
}

function notes(
  { legs, contract, market, multiplier = USUAL_MULTIPLIER }: PricedTrade,
  display: PortfolioDisplay,
): string {
  const has = (test: (row: Leg) => boolean): boolean => legs.some(test);
  return [
    market.listings.every(({ quotes }) => quotes.length === 0) && "A vol grid lists no options: these are theoretical.",
    has((row) => row.leg === "strip" && row.years !== contract.expiry) &&
      "The expiry is not listed, so the strip is held on the nearest that are.",
    display !== "table" && has((row) => row.leg !== "strip") && "This is the strip alone; the table has every leg.",
    display !== "payoff" && `A contract is ${multiplier} options; negative is sold.`,
    "It replicates together with a daily delta hedge.",
  ]
    .filter(Boolean)
    .join(" ");
}

interface Props {
  readonly trade: PricedTrade;
  readonly display: PortfolioDisplay;
  readonly onDisplay: (display: PortfolioDisplay) => void;
}

export function Portfolio({ trade: latest, display, onDisplay }: Props): ReactElement {
  const shared = useSharedStyles();
  // The strike follows each key at once, and the drawing catches up.
  const trade = useDeferredValue(latest);
  const { label, Content } = DISPLAYS[display];
  return (
    <Section title="Replicating portfolio" note={summary(trade)}>
      <TabList
        size="small"
        appearance="subtle-circular"
        aria-label="Show the portfolio as"
        selectedValue={display}
        onTabSelect={(_, { value }) => onDisplay(value as PortfolioDisplay)}
      >
        {Object.entries(DISPLAYS).map(([id, entry]) => (
          <Tab key={id} value={id}>
            {entry.label}
          </Tab>
        ))}
      </TabList>
      <div role="tabpanel" aria-label={label}>
        <Content trade={trade} />
      </div>
      <Caption1 className={shared.quiet}>{notes(trade, display)}</Caption1>
    </Section>
  );
}
