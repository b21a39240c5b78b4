// A sheet described as data, so that its layout is tested without Excel.

export type Value = string | number | boolean;

/** Only this becomes a formula. Text stays text, whatever it looks like. */
export interface Formula {
  readonly formula: string;
}

export interface Block {
  /** The top left cell, as in "B4". */
  readonly at: string;
  /** Rows of equal length. */
  readonly rows: readonly (readonly (Value | Formula)[])[];
}

export interface Style {
  readonly numberFormat?: string;
  readonly fill?: string;
  readonly align?: "Left" | "Right";
  /** Wrapped, from the top of the cell. */
  readonly wraps?: boolean;
  /** In points. Excel does not fit a row to a formula's later result. */
  readonly rowHeight?: number;
  readonly font?: {
    readonly bold?: boolean;
    readonly italic?: boolean;
    readonly size?: number;
    readonly color?: string;
  };
}

export interface SheetPlan {
  readonly name: string;
  readonly blocks: readonly Block[];
  /** Addresses with their styles, applied in order. */
  readonly styles: readonly (readonly [string, Style])[];
  /** In points, from column A on. */
  readonly columnWidths: readonly number[];
  readonly frozenRows?: number;
  readonly hidesGridlines?: boolean;
  /** This area prints upright and one page wide, over this footer, in which & starts one of Excel's codes. */
  readonly print?: { readonly area: string; readonly footer: string };
}

export const TITLE: Style = { font: { bold: true, size: 14, color: "#0F4C81" } };
export const NOTE: Style = { font: { italic: true, color: "#616161" } };
export const HEADING: Style = { font: { bold: true }, fill: "#DCE9F5" };
export const INPUT: Style = { font: { color: "#0000FF" }, fill: "#FFF9E5" };

/** Excel on the web refuses a request over 5 MB. A character may take three bytes, and office.js escapes it again. */
const CHARACTERS_PER_REQUEST = 1_000_000;

/** What to hand Excel. Without the apostrophe "=1+1" would become a formula, and "MAR-26" a date. */
export function entryOf(cell: Value | Formula): Value {
  if (typeof cell === "object") return cell.formula;
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

/** The rows in order, in runs that each fit one request. */
export function rowsPerRequest(rows: Block["rows"]): Block["rows"][] {
  const runs: Block["rows"][number][][] = [];
  let size = Infinity;
  for (const row of rows) {
    const rowSize = JSON.stringify(row).length;
    if (size + rowSize > CHARACTERS_PER_REQUEST) {
      runs.push([]);
      size = 0;
    }
    runs[runs.length - 1].push(row);
    size += rowSize;
  }
  return runs;
}

/** The names, all with the first suffix (none, " 2", " 3"…) that leaves every one free. Excel ignores case. */
export function freeNames(names: readonly string[], taken: readonly string[]): string[] {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const candidates = names.map((name) => (copy === 1 ? name : `${name} ${copy}`));
    if (!candidates.some((name) => used.has(name.toLowerCase()))) return candidates;
  }
}

/** 1 is A, and 27 is AA. */
export function columnName(column: number): string {
  return column === 0 ? "" : columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

export function onSheet(name: string, address: string): string {
  return `'${name.replaceAll("'", "''")}'!${address}`;
}
