import type { Quote } from "../market/chain";
import type { Mixture } from "../market/mixture";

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

export function packMixture(mixture: Mixture): string {
  const items = mixture.map(({ weight, centre, deviation }) => [weight, centre, deviation].map(rounded).join(" "));
  return pack("lognormals", items)[0];
}

export function unpackMixture(text: string): Mixture | undefined {
  const mixture = unpack("lognormals", text, 3)?.map(([weight, centre, deviation]) => ({
    weight: Number(weight),
    centre: Number(centre),
    deviation: Number(deviation),
  }));
  const isValid = mixture?.every(({ weight, centre, deviation }) => weight > 0 && deviation > 0 && isFinite(centre));
  return isValid ? mixture : undefined;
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
