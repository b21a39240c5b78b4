import { dateReader } from "../../src/tables/dates";
import { findLayout } from "../../src/tables/history/layout";
import { readSeries } from "../../src/tables/history/series";
import { type Fixing, isFixing } from "../../src/tables/history/window";
import { readTerms } from "../../src/tables/terms/readTerms";
import { isoDate } from "../../src/time/day";
import type { Source } from "../market/loadMarket";
import { type HistorySettings, settingsText } from "../state";

export interface LoadedHistory {
  readonly name: string;
  /** What a formula is given as its `prices`. */
  readonly cells: Source["cells"];
  /** The column of closes that was read, and the `column` term where the user gave one. */
  readonly column: string;
  readonly columnTerm?: string;
  readonly isDated: boolean;
  readonly fixings: readonly Fixing[];
}

const NUMERIC_DATE = /^\s*\d+([-/.])\d+\1\d+/;

/**
 * Reads the layout alone: a fault in a row matters only to a trade whose window holds it. Dates in a stated order are
 * rewritten as ISO ones, since `dateOrder` in a formula's terms would apply to the chain as well.
 */
export function loadHistory({ name, cells: given }: Source, settings: HistorySettings): LoadedHistory {
  const { column: columnTerm, dateOrder } = readTerms(settingsText(settings));
  const { column, isDated, entries } = readSeries("prices", findLayout("prices", given), columnTerm, dateOrder);
  const rewritten = (cell: Source["cells"][number][number]): typeof cell => {
    const day = typeof cell === "string" && NUMERIC_DATE.test(cell) ? dateReader([cell], dateOrder)(cell) : undefined;
    return day === undefined ? cell : isoDate(day);
  };
  const cells = dateOrder ? given.map((row) => row.map(rewritten)) : given;
  return { name, cells, column, columnTerm, isDated, fixings: entries.filter(isFixing) };
}
