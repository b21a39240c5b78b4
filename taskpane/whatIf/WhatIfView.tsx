import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, useCallback, useMemo } from "react";
import type { Corridor } from "../../src/product/corridor";
import { Disclosure } from "../components/Disclosure";
import { Notice } from "../components/Notice";
import { twoPlaces } from "../format";
import type { Insertion } from "../InsertBar";
import type { LoadedMarket } from "../market/loadMarket";
import { NoMarket } from "../market/NoMarket";
import { attempt } from "../outcome";
import { TradeForm } from "../price/TradeForm";
import type { TradeInputs } from "../state";
import type { ViewProps } from "../views";
import { Bounds } from "./Bounds";
import { quickFigures } from "./figures";
import { describeStructure, readFrame, readStructure, withBounds, withoutBounds } from "./frame";
import type { WhatIfInputs } from "./inputs";
import { Pins } from "./Pins";
import { Scenario } from "./Scenario";
import { Solver } from "./Solver";
import { StrikeMap } from "./StrikeMap";
import { useFigures } from "./useFigures";
import { whatIfSheets } from "./whatIfSheets";

export function whatIfInsertion({ state }: ViewProps, loaded: LoadedMarket): Insertion {
  const structure = attempt(() => readStructure(readFrame(loaded, state.trade), state.trade)).value;
  const figures = structure && attempt(() => quickFigures(structure.frame, structure.corridor)).value;
  if (!structure || !figures) return { caption: "No price to insert." };
  return {
    caption: `${loaded.market.name} ${describeStructure(structure)}`.trim(),
    result: {
      subject: state.trade,
      figure: structure.frame.omitted.length === 0 ? twoPlaces(figures.strike) : "",
      sheets: (taken) => whatIfSheets(loaded, structure, state.whatIf, taken),
    },
  };
}

function WhatIf({
  state,
  update,
  loaded,
}: Pick<ViewProps, "state" | "update"> & { loaded: LoadedMarket }): ReactElement {
  const { market } = loaded;
  const { trade, whatIf: inputs } = state;
  // The frame keeps its identity while only the bounds change, and so the curve and the map are not priced again.
  const rest = JSON.stringify(withoutBounds(trade));
  const framed = useMemo(() => attempt(() => readFrame(loaded, JSON.parse(rest) as TradeInputs)), [loaded, rest]);
  const frame = framed.value;
  const read = useMemo(() => frame && attempt(() => readStructure(frame, trade)), [frame, trade]);
  const structure = read?.value;
  const figures = useFigures(structure);
  const unread = framed.problem ?? read?.problem;
  const problem = unread ?? figures?.problem;

  const setTrade = (trade: TradeInputs): void => update({ trade });
  const change = (part: Partial<WhatIfInputs>): void => update({ whatIf: { ...inputs, ...part } });
  const adopt = useCallback(
    (bounds: Partial<Corridor>) => frame && update({ trade: withBounds(frame, trade, bounds) }),
    [frame, trade, update],
  );
  return (
    <>
      <Disclosure title="Trade" aside={`${trade.expiry} ${trade.type}`} startsOpen={unread !== undefined}>
        <TradeForm market={market} inputs={trade} problem={problem} onChange={setTrade} />
      </Disclosure>
      {unread && (
        <Notice intent="error" title="No price">
          {unread.message}
        </Notice>
      )}
      {structure && <Bounds structure={structure} figures={figures} onAdopt={adopt} />}
      {(trade.extrapolate || problem?.message.includes("extrapolate=true")) && (
        <Checkbox
          label="Extrapolate beyond the quotes"
          checked={trade.extrapolate}
          onChange={(_, { checked }) => setTrade({ ...trade, extrapolate: checked === true })}
        />
      )}
      {structure && <Solver structure={structure} inputs={inputs} onChange={change} onAdopt={adopt} />}
      <Pins
        loaded={loaded}
        trade={problem ? undefined : trade}
        pins={inputs.pins}
        onPins={(pins) => change({ pins })}
        onAdopt={setTrade}
      />
      {structure && <StrikeMap frame={structure.frame} corridor={structure.corridor} onAdopt={adopt} />}
      {structure && !problem && <Scenario structure={structure} inputs={inputs} onChange={change} />}
    </>
  );
}

export function WhatIfView({ state, update, slot }: ViewProps): ReactElement {
  if (!slot.loaded) return <NoMarket slot={slot} onOpenMarket={() => update({ view: "market" })} />;
  return <WhatIf state={state} update={update} loaded={slot.loaded} />;
}
