import type { Quote } from "../market/chain";
import type { CboeStrip } from "../market/fit/cboeStrip";
import type { FitKind } from "../market/fit/kind";

// Lists as text. Each starts with a word, so that no spreadsheet takes it for a number, a date or a formula.

const DIGITS = 12;
/** Under Excel's 32,767 characters a cell. */
const LONGEST_CELL = 32_000;

/** Fewer digits than Excel keeps, so that a saved or retyped table holds the same numbers. */
export function rounded(x: number): number {
  return Number(x.toPrecision(DIGITS));
}

function pack(word: string, items: readonly string[]): string[] {
  const cells = [`${word}:`];
  for (const item of items) {
    if (cells[cells.length - 1].length + item.length >= LONGEST_CELL) cells.push(`${word}:`);
    cells[cells.length - 1] += ` ${item};`;
  }
  return cells;
}

/** The fields of each item, or undefined where the text is cut short or is not such a list. */
function unpack(word: string, text: string, fields: number): string[][] | undefined {
  if (!text.startsWith(`${word}:`)) return undefined;
  const items = text.slice(word.length + 1).split(";");
  if (items.pop()!.trim() !== "") return undefined;
  const split = items.map((item) => item.trim().split(" "));
  return split.every((item) => item.length === fields) ? split : undefined;
}

const numbersItem = (numbers: readonly number[]): string => numbers.map(rounded).join(" ");

function unpackNumbers(word: string, text: string, fields: number): number[][] | undefined {
  const items = unpack(word, text, fields)?.map((item) => item.map(Number));
  return items?.every((item) => item.every(Number.isFinite)) ? items : undefined;
}

export function packSlice(kind: FitKind, slice: unknown): string {
  return pack(kind.stored.word, kind.toItems(slice).map(numbersItem))[0];
}

export function unpackSlice(kind: FitKind, text: string): unknown {
  const items = unpackNumbers(kind.stored.word, text, kind.stored.fields);
  return items && kind.fromItems(items);
}

export function packMids(prices: CboeStrip["prices"]): string[] {
  return pack(
    "mids",
    prices.map(({ strike, price }) => numbersItem([strike, price])),
  );
}

export function unpackMids(texts: readonly string[]): CboeStrip["prices"] | undefined {
  const lists = texts.map((text) => unpackNumbers("mids", text, 2));
  const prices = lists.flatMap((items) => items ?? []).map(([strike, price]) => ({ strike, price }));
  const isValid = prices.every(({ strike, price }, i) => price > 0 && strike > (prices[i - 1]?.strike ?? 0));
  return isValid && !lists.includes(undefined) ? prices : undefined;
}

/** As many cells as the quotes need. */
export function packQuotes(quotes: readonly Quote[]): string[] {
  const item = ({ type, strike, bid, ask }: Quote): string =>
    `${type === "call" ? "C" : "P"} ${rounded(strike)} ${rounded(bid)} ${rounded(ask)}`;
  return pack("quotes", quotes.map(item));
}

export function unpackQuotes(texts: readonly string[]): Quote[] | undefined {
  const quotes: Quote[] = [];
  for (const text of texts) {
    const items = unpack("quotes", text, 4);
    if (!items) return undefined;
    for (const [letter, ...numbers] of items) {
      const [strike, bid, ask] = numbers.map(Number);
      const rises = strike > (quotes.at(-1)?.strike ?? 0) && strike < Infinity;
      if (!(rises && bid >= 0 && ask >= bid && ask < Infinity) || (letter !== "C" && letter !== "P")) return undefined;
      quotes.push({ strike, type: letter === "C" ? "call" : "put", bid, ask });
    }
  }
  return quotes;
}
