import { badInput } from "../../errors";
import type { OptionType } from "../../market/chain";
import { type Cell, quoted } from "../cells";
import { fold } from "../monthNames";
import { plainName } from "../terms/kinds";
import type { Column } from "./headings";

/** The roles that the `columns` setting can give, each with its name for people. */
export const ROLE_NAMES = {
  strike: "Strike",
  expiry: "Expiry",
  days: "Days to expiry",
  years: "Years to expiry",
  type: "Call or put",
  symbol: "Option symbol",
  bid: "Bid",
  ask: "Ask",
  price: "Price",
  last: "Last price",
  vol: "Implied vol",
  callBid: "Call bid",
  callAsk: "Call ask",
  callPrice: "Call price",
  callLast: "Call last price",
  callVol: "Call vol",
  putBid: "Put bid",
  putAsk: "Put ask",
  putPrice: "Put price",
  putLast: "Put last price",
  putVol: "Put vol",
  bidVol: "Bid vol",
  askVol: "Ask vol",
  moneyness: "Share of spot",
  forwardMoneyness: "Share of forward",
  delta: "Delta",
  date: "Quote date",
  quoteTime: "Time of quote",
  lastTrade: "Time of last trade",
  volume: "Volume",
  spot: "Spot",
  spotBid: "Spot bid",
  spotAsk: "Spot ask",
  forward: "Forward",
  rate: "Interest rate",
  dividend: "Dividend yield",
  underlying: "Underlying",
  root: "Root",
  style: "Exercise style",
  ignore: "Not used",
} as const;

export type RoleName = keyof typeof ROLE_NAMES;

export interface Correction {
  /** A heading, or a place from 1. */
  readonly column: string;
  readonly role: RoleName;
}

const BY_PLAIN_NAME = new Map(Object.keys(ROLE_NAMES).map((name) => [plainName(name), name as RoleName]));
const LONGEST_SETTING = 2000;

/** Reads "4:bid 5:ask" or "Kurs Geld:callBid, Notes:ignore". */
export function parseCorrections(setting: string = ""): Correction[] {
  const pairs = setting.length > LONGEST_SETTING ? [setting] : setting.split(/,|(?<=: ?[a-z]+) +(?=[^:,]+:)/i);
  return pairs
    .filter((pair) => pair.trim() !== "")
    .map((pair) => {
      const colon = pair.lastIndexOf(":");
      const role = BY_PLAIN_NAME.get(plainName(pair.slice(colon + 1)));
      if (colon > 0 && role) return { column: pair.slice(0, colon).trim(), role };
      throw badInput(
        `columns: ${quoted(pair.trim())} is not a column and a role. Write as in columns=4:bid 5:ask, with a place ` +
          "or a heading, and a role such as strike, expiry, type, bid, ask, callBid, putAsk, price, vol or ignore.",
        "columns",
      );
    });
}

export function formatCorrections(corrections: readonly Correction[]): string {
  return corrections.map(({ column, role }) => `${column}:${role}`).join(" ");
}

function meaning(name: Exclude<RoleName, "ignore">): Pick<Column, "role" | "side" | "unit"> {
  if (name === "days" || name === "years") return { role: "term", unit: name === "days" ? "D" : "Y" };
  const [, side, role] = /^(call|put)?(.+)$/.exec(name)!;
  return { role: (side ? role.toLowerCase() : role) as Column["role"], side: side as OptionType | undefined };
}

/** The inverse of `meaning`, for a column that was read for the options of `side`. */
export function roleName({ role, unit }: Column, side: OptionType | undefined): RoleName {
  if (role === "term") return unit === "D" ? "days" : unit === "Y" ? "years" : "expiry";
  const plain = role === "mid" ? "price" : role === "volOrVolume" ? "vol" : role;
  return BY_PLAIN_NAME.get(plainName(`${side}${plain}`)) ?? BY_PLAIN_NAME.get(plainName(plain)) ?? "ignore";
}

/** The columns, from 0, that a correction names. */
export function placesOf({ column }: Correction, header: readonly Cell[]): number[] {
  if (/^\d+$/.test(column)) return Number(column) >= 1 && Number(column) <= header.length ? [Number(column) - 1] : [];
  return header.flatMap((cell, i) => (typeof cell === "string" && fold(cell).trim() === fold(column) ? [i] : []));
}

/** The columns under `header`, as the user corrects them. A role that one column has is taken from any other. */
export function corrected(found: readonly Column[], header: readonly Cell[], all: readonly Correction[]): Column[] {
  const byIndex = new Map<number, RoleName>();
  for (const correction of all) {
    const places = placesOf(correction, header);
    if (places.length === 0) {
      throw badInput(
        `columns: the table has no column ${quoted(correction.column)}. Give a heading, or a place from 1 to ${header.length}.`,
        "columns",
      );
    }
    for (const index of places) byIndex.set(index, correction.role);
  }
  const chosen = [...byIndex].flatMap(([index, name]): Column[] =>
    name === "ignore" ? [] : [{ ...meaning(name), index, percent: /%/.test(String(header[index])), chosen: true }],
  );
  const others = found.filter(({ index }) => !byIndex.has(index));
  const isLong = [...others, ...chosen].some(({ role }) => role === "type");
  const isReplaced = ({ role, side }: Column): boolean =>
    chosen.some((each) => each.role === role && each.side === side && (side || isLong || !PAIRED.includes(role)));
  return [...others.filter((column) => !isReplaced(column)), ...chosen].sort((a, b) => a.index - b.index);
}

/** Roles that a side-by-side table has twice. */
const PAIRED: readonly Column["role"][] = ["bid", "ask", "price", "last", "vol", "symbol", "lastTrade", "volume"];
