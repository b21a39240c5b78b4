import { badInput, missingData } from "../../errors";
import type { Table } from "../cells";
import { decode } from "./decode";
import { readDelimited } from "./delimited";
import { refuseLargeFile, refuseLargeTable } from "./limits";
import { nameRow } from "./nameRow";
import { readWorkbook } from "./workbook";

export interface ReadTableOptions {
  /** The one sheet of a workbook to read. By default its sheets are set one under another. */
  readonly sheet?: string;
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OTHER_FORMATS: readonly (readonly [readonly number[], string])[] = [
  [[0xd0, 0xcf, 0x11, 0xe0], "an .xls or password-protected workbook"],
  [[0x25, 0x50, 0x44, 0x46], "a PDF"],
  [[0x1f, 0x8b], "a gzip archive"],
];

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** Old systems end a file with a control character, or pad it with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) < 32) end--;
  return text.slice(0, end);
}

function readText(bytes: Uint8Array, fileName: string): Table {
  let format = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature))?.[1];
  const text = format ? "" : withoutPadding(decode(bytes));
  if (text.includes("\0")) format = "not a text file";
  else if (/^\s*<(?:!doctype|html|\?xml|table)/i.test(text)) format = "a web page or XML";
  else if (/^\s*(?:\{\s*"|\[\s*[{[])/.test(text)) format = "JSON";
  if (format) throw badInput(`${fileName} is ${format}. Save its table as .csv or as a plain .xlsx.`);
  return readDelimited(text, fileName);
}

/** Drops the blank rows and columns at the end, and pads the rest. Blank rows above stay, to keep row numbers. */
function rectangle(rows: Table, fileName: string): Table {
  const widths = rows.map((row) => row.findLastIndex((cell) => cell !== "") + 1);
  const height = widths.findLastIndex((width) => width > 0) + 1;
  const width = widths.reduce((a, b) => Math.max(a, b), 0);
  if (height === 0) throw missingData(`${fileName} is empty. Choose a file that holds a table.`);
  refuseLargeTable(fileName, height, width);
  return rows.slice(0, height).map((row) => (row.length === width ? row : padded(row.slice(0, width), width)));
}

function padded(row: Table[number], width: number): Table[number] {
  return row.concat(new Array<string>(width - row.length).fill(""));
}

/**
 * A CSV, text or xlsx file as a rectangle of cells: plain numbers as numbers, blanks as "", and a workbook's dates as
 * serials. The format is told from the bytes, and `fileName` is for messages. A chain that needs its
 * name, for an expiry or a date that it lacks, gets it as a last row.
 */
export async function readTable(
  bytes: Uint8Array | ArrayBuffer,
  fileName: string,
  { sheet }: ReadTableOptions = {},
): Promise<Table> {
  if (typeof bytes !== "object" || typeof bytes?.byteLength !== "number") {
    throw badInput("bytes: pass the file's contents as a Uint8Array or an ArrayBuffer, as readFileSync(path) returns.");
  }
  refuseLargeFile(fileName, bytes.byteLength);
  const data = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  const rows = startsWith(data, ZIP) ? await readWorkbook(data, fileName, sheet) : readText(data, fileName);
  const table = rectangle(rows, fileName);
  const name = nameRow(table, String(fileName));
  if (name !== undefined) table.push(padded([name], table[0].length));
  return table;
}
