import { CalculationMode, type FWorkbook, type FWorksheet, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import enUS from "@univerjs/preset-sheets-core/locales/en-US";
import {
  createUniver,
  type FUniver,
  type Injector,
  type IWorkbookData,
  type IWorksheetData,
  LocaleType,
} from "@univerjs/presets";
import { isErrorValue } from "./cellValues";
import { patchUniver } from "./univerPatches";
import "@univerjs/preset-sheets-core/lib/index.css";

/** A Univer sheet has a fixed size. It starts at this one, and grows when a write or a spill needs more. */
const NEW_SHEET = { rowCount: 1000, columnCount: 40 };
const CALCULATION_TIMEOUT_MS = 100_000;

export function workbookOf(sheets: Partial<IWorksheetData>[]): Partial<IWorkbookData> {
  const numbered = sheets.map((sheet, index) => ({ ...NEW_SHEET, ...sheet, id: `sheet-${index}` }));
  return {
    name: "Sandbox",
    sheetOrder: numbered.map(({ id }) => id),
    sheets: Object.fromEntries(numbered.map((sheet) => [sheet.id, sheet])),
  };
}

/** The one workbook on the page. */
export class Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly workbook: FWorkbook;
  /** Univer keeps an error's code and drops its message. */
  private readonly errorMessages = new Map<string, string>();
  private calculationsStarted = 0;

  constructor(container: string, data: Partial<IWorkbookData>) {
    patchUniver();
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: enUS },
      // A kept workbook has its formulas but not what they spilled.
      presets: [
        UniverSheetsCorePreset({
          container,
          ribbonType: "simple",
          formula: { initialFormulaComputing: CalculationMode.FORCED },
        }),
      ],
    });
    this.api = univerAPI;
    this.injector = univer.__getInjector();
    this.workbook = univerAPI.createWorkbook(data);
    univerAPI.getFormula().calculationStart(() => this.calculationsStarted++);
  }

  /** Any change to the sheets but the results of a calculation. */
  onEdit(listener: () => void): void {
    this.api.addEvent(this.api.Event.CommandExecuted, ({ id, options }) => {
      if (id.startsWith("sheet.mutation.") && !options?.onlyLocal) listener();
    });
  }

  /** Sheet names ignore case, as in Excel. */
  sheetNamed(name: string): FWorksheet | undefined {
    return this.workbook.getSheets().find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase());
  }

  /** Adds a sheet at the end and, like Excel, leaves the active one active. */
  addSheet(name?: string): FWorksheet {
    const active = this.workbook.getActiveSheet();
    const sheet = this.workbook.insertSheet(name, { sheet: { ...NEW_SHEET } });
    active.activate();
    return sheet;
  }

  /** Univer's own promise can resolve for an earlier pass, so wait until a whole wait sees no new pass start. */
  async calculated(): Promise<void> {
    const formula = this.api.getFormula();
    await formula.onCalculationResultApplied(CALCULATION_TIMEOUT_MS);
    for (let seen = -1; seen !== this.calculationsStarted;) {
      seen = this.calculationsStarted;
      await formula.onCalculationResultApplied(CALCULATION_TIMEOUT_MS);
    }
  }

  /** Recalculates everything once the pass under way has ended. */
  recalculateSoon(): void {
    const formula = this.api.getFormula();
    const listener = formula.calculationEnd(() => {
      listener.dispose();
      setTimeout(() => formula.executeCalculation());
    });
  }

  /** Records how a cell's latest call ended: with this message, or with none. */
  noteError(sheet: FWorksheet, row: number, column: number, message?: string): void {
    if (message) this.errorMessages.set(cellKey(sheet, row, column), message);
    else this.errorMessages.delete(cellKey(sheet, row, column));
  }

  /** Why a cell shows an error, if one of the add-in's functions gave it. */
  errorMessage(sheet: FWorksheet, row: number, column: number): string | undefined {
    const message = this.errorMessages.get(cellKey(sheet, row, column));
    return message && isErrorValue(sheet.getRange(row, column).getValue()) ? message : undefined;
  }
}

/** Includes the formula, so that a message does not outlive the formula that gave it. */
function cellKey(sheet: FWorksheet, row: number, column: number): string {
  return `${sheet.getSheetId()} ${row} ${column} ${sheet.getRange(row, column).getFormula()}`;
}
