import { Field, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";

interface Props<Key extends string> {
  readonly label: string;
  readonly value: Key;
  /** Each value with its name. */
  readonly options: Record<Key, string>;
  readonly onChange: (value: Key) => void;
}

export function Choice<Key extends string>({ label, value, options, onChange }: Props<Key>): ReactElement {
  return (
    <Field label={label} size="small">
      <Select value={value} onChange={(_, data) => onChange(data.value as Key)}>
        {Object.entries<string>(options).map(([key, name]) => (
          <option key={key} value={key}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}
