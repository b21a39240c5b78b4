import { FormulaDataModel, type FRange, type FWorksheet, SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type ICellData,
  ICommandService,
  type IObjectMatrixPrimitiveType,
  RANGE_TYPE,
  Tools,
} from "@univerjs/presets";
import { ExcelError } from "../excelError";
import { type CellValue, typedCell } from "./cellValues";

const EXCEL_ROWS = 1_048_576;
const EXCEL_COLUMNS = 16_384;

/** Grows a sheet to at least this size, and tells whether it had to. */
export function growSheet(sheet: FWorksheet, rows: number, columns: number): boolean {
  const [isShort, isNarrow] = [rows > sheet.getMaxRows(), columns > sheet.getMaxColumns()];
  if (isShort) sheet.setRowCount(Math.min(rows + 1000, EXCEL_ROWS));
  if (isNarrow) sheet.setColumnCount(Math.min(columns + 10, EXCEL_COLUMNS));
  return isShort || isNarrow;
}

/** A rectangle on Excel's grid, counted from 0. It may reach past the cells that the Univer sheet has so far. */
export class Area {
  constructor(
    readonly sheet: FWorksheet,
    readonly row: number,
    readonly column: number,
    readonly rowCount: number,
    readonly columnCount: number,
  ) {
    const fits = (start: number, count: number, limit: number): boolean =>
      Number.isInteger(start) && Number.isInteger(count) && start >= 0 && count > 0 && start + count <= limit;
    if (!fits(row, rowCount, EXCEL_ROWS) || !fits(column, columnCount, EXCEL_COLUMNS)) {
      throw new ExcelError("InvalidArgument", `No range has ${rowCount} x ${columnCount} cells at ${row}, ${column}.`);
    }
  }

  static whole(sheet: FWorksheet): Area {
    return new Area(sheet, 0, 0, EXCEL_ROWS, EXCEL_COLUMNS);
  }

  /** From "B2", "$B$2:C4", "B:C" or "2:4". */
  static at(sheet: FWorksheet, address: string): Area {
    if (!/^([a-z]+\d+(:[a-z]+\d+)?|[a-z]+:[a-z]+|\d+:\d+)$/i.test(address.replaceAll("$", ""))) {
      throw new ExcelError("InvalidArgument", `"${address}" is not an address.`);
    }
    const corners = address.split(":").map((corner) => {
      const [letters, digits] = [corner.replace(/[^a-z]/gi, ""), corner.replace(/\D/g, "")];
      const [row, rowCount] = digits ? [Number(digits) - 1, 1] : [0, EXCEL_ROWS];
      const [column, columnCount] = letters ? [Tools.ABCatNum(letters.toUpperCase()), 1] : [0, EXCEL_COLUMNS];
      return new Area(sheet, row, column, rowCount, columnCount);
    });
    return corners.reduce((first, last) => first.boundingWith(last));
  }

  static selected(sheet: FWorksheet): Area {
    const range = sheet.getActiveRange()?.getRange();
    if (!range) return Area.at(sheet, "A1");
    const { startRow, startColumn, endRow, endColumn, rangeType } = range;
    const allRows = rangeType === RANGE_TYPE.COLUMN || rangeType === RANGE_TYPE.ALL;
    const allColumns = rangeType === RANGE_TYPE.ROW || rangeType === RANGE_TYPE.ALL;
    const rowCount = allRows ? EXCEL_ROWS : endRow - startRow + 1;
    return new Area(sheet, startRow, startColumn, rowCount, allColumns ? EXCEL_COLUMNS : endColumn - startColumn + 1);
  }

  /** One past the last row. */
  get rowEnd(): number {
    return this.row + this.rowCount;
  }

  get columnEnd(): number {
    return this.column + this.columnCount;
  }

  /** Whole rows or whole columns, whose cells Excel neither reads nor writes. */
  get isUnbounded(): boolean {
    return this.rowCount === EXCEL_ROWS || this.columnCount === EXCEL_COLUMNS;
  }

  get address(): string {
    const name = this.sheet.getSheetName();
    const prefix = /^[a-z_][\w.]*$/i.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
    const [left, right] = [Tools.chatAtABC(this.column), Tools.chatAtABC(this.columnEnd - 1)];
    if (this.columnCount === EXCEL_COLUMNS) return `${prefix}!${this.row + 1}:${this.rowEnd}`;
    if (this.rowCount === EXCEL_ROWS) return `${prefix}!${left}:${right}`;
    const first = `${prefix}!${left}${this.row + 1}`;
    return this.rowCount * this.columnCount === 1 ? first : `${first}:${right}${this.rowEnd}`;
  }

  resized(rowCount: number, columnCount: number): Area {
    return new Area(this.sheet, this.row, this.column, rowCount, columnCount);
  }

  /** An area placed relative to this one's first cell. */
  part(rowOffset: number, columnOffset: number, rowCount: number, columnCount: number): Area {
    return new Area(this.sheet, this.row + rowOffset, this.column + columnOffset, rowCount, columnCount);
  }

  boundingWith(other: Area): Area {
    const [row, column] = [Math.min(this.row, other.row), Math.min(this.column, other.column)];
    const [rowEnd, columnEnd] = [Math.max(this.rowEnd, other.rowEnd), Math.max(this.columnEnd, other.columnEnd)];
    return new Area(this.sheet, row, column, rowEnd - row, columnEnd - column);
  }

