import type { CboeStrip } from "../market/fit/cboeStrip";
import type { FitKind } from "../market/fit/kind";
import type { ListedQuote } from "../market/surface";

// Lists as text. Each starts with a word, so that no spreadsheet takes it for a number, a date or a formula.

const DIGITS = 12;
const PREMIUM_DIGITS = 5;
/** Under Excel's 32,767 characters a cell. */
const LONGEST_CELL = 32_000;

/** Fewer digits than Excel keeps, so that a saved or retyped table holds the same numbers. */
export function rounded(x: number): number {
  // A quote or a strike has few digits already, and finding that out is far quicker than formatting it.
  const short = Math.round(x * 1e4) / 1e4;
  return short < 1e7 && Math.abs(short - x) < 1e-14 * x ? short : Number(x.toPrecision(DIGITS));
}

function pack(word: string, items: readonly string[]): string[] {
  const cells: string[][] = [[]];
  let length = word.length + 1;
  for (const item of items) {
    if (length + item.length >= LONGEST_CELL) [cells[cells.length], length] = [[], word.length + 1];
    cells[cells.length - 1].push(item);
    length += item.length + 2;
  }
  return cells.map((cell) => (cell.length > 0 ? `${word}: ${cell.join("; ")};` : `${word}:`));
}

/** The fields of each item, or undefined where the text is cut short or is not such a list. */
function unpack(word: string, text: string, ...fields: number[]): string[][] | undefined {
  if (!text.startsWith(`${word}:`)) return undefined;
  const items = text.slice(word.length + 1).split(";");
  if (items.pop()!.trim() !== "") return undefined;
  const split = items.map((item) => item.trim().split(" "));
  return split.every((item) => fields.includes(item.length)) ? split : undefined;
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
    prices.map(({ strike, price }) => `${rounded(strike)} ${rounded(price)}`),
  );
}

export function unpackMids(texts: readonly string[]): CboeStrip["prices"] | undefined {
  const lists = texts.map((text) => unpackNumbers("mids", text, 2));
  const prices = lists.flatMap((items) => items ?? []).map(([strike, price]) => ({ strike, price }));
  const isValid = prices.every(({ strike, price }, i) => price > 0 && strike > (prices[i - 1]?.strike ?? 0));
  return isValid && !lists.includes(undefined) ? prices : undefined;
}

/** As many cells as the quotes need. */
export function packQuotes(quotes: readonly ListedQuote[]): string[] {
  const item = ({ type, strike, bid, ask, premium }: ListedQuote): string =>
    `${type === "call" ? "C" : "P"} ${rounded(strike)} ${rounded(bid)} ${rounded(ask)}` +
    (premium === undefined ? "" : ` ${Number(premium.toPrecision(PREMIUM_DIGITS))}`);
  return pack("quotes", quotes.map(item));
}

export function unpackQuotes(texts: readonly string[]): ListedQuote[] | undefined {
  const quotes: ListedQuote[] = [];
  for (const text of texts) {
    const items = unpack("quotes", text, 4, 5);
    if (!items) return undefined;
    for (const [letter, ...numbers] of items) {
      const [strike, bid, ask, premium] = numbers.map(Number);
      const rises = strike > (quotes.at(-1)?.strike ?? 0) && strike < Infinity;
      if (!(rises && bid >= 0 && ask >= bid && ask < Infinity) || (letter !== "C" && letter !== "P")) return undefined;
      if (premium !== undefined && !(premium >= 0 && premium <= ask)) return undefined;
      const quote = { strike, type: letter === "C" ? "call" : "put", bid, ask } as const;
      quotes.push(premium === undefined ? quote : { ...quote, premium });
    }
  }
  return quotes;
}
