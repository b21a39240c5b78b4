import { Button, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { secondChain } from "../../src/sample/secondChain";
import { Disclosure } from "../components/Disclosure";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { price, timeLabel } from "../format";
import type { LoadedMarket, Source } from "../market/loadMarket";
import { MarketSummary } from "../market/MarketSummary";
import { isSetting, SettingsForm } from "../market/SettingsForm";
import { SourcePicker } from "../market/SourcePicker";
import { fromSample } from "../market/sources";
import { settingsText } from "../state";
import type { ViewProps } from "../views";
import { nameOf } from "./priceSpread";

async function fromSecondSample(): Promise<Source> {
  return { name: "the second synthetic sample", cells: secondChain() };
}

function summary(loaded: LoadedMarket): string {
  const { spot, date } = loaded.market;
  return `${nameOf(loaded)} at ${price(spot)}${date === undefined ? "" : `, ${timeLabel(0, date)}`}`;
}

export function SecondMarket({ state: { twoAssets: inputs }, update, spread }: ViewProps): ReactElement {
  const { source, busy, loaded, problem, clear } = spread.second;
  const asked = isSetting(problem?.setting) ? problem.setting : undefined;
  const form = (
    <SettingsForm
      settings={inputs.settings}
      asked={asked}
      onApply={(settings) => update({ twoAssets: { ...inputs, settings } })}
    />
  );
  return (
    <Section title="Second market" note={loaded ? summary(loaded) : "A spread needs another index's options."}>
      <SourcePicker
        kind="chain"
        isEmpty={!busy && !loaded && !problem}
        onPick={(read) => spread.loadSecond(read === fromSample ? fromSecondSample : read)}
      />
      {busy && (
        <>
          <Spinner size="small" label={`${busy}…`} />
          <Button size="small" onClick={clear}>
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
      {problem && source && (problem.setting || settingsText(inputs.settings)) && form}
      {loaded && (
        <Disclosure title="What was read, and settings">
          <MarketSummary loaded={loaded} />
          {!loaded.isFrozen && form}
        </Disclosure>
      )}
    </Section>
  );
}
