import { CvsError, unlessRefused } from "../../errors";
import { type Cell, type Cells, isBlank, quoted } from "../cells";
import { sheetsOf } from "../file/sheets";
import { type NumberReader, numberReader } from "../numbers";
import { parseCorrections, roleName, type RoleName } from "./corrections";
import { Findings } from "./findings";
import { readHeading } from "./headings";
import { findLegs, type Leg, SOURCE_ROLES } from "./legs";
import { sidedBySymbols } from "./listing";
import { findFrame } from "./matrixAxes";
import { holdsTable, tableOf } from "./prepare";
import { dataRows, findAnySections, guessSection } from "./sections";
import type { ChainSettings } from "./settings";

export interface ColumnReading {
  /** From 1, as the `columns` setting counts. */
  readonly place: number;
  readonly heading: string;
  readonly example: Cell;
  readonly role: RoleName;
  /** Its contents gave it that role, and no heading. */
  readonly isInferred: boolean;
}

export interface TableReading {
  /** The sheets that hold a table, where a workbook has several. */
  readonly sheets: readonly string[];
  /** None for a matrix of vols, whose columns are strikes or expiries. */
  readonly columns: readonly ColumnReading[];
}

/** Enough to tell the sides, and to show an example. */
const ROWS_SEEN = 400;

/** Where nothing names the sides, the calls are the side that falls as the strike rises. */
function sidedByPrices(legs: readonly Leg[], rows: Cells, number: NumberReader): readonly Leg[] {
  const strike = legs[0].columns.strike;
  if (!legs[0].guessed || legs.length < 2 || !strike) return legs;
  const at = (row: Cells[number], index: number): number => number(row[index]) ?? 0;
  const gap = (row: Cells[number]): number => at(row, legs[0].high.index) - at(row, legs[1].high.index);
  const steps = rows
    .slice(1)
    .map((row, i) => (gap(row) - gap(rows[i])) * (at(row, strike.index) - at(rows[i], strike.index)));
  const rises = steps.reduce((sum, step) => sum + Math.sign(step), 0) > 0;
  return rises ? legs.map((leg, i) => ({ ...leg, side: legs[1 - i].side })) : legs;
}

function columnsOf(cells: Cells, settings: ChainSettings): ColumnReading[] {
  const number = numberReader(cells);
  const corrections = unlessRefused(() => parseCorrections(settings.columns)) ?? [];
  const [found] =
    unlessRefused(() => findAnySections(cells, number, corrections)) ?? findAnySections(cells, number, []);
  const section = found ?? (findFrame(cells, number) ? undefined : guessSection(cells, number));
  if (!section) return [];
  const rows = dataRows(cells, section, number)
    .slice(0, ROWS_SEEN)
    .map((row) => cells[row]);
  const legs = unlessRefused(() =>
    sidedByPrices(sidedBySymbols(findLegs(cells, section, true, new Findings()), rows), rows, number),
  );
  const roles = new Map(legs ? [] : section.columns.map((column) => [column.index, roleName(column, column.side)]));
  for (const { columns, low, high, side } of legs ?? []) {
    for (const column of Object.values(columns)) {
      if (!column) continue;
      const isRead = !SOURCE_ROLES.includes(column.role) || column === low || column === high;
      const isIdle =
        (column.role === "volume" && high.role !== "last") ||
        (column.role === "delta" && !!(columns.strike ?? columns.symbol));
      if (column.chosen || (isRead && !isIdle)) roles.set(column.index, roleName(column, side));
    }
  }
  const header = section.header === undefined ? [] : cells[section.header];
  const middleFirst = [...rows.slice(rows.length >> 1), ...rows];
  const width = Math.max(header.length, rows[0]?.length ?? 0);
  return Array.from({ length: width }, (_, i) => ({
    place: i + 1,
    heading: isBlank(header[i]) ? "" : String(header[i]).trim(),
    example: middleFirst.find((row) => !isBlank(row[i]))?.[i] ?? "",
    role: roles.get(i) ?? "ignore",
    isInferred: roles.has(i) && section.columns.some(({ index, isInferred }) => index === i && isInferred),
  })).filter(({ heading, example }) => heading !== "" || example !== "");
}

/** How a chain's columns are understood. It answers also for a table that cannot be read yet, so that one can mend it. */
export function describeColumns(cells: Cells, settings: ChainSettings = {}): TableReading {
  const tables = sheetsOf(cells).filter(({ rows }) => holdsTable(rows));
  return {
    sheets: tables.length > 1 ? tables.map(({ name }) => name) : [],
    columns: unlessRefused(() => columnsOf(tableOf(cells, settings).cells, settings)) ?? [],
  };
}

/** The settings whose lack may only be a heading that was not understood. */
const IN_COLUMNS = ["date", "expiry", "spot", "rate", "dividend"];
const MOST_NAMED = 12;

/** A refusal for something missing, with the columns left over that might hold it. */
export function namingLeftovers(error: unknown, cells: Cells, settings: ChainSettings): unknown {
  if (!(error instanceof CvsError) || error.code !== "#N/A" || !IN_COLUMNS.includes(error.setting ?? "")) return error;
  const left = describeColumns(cells, settings).columns.filter(
    ({ role, heading }) => role === "ignore" && !readHeading(heading),
  );
  if (left.length === 0) return error;
  const names = left.slice(0, MOST_NAMED).map(({ place, heading }) => `${place} ${quoted(heading)}`);
  const list = names.join(", ") + (left.length > MOST_NAMED ? " and more" : "");
  const hint = ` These columns were not understood: ${list}. If one holds it, say so, as in columns=${left[0].place}:${error.setting}.`;
  return new CvsError(error.code, error.message + hint, error.setting);
}
