import { Body1, Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Choice } from "../components/Choice";
import { Notice } from "../components/Notice";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { price, whole } from "../format";
import type { Insertion } from "../InsertBar";
import type { LoadedMarket } from "../market/loadMarket";
import { NoMarket } from "../market/NoMarket";
import { blames } from "../outcome";
import { RunProgress } from "../price/RunProgress";
import { TradeForm } from "../price/TradeForm";
import { markSheets } from "../sheets/markSheets";
import type { MarkInputs } from "../state";
import type { ViewProps } from "../views";
import { AgreedFields } from "./AgreedFields";
import { HistoryPanel } from "./HistoryPanel";
import { firstClose, type FirstClose } from "./markCells";
import { MarkResults } from "./MarkResults";

export function markInsertion({ marking: { marked, isBusy, needs } }: ViewProps, loaded: LoadedMarket): Insertion {
  if (!marked) return { caption: isBusy ? "Marking…" : needs ? `The trade needs ${needs}.` : "No value: see above." };
  return {
    caption: marked.description,
    result: {
      subject: marked,
      figure: whole(marked.mark.greeks.value),
      sheets: (taken) => markSheets(loaded, marked, taken),
    },
  };
}

function startHint({ close, isAhead, isAgreed }: FirstClose): string {
  if (isAhead) return "Still ahead: a forward start, set on today's spot";
  return close === undefined ? "The first close" : `${isAgreed ? "Agreed" : "Closed"} at ${price(close)}`;
}

export function MarkView(props: ViewProps): ReactElement {
  const shared = useSharedStyles();
  const { state, update, slot, history, marking } = props;
  if (!slot.loaded) return <NoMarket slot={slot} onOpenMarket={() => update({ view: "market" })} />;
  const { market } = slot.loaded;
  const { mark: inputs, trade } = state;
  const { needs, run, marked, problem, deltas } = marking;
  const change = (part: Partial<MarkInputs>): void => update({ mark: { ...inputs, ...part } });
  const started = inputs.stage === "started" ? firstClose(history.loaded, inputs, market) : undefined;
  return (
    <>
      <div className={shared.fields}>
        <Choice
          label="Trade"
          value={inputs.stage}
          options={{ started: "Started", new: "New" }}
          onChange={(stage) => change({ stage })}
        />
        <Choice
          label="When spot moves"
          value={inputs.dynamics}
          options={{
            "sticky-strike": "Sticky strike",
            "sticky-moneyness": "Sticky moneyness",
            "local-vol": "Local vol",
          }}
          onChange={(dynamics) => change({ dynamics })}
        />
      </div>
      {started && <HistoryPanel {...props} />}
      {(!started || history.loaded) && (
        <>
          <div className={shared.fields}>
            {started && history.loaded?.isDated && (
              <TextField
                label="Start date"
                placeholder="yyyy-mm-dd"
                hint={startHint(started)}
                value={inputs.start}
                hasProblem={blames(problem, "start")}
                onChange={(start) => change({ start })}
              />
            )}
            <TextField
              label="Strike"
              placeholder={started ? "such as 18.9" : "Fair"}
              hint="In vol points"
              value={inputs.strike}
              hasProblem={blames(problem, "strike")}
              onChange={(strike) => change({ strike })}
            />
          </div>
          {started && <AgreedFields inputs={inputs} problem={problem} onChange={change} />}
          <TradeForm
            market={market}
            inputs={trade}
            started={started}
            problem={problem}
            onChange={(next) => update({ trade: next })}
          />
          {needs && <Body1>To be marked, the trade needs {needs}.</Body1>}
        </>
      )}
      {problem && (
        <Notice intent="error" title="No value">
          {problem.message}
        </Notice>
      )}
      {(trade.extrapolate || problem?.message.includes("extrapolate=true")) && (
        <Checkbox
          label="Extrapolate beyond the quotes and closes"
          checked={trade.extrapolate}
          onChange={(_, { checked }) => update({ trade: { ...trade, extrapolate: checked === true } })}
        />
      )}
      <RunProgress run={run} label="Marking the trade" />
      {marked && <MarkResults mark={marked.mark} deltas={deltas} spot={market.forward(0)} />}
    </>
  );
}
