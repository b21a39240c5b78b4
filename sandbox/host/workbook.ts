import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { ExcelError } from "../excelError";
import { Area } from "../sheet/area";
import type { Spreadsheet } from "../sheet/spreadsheet";
import type { HostObject } from "./hostObject";
import { pageLayoutObject } from "./pageLayout";
import { rangeObject, usedRangeMethods } from "./range";
import { type Settings, settingsObject } from "./settings";

const DAY_MS = 86_400_000;
/** Day 0 of Excel's 1900 date system, for dates from March 1900 on. */
const EPOCH_MS = Date.UTC(1899, 11, 30);

export function workbookObject(spreadsheet: Spreadsheet, settings: Settings): HostObject {
  const selected = (): Area => Area.selected(spreadsheet.workbook.getActiveSheet());
  return {
    type: "Workbook",
    get: { name: () => spreadsheet.workbook.getName() },
    call: {
      worksheets: () => worksheetsObject(spreadsheet),
      functions: functionsObject,
      settings: () => settingsObject(settings),
      getSelectedRange: () => rangeObject(spreadsheet, selected()),
      getActiveCell: () => rangeObject(spreadsheet, selected().resized(1, 1)),
    },
  };
}

function functionsObject(): HostObject {
  const result = (value: number): HostObject => ({
    type: "FunctionResult",
    get: { value: () => value, error: () => null },
  });
  return {
    type: "Functions",
    call: {
      date: (year: number, month: number, day: number) => result((Date.UTC(year, month - 1, day) - EPOCH_MS) / DAY_MS),
    },
  };
}

function worksheetsObject(spreadsheet: Spreadsheet): HostObject {
  const { workbook } = spreadsheet;
  const wrap = (sheet: FWorksheet): HostObject => worksheetObject(spreadsheet, sheet);
  const find = (key: string): HostObject | null => {
    const sheet = spreadsheet.sheetNamed(key) ?? workbook.getSheetBySheetId(key);
    return sheet && wrap(sheet);
  };
  return {
    type: "WorksheetCollection",
    items: () => workbook.getSheets().map(wrap),
    call: {
      add: (name?: string) => wrap(spreadsheet.addSheet(name ? checkedName(spreadsheet, name) : undefined)),
      getActiveWorksheet: () => wrap(workbook.getActiveSheet()),
      getCount: () => workbook.getNumSheets(),
      getItemOrNullObject: find,
      getItem(key: string): HostObject {
        const sheet = find(key);
        if (!sheet) throw new ExcelError("ItemNotFound", `There is no sheet "${key}".`);
        return sheet;
      },
    },
  };
}

export function worksheetObject(spreadsheet: Spreadsheet, sheet: FWorksheet): HostObject {
  const { workbook } = spreadsheet;
  const range = (area: Area): HostObject => rangeObject(spreadsheet, area);
  return {
    type: "Worksheet",
    id: sheet.getSheetId(),
    get: {
      id: () => sheet.getSheetId(),
      name: () => sheet.getSheetName(),
      position: () => sheet.getIndex(),
    },
    set: {
      name: (name: string) => sheet.setName(checkedName(spreadsheet, name, sheet)),
      position: (index: number) => workbook.moveSheet(sheet, index),
      // office.js sends `showGridlines` under this name.
      gridlines: (show: boolean) => sheet.setHiddenGridlines(!show),
      tabColor: (color: string) => sheet.setTabColor(color),
    },
    call: {
      ...usedRangeMethods(spreadsheet, Area.whole(sheet)),
      activate: () => void sheet.activate(),
      delete(): void {
        if (workbook.getNumSheets() === 1) throw new ExcelError("InvalidOperation", "A workbook needs a sheet.");
        workbook.deleteSheet(sheet);
      },
      pageLayout: () => pageLayoutObject(sheet),
      freezePanes: () => freezePanesObject(sheet),
      getCell: (row: number, column: number) => range(new Area(sheet, row, column, 1, 1)),
      getRange: (address?: string) => range(address ? Area.at(sheet, address.replace(/^.*!/, "")) : Area.whole(sheet)),
      getRangeByIndexes: (row: number, column: number, rowCount: number, columnCount: number) =>
        range(new Area(sheet, row, column, rowCount, columnCount)),
    },
  };
}

function freezePanesObject(sheet: FWorksheet): HostObject {
  return {
    type: "WorksheetFreezePanes",
    call: {
      freezeRows: (count?: number) => void sheet.setFrozenRows(count ?? 1),
      freezeColumns: (count?: number) => void sheet.setFrozenColumns(count ?? 1),
      unfreeze: () => void sheet.cancelFreeze(),
    },
  };
}

/** Excel's rules for a sheet's name. */
function checkedName(spreadsheet: Spreadsheet, name: string, renamed?: FWorksheet): string {
  if (name === "" || name.length > 31 || /[\\/?*:[\]]|^'|'$/.test(name)) {
    throw new ExcelError("InvalidArgument", `A sheet cannot be named "${name}".`);
  }
  const holder = spreadsheet.sheetNamed(name);
  if (holder && holder.getSheetId() !== renamed?.getSheetId()) {
    throw new ExcelError("ItemAlreadyExists", `There is already a sheet named "${name}".`);
  }
  return name;
}
