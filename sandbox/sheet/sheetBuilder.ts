import { type ICellData, type IStyleData, type IWorksheetData, Tools } from "@univerjs/presets";
import { type CellValue, typedCell } from "./cellValues";

/** Lays out a sheet before the workbook opens, which is far quicker than editing it afterwards. */
export class SheetBuilder {
  private readonly cells: Record<number, Record<number, ICellData>> = {};

  constructor(
    private readonly name: string,
    /** In pixels, from column A on. */
    private readonly columnWidths: number[],
  ) {}

  /** Enters rows from the cell `at` on, as if they were typed. */
  put(at: string, rows: CellValue[][], style?: IStyleData): this {
    rows.forEach((values, row) =>
      values.forEach((value, column) => Object.assign(this.cell(at, row, column), typedCell(value))),
    );
    return style ? this.style(at, rows.length, rows[0].length, style) : this;
  }

  /** Adds to the style of a block of cells. */
  style(at: string, rowCount: number, columnCount: number, style: IStyleData): this {
    for (let row = 0; row < rowCount; row++) {
      for (let column = 0; column < columnCount; column++) {
        const cell = this.cell(at, row, column);
        cell.s = { ...(cell.s as IStyleData), ...style };
      }
    }
    return this;
  }

  build(options: Partial<IWorksheetData> = {}): Partial<IWorksheetData> {
    const columnData = Object.fromEntries(this.columnWidths.map((w, column) => [column, { w }]));
    return { name: this.name, cellData: this.cells, columnData, ...options };
  }

  private cell(at: string, rowOffset: number, columnOffset: number): ICellData {
    const [row, column] = [Number(at.replace(/\D/g, "")) - 1, Tools.ABCatNum(at.replace(/\d/g, ""))];
    return ((this.cells[row + rowOffset] ??= {})[column + columnOffset] ??= {});
  }
}