  intersection(other: Area): Area | null {
    const [row, column] = [Math.max(this.row, other.row), Math.max(this.column, other.column)];
    const [rowEnd, columnEnd] = [Math.min(this.rowEnd, other.rowEnd), Math.min(this.columnEnd, other.columnEnd)];
    const overlaps = this.sheet.getSheetId() === other.sheet.getSheetId() && rowEnd > row && columnEnd > column;
    return overlaps ? new Area(this.sheet, row, column, rowEnd - row, columnEnd - column) : null;
  }

  /** The smallest area that holds every value, formula and spill within this one. */
  used(): Area | null {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const matrix of [this.sheet.getSheet().getCellMatrix().getMatrix(), this.spilledCells()]) {
      for (const [rowKey, cells] of Object.entries(matrix)) {
        for (const [columnKey, cell] of Object.entries<ICellData | null>(cells ?? {})) {
          const [row, column] = [Number(rowKey), Number(columnKey)];
          const isInside = row >= this.row && row < this.rowEnd && column >= this.column && column < this.columnEnd;
          if (!isInside || (valueOf(cell) === "" && !cell?.f && !cell?.si)) continue;
          [top, bottom] = [Math.min(top, row), Math.max(bottom, row)];
          [left, right] = [Math.min(left, column), Math.max(right, column)];
        }
      }
    }
    return bottom < 0 ? null : new Area(this.sheet, top, left, bottom - top + 1, right - left + 1);
  }

  /** Univer's range for this area. The sheet grows to hold it, but whole rows and columns end where the sheet does. */
  range(): FRange {
    const rowCount = this.rowCount === EXCEL_ROWS ? this.sheet.getMaxRows() : this.rowCount;
    const columnCount = this.columnCount === EXCEL_COLUMNS ? this.sheet.getMaxColumns() : this.columnCount;
    growSheet(this.sheet, this.row + rowCount, this.column + columnCount);
    return this.sheet.getRange(this.row, this.column, rowCount, columnCount);
  }

  /** An empty cell is "", and an error is its code. */
  values(): CellValue[][] {
    const [own, spilled] = [this.sheet.getSheet().getCellMatrix(), this.spilledCells()];
    return this.map((row, column) => {
      const value = valueOf(own.getValue(row, column));
      return value === "" ? valueOf(spilled[row]?.[column]) : value;
    });
  }

  /** A cell with no formula gives its value. */
  formulas(): CellValue[][] {
    const [formulas, values] = [this.range().getFormulas(), this.values()];
    return values.map((cells, row) => cells.map((value, column) => formulas[row][column] || value));
  }

  numberFormats(): string[][] {
    const sheet = this.sheet.getSheet();
    return this.map((row, column) => sheet.getCellStyle(row, column)?.n?.pattern || "General");
  }

  /** Enters values as if they were typed. A null leaves its cell as it is. */
  enter(rows: (CellValue | null)[][]): void {
    const formats = this.numberFormats();
    const cleared = { v: null, f: null, si: null, p: null };
    this.update(rows, (value, row, column) => ({ ...cleared, ...typedCell(value, formats[row][column]) }));
  }

  setNumberFormats(rows: (string | null)[][]): void {
    this.update(rows, (pattern) => ({ s: { n: { pattern } } }));
  }

  select(): void {
    this.sheet.activate();
    this.range().activate();
  }

  private update<T>(rows: (T | null)[][], change: (entry: T, row: number, column: number) => ICellData): void {
    const changes: IObjectMatrixPrimitiveType<ICellData> = {};
    rows.forEach((entries, row) =>
      entries.forEach((entry, column) => {
        if (entry !== null) (changes[this.row + row] ??= {})[this.column + column] = change(entry, row, column);
      }),
    );
    growSheet(this.sheet, this.rowEnd, this.columnEnd);
    // The bare mutation skips the undo record and row heights, which cost seconds on a whole chain.
    this.sheet.getInject().get(ICommandService).syncExecuteCommand(SetRangeValuesMutation.id, {
      unitId: this.sheet.getWorkbook().getUnitId(),
      subUnitId: this.sheet.getSheetId(),
      cellValue: changes,
    });
  }

  private map<T>(read: (row: number, column: number) => T): T[][] {
    return Array.from({ length: this.rowCount }, (_, row) =>
      Array.from({ length: this.columnCount }, (_, column) => read(this.row + row, this.column + column)),
    );
  }

  /** Univer keeps what a formula spills apart from the sheet's own cells. */
  private spilledCells(): IObjectMatrixPrimitiveType<ICellData | null | undefined | void> {
    const spills = this.sheet.getInject().get(FormulaDataModel).getArrayFormulaCellData();
    return spills[this.sheet.getWorkbook().getUnitId()]?.[this.sheet.getSheetId()] ?? {};
  }
}

function valueOf(cell: ICellData | null | undefined | void): CellValue {
  if (!cell) return "";
  if (cell.p?.body) return cell.p.body.dataStream.trimEnd();
  if (cell.v === null || cell.v === undefined) return "";
  return cell.t === CellValueType.BOOLEAN ? Boolean(cell.v) : (cell.v as CellValue);
}
