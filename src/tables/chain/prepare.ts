import type { Cells } from "../cells";
import { parseMonth, possibleDates } from "../dates";
import { splitIfOneColumn } from "../file/delimited";
import { withinLimits } from "../file/limits";
import { chooseSheet } from "../file/sheets";
import { numberReader } from "../numbers";
import { type FileName, takeFileName } from "./fileName";
import { optionType } from "./headings";
import { findFrame } from "./matrixAxes";
import { findAnySections } from "./sections";
import type { ChainSettings } from "./settings";
import { findTwins } from "./twinMatrices";

const ROWS_SEEN = 100;
/** A smaller sheet, such as one with the spot and the date, only says something about the table. */
const FEWEST_ROWS = 3;

export function holdsTable(rows: Cells): boolean {
  const top = rows.slice(0, ROWS_SEEN);
  const number = numberReader(top);
  if (top.filter((row) => row.some((cell) => typeof cell === "number" && cell !== 0)).length < FEWEST_ROWS)
    return false;
  return (
    findAnySections(top, number, []).length > 0 || (findTwins(top, number) ?? findFrame(top, number)) !== undefined
  );
}

function namesPart(name: string): boolean {
  return optionType(name) !== undefined || possibleDates(name).length > 0 || parseMonth(name) !== undefined;
}

/** The rows that a chain is to be read from, in columns, and the name of their file. */
export function tableOf(given: Cells, { sheet }: ChainSettings): { cells: Cells; file?: FileName } {
  const { cells, file } = takeFileName(withinLimits("chain", given));
  const chosen = chooseSheet("the chain", cells, sheet, { holdsTable, namesPart });
  return { cells: splitIfOneColumn(chosen, "chain"), file };
}
