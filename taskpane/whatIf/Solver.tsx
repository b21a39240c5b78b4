import { Button, makeStyles, mergeClasses, Spinner } from "@fluentui/react-components";
import { type FormEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { Corridor } from "../../src/product/corridor";
import { Choice } from "../components/Choice";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { blames, type Problem, problemOf } from "../outcome";
import type { Structure } from "./frame";
import type { WhatIfInputs } from "./inputs";
import { solvedBounds } from "./requests";

const useStyles = makeStyles({
  row: {
    gridTemplateColumns: "minmax(0, 3fr) minmax(0, 4fr) auto",
    "@media (min-width: 560px)": { gridTemplateColumns: "minmax(0, 1fr) minmax(0, 1fr) auto" },
    alignItems: "end",
  },
  button: { minWidth: "64px" },
});

interface Props {
  readonly structure: Structure;
  readonly inputs: WhatIfInputs;
  readonly onChange: (change: Partial<WhatIfInputs>) => void;
  readonly onAdopt: (bounds: Partial<Corridor>) => void;
}

export function Solver({ structure, inputs, onChange, onAdopt }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const [status, setStatus] = useState<{ isBusy?: boolean; problem?: Problem }>({});
  const running = useRef<AbortController>(undefined);

  function stop(): void {
    running.current?.abort();
    setStatus({});
  }
  // Neither an answer nor a refusal outlives its inputs.
  useEffect(() => stop, [structure, inputs.target, inputs.solve]);

  async function solve(event: FormEvent): Promise<void> {
    event.preventDefault();
    stop();
    const { signal } = (running.current = new AbortController());
    setStatus({ isBusy: true });
    try {
      const bounds = await solvedBounds({ runner: workerRunner, signal }, structure, inputs);
      signal.throwIfAborted();
      onAdopt(bounds);
      setStatus({});
    } catch (error) {
      if (!signal.aborted) setStatus({ problem: problemOf(error) });
    }
  }

  return (
    <Section title="Solve for a strike">
      <form className={mergeClasses(shared.fields, styles.row)} onSubmit={(event) => void solve(event)}>
        <TextField
          label="Target strike"
          value={inputs.target}
          placeholder="Vol points"
          hasProblem={blames(status.problem, "target")}
          onChange={(target) => onChange({ target })}
        />
        <Choice
          label="By moving"
          value={inputs.solve}
          options={{ lower: "Lower bound", upper: "Upper bound", width: "Width" }}
          onChange={(solve) => onChange({ solve })}
        />
        <Button type="submit" className={styles.button} disabledFocusable={status.isBusy}>
          Solve
        </Button>
      </form>
      {status.isBusy && <Spinner size="extra-tiny" label="Solving. Any change stops it." />}
      {status.problem && (
        <Notice intent="error" title="Not solved">
          {status.problem.message}
        </Notice>
      )}
    </Section>
  );
}
