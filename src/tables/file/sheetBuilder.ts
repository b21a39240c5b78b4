import type { Table } from "../cells";
import { refuseLargeTable } from "./limits";

/** One table of a file. Only a file that can hold no other leaves it without a name. */
export interface FileSheet {
  readonly name?: string;
  /** Of the file that held it, in an archive. */
  readonly path?: string;
  readonly rows: Table;
}

/** Takes cells by their address, and refuses one past the limits before it makes room for it. */
export class SheetBuilder {
  readonly sheets: FileSheet[] = [];
  private rowsAbove = 0;
  private width = 0;

  constructor(private readonly fileName: string) {}

  startSheet(name?: string): void {
    this.rowsAbove += (this.sheets.at(-1)?.rows.length ?? 0) + 1;
    refuseLargeTable(this.fileName, this.rowsAbove, this.width);
    this.sheets.push({ name, rows: [] });
  }

  put(row: number, column: number, value: string | number): void {
    if (value === "") return;
    if (this.sheets.length === 0) this.startSheet();
    const { rows } = this.sheets[this.sheets.length - 1];
    this.width = Math.max(this.width, column + 1);
    refuseLargeTable(this.fileName, this.rowsAbove + Math.max(row, rows.length - 1), this.width);
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push("");
    rows[row][column] = value;
  }
}
