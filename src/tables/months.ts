// A month as an expiry: "Dec-27", "12/2027" or "Z7", and the day in it that a market means.
import { asRefusal, badInput } from "../errors";
import type { Market } from "../market/market";
import { beforeHolidays, type CalendarName } from "../time/calendar";
import { civilDate, type Day, isoDate, thirdFriday } from "../time/day";
import { dayAt } from "../time/time";
import { type Cell, quoted } from "./cells";
import type { Entry } from "./chain/entry";
import { Findings } from "./chain/findings";
import { placeMonths } from "./chain/monthExpiries";
import { parseContractMonth, parseMonth } from "./dates";

export interface Month {
  readonly year: number;
  readonly month: number;
}

/** What is known of where an underlying trades. */
export type Venue = Partial<Pick<Market, "name" | "date" | "exchange" | "listings">>;

const CODES = "FGHJKMNQUVXZ";
/** A year of one digit is at most this many before the market's. */
const YEARS_BACK = 2;
/** Whose rule an exchange's other options follow. */
const MAIN_INDEX: Partial<Record<CalendarName, string>> = { JPX: "NKY", HKEX: "HSI" };

export function readMonth(name: string, cell: Cell, today?: Day): Month | undefined {
  const text = String(cell);
  const [, month, year] = /^(0?[1-9]|1[0-2]) ?[-/] ?(\d{4})$/.exec(text) ?? [];
  if (month) return { year: Number(year), month: Number(month) };
  const [, code, digits] = /^([FGHJKMNQUVXZ]) ?(\d\d?|20\d\d)$/.exec(text.toUpperCase()) ?? [];
  if (!code) return parseMonth(text) ?? parseContractMonth(text);
  const coded = CODES.indexOf(code) + 1;
  if (digits.length > 1) return { year: 2000 + (Number(digits) % 100), month: coded };
  if (today === undefined) {
    throw badInput(
      `${name}: ${quoted(cell)} has no decade, and no market date gives it. Write it as ${code}2${digits}.`,
    );
  }
  const first = civilDate(today).year - YEARS_BACK;
  return { year: first + ((Number(digits) + 10 - (first % 10)) % 10), month: coded };
}

/** Undefined on a market that has no one rule. */
function ruledDay(friday: Day, { name, exchange }: Venue): Day | undefined {
  const entry = { row: 0, month: "named", expiry: friday } as Entry;
  try {
    placeMonths([entry], (exchange && MAIN_INDEX[exchange]) ?? name, undefined, new Findings());
    return entry.expiry;
  } catch (error) {
    return void asRefusal(error);
  }
}

/** The month's listed expiry; or with none listed, the exchange's usual day, brought forward from a holiday. */
export function expiryIn(name: string, { year, month }: Month, venue: Venue): Day {
  const { date = NaN, exchange, listings = [] } = venue;
  const friday = thirdFriday(year, month);
  const ruled = ruledDay(friday, venue);
  const usual = ruled && beforeHolidays(ruled, exchange);
  const inMonth = listings.filter(({ years }) => {
    const civil = civilDate(dayAt(years, date));
    return civil.year === year && civil.month === month;
  });
  const days = inMonth.map(({ years }) => dayAt(years, date));
  // A grid's tenors fall on any day, so only an expiry with quotes is surely a listed one.
  const listed = days.filter((_, i) => inMonth[i].quotes.length > 0);
  if (usual !== undefined) {
    // A holiday that no calendar here knows brings the expiry forward by a day.
    const near = exchange
      ? [usual, ruled, usual - 1].find((day) => listed.includes(day!))
      : [usual, usual - 1].find((day) => days.includes(day));
    if (near !== undefined) return near;
    // What is left of a month after its expiry, or is listed ahead of it at the chain's end, is weeklies.
    const isBeyondChain = usual <= date || inMonth.at(-1) === listings.at(-1);
    if (listed.length === 0 || (exchange && (listed.length > 1 || (isBeyondChain && listings.length > 1))))
      return usual;
  }
  if (listed.length === 1) return listed[0];
  const problem = listed.length > 0 ? `lists ${listed.map(isoDate).join(", ")}` : "lists no expiry";
  throw badInput(
    `${name}: in ${isoDate(friday).slice(0, 7)} the market ${problem}, and its usual day is not known. Give the date.`,
  );
}
