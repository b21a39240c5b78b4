import type { OptionType } from "../../market/chain";
import { type Cell, type Cells, isBlank } from "../cells";
import { isMissing, type NumberReader } from "../numbers";
import { withInferred } from "./contents/infer";
import { numberInName } from "./contents/sample";
import { corrected, type Correction, placesOf } from "./corrections";
import { groupBy } from "./entry";
import { styleIn } from "./exercise";
import { cellOf, type Column, type Heading, optionType, readHeading } from "./headings";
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
export const isKey = ({ role }: Pick<Column, "role">): boolean =>
  role === "symbol" || role === "delta" || STRIKE_ROLES.includes(role);
const isValue = ({ role }: Pick<Column, "role">): boolean => VALUE_ROLES.includes(role);
const TOTAL = /^(?:(?:grand |sub)?totals?|summe|合计|合計|합계):?$/i;
const ROWS_SEARCHED = 200;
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

/** A heading may run over two rows: "Bid" over "Price", or "Strike" over a blank where the two cells were merged. */
function headingsAt(cells: Cells, header: number): (Heading | undefined)[] {
  const above = header > 0 && !holdsNumbers(cells[header - 1]) ? cells[header - 1] : [];
  const [upper, lower] = [above, cells[header]].map((row) => row.filter((cell) => !isBlank(cell)).length);
  const isTitle = upper < 2 || upper > lower + 2 || lower < 3;
  let over = "";
  return cells[header].map((cell, i) => {
    if (isTitle) return readHeading(cell);
    if (!isBlank(above[i])) over = optionType(above[i]) ? "" : String(above[i]);
    if (isBlank(cell)) return readHeading(above[i]);
    return (over && typeof cell === "string" ? readHeading(`${over} ${cell}`) : undefined) ?? readHeading(cell);
  });
}

function columnsUnder(
  cells: Cells,
  header: number,
  headings: readonly (Heading | undefined)[],
  number: NumberReader,
): Column[] {
  const sample = rowsUnder(cells, header);
  const sides = bannerSides(cells[header - 1], headings);
  // A lone "C" is a close, and a lone "P" a price.
  const letters = headings.flatMap((heading, i) =>
    heading?.role === "side" && String(cells[header][i]).trim().length === 1 ? [i] : [],
  );
  const found = headings.flatMap((heading, i): Column[] => {
    if (letters.length === 1 && letters[0] === i && headings.length > 4) return [];
    const below = sample.map((row) => row[i] ?? null);
    const role = roleOf(heading, below, number);
    return role ? [{ percent: false, ...heading, side: heading?.side ?? sides[i], role, index: i }] : [];
  });
  // Of "symbol" and "ticker", one may be the option's own. The underlying's has no suffix.
  const names = found.filter(({ role }) => role === "underlying");
  const lengthOf = ({ index }: Column): number => String(sample[0]?.[index]).length;
  const shortest = names.toSorted((a, b) => lengthOf(a) - lengthOf(b))[0];
  return found.filter((column) => column === shortest || !names.includes(column));
}

