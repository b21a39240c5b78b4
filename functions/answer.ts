import { CvsError } from "../src/errors";
import type { Call } from "../src/runtime/call";
import type { Argument, ErrorCell, Table } from "../src/tables/cells";
import { cellRunner } from "./workerPool";

type WorksheetFunction = (call: Call, ...args: Argument[]) => Promise<number | Table>;

/** Runs a worksheet function for Excel: stops it on cancellation, and turns a failure into a cell error. */
export async function answer(
  calculate: WorksheetFunction,
  args: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<Table> {
  const cancellation = new AbortController();
  invocation.onCanceled = (): void => cancellation.abort();
  try {
    const result = await calculate({ runner: cellRunner, signal: cancellation.signal }, ...args.map(toArgument));
    // Every function is declared to return a matrix, so a single number goes back as one too.
    return typeof result === "number" ? [[result]] : result;
  } catch (error) {
    throw toCellError(error);
  }
}

/** Excel's error values are instances of Error, which would lose their code on the way to a worker. */
function toArgument(value: unknown): Argument {
  if (!isObject(value)) return value as Argument;
  if (Array.isArray(value)) return (value.some(isObject) ? value.map(toArgument) : value) as Argument;
  const { code, basicValue } = value as Partial<ErrorCell> & { basicValue?: string };
  return { code: code ?? basicValue ?? "#VALUE!" };
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Excel drops the message of anything but its own error class. */
function toCellError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  const code = error instanceof CvsError && error.code === "#N/A" ? notAvailable : invalidValue;
  return new CustomFunctions.Error(code, error instanceof Error ? error.message : String(error));
}
