import type { Table } from "../../src/tables/cells";
import { counted } from "../format";

const [MOST_ROWS, MOST_COLUMNS, MOST_CHARACTERS] = [8, 6, 48];
const { format } = new Intl.NumberFormat("en-US", {
  maximumSignificantDigits: 4,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
} as Intl.NumberFormatOptions);

function shown(cell: Table[number][number]): string {
  // Below this a figure is rounding noise, which differs between machines.
  if (typeof cell === "number") return Math.abs(cell) < 1e-5 ? "0" : format(cell);
  const text = String(cell);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1)}…` : text;
}

/** The top left corner of a result as text, and its full size in words where that is not all of it. */
export function preview(result: Table): { rows: string[][]; size?: string } {
  const rows = result.slice(0, MOST_ROWS).map((row) => row.slice(0, MOST_COLUMNS).map(shown));
  const isWhole = result.length <= MOST_ROWS && result[0].length <= MOST_COLUMNS;
  return {
    rows,
    size: isWhole ? undefined : `${counted(result.length, "row")} by ${counted(result[0].length, "column")}`,
  };
}
