import Papa from "papaparse";
import { badInput } from "../../errors";
import type { Table } from "../cells";
import { type DecimalMark, decimalMarkOf, markShownBy, numberWithMark } from "../numbers";

/** In order of precedence: a comma may be a decimal mark, so it separates only where no other candidate does. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_LINES = 200;

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n", preview });
}

/** Papa's own guess wants rows of equal length, which title rows defeat. */
function findDelimiter(text: string): string | undefined {
  const sample = text.slice(0, 100_000);
  const shares = DELIMITERS.map((delimiter) => {
    const rows = split(sample, delimiter, SAMPLE_LINES).data.filter((row) => row.length > 1 || row[0].trim() !== "");
    return rows.filter((row) => row.length > 1).length / Math.max(rows.length, 1);
  });
  const best = Math.max(...shares);
  return best < 0.3 ? undefined : DELIMITERS[shares.findIndex((share) => share >= 0.6 * best)];
}

/** Columns lined up with spaces. Where some are wider apart, a single space is part of a cell. */
function splitOnSpaces(lines: readonly string[]): string[][] {
  const filled = lines.filter((line) => line !== "");
  const numbersApart = filled.filter((line) => /\d [-+.]?\d/.test(line)).length > filled.length / 2;
  return lines.map((line) => line.split(numbersApart ? / +/ : / {2,}/));
}

function splitRows(text: string, source: string): { rows: string[][]; delimiter?: string } {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const delimiter = declared?.[1] ?? findDelimiter(body);
  if (delimiter === undefined) return { rows: splitOnSpaces(body.split("\n").map((line) => line.trim())) };
  const { data, errors } = split(
    delimiter === "\t" ? body : body.replaceAll(`${delimiter} "`, `${delimiter}"`),
    delimiter,
  );
  const unclosed = errors.find(({ code }) => code === "MissingQuotes");
  if (unclosed) {
    throw badInput(
      `${source}: a quotation mark in row ${(unclosed.row ?? 0) + 1} is never closed. Close or remove it.`,
    );
  }
  return { rows: data, delimiter };
}

/** A number that reads two ways, in a file that does not show its decimal mark, stays text. */
function toCell(field: string, mark: DecimalMark | undefined): string | number {
  const trimmed = field.trim();
  const text = trimmed.startsWith('="') && trimmed.endsWith('"') ? trimmed.slice(2, -1) : trimmed;
  const own = mark ?? (text.includes(",") ? markShownBy(text) : ".");
  const value = own && numberWithMark(text, own);
  return value === undefined ? text : value + 0;
}

/** Delimited text as rows, which may differ in length. `source` names the text in messages. */
export function readDelimited(text: string, source: string): Table {
  const { rows, delimiter } = splitRows(text.replace(/\r\n?/g, "\n"), source);
  const mark = decimalMarkOf(rows) ?? (delimiter === "," ? "." : undefined);
  return rows.map((row) => row.map((field) => toCell(field, mark)));
}
