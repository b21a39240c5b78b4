/** The two cell errors for which Excel shows a message: bad input, and missing data. */
export type ErrorCode = "#VALUE!" | "#N/A";

/** A refusal meant for the user. Its message names the argument, the value and the fix. */
export class CvsError extends Error {
  override readonly name = "CvsError";
  /** Where several trades were given, the place of the one that is refused. */
  index?: number;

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

/** A number as a message shows it. */
export function shown(x: number, digits: number = 6): number {
  return Number(x.toPrecision(digits));
}

/** Like `map`, but a refusal says which item it is about. */
export function mapNamingIndex<Item, Result>(items: readonly Item[], f: (item: Item, i: number) => Result): Result[] {
  let index = 0;
  try {
    return items.map((item, i) => f(item, (index = i)));
  } catch (error) {
    if (error instanceof CvsError) error.index = index;
    throw error;
  }
}

/** For a `catch`: hands a refusal on as a value, and throws anything else. */
export function asRefusal(error: unknown): CvsError {
  if (error instanceof CvsError) return error;
  throw error;
}

/** The same refusal, about one of several markets. */
export function aboutMarket(name: string, { code, message, setting }: CvsError): CvsError {
  return new CvsError(code, `${name}: ${message.replace(/^(market|chain|\w+Market): /, "")}`, setting);
}

/** Undefined where the input is refused. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CvsError) return undefined;
    throw error;
  }
}
