import Papa from "papaparse";
import { badInput } from "../../errors";
import { median } from "../../math/statistics";
import { type Cells, isBlank, type Table } from "../cells";
import { type DecimalMark, decimalMarkOf, markShownBy, numberWithMark } from "../numbers";
import { MOST_COLUMNS, refuseLargeTable } from "./limits";

/** In order of precedence: a comma may be a decimal mark, so it separates only where no other candidate does. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_LINES = 200;
const LONGEST_LINE = 2_000_000;
const ENOUGH_VOTES = 2000;
const DATE_LIKE = /^\d+[-/.]\w+[-/.]\d+(?:[ T][\d:.+Z-]+)?$/;

function isValue(field: string): boolean {
  const text = field.trim().replace(/%$/, "");
  return DATE_LIKE.test(text) || (numberWithMark(text, ".") ?? numberWithMark(text, ",")) !== undefined;
}

/** How many rows have the usual width, how many fields are numbers or dates, and what share of the text those are. */
function fitOf(rows: readonly string[][]): { evenRows: number; values: number; inValues: number } {
  const width = median(rows.map((row) => row.length));
  const fields = rows.flat();
  const values = fields.filter((field) => field.length < 40 && isValue(field));
  const evenRows = rows.filter((row) => row.length === Math.ceil(width)).length;
  return { evenRows, values: values.length, inValues: values.join("").length / fields.join("").length };
}

/**
 * Papa's own guess wants rows of equal length, which title rows defeat. A candidate may also stand inside a field, as
 * in SPY|20240517|300C. The true one then leaves more numbers and dates whole, and splits the headings alike.
 */
function findDelimiter(sample: string): string | undefined {
  const splits = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: SAMPLE_LINES });
    const rows = data.filter((row) => row.length > 1 || row[0].trim() !== "");
    return { delimiter, rows, share: rows.filter((row) => row.length > 1).length / Math.max(rows.length, 1) };
  });
  const best = Math.max(...splits.map(({ share }) => share));
  if (best < 0.3) return undefined;
  const candidates = splits.filter(({ share }) => share >= 0.6 * best);
  if (candidates.length === 1) return candidates[0].delimiter;
  const fits = candidates.map(({ delimiter, rows }) => ({ delimiter, ...fitOf(rows) }));
  return fits.reduce((first, later) => {
    const fitsMoreRows = later.evenRows > first.evenRows && later.values > first.values;
    return fitsMoreRows || later.inValues > Math.max(0.1, first.inValues / 0.6) ? later : first;
  }).delimiter;
}

/** Columns lined up with spaces. Where some are wider apart, a single space is part of a cell. */
function splitOnSpaces(lines: readonly string[]): string[][] {
  const filled = lines.filter((line) => line !== "");
  const numbersApart = filled.filter((line) => /\d [-+.]?\d/.test(line)).length > filled.length / 2;
  return lines.map((line) => line.split(numbersApart ? / +/ : / {2,}/));
}

/**
 * Refuses a table past the limits before any cell is made. To be quick, it counts the fields only of a line that is
 * longer than all before it; the reading itself counts them all.
 */
function measure(text: string, delimiter: string, source: string): void {
  const newline = text.includes("\n") ? "\n" : "\r";
  let [rows, longest, widest] = [0, 0, 1];
  for (let from = 0; from < text.length;) {
    const found = text.indexOf(newline, from);
    const end = found < 0 ? text.length : found;
    if (end - from > longest) {
      longest = end - from;
      const line = text.slice(from, Math.min(end, from + LONGEST_LINE)).replace(/"[^"]*"/g, "");
      widest = Math.max(widest, line.split(delimiter === " " ? / +/ : delimiter, MOST_COLUMNS + 1).length);
    }
    refuseLargeTable(source, ++rows, widest);
    from = end + 1;
  }
}

/** Hands each row's fields to `visit`, until it returns false. */
type RowWalk = (visit: (fields: string[]) => boolean) => void;

function rowWalk(text: string, delimiter: string | undefined, source: string): RowWalk {
  if (delimiter === undefined) {
    const rows = splitOnSpaces(text.split("\n").map((line) => line.trim()));
    return (visit) => void rows.every(visit);
  }
  const tidy = delimiter === "\t" ? text : text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  return (visit) => {
    let row = 0;
    Papa.parse<string[]>(tidy, {
      delimiter,
      newline: "\n",
      step({ data, errors }, parser) {
        row++;
        if (errors.some(({ code }) => code === "MissingQuotes")) {
          throw badInput(`${source}: a quotation mark in row ${row} is never closed. Close or remove it.`);
        }
        if (!visit(data)) parser.abort();
      },
    });
  };
}

/** From the first rows that have a point or a comma in them. */
function findMark(walk: RowWalk): DecimalMark | undefined {
  const marked: string[][] = [];
  let votes = 0;
  walk((fields) => {
    const showing = fields.filter((field) => markShownBy(field));
    if (showing.length > 0) marked.push(showing);
    return (votes += showing.length) < ENOUGH_VOTES;
  });
  return decimalMarkOf(marked);
}

/** A number that reads two ways, in a file that does not show its decimal mark, stays text. */
function toCell(field: string, mark: DecimalMark | undefined): string | number {
  const trimmed = field.trim();
  const text = trimmed.startsWith('="') && trimmed.endsWith('"') ? trimmed.slice(2, -1) : trimmed;
  const own = mark ?? (text.includes(",") || /^[1-9]\d{0,2}\.\d\d0$/.test(text) ? markShownBy(text) : ".");
  const value = own && numberWithMark(text, own);
  return value === undefined ? text : value + 0;
}

/** Turns the numbers among a table's texts into numbers, in place. */
export function convertNumbers(rows: Table): void {
  const mark = decimalMarkOf(rows);
  for (const row of rows) row.forEach((cell, i) => typeof cell === "string" && (row[i] = toCell(cell, mark)));
}

/** Delimited text as rows, which may differ in length. `source` names the text in messages. */
export function readDelimited(text: string, source: string): Table {
  const declared = /^"?sep=([^"\r\n])"?[,;]*\r?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const unix = (lines: string): string => lines.replace(/\r\n?/g, "\n");
  const delimiter = declared?.[1] ?? findDelimiter(unix(body.slice(0, 100_000)));
  measure(body, delimiter ?? " ", source);
  const walk = rowWalk(unix(body), delimiter, source);
  const mark = findMark(walk) ?? (delimiter === "," ? "." : undefined);
  const rows: Table = [];
  let widest = 0;
  walk((fields) => {
    refuseLargeTable(source, rows.length, (widest = Math.max(widest, fields.length)));
    rows.push(fields.map((field) => toCell(field, mark)));
    return true;
  });
  return rows;
}

/** Excel leaves whole lines in one column when a file's separator is not the one of its own locale. */
export function splitIfOneColumn(cells: Cells, source: string, lines: RegExp = /[,;\t|].*[,;\t|]/): Cells {
  const oneColumn = cells.every((row) => row.every((cell, i) => i === 0 || isBlank(cell)));
  if (!oneColumn || !cells.some(([cell]) => typeof cell === "string" && lines.test(cell))) return cells;
  return readDelimited(cells.map(([cell]) => (isBlank(cell) ? "" : String(cell))).join("\n"), source);
}
