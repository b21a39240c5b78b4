import type { ReactElement } from "react";
import { Choice } from "../components/Choice";
import { Disclosure } from "../components/Disclosure";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { blames, type Problem } from "../outcome";
import { LINK_TERMS, METHOD_NAMES, type TwoAssetsInputs } from "./inputs";

type Key = (typeof LINK_TERMS)[number];

const FIELDS: Record<Key, { label: string; placeholder: string; hint?: string }> = {
  correlation: { label: "Correlation", placeholder: "such as 0.7", hint: "Or a curve: 6M:0.7 2Y:0.8" },
  crossCorrelation: { label: "Cross correlation", placeholder: "Correlation × rho", hint: "To the stochastic factor" },
  alpha: { label: "Alpha", placeholder: "Fits the plain swap" },
  beta: { label: "Beta", placeholder: "As CROSSFIT gives" },
  gamma: { label: "Gamma", placeholder: "0" },
};

interface Props {
  readonly inputs: TwoAssetsInputs;
  readonly names: Record<TwoAssetsInputs["corridorAsset"], string>;
  readonly problem?: Problem;
  readonly onChange: (change: Partial<TwoAssetsInputs>) => void;
}

/** Which asset has the corridor, and how the two move together. */
export function LinkForm({ inputs, names, problem, onChange }: Props): ReactElement {
  const shared = useSharedStyles();
  const field = (key: Key): ReactElement => (
    <TextField
      key={key}
      {...FIELDS[key]}
      value={inputs[key]}
      hasProblem={blames(problem, key)}
      onChange={(text) => onChange({ [key]: text })}
    />
  );
  const isRegression = inputs.method === "regression";
  return (
    <div className={shared.stack}>
      <div className={shared.fields}>
        <Choice
          label="Corridor asset"
          value={inputs.corridorAsset}
          options={names}
          onChange={(corridorAsset) => onChange({ corridorAsset })}
        />
        <Choice
          label="Method"
          value={inputs.method}
          options={METHOD_NAMES}
          onChange={(method) => onChange({ method })}
        />
        {(["correlation", "crossCorrelation"] as const).map(field)}
      </div>
      <Disclosure key={String(isRegression)} title="Regression terms" startsOpen={isRegression || inputs.beta !== ""}>
        <div className={shared.fields}>{(["beta", "alpha", "gamma"] as const).map(field)}</div>
      </Disclosure>
    </div>
  );
}
