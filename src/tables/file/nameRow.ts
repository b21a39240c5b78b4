import { CvsError } from "../../errors";
import type { Cells } from "../cells";
import { exerciseInFileName } from "../chain/exercise";
import { FILE_LABEL, readFileName } from "../chain/fileName";
import { readChain } from "../chain/readChain";

/** Enough of a table to show what it lacks. */
const ROWS_SEEN = 300;

/**
 * The row that carries a file's name with its cells, into a formula or a sheet. There is one only for a chain that
 * lacks its expiry, its date, its underlying or its exercise style, under a name that may give it.
 */
export function nameRow(rows: Cells, path: string): string | undefined {
  const name = path.split(/[\\/]/).at(-1)!.slice(0, 255);
  const { date, expiry, underlying } = readFileName(name);
  const showsStyle = exerciseInFileName(name)?.style === "american";
  if ((date ?? expiry ?? underlying) === undefined && !showsStyle) return undefined;
  try {
    const chain = readChain(rows.slice(0, ROWS_SEEN));
    const lacksUnderlying = underlying !== undefined && chain.underlying === undefined;
    return lacksUnderlying || (showsStyle && chain.kind === "quotes" && !chain.exercise)
      ? FILE_LABEL + name
      : undefined;
  } catch (error) {
    if (!(error instanceof CvsError)) throw error;
    return ["date", "expiry", "sheet", ...(underlying ? ["root"] : [])].includes(error.setting ?? "")
      ? FILE_LABEL + name
      : undefined;
  }
}
