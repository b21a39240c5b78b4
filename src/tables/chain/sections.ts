import type { OptionType } from "../../market/chain";
import { type Cell, type Cells, isBlank } from "../cells";
import { isMissing, type NumberReader } from "../numbers";
import { corrected, type Correction } from "./corrections";
import { styleIn } from "./exercise";
import { type Column, type Heading, optionType, readHeading } from "./headings";
import { parseSymbol } from "./symbols";

/** A header row, and the rows from `start` up to `end` that it describes. */
export interface Section {
  /** Absent where the columns were told from their numbers. */
  readonly header?: number;
  readonly start: number;
  readonly end: number;
  readonly columns: readonly Column[];
}

const VALUE_ROLES: readonly Column["role"][] = [
  "bid",
  "ask",
  "mid",
  "price",
  "last",
  "vol",
  "volOrVolume",
  "bidVol",
  "side",
];
export const STRIKE_ROLES: readonly Column["role"][] = ["strike", "moneyness", "forwardMoneyness"];
const SAMPLE_ROWS = 12;
const NUMBER_AS_TEXT = /^\s*[\d０-９][\d０-９.,'\s%]*$/;

/** The quick test that spares data rows a look-up of every cell. */
function holdsNumbers(row: readonly Cell[]): boolean {
  for (const cell of row) {
    if (typeof cell === "number" ? cell !== 0 : typeof cell === "string" && NUMBER_AS_TEXT.test(cell)) return true;
  }
  return false;
}

/** The side that a row such as "Calls, , , Puts" above the header gives to each column. */
function bannerSides(above: readonly Cell[] | undefined, headings: readonly (Heading | undefined)[]): OptionType[] {
  const marks = (above ?? []).flatMap((cell, index) => {
    const side = optionType(cell);
    return side ? [{ side, index }] : [];
  });
  if (new Set(marks.map(({ side }) => side)).size < 2) return [];
  // A banner of two words is seldom over its own columns, so only their order counts.
  const sides: OptionType[] = [];
  headings.forEach((heading, index) => {
    if (!heading || !VALUE_ROLES.includes(heading.role)) return;
    const same = headings.flatMap((other, i) => (other?.role === heading.role ? [i] : []));
    if (same.length > 1) sides[index] = (same.indexOf(index) < same.length / 2 ? marks[0] : marks.at(-1)!).side;
  });
  return sides;
}

/** What a column holds overrules its heading, where that is vague or unknown. */
function roleOf(
  heading: Heading | undefined,
  sample: readonly Cell[],
  number: NumberReader,
): Column["role"] | undefined {
  const filled = sample.filter((cell) => !isMissing(cell));
  const mostly = (test: (cell: Cell) => unknown): boolean => filled.filter(test).length > filled.length / 2;
  if (mostly(parseSymbol)) return "symbol";
  if (heading?.role === "side") return mostly((cell) => number(cell)) ? "price" : undefined;
  if (heading?.role === "style" || mostly((cell) => String(cell).length > 4 && styleIn(cell))) {
    return mostly(styleIn) ? "style" : undefined;
  }
  if (heading?.role === "type") return filled.some(optionType) ? "type" : undefined;
  if (mostly((cell) => /^(call|put)s?$/i.test(String(cell)))) return "type";
  if (heading?.role === "underlying" && mostly((cell) => number(cell))) return "spot";
  if (heading?.role === "underlying" || heading?.role === "ticker") {
    // A different name on every row is an option's own, in a form that is not known.
    return filled.length > 2 && new Set(filled).size === filled.length ? undefined : "underlying";
  }
  return heading?.role;
}

/** The first rows that hold values, stopping short of the next header. */
function rowsUnder(cells: Cells, header: number): Cells {
  const sample: Cells[number][] = [];
  for (const row of cells.slice(header + 1, header + 1 + 4 * SAMPLE_ROWS)) {
    if (!holdsNumbers(row)) {
      if (row.filter(readHeading).length > 1) break;
    } else if (row.filter((cell) => !isBlank(cell)).length > 1) sample.push(row);
    if (sample.length === SAMPLE_ROWS) break;
  }
  return sample;
}

function columnsUnder(cells: Cells, header: number, number: NumberReader): Column[] {
  const headings = cells[header].map(readHeading);
  const sample = rowsUnder(cells, header);
  const sides = bannerSides(cells[header - 1], headings);
  return headings.flatMap((heading, i): Column[] => {
    const below = sample.map((row) => row[i] ?? null);
    const role = roleOf(heading, below, number);
    return role ? [{ percent: false, ...heading, side: heading?.side ?? sides[i], role, index: i }] : [];
  });
}

function headerColumns(cells: Cells, index: number, number: NumberReader): Column[] | undefined {
  const row = cells[index];
  if (holdsNumbers(row) || row.every(isBlank)) return undefined;
  const headings = row.map(readHeading);
  if (!headings.some((heading) => heading && heading.role !== "side" && VALUE_ROLES.includes(heading.role))) {
    if (!headings.some((heading) => heading?.role === "strike")) return undefined;
  }
  const columns = columnsUnder(cells, index, number);
  const keyed =
    columns.some(({ role }) => STRIKE_ROLES.includes(role)) ||
    columns.some(
      ({ role, index: i }) => role === "symbol" && !isBlank(row[i]) && parseSymbol(rowsUnder(cells, index)[0][i]),
    );
  return keyed && columns.some(({ role }) => VALUE_ROLES.includes(role)) ? columns : undefined;
}

/** Every header that names strikes, or stands over option symbols, together with prices or vols. */
function findSections(cells: Cells, number: NumberReader): Section[] {
  const headers: { header: number; columns: Column[] }[] = [];
  for (let header = 0; header < cells.length; header++) {
    const columns = headerColumns(cells, header, number);
    if (columns) headers.push({ header, columns });
  }
  return headers.map((found, i) => ({
    ...found,
    start: found.header + 1,
    end: headers[i + 1]?.header ?? cells.length,
  }));
}

/** A bare table of five columns, strike first or in the middle of two bid-ask pairs, as in Cboe's VIX white paper. */
function findBareSection(cells: Cells, number: NumberReader): Section | undefined {
  const numbersIn = (row: readonly Cell[]): number => row.filter((cell) => number(cell)).length;
  const start = cells.findIndex((row) => numbersIn(row) >= 3);
  if (start < 0 || cells[start].some((cell) => !isMissing(cell) && number(cell) === undefined)) return undefined;
  const rows = cells.slice(start).filter((row) => numbersIn(row) >= 2);
  const used = cells[start].map((_, i) => i).filter((i) => rows.some((row) => !isBlank(row[i])));
  if (used.length !== 5 || rows.length < 5) return undefined;
  const values = used.map((i) => rows.map((row) => number(row[i]) ?? 0));
  const rises = (column: number[]): boolean => column.every((value, i) => value > (column[i - 1] ?? 0));
  const under = (bid: number[], ask: number[]): boolean => bid.filter((b, i) => b <= ask[i]).length > 0.9 * bid.length;
  for (const [strike, ...quotes] of [
    [0, 1, 2, 3, 4],
    [2, 0, 1, 3, 4],
  ]) {
    const [leftBid, leftAsk, rightBid, rightAsk] = quotes.map((i) => values[i]);
    const opposed = (leftAsk.at(-1)! - leftAsk[0]) * (rightAsk.at(-1)! - rightAsk[0]) < 0;
    if (!rises(values[strike]) || !under(leftBid, leftAsk) || !under(rightBid, rightAsk) || !opposed) continue;
    const roles = ["strike", "bid", "ask", "bid", "ask"] as const;
    const columns = [strike, ...quotes].map((at, i) => ({ role: roles[i], index: used[at], percent: false }));
    return { start, end: cells.length, columns };
  }
  return undefined;
}

/** Where no header is known: the first rows of numbers, under the row of text that stands over them, if one does. */
export function guessSection(cells: Cells, number: NumberReader): Section | undefined {
  const isWide = (row: readonly Cell[]): boolean => row.filter((cell) => !isBlank(cell)).length >= 3;
  const isData = (row: readonly Cell[] = []): boolean => isWide(row) && holdsNumbers(row);
  const isHeader = (row: readonly Cell[], i: number): boolean =>
    isWide(row) && !holdsNumbers(row) && cells.slice(i + 1, i + 3).some(isData);
  const header = cells.slice(0, 100).findIndex(isHeader);
  if (header >= 0)
    return { header, start: header + 1, end: cells.length, columns: columnsUnder(cells, header, number) };
  const start = cells.findIndex((row) => isData(row));
  return start < 0 ? undefined : { start, end: cells.length, columns: [] };
}

/** The tables that list options, with or without a header, as the `columns` setting corrects them. */
export function findAnySections(cells: Cells, number: NumberReader, corrections: readonly Correction[]): Section[] {
  const headed = findSections(cells, number);
  const bare = headed.length > 0 ? undefined : findBareSection(cells, number);
  const found = bare ? [bare] : headed;
  if (corrections.length === 0) return found;
  const guessed = found.length > 0 ? undefined : guessSection(cells, number);
  return (guessed ? [guessed] : found).map((section) => {
    const columns = corrected(section.columns, cells[section.header ?? section.start], corrections);
    return { ...section, columns };
  });
}
