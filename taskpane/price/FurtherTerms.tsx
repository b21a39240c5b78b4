import type { ReactElement } from "react";
import { Choice } from "../components/Choice";
import { Disclosure } from "../components/Disclosure";
import { useSharedStyles } from "../components/styles";
import { TextField } from "../components/TextField";
import { blames, type Problem } from "../outcome";
import { FURTHER_TERMS, type TradeInputs } from "../state";
import { calendarOptions, furtherLabels } from "./furtherLabels";
import type { Underlying } from "./tradeCells";

type Key = (typeof FURTHER_TERMS)[number];

/** The blank option is the term's default. */
const FIELDS: Record<Key, { label: string; options?: Record<string, string>; placeholder?: string }> = {
  weight: { label: "Weight", options: { "": "Variance", gamma: "Gamma", arithmetic: "Arithmetic" } },
  observe: {
    label: "In range by",
    options: {
      "": "Continuous",
      previous: "Previous close",
      last: "Last close",
      both: "Both closes",
      "carr-lewis": "Carr-Lewis",
    },
  },
  returns: { label: "Returns", options: { "": "Log", simple: "Simple" } },
  calendar: { label: "Calendar" },
  days: { label: "Expected N", placeholder: "By the calendar" },
  start: { label: "Forward start", placeholder: "A tenor or a date" },
  payment: { label: "Payment", placeholder: "At expiry, or T+2" },
  initialLevel: { label: "Initial level", placeholder: "Spot" },
  cap: { label: "Cap", placeholder: "× strike, such as 2.5" },
  capLevel: { label: "Cap level", placeholder: "Or in vol points" },
  floor: { label: "Floor", placeholder: "× strike, such as 0.5" },
  knockOut: { label: "Knock-out", placeholder: "A level, or 120%" },
};

interface Props {
  readonly market: Underlying;
  readonly inputs: TradeInputs;
  /** Such a trade has its own start and initial level, beside its history. */
  readonly hasStarted: boolean;
  readonly problem?: Problem;
  readonly onChange: (change: Partial<TradeInputs>) => void;
}

export function FurtherTerms(props: Props): ReactElement {
  const { market, inputs, hasStarted, problem, onChange } = props;
  const { further, more } = inputs;
  const shared = useSharedStyles();
  const keys = FURTHER_TERMS.filter((key) => !hasStarted || (key !== "start" && key !== "initialLevel"));
  const { usual, others } = furtherLabels(Object.fromEntries(keys.map((key) => [key, further[key]])), market);
  const count = others.length + more.split(";").filter((text) => text.trim()).length;
  const aside = [...usual, ...(count > 0 ? [`${count} ${usual.length > 0 ? "more" : "set"}`] : [])].join(", ");
  return (
    <Disclosure title="Further terms" aside={aside} startsOpen={count > 0}>
      <div className={shared.stack}>
        <div className={shared.fields}>
          {keys.map((key) => {
            const { label, placeholder } = FIELDS[key];
            const options = key === "calendar" ? calendarOptions(market) : FIELDS[key].options;
            const field = {
              label,
              value: further[key] ?? "",
              onChange: (text: string): void => onChange({ further: { ...further, [key]: text } }),
            };
            if (options) return <Choice key={key} {...field} options={options} />;
            return <TextField key={key} {...field} placeholder={placeholder} hasProblem={blames(problem, key)} />;
          })}
        </div>
        <TextField
          label="More terms"
          hint="As a formula takes them: dividendAdjust=add; annualization=260"
          value={more}
          hasProblem={blames(problem, "more terms")}
          onChange={(text) => onChange({ more: text })}
        />
      </div>
    </Disclosure>
  );
}
