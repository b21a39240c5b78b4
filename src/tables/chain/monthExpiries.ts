import { badInput } from "../../errors";
import { beforeHolidays, isTradingDay } from "../../time/calendar";
import { civilDate, type Day, dayOf, DAYS_PER_YEAR, isoDate, thirdFriday } from "../../time/day";
import { exchangeOf } from "../../time/exchanges";
import type { Entry } from "./entry";
import type { Findings } from "./findings";

interface Rule {
  readonly underlyings: RegExp;
  readonly name: string;
  /** From the month's third Friday. */
  readonly day: (friday: Day) => Day;
}

function secondLastTradingDay(friday: Day): Day {
  const { year, month } = civilDate(friday);
  let day = month === 12 ? dayOf(year + 1, 1, 1) : dayOf(year, month + 1, 1);
  for (let found = 0; found < 2;) if (isTradingDay("HKEX", --day)) found++;
  return day;
}

/** The `count`th day of the month that is `offset` days from a Friday. */
function weekday(count: number, offset: number): Rule["day"] {
  return (friday) => {
    const { day } = civilDate(friday);
    return friday - day + ((day + offset - 1) % 7) + 1 + 7 * (count - 1);
  };
}

const RULES: readonly Rule[] = [
  { underlyings: /^(?:NKY|N225|NK225|NIKKEI|TOPIX|TPX|日経)/i, name: "second Friday", day: weekday(2, 0) },
  { underlyings: /^(?:KOSPI|코스피)/i, name: "second Thursday", day: weekday(2, -1) },
  { underlyings: /^(?:TXO|TAIEX|TWSE)/i, name: "third Wednesday", day: weekday(3, -2) },
  { underlyings: /^(?:HSI|MHI|HHI|HSCEI|HANG SENG)/i, name: "last trading day but one", day: secondLastTradingDay },
];
/** Markets that do not keep to the third Friday, and have changed their day or have several. */
const OTHER_DAYS = /NIFTY|SENSEX|^(?:VIX|XJO|AS51|BTC|ETH)/i;
const FURTHEST_YEARS = 15;

export function hasOwnExpiryDay(name: string): boolean {
  return RULES.some(({ underlyings }) => underlyings.test(name));
}

export function expiryInMonth(underlying: string, year: number, month: number): Day {
  const friday = thirdFriday(year, month);
  return RULES.find(({ underlyings }) => underlyings.test(underlying))?.day(friday) ?? friday;
}

/** Moves expiries that were given as months from the third Friday to the day that the underlying's market uses. */
export function placeMonths(
  entries: readonly Entry[],
  underlying: string | undefined,
  date: Day | undefined,
  findings: Findings,
): void {
  const monthly = entries.filter(({ month }) => month !== undefined);
  if (monthly.length === 0) return;
  const refuse = (entry: Entry, problem: string): never => {
    throw badInput(`chain: the expiry in row ${entry.row} ${problem}. Write expiries in full, as in 2026-03-20.`);
  };
  const yearsAway = ({ expiry }: Entry): number => (expiry! - (date ?? expiry!)) / DAYS_PER_YEAR;
  const odd = monthly.find((entry) => yearsAway(entry) < -1 || yearsAway(entry) > FURTHEST_YEARS);
  if (odd) refuse(odd, `reads as the month ${isoDate(odd.expiry!).slice(0, 7)}, but may be a day with no year`);
  const name = underlying?.replace(/^[\^.]/, "") ?? "";
  const rule = RULES.find(({ underlyings }) => underlyings.test(name));
  if (!rule && (OTHER_DAYS.test(name) || (name === "" && monthly[0].month === "numeric"))) {
    const problem = `is a month, and the day on which ${name || "these"} options expire is not known`;
    if (name) refuse(monthly[0], problem);
    throw badInput(
      `chain: the expiry in row ${monthly[0].row} ${problem}. Name the underlying, as in root=SPX, or write expiries in full.`,
      "root",
    );
  }
  if (rule) for (const entry of monthly) entry.expiry = rule.day(entry.expiry!);
  const exchange = date === undefined ? undefined : exchangeOf(name);
  if (exchange) for (const entry of monthly) entry.expiry = beforeHolidays(entry.expiry!, exchange);
  findings.warn(`The expiries are months, and each was read as its ${rule?.name ?? "third Friday"}.`);
}
