import type { ReactElement } from "react";
import { Disclosure } from "../components/Disclosure";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { blames, type Problem } from "../outcome";
import { AGREED_TERMS, type MarkInputs } from "../state";

interface Props {
  readonly inputs: MarkInputs;
  readonly problem?: Problem;
  readonly onChange: (change: Partial<MarkInputs>) => void;
}

/** They belong to the started trade alone: the other tabs price a new one. */
export function AgreedFields({ inputs, problem, onChange }: Props): ReactElement {
  const shared = useSharedStyles();
  const count = AGREED_TERMS.filter((key) => inputs[key].trim()).length;
  const field = (key: (typeof AGREED_TERMS)[number], label: string, placeholder: string): ReactElement => (
    <TextField
      label={label}
      placeholder={placeholder}
      value={inputs[key]}
      hasProblem={blames(problem, key)}
      onChange={(text) => onChange({ [key]: text })}
    />
  );
  return (
    <Disclosure
      title="Agreed levels and disruptions"
      aside={count > 0 ? `${count} set` : undefined}
      startsOpen={count > 0}
    >
      <div className={shared.stack}>
        <div className={shared.fields}>
          {field("initialLevel", "Initial level", "The first close")}
          {field("finalLevel", "Final level", "The last close")}
        </div>
        {field("disrupted", "Disrupted days", "yyyy-mm-dd, with spaces between")}
      </div>
    </Disclosure>
  );
}
