import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";

interface Props {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly hint?: string;
  readonly hasProblem?: boolean;
  readonly onChange: (text: string) => void;
}

export function TextField({ label, value, placeholder, hint, hasProblem, onChange }: Props): ReactElement {
  return (
    <Field label={label} size="small" hint={hint} validationState={hasProblem ? "error" : "none"}>
      <Input
        value={value}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}
