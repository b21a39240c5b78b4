import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Notice } from "../components/Notice";
import { NoMarket } from "../market/NoMarket";
import type { ViewProps } from "../views";
import { Portfolio } from "./Portfolio";
import { StrikeCard } from "./StrikeCard";
import { TradeForm } from "./TradeForm";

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
