import { ExcelError } from "../excelError";
import { Area } from "../sheet/area";
import { type CellValue, valueType } from "../sheet/cellValues";
import type { Spreadsheet } from "../sheet/spreadsheet";
import { formatObject } from "./format";
import type { HostObject } from "./hostObject";
import { worksheetObject } from "./workbook";

interface RangeObject extends HostObject {
  readonly area: Area;
}

/** What can be assigned to a range: a matrix of its shape, or one value for every cell. */
type Assigned<T> = (T | null)[][] | T;

export function rangeObject(spreadsheet: Spreadsheet, area: Area): RangeObject {
  const { sheet, rowCount, columnCount } = area;
  const range = (other: Area): RangeObject => rangeObject(spreadsheet, other);
  const areaOf = (other: RangeObject | string): Area =>
    typeof other === "string" ? Area.at(sheet, other) : other.area;
  const cells = (read: () => unknown) => (): unknown => (area.isUnbounded ? null : read());
  const enter = (values: Assigned<CellValue>): void => area.enter(toMatrix(area, values));
  const intersection = (other: RangeObject | string): RangeObject | null => {
    const shared = area.intersection(areaOf(other));
    return shared && range(shared);
  };
  return {
    type: "Range",
    area,
    get: {
      address: () => area.address,
      rowIndex: () => area.row,
      columnIndex: () => area.column,
      rowCount: () => rowCount,
      columnCount: () => columnCount,
      cellCount: () => (rowCount * columnCount < 2 ** 31 ? rowCount * columnCount : -1),
      values: cells(() => area.values()),
      valueTypes: cells(() => area.values().map((row) => row.map(valueType))),
      text: cells(() => area.range().getDisplayValues()),
      formulas: cells(() => area.formulas()),
      numberFormat: cells(() => area.numberFormats()),
    },
    set: {
      values: enter,
      formulas: enter,
      numberFormat: (formats: Assigned<string>) => area.setNumberFormats(toMatrix(area, formats)),
    },
    call: {
      ...usedRangeMethods(spreadsheet, area),
      worksheet: () => worksheetObject(spreadsheet, sheet),
      format: () => formatObject(area),
      clear(applyTo: string): void {
        if (applyTo !== "Contents") throw new ExcelError("ApiNotFound", "The sandbox clears only contents.");
        enter("");
      },
      select: () => area.select(),
      getCell: (row: number, column: number) => range(area.part(row, column, 1, 1)),
      getRow: (row: number) => range(area.part(row, 0, 1, columnCount)),
      getColumn: (column: number) => range(area.part(0, column, rowCount, 1)),
      getOffsetRange: (rows: number, columns: number) => range(area.part(rows, columns, rowCount, columnCount)),
      getResizedRange: (rows: number, columns: number) => range(area.resized(rowCount + rows, columnCount + columns)),
      getAbsoluteResizedRange: (rows: number, columns: number) => range(area.resized(rows, columns)),
      getBoundingRect: (other: RangeObject | string) => range(area.boundingWith(areaOf(other))),
      getIntersection: (other: RangeObject | string) => intersection(other) ?? notFound("The ranges do not overlap."),
      getIntersectionOrNullObject: intersection,
      // office.js calls this before it splits a large assignment into parts.
      _ValidateArraySize: (rows: number, columns: number) => checkShape(area, rows, columns),
    },
  };
}

/** Only cells with content count as used, as when `valuesOnly` is true. */
export function usedRangeMethods(spreadsheet: Spreadsheet, area: Area): HostObject["call"] {
  const getUsedRangeOrNullObject = (): RangeObject | null => {
    const used = area.used();
    return used && rangeObject(spreadsheet, used);
  };
  const isWholeSheet = area.address === Area.whole(area.sheet).address;
  return {
    getUsedRangeOrNullObject,
    getUsedRange: () =>
      getUsedRangeOrNullObject() ??
      (isWholeSheet ? rangeObject(spreadsheet, area.resized(1, 1)) : notFound("The range is empty.")),
  };
}

function toMatrix<T>(area: Area, assigned: Assigned<T>): (T | null)[][] {
  if (area.isUnbounded) throw new ExcelError("InvalidOperation", `${area.address} has no end, so it cannot be filled.`);
  const rows = Array.isArray(assigned) ? assigned : [[assigned]];
  if (rows.length === 1 && rows[0].length === 1) {
    return Array.from({ length: area.rowCount }, () => Array<T | null>(area.columnCount).fill(rows[0][0]));
  }
  checkShape(area, rows.length, (rows.find((row) => row.length !== area.columnCount) ?? rows[0])?.length);
  return rows;
}

function checkShape(area: Area, rows: number, columns: number): void {
  if (rows === area.rowCount && columns === area.columnCount) return;
  throw new ExcelError("InvalidArgument", `${rows} x ${columns} values do not fit ${area.address}.`);
}

function notFound(message: string): never {
  throw new ExcelError("ItemNotFound", message);
}
