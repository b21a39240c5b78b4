import { Combobox, Field, Option, OptionGroup } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import type { Market } from "../../src/market/market";
import { readExpiry, readTime } from "../../src/tables/times";
import type { Day } from "../../src/time/day";
import { formatTime } from "../../src/time/time";
import { daysIn, timeLabel } from "../format";
import { attempt } from "../outcome";
import { expiryFrom } from "./tradeCells";

const TENORS = ["1M", "2M", "3M", "6M", "9M", "1Y", "18M", "2Y", "3Y", "5Y"];

interface Props {
  readonly market: Market;
  /** The day that a tenor counts from, where that is not the market's. */
  readonly from?: Day;
  readonly value: string;
  readonly hasProblem: boolean;
  readonly onChange: (expiry: string) => void;
}

/** A tenor or a listed date from the list, or anything typed that a formula would take. */
export function ExpiryField({ market: { date, listings }, from, value, hasProblem, onChange }: Props): ReactElement {
  const isTyping = useRef(false);
  const years = attempt(() => readTime("expiry", expiryFrom(from, value), date)).value;
  const last = listings[listings.length - 1].years;
  const listed = listings.map((listing) => String(formatTime(listing.years, date)));
  return (
    <Field
      label="Expiry"
      size="small"
      hint={
        years === undefined
          ? "A tenor or a date"
          : `${timeLabel(years, date)} · ${years < 0 ? "past" : `${daysIn(years)}d`}`
      }
      validationState={hasProblem ? "error" : "none"}
    >
      <Combobox
        freeform
        value={value}
        selectedOptions={[value]}
        onChange={({ target }) => {
          isTyping.current = true;
          onChange(target.value);
        }}
        onKeyDown={({ key }) => {
          if (key === "ArrowDown" || key === "ArrowUp") isTyping.current = false;
        }}
        onOptionSelect={({ type }, { optionValue }) => {
          // What was typed stands. On Enter the list would take "1", a year, for its nearest match, "1M".
          if (optionValue !== undefined && (type === "click" || !isTyping.current)) onChange(optionValue);
        }}
      >
        <OptionGroup label="Tenors">
          {TENORS.filter((tenor) => readExpiry(tenor, date) <= last).map((tenor) => (
            <Option key={tenor}>{tenor}</Option>
          ))}
        </OptionGroup>
        <OptionGroup label="Listed">
          {listed.map((expiry) => (
            <Option key={expiry}>{expiry}</Option>
          ))}
        </OptionGroup>
      </Combobox>
    </Field>
  );
}
