import { Body1, Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Choice } from "../components/Choice";
import { Notice } from "../components/Notice";
import { twoPlaces } from "../format";
import type { Insertion } from "../InsertBar";
import { NoMarket } from "../market/NoMarket";
import { RunProgress } from "../price/RunProgress";
import { referenceOf, withBoundUnit } from "../price/tradeCells";
import { TradeForm } from "../price/TradeForm";
import type { Run } from "../price/useRun";
import type { TermSheetDraft } from "../termSheet/draft";
import { Preview } from "../termSheet/Preview";
import { termSheets } from "../termSheet/termSheets";
import type { ViewProps } from "../views";
import { METHOD_NAMES, type TwoAssetsInputs } from "./inputs";
import { LinkForm } from "./LinkForm";
import { type MarketPair, nameOf, withNames } from "./priceSpread";
import { SecondMarket } from "./SecondMarket";
import { ComparisonResults, SpreadCard } from "./SpreadResults";
import { spreadSheets } from "./spreadSheets";

const OUTPUTS = { analysis: "Methods and cross variance", termSheet: "Term sheet of the two-asset leg" };

function termSheetInsertion({ outcome, isBusy }: Run<TermSheetDraft>): Insertion {
  const draft = outcome?.value;
  if (!draft) return { caption: isBusy ? "Pricing the term sheet…" : "No term sheet: see above." };
  return {
    caption: "Term sheet of the two-asset leg",
    result: {
      subject: draft,
      figure: twoPlaces(draft.sheet.position.strike),
      sheets: (taken) => termSheets(draft, taken),
    },
  };
}

export function twoAssetsInsertion({ state, spread }: ViewProps): Insertion {
  const { pair, needs, pricing, comparing, drafting } = spread;
  const priced = pricing.outcome?.value;
  if (!pair || needs) return { caption: `The spread needs ${pair ? needs : "a second market"}.` };
  if (!priced) return { caption: pricing.isBusy ? "Pricing…" : "No price: see above." };
  if (state.twoAssets.output === "termSheet") return termSheetInsertion(drafting);
  const refused = comparing.outcome?.value?.byMethod.filter(([, { problem }]) => problem).map(([method]) => method);
  const methods = priced.methods.filter((method) => !refused?.includes(method));
  return {
    caption: `${nameOf(pair.corridor)} less ${nameOf(pair.variance)}, ${priced.cells.expiry}`,
    result: {
      subject: priced,
      figure: twoPlaces(priced.figures.spread),
      sheets: (taken) => spreadSheets({ ...priced, methods }, taken),
    },
  };
}

function Spread({ state, update, spread, pair }: ViewProps & { readonly pair: MarketPair }): ReactElement {
  const { trade, twoAssets: inputs } = state;
  const { needs, pricing, comparing, drafting } = spread;
  const { value: priced, problem } = pricing.outcome ?? {};
  const { market } = pair.corridor;
  const [own, other] = [nameOf(pair.corridor), nameOf(pair.variance)];
  const [first, second] = inputs.corridorAsset === "first" ? [own, other] : [other, own];

  function change(part: Partial<TwoAssetsInputs>): void {
    // One index's levels mean nothing on the other, so a swap carries the bounds over as percentages.
    const isSwap = part.corridorAsset !== undefined && trade.boundUnit === "level";
    update({
      twoAssets: { ...inputs, ...part },
      trade: isSwap ? withBoundUnit(trade, "percent", referenceOf(trade, market.spot)) : trade,
    });
  }

  return (
    <>
      <LinkForm
        inputs={inputs}
        names={{ first, second: second === first ? `${second} (second)` : second }}
        problem={problem}
        onChange={change}
      />
      <TradeForm market={market} inputs={trade} problem={problem} onChange={(next) => update({ trade: next })} />
      {needs && <Body1>To be priced, the spread needs {needs}.</Body1>}
      {problem && (
        <Notice intent="error" title="No price">
          {withNames(problem.message, pair)}
        </Notice>
      )}
      {(trade.extrapolate || problem?.message.includes("extrapolate=true")) && (
        <Checkbox
          label="Extrapolate beyond the quotes and their dates"
          checked={trade.extrapolate}
          onChange={(_, { checked }) => update({ trade: { ...trade, extrapolate: checked === true } })}
        />
      )}
      <RunProgress run={pricing} label={`Pricing by ${METHOD_NAMES[inputs.method].toLowerCase()}`} />
      {priced && <SpreadCard priced={priced} />}
      {!needs && (
        <Choice
          label="Show and insert"
          value={inputs.output}
          options={OUTPUTS}
          onChange={(output) => change({ output })}
        />
      )}
      <RunProgress run={drafting} label="Pricing the term sheet" />
      {drafting.outcome?.problem && (
        <Notice intent="error" title="No term sheet">
          A term sheet observes daily closes. {withNames(drafting.outcome.problem.message, pair)}
        </Notice>
      )}
      {drafting.outcome?.value && <Preview draft={drafting.outcome.value} />}
      <RunProgress run={comparing} label="Comparing the methods" />
      {comparing.outcome?.problem && <Notice intent="error">{comparing.outcome.problem.message}</Notice>}
      {priced && comparing.outcome?.value && <ComparisonResults priced={priced} comparison={comparing.outcome.value} />}
    </>
  );
}

export function TwoAssetsView(props: ViewProps): ReactElement {
  const { slot, update, spread } = props;
  if (!slot.loaded) return <NoMarket slot={slot} onOpenMarket={() => update({ view: "market" })} />;
  return (
    <>
      <SecondMarket {...props} />
      {spread.pair && <Spread {...props} pair={spread.pair} />}
    </>
  );
}
