import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { Choice } from "../components/Choice";
import { TextField } from "../components/TextField";
import { useSharedStyles } from "../components/styles";
import type { SettingKey, Settings } from "../state";

const FIELDS: Partial<Record<SettingKey, { readonly label: string; readonly placeholder: string }>> = {
  date: { label: "Quote date", placeholder: "yyyy-mm-dd" },
  spot: { label: "Spot", placeholder: "a level" },
  rate: { label: "Interest rate", placeholder: "such as 4%" },
  dividend: { label: "Dividend yield", placeholder: "such as 1.5%" },
  expiry: { label: "Expiry of the options", placeholder: "yyyy-mm-dd" },
  root: { label: "Root", placeholder: "such as SPX" },
  dateOrder: { label: "Order of dates", placeholder: "dmy, mdy or ymd" },
  strikes: { label: "Strikes are in", placeholder: "level, spot or forward" },
  expiries: { label: "Expiries run", placeholder: "down or across" },
};

export function isSetting(key: string | undefined): key is SettingKey {
  return key !== undefined && Object.hasOwn(FIELDS, key);
}

interface Props {
  readonly settings: Settings;
  /** The setting that the chain cannot be read without. The form then shows only it, and those already given. */
  readonly asked?: SettingKey;
  readonly onApply: (settings: Settings) => void;
}

export function SettingsForm({ settings, asked, onApply }: Props): ReactElement {
  const shared = useSharedStyles();
  const [draft, setDraft] = useState(settings);
  const keys = (Object.keys(FIELDS) as SettingKey[]).filter((key) => !asked || key === asked || settings[key]);
  return (
    <form
      className={shared.stack}
      onSubmit={(event) => {
        event.preventDefault();
        onApply(draft);
      }}
    >
      <div className={shared.fields}>
        {keys.map((key) => (
          <Field key={key} label={FIELDS[key]!.label} size="small">
            <Input
              autoFocus={key === asked}
              placeholder={FIELDS[key]!.placeholder}
              value={draft[key] ?? ""}
              onChange={(_, { value }) => setDraft({ ...draft, [key]: value })}
            />
          </Field>
        ))}
        {(!asked || settings.fit) && (
          <Choice
            label="Fit"
            value={draft.fit ?? ""}
            options={{ "": "Mixture", spline: "Spline" }}
            onChange={(fit) => setDraft({ ...draft, fit })}
          />
        )}
      </div>
      {(!asked || settings.more) && (
        <TextField
          label="More settings"
          hint="As SURFACE takes them: events=2026-04-30; varianceSwaps=6M:21.5"
          value={draft.more ?? ""}
          onChange={(more) => setDraft({ ...draft, more })}
        />
      )}
      <Button type="submit" size="small" appearance={asked ? "primary" : "secondary"}>
        Apply
      </Button>
    </form>
  );
}
