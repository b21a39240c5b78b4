// Some of a table's rows, turned into columns whose contents can be weighed.
import { unlessRefused } from "../../../errors";
import type { OptionType } from "../../../market/chain";
import { once } from "../../../math/memo";
import type { Cell, Cells } from "../../cells";
import { dateReader, possibleDates } from "../../dates";
import { isMissing, type NumberReader } from "../../numbers";
import { cellOf, type Column, optionType } from "../headings";
import { type OptionSymbol, parseSymbol } from "../symbols";
import { Blocks, type Fact, readTitles } from "../titles";

/** A column, or one part of a column of names. */
export interface Field extends Pick<Column, "index" | "part"> {
  readonly heading: string;
  readonly cells: readonly Cell[];
  /** 0 where there is none. Absent unless nearly all that it holds is numbers. */
  readonly values?: readonly number[];
  /** It keeps one value over long runs of rows, as an expiry or a spot does. */
  readonly isSteady: boolean;
}

export interface Sample {
  readonly fields: readonly Field[];
  /** What the rows outside the table say. */
  readonly facts: readonly Fact[];
  /** The rest are by row. */
  readonly symbols: readonly (OptionSymbol | undefined)[];
  /** What the title over the row's block says. */
  readonly blocks: readonly { readonly expiry?: Cell; readonly side?: OptionType }[];
  /** 0 for a cell that is no date. Where no column settles the order of day and month, any one will do here. */
  daysIn(cells: readonly Cell[]): number[];
  /** A column of names, as the fields that it would split into. */
  partsOf(field: Field): Field[];
}

/** Runs of rows, each long enough to hold a whole expiry. */
const [RUNS, RUN_ROWS] = [5, 500];
const MOST_COLUMNS = 200;
const MOST_TITLES = 300;
const SHORTEST_STEADY_RUN = 5;

export function shareOf<T>(items: readonly T[], passes: (item: T) => unknown): number {
  let count = 0;
  for (const item of items) if (passes(item)) count++;
  return items.length > 0 ? count / items.length : 0;
}

/** Whether nearly all the cells that hold something pass. */
export function holds({ cells }: Pick<Field, "cells">, passes: (cell: Cell) => unknown): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  const step = Math.ceil(filled.length / 100);
  return (
    shareOf(
      filled.filter((_, i) => i % step === 0),
      passes,
    ) >= 0.95
  );
}

/** The number so many from the end of a name such as "KOSPI200 C 202503 260.0". */
export function numberInName(fromEnd: number): NonNullable<Column["part"]> {
  return (cell) =>
    Number(
      String(cell)
        .match(/\d+(?:\.\d+)?/g)
        ?.at(-fromEnd),
    ) || null;
}

function typeInName(cell: Cell): Cell {
  return (String(cell).match(/[a-z]+|[购沽購]/gi) ?? []).findLast(optionType) ?? null;
}

function spread(rows: readonly number[]): readonly number[] {
  if (rows.length <= RUNS * RUN_ROWS) return rows;
  const starts = Array.from({ length: RUNS }, (_, i) => Math.floor((i * (rows.length - RUN_ROWS)) / (RUNS - 1)));
  return starts.flatMap((start) => rows.slice(start, start + RUN_ROWS));
}

/** `dataRows` are those of every section under one header, and `known` the columns that its headings name. */
export function sampleOf(
  cells: Cells,
  header: Cells[number],
  dataRows: readonly number[],
  known: readonly Column[],
  number: NumberReader,
): Sample {
  const rows = spread(dataRows);
  function fieldAt(place: Pick<Column, "index" | "part">): Field {
    const column = rows.map((row) => cellOf(cells[row], place) ?? null);
    const valueOf = (cell: Cell): number | undefined =>
      typeof cell === "number" ? cell : unlessRefused(() => number(cell));
    const isNumeric = holds({ cells: column }, (cell) => valueOf(cell) !== undefined);
    return {
      ...place,
      heading: String(header[place.index] ?? ""),
      cells: column,
      values: isNumeric ? column.map((cell) => valueOf(cell) ?? 0) : undefined,
      isSteady:
        column.filter((cell, i) => cell !== column[i - 1]).length <= 1 + column.length / SHORTEST_STEADY_RUN / 2,
    };
  }
  const outside: number[] = [];
  for (let [row, next] = [0, 0]; row < cells.length && outside.length < MOST_TITLES; row++) {
    if (row === dataRows[next]) next++;
    else if (cells[row] !== header) outside.push(row);
  }
  const facts = unlessRefused(() => readTitles(cells, outside, number)) ?? [];
  const titles = new Blocks(facts);
  const symbol = known.find(({ role }) => role === "symbol");
  const width = Math.min(Math.max(header.length, cells[rows[0]].length), MOST_COLUMNS);
  const fields = Array.from({ length: width }, (_, index) => fieldAt({ index }));
  const date = once(() => dateReader(new Set(fields.flatMap((field) => (field.values ? [] : field.cells)))));
  const days = new Map<Cell, number>();
  const dayIn = (cell: Cell): number =>
    days.get(cell) ?? days.set(cell, unlessRefused(() => date()(cell)) ?? possibleDates(cell)[0] ?? 0).get(cell)!;
  return {
    fields,
    daysIn: (column) => column.map(dayIn),
    facts,
    symbols: rows.map((row) => symbol && parseSymbol(cells[row][symbol.index])),
    blocks: rows.map((row) => {
      titles.moveTo(row);
      return { expiry: titles.stated("expiry"), side: titles.stated("side") as OptionType | undefined };
    }),
    partsOf: ({ index }) => [typeInName, ...[1, 2, 3].map(numberInName)].map((part) => fieldAt({ index, part })),
  };
}

export function columnFor({ index, part }: Field, role: Column["role"], more: Partial<Column> = {}): Column {
  return { index, part, role, percent: false, isInferred: true, ...more };
}

/** The field that a column of this role reads. */
export function fieldOf(
  { fields, partsOf }: Sample,
  columns: readonly Column[],
  role: Column["role"],
): Field | undefined {
  const column = columns.find((each) => each.role === role);
  if (!column?.part) return column && fields[column.index];
  const cells = fields[column.index].cells.map(column.part);
  return {
    ...partsOf(fields[column.index])[0],
    part: column.part,
    cells,
    values: cells.map((cell) => Number(cell) || 0),
  };
}

export const distinct = (items: readonly unknown[]): number => new Set(items).size;

export function hasRole(columns: readonly Column[], ...roles: Column["role"][]): boolean {
  return columns.some(({ role }) => roles.includes(role));
}

/** By row, or 0. */
export function strikesIn(sample: Sample, known: readonly Column[]): number[] {
  const listed = fieldOf(sample, known, "strike")?.values;
  return sample.symbols.map((symbol, row) => symbol?.strike ?? listed?.[row] ?? 0);
}

export function isAmongStrikes(level: number, strikes: readonly number[]): boolean {
  return strikes.some((strike) => strike > 0 && strike <= level) && strikes.some((strike) => strike >= level);
}
