import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { pathTerm } from "../../src/product/contract";
import { LocalTimeChart } from "../charts/LocalTimeChart";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { twoPlaces } from "../format";
import type { Insertion } from "../InsertBar";
import type { LoadedMarket } from "../market/loadMarket";
import { NoMarket } from "../market/NoMarket";
import { tradeSheets } from "../sheets/tradeSheets";
import type { ViewProps } from "../views";
import { describeTrade } from "./describeTrade";
import { Portfolio } from "./Portfolio";
import { RunProgress } from "./RunProgress";
import { StrikeCard } from "./StrikeCard";
import { TradeForm } from "./TradeForm";

export function priceInsertion({ trade, pricing }: ViewProps, loaded: LoadedMarket): Insertion {
  const priced = trade?.value;
  if (!priced) return { caption: pricing.isBusy ? "Simulating…" : "No price: the Price tab says why." };
  return {
    caption: describeTrade(priced),
    result: {
      subject: priced,
      figure: twoPlaces(priced.price.strike),
      sheets: (taken) => tradeSheets(loaded, priced, taken),
    },
  };
}

export function PriceView({ state, update, slot, trade, pricing }: ViewProps): ReactElement {
  const priced = trade?.value;
  if (!slot.loaded || !trade) return <NoMarket slot={slot} onOpenMarket={() => update({ view: "market" })} />;
  const problem = pricing.isBusy || pricing.isCancelled ? undefined : trade.problem;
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
      <RunProgress run={pricing} label="Simulating the strike" />
      {priced && (
        <>
          <StrikeCard trade={priced} />
          {pathTerm(priced.contract) && (
            <Notice intent="warning" title="The portfolio is the uncapped one">
              No options replicate a cap, floor or knock-out. Plain variance, time in range and everything below leave
              them out.
            </Notice>
          )}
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
