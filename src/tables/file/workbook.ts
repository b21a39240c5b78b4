import { badInput, CvsError } from "../../errors";
import { dayOf } from "../../time/day";
import type { Table } from "../cells";
import { SHEET_LABEL, sheetNames } from "./sheets";
import { unpackWithinLimits } from "./unpack";

function toCell(value: unknown): string | number {
  if (typeof value === "number") return Number.isFinite(value) ? value : "";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return value.trim();
  return value instanceof Date && Number.isFinite(value.getTime()) ? dayOf(1970, 1, 1) + value.getTime() / 864e5 : "";
}

async function readSheets(bytes: Uint8Array, fileName: string): Promise<{ name: string; rows: Table }[]> {
  const { default: readXlsx } = await import("read-excel-file/universal");
  try {
    const sheets = await readXlsx(unpackWithinLimits(bytes, fileName).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(toCell)) }));
  } catch (error) {
    if (error instanceof CvsError) throw error;
    throw badInput(`${fileName} is a zip archive or a damaged workbook. Unpack it, or save it again as .xlsx or .csv.`);
  }
}

/** The rows of the sheet named, or else of every sheet in use: a market's date and spot often have their own. */
export async function readWorkbook(bytes: Uint8Array, fileName: string, sheet?: string): Promise<Table> {
  const sheets = await readSheets(bytes, fileName);
  if (sheet !== undefined) {
    const chosen = sheets.find(({ name }) => name.toLowerCase() === sheet.toLowerCase());
    if (chosen) return chosen.rows;
    const names = sheetNames(sheets);
    throw badInput(`sheet: ${fileName} has no sheet "${sheet}". Choose one of ${names}.`, "sheet");
  }
  const used = sheets.filter(({ rows }) => rows.some((row) => row.some((cell) => cell !== "")));
  return used.length === 1 ? used[0].rows : used.flatMap(({ name, rows }) => [[SHEET_LABEL + name], ...rows, []]);
}
