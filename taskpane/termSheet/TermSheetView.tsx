import { Button, Caption1, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Choice } from "../components/Choice";
import { Headline } from "../components/Headline";
import { Notice } from "../components/Notice";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { twoPlaces } from "../format";
import type { Insertion } from "../InsertBar";
import { NoMarket } from "../market/NoMarket";
import { blames } from "../outcome";
import { describeTrade } from "../price/describeTrade";
import { calendarOptions } from "../price/furtherLabels";
import type { ViewProps } from "../views";
import type { TermSheetInputs } from "./inputs";
import { Preview } from "./Preview";
import { StrikeGap } from "./StrikeGap";
import { termSheets } from "./termSheets";

const FIELDS = {
  party: ["Our name", "Party A"],
  counterparty: ["Counterparty", "Party B"],
  underlying: ["Underlying", "As in the market"],
  currency: ["Currency", "To be agreed"],
  strike: ["Strike (vol points)", "Fair"],
  cap: ["Cap (times strike)", "None"],
} as const;

export function termSheetInsertion({ termSheet }: ViewProps): Insertion {
  const draft = termSheet?.value;
  if (!draft) return { caption: termSheet ? "No term sheet: see above." : "Pricing the term sheet…" };
  return {
    caption: `Indicative term sheet, ${draft.form}`,
    result: {
      subject: draft,
      figure: twoPlaces(draft.sheet.position.strike),
      sheets: (taken) => termSheets(draft, taken),
    },
  };
}

export function TermSheetView({ state, update, slot, trade, termSheet }: ViewProps): ReactElement {
  const shared = useSharedStyles();
  if (!slot.loaded) return <NoMarket slot={slot} onOpenMarket={() => update({ view: "market" })} />;
  const { termSheet: inputs, trade: tradeInputs } = state;
  const [draft, problem, priced] = [termSheet?.value, termSheet?.problem, trade?.value];
  const change = (part: Partial<TermSheetInputs>): void => update({ termSheet: { ...inputs, ...part } });
  const sheet = draft?.sheet;
  const isFair = sheet?.fairStrike === sheet?.position.strike;
  return (
    <>
      <div className={shared.fields}>
        {(Object.keys(FIELDS) as (keyof typeof FIELDS)[]).map((key) => (
          <TextField
            key={key}
            label={FIELDS[key][0]}
            placeholder={FIELDS[key][1]}
            value={inputs[key]}
            hasProblem={blames(problem, key)}
            onChange={(text) => change({ [key]: text })}
          />
        ))}
        <Choice<string>
          label="Calendar"
          value={tradeInputs.further.calendar ?? ""}
          options={calendarOptions(slot.loaded.market)}
          onChange={(calendar) => update({ trade: { ...tradeInputs, further: { ...tradeInputs.further, calendar } } })}
        />
        <Choice
          label="Write as"
          value={inputs.form}
          options={{ live: "Live formulas", frozen: "Frozen values" }}
          onChange={(form) => change({ form })}
        />
      </div>
      {!termSheet && <Spinner size="small" label="Pricing the term sheet…" />}
      {problem && (
        <Notice intent="error" title="No term sheet">
          {problem.message}
        </Notice>
      )}
      {problem && trade?.problem && (
        <Button size="small" onClick={() => update({ view: "price" })}>
          Open the trade in Price
        </Button>
      )}
      {draft && sheet && (
        <>
          <Headline
            label="Term sheet strike"
            figure={twoPlaces(sheet.position.strike)}
            caption={isFair ? "vol points, fair at mid" : `vol points; fair is ${twoPlaces(sheet.fairStrike)}`}
          >
            {priced && <Caption1>{describeTrade(priced)}</Caption1>}
          </Headline>
          {priced && (
            <StrikeGap draft={draft} priced={priced} trade={tradeInputs} onChange={(trade) => update({ trade })} />
          )}
          {sheet.trade.dayCount.calendar === "weekdays" && !sheet.trade.dayCount.days && (
            <Notice intent="warning">Weekdays count holidays too: choose the exchange's calendar.</Notice>
          )}
          {sheet.warnings.map((warning, i) => (
            <Notice key={i} intent="warning">
              {warning}
            </Notice>
          ))}
          <Preview draft={draft} />
        </>
      )}
    </>
  );
}
