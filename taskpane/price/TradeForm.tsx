import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Market } from "../../src/market/market";
import { Choice } from "../components/Choice";
import { useSharedStyles } from "../components/styles";
import type { Problem } from "../outcome";
import type { TradeInputs } from "../state";
import { BoundField } from "./BoundField";
import { ExpiryField } from "./ExpiryField";
import { withBoundUnit } from "./tradeCells";

interface Props {
  readonly market: Market;
  readonly inputs: TradeInputs;
  readonly problem?: Problem;
  readonly onChange: (inputs: TradeInputs) => void;
}

export function TradeForm({ market, inputs, problem, onChange }: Props): ReactElement {
  const shared = useSharedStyles();
  const change = (part: Partial<TradeInputs>): void => onChange({ ...inputs, ...part });
  // A refusal starts with the arguments that it is about.
  const isBlamed = (name: string): boolean => problem?.message.split(":")[0].split(", ").includes(name) ?? false;
  return (
    <div className={shared.fields} role="group" aria-label="Trade">
      <ExpiryField
        market={market}
        value={inputs.expiry}
        hasProblem={isBlamed("expiry")}
        onChange={(expiry) => change({ expiry })}
      />
      <Choice
        label="Bounds in"
        value={inputs.boundUnit}
        options={{ percent: "Percent of spot", level: "Price levels" }}
        onChange={(unit) => onChange(withBoundUnit(inputs, unit, market.spot))}
      />
      {(["lower", "upper"] as const).map((name) => (
        <BoundField
          key={name}
          name={name}
          inputs={inputs}
          spot={market.spot}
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
  );
}
