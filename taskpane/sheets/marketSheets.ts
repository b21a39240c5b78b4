import type { LoadedMarket, Source } from "../market/loadMarket";
import { columnName, HEADING, INPUT, NOTE, onSheet, type SheetPlan, TITLE, type Value } from "./plan";

export interface MarketSheets {
  readonly sheets: readonly SheetPlan[];
  /** What a formula gives as its `market`. */
  readonly reference: string;
  /** The cell that holds the market's date. */
  readonly dateCell: string;
}

const SURFACE_ROW = 5;
const SURFACE_WIDTHS = [90, 90, 70, 70, 60, 80, 80, 80, 75, 50, 90, 90];
/** Forward, discount, ATM vol, the share inside bid/ask and Cboe's forward, for more expiries than any chain lists. */
const SURFACE_FORMATS = Object.entries({ C: "#,##0.00", D: "0.0000", E: "0.00", H: "0.0%", K: "#,##0.00" }).map(
  ([column, numberFormat]) => [`${column}${SURFACE_ROW}:${column}300`, { numberFormat }] as const,
);

export function addressOf(cells: readonly (readonly Value[])[], firstRow: number): string {
  return `$A$${firstRow}:$${columnName(cells[0].length)}$${firstRow + cells.length - 1}`;
}

/** Just as it was read and from A1, so that a row number in a message holds for the file and the sheet alike. */
export function dataSheet(name: string, cells: Source["cells"], heading: RegExp): SheetPlan {
  const header = cells.slice(0, 20).findIndex((row) => row.some((cell) => heading.test(String(cell)))) + 1;
  const longest = (column: number): number =>
    Math.max(...cells.slice(header, header + 50).map((row) => String(row[column]).length));
  return {
    name,
    blocks: [{ at: "A1", rows: cells }],
    styles: header > 0 ? [[`A${header}:${columnName(cells[0].length)}${header}`, HEADING]] : [],
    columnWidths: cells[0].slice(0, 100).map((_, column) => Math.min(Math.max(6.5 * longest(column), 60), 150)),
    frozenRows: header <= 6 ? header : undefined,
  };
}

function surfaceSheet(name: string, note: string, { blocks, styles }: Pick<SheetPlan, "blocks" | "styles">): SheetPlan {
  return {
    name,
    blocks: [{ at: "A1", rows: [["Fitted surface"], [note]] }, ...blocks],
    styles: [["A1", TITLE], ["A2", NOTE], [`A${SURFACE_ROW}:L${SURFACE_ROW}`, HEADING], ...SURFACE_FORMATS, ...styles],
    columnWidths: SURFACE_WIDTHS,
  };
}

/** The chain and its live SURFACE, or, where a SURFACE table was loaded, that table as values. */
export function marketSheets(loaded: LoadedMarket, surfaceName: string, chainName: string): MarketSheets {
  const { cells, name } = loaded.source;
  const at = `A${SURFACE_ROW}`;
  const dateRow = loaded.table.findIndex((row) => row.includes("Date"));
  const dateColumn = columnName(loaded.table[dateRow].indexOf("Date") + 2);
  const dateCell = onSheet(surfaceName, `$${dateColumn}$${SURFACE_ROW + dateRow}`);
  if (loaded.isFrozen) {
    const note = `A frozen copy of the SURFACE table in ${name}.`;
    return {
      sheets: [surfaceSheet(surfaceName, note, { blocks: [{ at, rows: cells }], styles: [] })],
      reference: onSheet(surfaceName, addressOf(cells, SURFACE_ROW)),
      dateCell,
    };
  }
  const formula = `=CVS.SURFACE(${onSheet(chainName, addressOf(cells, 1))},$B$3)`;
  const surface = surfaceSheet(surfaceName, `Fitted to ${name}, as copied to the sheet ${chainName}.`, {
    blocks: [
      { at: "A3", rows: [["Settings", loaded.settings]] },
      { at, rows: [[{ formula }]] },
    ],
    styles: [["B3", INPUT]],
  });
  return {
    sheets: [surface, dataSheet(chainName, cells, /^strike/i)],
    reference: onSheet(surfaceName, `$A$${SURFACE_ROW}#`),
    dateCell,
  };
}
