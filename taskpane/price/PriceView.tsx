import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { LocalTimeChart } from "../charts/LocalTimeChart";
import { Section } from "../components/Section";
import { Notice } from "../components/Notice";
import { twoPlaces } from "../format";
import type { Insertion } from "../InsertBar";
import type { LoadedMarket } from "../market/loadMarket";
import { NoMarket } from "../market/NoMarket";
import { tradeSheets } from "../sheets/tradeSheets";
import type { ViewProps } from "../views";
import { describeTrade } from "./describeTrade";
import { Portfolio } from "./Portfolio";
import { StrikeCard } from "./StrikeCard";
import { TradeForm } from "./TradeForm";

export function priceInsertion({ trade }: ViewProps, loaded: LoadedMarket): Insertion {
  const priced = trade?.value;
  if (!priced) return { caption: "No price: the Price tab says why." };
  return {
    caption: describeTrade(priced),
    result: {
      subject: priced,
      figure: twoPlaces(priced.assessment.strike),
      sheets: (taken) => tradeSheets(loaded, priced, taken),
    },
  };
}

export function PriceView({ state, update, slot, trade }: ViewProps): ReactElement {
  if (!slot.loaded || !trade) return <NoMarket slot={slot} onOpenMarket={() => update({ view: "market" })} />;
  const { value: priced, problem } = trade;
  const inputs = state.trade;
  return (
    <>
      <TradeForm
        market={slot.loaded.market}
        inputs={inputs}
        problem={problem}
        onChange={(trade) => update({ trade })}
      />
      {problem && (
        <Notice intent="error" title="No price">
          {problem.message}
        </Notice>
      )}
      {priced?.isGuesswork && (
        <Notice intent="warning" title="Extrapolated">
          Much of this price comes from beyond the quoted strikes or the last listed expiry. It is an estimate.
        </Notice>
      )}
      {(inputs.extrapolate || problem?.message.includes("extrapolate=true")) && (
        <Checkbox
          label="Extrapolate beyond the quotes"
          checked={inputs.extrapolate}
          onChange={(_, { checked }) => update({ trade: { ...inputs, extrapolate: checked === true } })}
        />
      )}
      {priced && (
        <>
          <StrikeCard trade={priced} />
          <Section title="Variance by price level" note="The shaded area is what the corridor is expected to accrue">
            <LocalTimeChart trade={priced} />
          </Section>
          <Portfolio
            trade={priced}
            display={state.portfolioDisplay}
            onDisplay={(portfolioDisplay) => update({ portfolioDisplay })}
          />
        </>
      )}
    </>
  );
}
