import { badInput, CvsError } from "../../errors";
import { dayOf } from "../../time/day";
import type { ZipEntry } from "./archive";
import type { UnpackedSize } from "./limits";
import type { FileSheet } from "./sheetBuilder";
import { unpackWithinLimits } from "./unpack";

function toCell(value: unknown): string | number {
  if (typeof value === "number") return Number.isFinite(value) ? value : "";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return value.trim();
  return value instanceof Date && Number.isFinite(value.getTime()) ? dayOf(1970, 1, 1) + value.getTime() / 864e5 : "";
}

/** The sheets of an .xlsx. */
export async function readWorkbook(
  entries: readonly ZipEntry[],
  fileName: string,
  unpacked: UnpackedSize,
): Promise<FileSheet[]> {
  const { default: readXlsx } = await import("read-excel-file/universal");
  try {
    const sheets = await readXlsx(unpackWithinLimits(entries, fileName, unpacked).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(toCell)) }));
  } catch (error) {
    if (error instanceof CvsError) throw error;
    throw badInput(`${fileName} is a damaged workbook, or another kind of document. Save it again as .xlsx or .csv.`);
  }
}
