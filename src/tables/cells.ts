import { badInput, missingData } from "../errors";

/** An Excel error in a cell, such as #N/A. */
export interface ErrorCell {
  readonly code: string;
}

export type Cell = string | number | boolean | null | ErrorCell;
export type Cells = readonly (readonly Cell[])[];

/** What a worksheet function takes: a range, a scalar that stands for a 1x1 range, or nothing. */
export type Argument = Cells | Cell | undefined;

/** What a worksheet function returns: a rectangle of finite numbers and text. */
export type Table = (string | number)[][];

/** Excel sends an empty cell as 0, "" or null, by platform and build. */
export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || cell === 0 || (typeof cell === "string" && cell.trim() === "");
}

export function isErrorCell(cell: Cell | undefined): cell is ErrorCell {
  return typeof cell === "object" && cell !== null && typeof cell.code === "string";
}

/** An error in an argument becomes the result, as #N/A if it was one. */
export function refuseErrorCell(name: string, cell: Cell | undefined): void {
  if (!isErrorCell(cell)) return;
  throw (cell.code === "#N/A" ? missingData : badInput)(`${name}: the cell holds ${cell.code}. Mend that cell first.`);
}

export function toCells(name: string, argument: Argument): Cells {
  if (!Array.isArray(argument)) return [[(argument as Cell | undefined) ?? null]];
  if (argument.every(Array.isArray)) return argument.length > 0 ? (argument as Cells) : [[null]];
  throw badInput(`${name}: a flat list is neither a row nor a column. Pass rows of cells, as in [[1], [2]].`);
}

/** A cell as a message quotes it. */
export function quoted(cell: Cell | undefined): string {
  if (isErrorCell(cell)) return cell.code;
  if (typeof cell === "string") return `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;
  if (typeof cell === "number") return Number.isFinite(cell) ? String(Number(cell.toPrecision(10))) : "a broken number";
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return cell === null || cell === undefined ? "a blank" : "an object";
}

export function filledCells(name: string, argument: Argument): Cell[] {
  return toCells(name, argument).flatMap((row) => row.filter((cell) => !isBlank(cell)));
}

export function isGiven(name: string, argument: Argument): boolean {
  return toCells(name, argument).some((row) => row.some((cell) => !isBlank(cell)));
}
