import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Market } from "../../src/market/market";
import type { Day } from "../../src/time/day";
import { Choice } from "../components/Choice";
import { useSharedStyles } from "../components/styles";
import { blames, type Problem } from "../outcome";
import type { TradeInputs } from "../state";
import { BoundField } from "./BoundField";
import { ExpiryField } from "./ExpiryField";
import { FurtherTerms } from "./FurtherTerms";
import { referenceOf, scheduleCalendar, withBoundUnit } from "./tradeCells";

interface Props {
  readonly market: Market;
  readonly inputs: TradeInputs;
  /** The first close of a trade that has started, which a tenor and a percentage then refer to. */
  readonly started?: { readonly date?: Day; readonly close?: number };
  readonly problem?: Problem;
  readonly onChange: (inputs: TradeInputs) => void;
}

export function TradeForm({ market, inputs, started, problem, onChange }: Props): ReactElement {
  const shared = useSharedStyles();
  const change = (part: Partial<TradeInputs>): void => onChange({ ...inputs, ...part });
  const isBlamed = (name: string): boolean => blames(problem, name);
  const reference = referenceOf(started ? { ...inputs, further: {} } : inputs, started?.close ?? market.spot);
  const origin = started || inputs.further.initialLevel?.trim() ? "start" : "spot";
  return (
    <div className={shared.stack}>
      <div className={shared.fields} role="group" aria-label="Trade">
        <ExpiryField
          market={market}
          from={started?.date}
          calendar={scheduleCalendar(inputs, market)}
          value={inputs.expiry}
          hasProblem={isBlamed("expiry")}
          onChange={(expiry) => change({ expiry })}
        />
        <Choice
          label="Bounds in"
          value={inputs.boundUnit}
          options={{ percent: `Percent of ${origin}`, level: "Price levels" }}
          onChange={(unit) => onChange(withBoundUnit(inputs, unit, reference))}
        />
        {(["lower", "upper"] as const).map((name) => (
          <BoundField
            key={name}
            name={name}
            inputs={inputs}
            spot={reference}
            spotName={origin}
            isSpotKnown={!started || started.close !== undefined}
            hasProblem={isBlamed(name)}
            onChange={(text) => change({ [name]: text })}
          />
        ))}
        <Choice
          label="Type"
          value={inputs.type}
          options={{ corridor: "Corridor", conditional: "Conditional" }}
          onChange={(type) => change({ type })}
        />
        <Choice
          label="Monitored on"
          value={inputs.monitor}
          options={{ spot: "Spot", forward: "Forward" }}
          onChange={(monitor) => change({ monitor })}
        />
        <Field label="Vega notional" size="small" validationState={isBlamed("notional") ? "error" : "none"}>
          <Input value={inputs.notional} autoComplete="off" onChange={(_, { value }) => change({ notional: value })} />
        </Field>
        <Choice
          label="Side"
          value={inputs.side}
          options={{ long: "Long variance", short: "Short variance" }}
          onChange={(side) => change({ side })}
        />
      </div>
      <FurtherTerms
        market={market}
        inputs={inputs}
        hasStarted={started !== undefined}
        problem={problem}
        onChange={change}
      />
    </div>
  );
}
