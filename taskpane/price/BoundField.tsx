import { Field, Input } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";
import { shown } from "../../src/errors";
import { percent, price } from "../format";
import { attempt } from "../outcome";
import type { TradeInputs } from "../state";
import { levelOf, readBound } from "./tradeCells";

const STEPS: Partial<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

interface Props {
  readonly name: "lower" | "upper";
  readonly inputs: TradeInputs;
  readonly spot: number;
  /** What the hint calls `spot`. */
  readonly spotName: string;
  readonly isSpotKnown: boolean;
  readonly hasProblem: boolean;
  readonly onChange: (text: string) => void;
}

/** A bound, with its value in the other unit beneath. The arrow keys move it by about 1% of spot. */
export function BoundField({ name, inputs, spot, spotName, isSpotKnown, hasProblem, onChange }: Props): ReactElement {
  const { value: bound, problem } = attempt(() => readBound(name, inputs, spot));
  const text = inputs[name];
  const other =
    bound?.unit === "level" ? `${percent(bound.value / spot)} of ${spotName}` : bound && price(levelOf(bound, spot));

  function step(event: KeyboardEvent): void {
    const direction = STEPS[event.key];
    if (!direction || !bound) return;
    event.preventDefault();
    const [from, size] = bound.unit === "level" ? [bound.value, shown(spot / 100, 1)] : [100 * bound.value, 1];
    const next = shown(from + direction * size, 10);
    if (next > 0) onChange(`${next}${text.includes("%") ? "%" : ""}`);
  }

  return (
    <Field
      label={name === "lower" ? "Lower bound" : "Upper bound"}
      size="small"
      hint={problem || !isSpotKnown ? "Blank for none" : (other ?? `No ${name} bound`)}
      validationState={hasProblem ? "error" : "none"}
    >
      <Input
        value={text}
        placeholder="None"
        autoComplete="off"
        contentAfter={inputs.boundUnit === "percent" && text !== "" && !text.includes("%") ? "%" : undefined}
        onChange={(_, { value }) => onChange(value)}
        onKeyDown={step}
      />
    </Field>
  );
}
