import type { OfficeHost } from "./host/officeHost";
import type { KeptWorkbook } from "./keptWorkbook";
import { Area } from "./sheet/area";
import type { CellValue } from "./sheet/cellValues";
import type { Spreadsheet } from "./sheet/spreadsheet";

/** `window.sandbox`: lets a test, or someone at the console, work the sheet. Addresses are as in "Price!B2:C4". */
export class Driver {
  constructor(
    readonly spreadsheet: Spreadsheet,
    readonly host: OfficeHost,
    readonly kept: KeptWorkbook,
  ) {}

  /** Resolves once the add-in has loaded and no calculation is under way. */
  async calculated(): Promise<void> {
    await this.host.ready;
    await this.spreadsheet.calculated();
  }

  sheetNames(): string[] {
    return this.spreadsheet.workbook.getSheets().map((sheet) => sheet.getSheetName());
  }

  /** Enters rows as if they were typed, from the address's first cell on. */
  enter(address: string, rows: (CellValue | null)[][]): void {
    this.area(address).resized(rows.length, rows[0].length).enter(rows);
  }

  /** A sheet's name and "!" alone stand for all of it, from A1 to its last used cell. */
  area(address: string): Area {
    const split = address.lastIndexOf("!");
    const name = address.slice(0, Math.max(split, 0)).replace(/^'(.*)'$/, "$1");
    const sheet = split < 0 ? this.spreadsheet.workbook.getActiveSheet() : this.spreadsheet.sheetNamed(name);
    if (!sheet) throw new Error(`There is no sheet "${name}". The sheets are ${this.sheetNames().join(", ")}.`);
    if (split < address.length - 1) return Area.at(sheet, address.slice(split + 1));
    const corner = Area.at(sheet, "A1");
    return corner.boundingWith(Area.whole(sheet).used() ?? corner);
  }

  errorMessage(address: string): string | undefined {
    const { sheet, row, column } = this.area(address);
    return this.spreadsheet.errorMessage(sheet, row, column);
  }
}
