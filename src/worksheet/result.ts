import { missingData } from "../errors";
import type { Cells, Table } from "../tables/cells";

function checkedCell(cell: Cells[number][number] | undefined): string | number {
  if (typeof cell === "string") return cell;
  if (cell === undefined || cell === null) return "";
  if (typeof cell === "number" && Number.isFinite(cell)) return cell + 0;
  throw missingData("These inputs give no finite result. Check the market and the terms for extreme values.");
}

/** The one way out to a cell. Excel would show NaN as 0, and does not check that rows are equally long. */
function checked(result: number | Cells): number | Table {
  if (typeof result === "number") return checkedCell(result) as number;
  const width = result.reduce((widest, row) => Math.max(widest, row.length), 0);
  return result.map((row) => {
    const cells = row.map(checkedCell);
    while (cells.length < width) cells.push("");
    return cells;
  });
}

/** Wraps a worksheet function so that its result is checked and padded, and is never an array that a cache holds. */
export function worksheetFunction<Args extends unknown[], Result extends number | Cells>(
  calculate: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result extends number ? number : Table> {
  return async (...args) => checked(await calculate(...args)) as Result extends number ? number : Table;
}
