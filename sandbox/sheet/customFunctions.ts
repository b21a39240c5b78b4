import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import type { Nullable } from "@univerjs/presets";
import { growSheet } from "./area";
import type { Spreadsheet } from "./spreadsheet";

/** What the sandbox reads of functions.json. */
export interface FunctionsMetadata {
  functions: FunctionMetadata[];
}

interface FunctionMetadata {
  id: string;
  name: string;
  description: string;
  parameters: { name: string; description: string; optional?: boolean }[];
}

type CallAddin = (id: string, args: unknown[]) => Promise<unknown>;

/** Makes each of the add-in's functions a function of the sheet, with its help. */
export function registerFunctions(
  spreadsheet: Spreadsheet,
  namespace: string,
  { functions }: FunctionsMetadata,
  callAddin: CallAddin,
): void {
  for (const metadata of functions) {
    const name = `${namespace}.${metadata.name}`;
    spreadsheet.injector
      .get(IFunctionService)
      .registerExecutors(new AddinFunction(name, metadata, spreadsheet, callAddin));
    spreadsheet.injector.get(IDescriptionService).registerDescriptions([
      {
        functionName: name,
        functionType: FunctionType.User,
        description: metadata.description,
        abstract: metadata.description,
        functionParameter: metadata.parameters.map(({ name, description, optional }) => ({
          name,
          detail: description,
          example: "",
          require: optional ? 0 : 1,
          repeat: 0,
        })),
      },
    ]);
  }
}

/** Univer's simpler way to register a function coerces its arguments and results, and Excel does not. */
class AddinFunction extends BaseFunction {
  constructor(
    name: string,
    private readonly metadata: FunctionMetadata,
    private readonly spreadsheet: Spreadsheet,
    private readonly callAddin: CallAddin,
  ) {
    super(name);
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...operands: BaseValueObject[]): AsyncObject {
    return new AsyncObject(this.calculateCell(this.subUnitId ?? "", this.row, this.column, operands));
  }

  private async calculateCell(
    sheetId: string,
    row: number,
    column: number,
    operands: BaseValueObject[],
  ): Promise<BaseValueObject> {
    const sheet = this.spreadsheet.workbook.getSheetBySheetId(sheetId);
    if (!sheet) return ErrorValueObject.create(ErrorType.REF);
    try {
      const rows = await this.callAddin(this.metadata.id, this.toArguments(operands));
      if (!Array.isArray(rows)) throw new Error(`${this.name} is declared to return a matrix, and did not.`);
      this.spreadsheet.noteError(sheet, row, column);
      // A pass sees the sheet at the size that it had when the pass began, so a spill past that needs another pass.
      if (growSheet(sheet, row + rows.length, column + rows[0].length)) this.spreadsheet.recalculateSoon();
      return fromMatrix(rows);
    } catch (error) {
      const { code, message } = error as { code?: ErrorType; message: string };
      this.spreadsheet.noteError(sheet, row, column, message);
      return ErrorValueObject.create(code ?? ErrorType.VALUE);
    }
  }

  /** As Excel passes them: each a matrix, and null where one is left out. */
  private toArguments(operands: BaseValueObject[]): unknown[] {
    const { parameters } = this.metadata;
    const required = parameters.filter(({ optional }) => !optional);
    if (operands.length < required.length || operands.length > parameters.length) {
      const names = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
      throw new Error(`Write ${this.name}(${names.join(", ")}).`);
    }
    return parameters.map((_, index) => {
      const operand = operands[index];
      if (!operand || operand.isNull()) return null;
      if (!operand.isArray()) return [[toCell(operand)]];
      const array = operand as ArrayValueObject;
      return Array.from({ length: array.getRowCount() }, (_, row) =>
        Array.from({ length: array.getColumnCount() }, (_, column) => toCell(array.get(row, column))),
      );
    });
  }
}

function toCell(value: Nullable<BaseValueObject>): unknown {
  if (!value || value.isNull()) return null;
  return value.isError() ? { code: value.getValue() } : value.getValue();
}

function fromMatrix(rows: unknown[][]): BaseValueObject {
  const [rowCount, columnCount] = [rows.length, rows[0].length];
  if (rowCount * columnCount === 1) return fromCell(rows[0][0]);
  const calculateValueList = rows.map((cells) => cells.map(fromCell));
  return ArrayValueObject.create({
    calculateValueList,
    rowCount,
    columnCount,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

function fromCell(value: unknown): BaseValueObject {
  if (typeof value === "number") return NumberValueObject.create(value);
  if (typeof value === "boolean") return BooleanValueObject.create(value);
  return StringValueObject.create(String(value ?? ""));
}
