import { CvsError } from "../../errors";
import type { Cells } from "../cells";
import { ContentCache } from "../contentCache";
import type { DateOrder } from "../dates";
import { splitIfOneColumn } from "../file/delimited";
import { withinLimits } from "../file/limits";
import { chooseSheet, sheetName } from "../file/sheets";
import { findLayout, type Layout } from "./layout";
import { readSeries, type Series } from "./series";

export interface LoadedHistory {
  readonly layout: Layout;
  series(column: string | undefined, order: DateOrder | undefined): Series;
}

const histories = new ContentCache<LoadedHistory>(8, 1_000_000);
/** Of each history. A series takes about as much memory as the cells of a plain one. */
const MOST_SERIES = 4;
/** A date and more, in one cell. A lone close such as 1,234.5 is not that. */
const WHOLE_LINE = /^"?\d+[-/.]\w+[-/.]\d+[^,;\t|]{0,20}[,;\t|] ?"?\d/;

function holdsTable(rows: Cells): boolean {
  try {
    const { columns, rows: lines, firstRow } = findLayout("", rows.slice(0, 100));
    return lines.length - firstRow > 2 && columns.some(({ hasNumbers }) => hasNumbers);
  } catch (error) {
    if (error instanceof CvsError) return false;
    throw error;
  }
}

function load(name: string, cells: Cells, sheet: string | undefined): LoadedHistory {
  const chosen = chooseSheet(name, cells, sheet, { holdsTable, namesPart: (text) => /^(?:19|20)\d\d$/.test(text) });
  const unlabelled = chosen.map((row) => (sheetName(row) === undefined ? row : []));
  const layout = findLayout(name, splitIfOneColumn(unlabelled, name, WHOLE_LINE));
  const known = new Map<string, Series>();
  return {
    layout,
    series(column, order): Series {
      const key = JSON.stringify([column, order]);
      const series = known.get(key) ?? readSeries(name, layout, column, order);
      if (known.size >= MOST_SERIES && !known.has(key)) known.clear();
      known.set(key, series);
      return series;
    },
  };
}

/** Every cell of a sheet brings its history anew, so one that has been read is known again by its content. */
export function loadHistory(name: string, cells: Cells, sheet: string | undefined): LoadedHistory {
  return histories.getOrMake(withinLimits(name, cells), JSON.stringify([name, sheet]), (copy) =>
    load(name, copy, sheet),
  );
}
