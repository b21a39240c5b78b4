import { Combobox, Field, Option, OptionGroup } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import type { Market } from "../../src/market/market";
import { onVenue, readExpiry, readTime } from "../../src/tables/times";
import { type CalendarName, followingDay, isTradingDay } from "../../src/time/calendar";
import { type Day, yearsBetween } from "../../src/time/day";
import { dayAt, formatTime, isWholeDays } from "../../src/time/time";
import { daysIn, timeLabel } from "../format";
import { attempt } from "../outcome";
import { expiryFrom } from "./tradeCells";

const TENORS = ["1M", "2M", "3M", "6M", "9M", "1Y", "18M", "2Y", "3Y", "5Y"];

interface Props {
  readonly market: Market;
  /** The day that a tenor counts from, where that is not the market's. */
  readonly from?: Day;
  /** The trade's, if an expiry on one of its closed days moves forward. */
  readonly calendar?: CalendarName;
  readonly value: string;
  readonly hasProblem: boolean;
  readonly onChange: (expiry: string) => void;
}

/** In years, as `typed` is. Undefined where it stays. */
function movedForward(typed: number, today: Day | undefined, calendar: CalendarName): number | undefined {
  if (today === undefined || !isWholeDays(typed) || isTradingDay(calendar, dayAt(typed, today))) return undefined;
  return yearsBetween(today, followingDay(calendar, dayAt(typed, today)));
}

/** A tenor or a listed date from the list, or anything typed that a formula would take. */
export function ExpiryField({ market, from, calendar, value, hasProblem, onChange }: Props): ReactElement {
  const { date, listings } = market;
  const isTyping = useRef(false);
  const typed = attempt(() => readTime("expiry", onVenue("expiry", expiryFrom(from, value), market, {}), date)).value;
  const moved = attempt(() =>
    calendar && typed !== undefined ? movedForward(typed, date, calendar) : undefined,
  ).value;
  const years = moved ?? typed;
  const last = listings[listings.length - 1].years;
  const listed = listings.map((listing) => String(formatTime(listing.years, date)));
  return (
    <Field
      label="Expiry"
      size="small"
      hint={
        years === undefined
          ? "A tenor or a date"
          : `${moved === undefined ? "" : "Moves to "}${timeLabel(years, date)} · ${years < 0 ? "past" : `${daysIn(years)}d`}`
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
