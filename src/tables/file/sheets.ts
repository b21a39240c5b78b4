import { badInput } from "../../errors";
import { type Cells, quoted } from "../cells";

/** Starts the row that names a sheet, where a workbook's sheets are set one under another. */
export const SHEET_LABEL = "Sheet: ";

export interface Sheet {
  readonly name: string;
  /** The row of its label, from 0. */
  readonly label: number;
  readonly rows: Cells;
}

export function sheetName(row: Cells[number]): string | undefined {
  const [first] = row;
  return typeof first === "string" && first.startsWith(SHEET_LABEL) ? first.slice(SHEET_LABEL.length) : undefined;
}

/** None, unless the cells are those of a workbook with several sheets in use. */
export function sheetsOf(cells: Cells): Sheet[] {
  if (cells.length === 0 || sheetName(cells[0]) === undefined) return [];
  const labels = cells.flatMap((row, i) => (sheetName(row) === undefined ? [] : [i]));
  return labels.map((label, i) => ({
    name: sheetName(cells[label])!,
    label,
    rows: cells.slice(label + 1, labels[i + 1]),
  }));
}

export function findSheet(sheets: readonly Sheet[], wanted: string): Sheet | undefined {
  return sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
}

export function sheetNames(sheets: readonly { readonly name: string }[]): string {
  const names = sheets.slice(0, 12).map(({ name }) => name);
  return names.join(", ") + (sheets.length > 12 ? ", …" : "");
}

export interface SheetRules {
  readonly holdsTable: (rows: Cells) => boolean;
  /** Whether a name such as "Calls" or "2024" says that the sheet is one part of a larger table. */
  readonly namesPart: (name: string) => boolean;
}

/** The sheet that `wanted` names, or all of them. Tables that may be of different markets are never joined unasked. */
export function chooseSheet(argument: string, cells: Cells, wanted: string | undefined, rules: SheetRules): Cells {
  const sheets = sheetsOf(cells);
  if (sheets.length === 0) return cells;
  if (wanted !== undefined) {
    const chosen = findSheet(sheets, wanted);
    if (chosen) return [[SHEET_LABEL + chosen.name], ...chosen.rows];
    if (wanted.toLowerCase() === "all") return cells;
    throw badInput(`sheet: ${argument} has no sheet ${quoted(wanted)}. Choose one of ${sheetNames(sheets)}.`, "sheet");
  }
  const tables = sheets.filter(({ rows }) => rules.holdsTable(rows));
  if (tables.length < 2 || tables.every(({ name }) => rules.namesPart(name))) return cells;
  throw badInput(
    `sheet: ${argument} has a table on each of the sheets ${sheetNames(tables)}. ` +
      `Choose one, as in sheet=${tables[0].name}, or set sheet=all if they are parts of one.`,
    "sheet",
  );
}
