/** The two cell errors for which Excel shows a message: bad input, and missing data. */
export type ErrorCode = "#VALUE!" | "#N/A";

/** A refusal meant for the user. Its message names the argument, the value and the fix. */
export class CvsError extends Error {
  override readonly name = "CvsError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** The setting that would settle it, such as `date`, so that the pane can ask for it. */
    readonly setting?: string,
  ) {
    super(message);
  }
}

export function badInput(message: string, setting?: string): CvsError {
  return new CvsError("#VALUE!", message, setting);
}

export function missingData(message: string, setting?: string): CvsError {
  return new CvsError("#N/A", message, setting);
}
