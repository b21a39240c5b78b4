import { Button, Caption1, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Disclosure } from "../components/Disclosure";
import { Notice } from "../components/Notice";
import { type Settings, settingsText } from "../state";
import type { ViewProps } from "../views";
import { Columns } from "./Columns";
import { MarketSummary } from "./MarketSummary";
import { isSetting, SettingsForm } from "./SettingsForm";
import { Smiles } from "./Smiles";
import { SourcePicker } from "./SourcePicker";

const HALF_YEAR = 0.5;

export function MarketView({ state, update, slot, load, trade }: ViewProps): ReactElement {
  const { source, busy, loaded, problem } = slot;
  const asked = isSetting(problem?.setting) ? problem.setting : undefined;
  const overrides = settingsText(state.settings);
  const apply = (settings: Settings): void => update({ settings });
  // The form keeps a draft, which must follow a change made under Columns.
  const form = <SettingsForm key={overrides} settings={state.settings} asked={asked} onApply={apply} />;
  return (
    <>
      <SourcePicker kind="chain" isEmpty={!busy && !loaded && !problem} onPick={load} />
      {busy && (
        <>
          <Spinner size="small" label={`${busy}…`} />
          <Button size="small" onClick={slot.clear}>
            Cancel
          </Button>
        </>
      )}
      {problem && (
        <Notice
          intent={asked ? "warning" : "error"}
          title={asked ? `${source?.name} needs a setting` : `Could not load ${source?.name ?? "the data"}`}
        >
          {problem.message}
        </Notice>
      )}
      {problem && source && problem.setting !== "sheet" && (problem.setting || overrides) && form}
      {problem && source && <Columns source={source} settings={state.settings} startsOpen={!asked} onApply={apply} />}
      {loaded && (
        <>
          <MarketSummary loaded={loaded} />
          {slot.isRestored && (
            <Caption1>
              This is the fitted surface as the workbook saved it. Load the chain again to change its settings, or to
              insert it with a live fit.
            </Caption1>
          )}
          {!loaded.isFrozen && (
            <Columns
              source={loaded.source}
              settings={state.settings}
              startsOpen={!!state.settings.columns}
              onApply={apply}
            />
          )}
          <Smiles
            loaded={loaded}
            years={state.smileYears ?? trade?.value?.contract.expiry ?? HALF_YEAR}
            onPick={(smileYears) => update({ smileYears })}
          />
          {!loaded.isFrozen && (
            <Disclosure title="Settings: fit, date, spot, rates and layout" startsOpen={overrides !== ""}>
              {form}
            </Disclosure>
          )}
        </>
      )}
    </>
  );
}