function headerColumns(cells: Cells, index: number, number: NumberReader): Column[] | undefined {
  const row = cells[index];
  if (holdsNumbers(row) || row.every(isBlank)) return undefined;
  const headings = headingsAt(cells, index);
  if (!headings.some((heading) => heading && heading.role !== "side" && isValue(heading))) {
    if (!headings.some((heading) => heading?.role === "strike")) return undefined;
  }
  const columns = columnsUnder(cells, index, headings, number);
  const keyed = columns.some(
    ({ role, index: i }) =>
      STRIKE_ROLES.includes(role) ||
      (role === "symbol" && !isBlank(row[i]) && parseSymbol(rowsUnder(cells, index)[0][i])),
  );
  return keyed && columns.some(isValue) ? columns : undefined;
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

/** Whether a row describes options, even unreadably, as against being a title, a blank or a footer. */
function isData(row: readonly Cell[], keys: readonly Column[], number: NumberReader): boolean {
  const first = row.find((cell) => !isBlank(cell));
  if (typeof first === "string" && TOTAL.test(first)) return false;
  let filled = 0;
  let numbers = 0;
  for (const cell of row) {
    if (!isBlank(cell)) filled++;
    if (typeof cell === "number" && cell !== 0 && ++numbers === 3) return true;
  }
  // "Spot, 5000" under the table may have its number in the strike column.
  const labelled = numbers * 2 === filled && readHeading(row[0]) !== undefined && optionType(row[0]) === undefined;
  if (filled < 2 || labelled) return false;
  if (keys.length === 0) return filled > 2 && holdsNumbers(row);
  return (filled > 3 && numbers > 1) || keys.some((key) => number(cellOf(row, key)) || parseSymbol(row[key.index]));
}

export function dataRows(cells: Cells, { columns, start, end }: Section, number: NumberReader): number[] {
  const keys = columns.filter((column) => isKey(column) && column.role !== "delta");
  const rows: number[] = [];
  for (let i = start; i < end; i++) if (isData(cells[i], keys, number)) rows.push(i);
  return rows;
}

/** Where no header is known: the first run of rows with numbers, under the row of text that stands over it, if one does. */
export function guessSection(cells: Cells, number: NumberReader): Section | undefined {
  const isWide = (row: readonly Cell[]): boolean => row.filter((cell) => !isBlank(cell)).length >= 3;
  const areData = cells.slice(0, ROWS_SEARCHED).map((row) => isWide(row) && holdsNumbers(row));
  const run = areData.findIndex((_, i) => areData.slice(i, i + 4).filter(Boolean).length === 4);
  const first = run < 0 ? areData.indexOf(true) : run;
  if (first < 0) return undefined;
  // A block's title may stand between.
  const header = [first - 1, first - 2, first - 3].find((i) => i >= 0 && isWide(cells[i]) && !areData[i]);
  const start = header === undefined || areData.slice(header, first).includes(true) ? first : header + 1;
  const isHeaded = start === header! + 1;
  const columns = columnsUnder(
    cells,
    isHeaded ? header! : start - 1,
    isHeaded ? headingsAt(cells, header!) : cells[first].map(() => undefined),
    number,
  );
  return { header: isHeaded ? header : undefined, start, end: cells.length, columns };
}

/** Beside prices, a delta is only a Greek. */
export function isListing(columns: readonly Column[]): boolean {
  const values = columns.filter(isValue);
  const areVols = values.every(({ role }) => /vol/i.test(role));
  return values.length > 0 && columns.some((column) => isKey(column) && (areVols || column.role !== "delta"));
}

/** Sections under the same headings are judged together, as one may be too short to show anything. */
function completed(
  cells: Cells,
  sections: readonly Section[],
  number: NumberReader,
  corrections: readonly Correction[],
): Section[] {
  const headerOf = ({ header }: Section): Cells[number] => (header === undefined ? [] : cells[header]);
  const columnsOf = new Map<Section, readonly Column[]>();
  for (const same of groupBy(sections, (section) => JSON.stringify([headerOf(section), section.columns])).values()) {
    const [first] = same;
    const top = cells[first.header ?? first.start];
    const known = corrected(first.columns, top, corrections).map((column) => {
      const isName =
        column.role === "strike" && column.chosen && number(cells[first.start + 1]?.[column.index]) === undefined;
      return isName ? { ...column, part: numberInName(1) } : column;
    });
    const ignored = corrections.flatMap((correction) => placesOf(correction, top));
    const rows = same.flatMap((section) => dataRows(cells, { ...section, columns: known }, number));
    const columns = withInferred(cells, headerOf(first), rows, known, ignored, number);
    for (const section of same) columnsOf.set(section, columns);
  }
  return sections.map((section) => ({ ...section, columns: columnsOf.get(section)! }));
}

/** The tables that list options: by their headings, the `columns` setting, and what their other columns hold. */
export function findAnySections(cells: Cells, number: NumberReader, corrections: readonly Correction[]): Section[] {
  const headed = findSections(cells, number);
  if (headed.length > 0) return completed(cells, headed, number, corrections);
  const guessed = guessSection(cells, number);
  const found = completed(cells, guessed ? [guessed] : [], number, corrections);
  return found.filter(({ columns }) => corrections.length > 0 || isListing(columns));
}
