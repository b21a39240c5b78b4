import { Button, Spinner } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { Disclosure } from "../components/Disclosure";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { counted, dateLabel, price } from "../format";
import { SourcePicker } from "../market/SourcePicker";
import { type HistorySettings, settingsText } from "../state";
import type { ViewProps } from "../views";
import type { LoadedHistory } from "./loadHistory";

const FIELDS = {
  column: { label: "Column of closes", placeholder: "its heading" },
  dateOrder: { label: "Order of dates", placeholder: "dmy, mdy or ymd" },
};

function summary({ name, column, isDated, fixings }: LoadedHistory): string {
  const read = `${counted(fixings.length, "close")} from ${name}, column ${column}`;
  const [first, last] = [fixings.at(0), fixings.at(-1)];
  if (!first || !last) return `${read}.`;
  const span = isDated ? `${dateLabel(first.day)} to ${dateLabel(last.day)}` : "no dates, so the first is the start";
  return `${read}: ${span}. The last is ${price(last.close)}.`;
}

function SettingsForm(props: {
  settings: HistorySettings;
  onApply: (settings: HistorySettings) => void;
}): ReactElement {
  const shared = useSharedStyles();
  const [draft, setDraft] = useState(props.settings);
  return (
    <form
      className={shared.stack}
      onSubmit={(event) => {
        event.preventDefault();
        props.onApply(draft);
      }}
    >
      <div className={shared.fields}>
        {(["column", "dateOrder"] as const).map((key) => (
          <TextField
            key={key}
            {...FIELDS[key]}
            value={draft[key] ?? ""}
            onChange={(text) => setDraft({ ...draft, [key]: text })}
          />
        ))}
      </div>
      <Button type="submit" size="small">
        Apply
      </Button>
    </form>
  );
}

export function HistoryPanel({ state: { historySettings }, update, history, loadHistory }: ViewProps): ReactElement {
  const { source, isBusy, loaded, problem } = history;
  const isAsked = Object.hasOwn(FIELDS, problem?.setting ?? "");
  const form = (
    <SettingsForm settings={historySettings} onApply={(settings) => update({ historySettings: settings })} />
  );
  return (
    <Section title="Price history" note={loaded && summary(loaded)}>
      <SourcePicker kind="history" isEmpty={!isBusy && !loaded && !problem} onPick={loadHistory} />
      {isBusy && <Spinner size="small" label="Reading the history…" />}
      {problem && (
        <Notice
          intent={isAsked ? "warning" : "error"}
          title={isAsked ? `${source?.name} needs a setting` : `Could not load ${source?.name ?? "the history"}`}
        >
          {problem.message}
        </Notice>
      )}
      {problem && source && (isAsked || settingsText(historySettings)) && form}
      {loaded && <Disclosure title="Settings: column and order of dates">{form}</Disclosure>}
    </Section>
  );
}
