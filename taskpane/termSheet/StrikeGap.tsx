import { Button, Spinner } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { workerRunner } from "../../functions/workerPool";
import { isBound } from "../../src/product/corridor";
import { formatTerms } from "../../src/tables/terms/terms";
import { Notice } from "../components/Notice";
import { useSharedStyles } from "../components/styles";
import { twoPlaces } from "../format";
import type { PricedTrade } from "../price/priceTrade";
import type { TradeInputs } from "../state";
import { useOutcome } from "../useOutcome";
import type { TermSheetDraft } from "./draft";
import { keepStrike } from "./keepStrike";
import { withAssumedTerms } from "./termCells";

interface Props {
  readonly draft: TermSheetDraft;
  readonly priced: PricedTrade;
  readonly trade: TradeInputs;
  readonly onChange: (trade: TradeInputs) => void;
}

/** Why the term sheet's fair strike is not the Price view's, with the ways to close the gap. */
export function StrikeGap({ draft, priced, trade, onChange }: Props): ReactElement | null {
  const shared = useSharedStyles();
  const [task, setTask] = useState<(signal: AbortSignal) => Promise<void>>();
  const outcome = useOutcome(task);
  const { sheet } = draft;
  const [assumed, fair] = [formatTerms(sheet.assumed), sheet.fairStrike];
  const target = priced.price.strike;
  const isCapped = sheet.contract.payoff.cap !== priced.contract.payoff.cap;
  const differs = twoPlaces(fair) !== twoPlaces(target);
  if (!assumed && !differs) return null;
  const bounds = (["lower", "upper"] as const).filter((name) => isBound(priced.contract.corridor[name]));
  const isSolving = task !== undefined && !outcome;
  const keep = (bound: "lower" | "upper"): void =>
    setTask(() => async (signal: AbortSignal): Promise<void> => {
      const kept = await keepStrike({ runner: workerRunner, signal }, draft, trade, bound, target);
      if (!signal.aborted) onChange(kept);
    });
  return (
    <div className={shared.stack}>
      <Notice
        intent="warning"
        title={differs ? `Fair at ${twoPlaces(fair)} here, and ${twoPlaces(target)} in Price` : "Daily terms assumed"}
      >
        {assumed && `A term sheet needs a daily contract, so it assumes ${assumed}. `}
        {isCapped && "Only this strike has the cap."}
      </Notice>
      {assumed && (
        <>
          <Button size="small" onClick={() => onChange(withAssumedTerms(trade, sheet))}>
            Use these terms in the trade
          </Button>
          {differs &&
            bounds.map((bound) => (
              <Button key={bound} size="small" disabledFocusable={isSolving} onClick={() => keep(bound)}>
                Keep {twoPlaces(target)}: move the {bound} bound
              </Button>
            ))}
        </>
      )}
      {isSolving && <Spinner size="small" label="Solving…" />}
      {outcome?.problem && <Notice intent="error">{outcome.problem.message}</Notice>}
    </div>
  );
}
