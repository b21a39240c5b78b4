import { badInput, missingData } from "../../errors";
import type { Table } from "../cells";
import { readSheets } from "./formats";
import { refuseLargeFile, refuseLargeTable } from "./limits";
import { nameRow } from "./nameRow";
import type { FileSheet } from "./sheetBuilder";
import { SHEET_LABEL, sheetNames } from "./sheets";

export interface ReadTableOptions {
  /** The one sheet of a workbook, or table of a zip, to read. By default they are set one under another. */
  readonly sheet?: string;
}

/** The sheet named, or else every sheet in use: a market's date and spot often have their own. */
function chosen(sheets: readonly FileSheet[], fileName: string, wanted: string | undefined): FileSheet[] {
  const named = sheets.flatMap(({ name }) => (name === undefined ? [] : { name }));
  const sheet = wanted && sheets.find(({ name }) => name?.toLowerCase() === wanted.toLowerCase());
  if (sheet) return [sheet];
  if (wanted === undefined || wanted.toLowerCase() === "all" || named.length === 0) {
    return sheets.filter(({ rows }) => rows.some((row) => row.some((cell) => cell !== "")));
  }
  throw badInput(`sheet: ${fileName} has no sheet "${wanted}". Choose one of ${sheetNames(named)}.`, "sheet");
}

/** A sheet's rows, and the name of the file in an archive that it came from, if a chain needs that. */
function withOwnName({ rows, path }: FileSheet): Table {
  const name = path && nameRow(rows, path);
  return name ? [...rows, [name]] : rows;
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
 * A text, JSON or workbook file, or an archive of them, as a rectangle of cells: plain numbers as numbers, blanks as "", and a workbook's dates as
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
  const sheets = chosen(await readSheets(data, fileName), fileName, sheet);
  const rows =
    sheets.length === 1
      ? sheets[0].rows
      : sheets.flatMap((each, i) => [[SHEET_LABEL + (each.name ?? i + 1)], ...withOwnName(each), []]);
  const table = rectangle(rows, fileName);
  const ownName = sheets.length === 1 && sheets[0].path ? nameRow(table, sheets[0].path) : undefined;
  const name = ownName ?? nameRow(table, String(fileName));
  if (name !== undefined) table.push(padded([name], table[0].length));
  return table;
}
