import { makeStyles, mergeClasses } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import type { Call } from "../../src/runtime/call";
import { Choice } from "../components/Choice";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { whole } from "../format";
import { blames } from "../outcome";
import { useRun } from "../price/useRun";
import type { Structure } from "./frame";
import type { WhatIfInputs } from "./inputs";
import { SHIFT_LABELS, shiftedValues } from "./requests";

const FIELDS = { spot: "Spot shift (%)", vol: "Vol shift (points)", skew: "Skew shift (points)" };

const useStyles = makeStyles({ table: { "& tbody tr:last-child > *": { fontWeight: 600 } } });

interface Props {
  readonly structure: Structure;
  readonly inputs: WhatIfInputs;
  readonly onChange: (change: Partial<WhatIfInputs>) => void;
}

export function Scenario({ structure, inputs: { shifts, dynamics }, onChange }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const { frame } = structure;
  const { outcome } = useRun(
    useCallback((call: Call) => shiftedValues(call, structure, shifts, dynamics), [structure, shifts, dynamics]),
  );
  return (
    <Section
      title="Shift the market"
      note={`For the ${frame.inputs.side} side, with the bounds and strike held. Skew is the 90% vol less the 100% vol.`}
    >
      <div className={shared.fields}>
        {(["spot", "vol", "skew"] as const).map((name) => (
          <TextField
            key={name}
            label={FIELDS[name]}
            value={shifts[name]}
            placeholder="0"
            hasProblem={blames(outcome?.problem, `${name}Shift`)}
            onChange={(text) => onChange({ shifts: { ...shifts, [name]: text } })}
          />
        ))}
        {!frame.terms.dynamics && (
          <Choice
            label="When spot moves"
            value={dynamics}
            options={{
              "sticky-strike": "Sticky strike",
              "sticky-moneyness": "Sticky moneyness",
              "local-vol": "Local vol",
            }}
            onChange={(dynamics) => onChange({ dynamics })}
          />
        )}
      </div>
      {outcome?.problem ? (
        <Notice intent="error" title="No scenario">
          {outcome.problem.message}
        </Notice>
      ) : (
        <table className={mergeClasses(shared.table, styles.table)} aria-busy={!outcome}>
          <thead>
            <tr>
              <th scope="col">Shift</th>
              <th scope="col">Change in value (currency)</th>
            </tr>
          </thead>
          <tbody>
            {SHIFT_LABELS.map((label, i) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td>{outcome ? whole(outcome.value[i]) : "…"}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Section>
  );
}
