import { badInput, missingData } from "../../errors";
import { type Cell, type Cells, isBlank, quoted } from "../cells";
import { possibleDates } from "../dates";
import { isMissing, numberWithMark } from "../numbers";
import { dateColumns } from "./dateColumns";
import { withEvidence } from "./evidence";
import { type Column, plainHeading, type Role, roleOf } from "./headings";

/** Where a history's parts are. */
export interface Layout {
  /** A day a row, also where the range had a day a column. */
  readonly rows: Cells;
  readonly line: "row" | "column";
  readonly firstRow: number;
  readonly columns: readonly Column[];
}

const INITIALS = new Map<string, Role>(Object.entries({ o: "other", h: "high", l: "low", c: "close" } as const));

export function isNumberCell(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return typeof cell === "number" && cell !== 0;
  return Boolean(numberWithMark(cell.trim(), ".") ?? numberWithMark(cell.trim(), ","));
}

/** Without the blank rows and columns of a range that was selected past its data. */
function usedSize(cells: Cells): [height: number, width: number] {
  let [height, width] = [0, 0];
  cells.forEach((row, i) => {
    const used = row.findLastIndex((cell) => !isBlank(cell)) + 1;
    if (used > 0) [height, width] = [i + 1, Math.max(width, used)];
  });
  return [height, width];
}

function transposed(rows: Cells, width: number): Cells {
  return Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? null));
}

/** The first row of data. A title such as "Start date, 2024-01-02" above the column headings is not one. */
function firstDataRow(rows: Cells, dates: readonly number[]): number {
  const isData = (row: readonly Cell[]): boolean =>
    dates.length === 0 ? row.some(isNumberCell) : dates.some((column) => possibleDates(row[column]).length > 0);
  const first = rows.findIndex(isData);
  if (first < 0) return first;
  const isHeader = (row: readonly Cell[]): boolean =>
    !row.some(isNumberCell) && !isData(row) && row.some((cell) => typeof cell === "string" && roleOf(cell));
  if (rows.slice(0, first).some(isHeader) && rows[first].filter((cell) => !isBlank(cell)).length > 1) return first;
  const header = rows.slice(first, first + 8).findIndex(isHeader);
  const isTitle = header > 0 && !rows.slice(0, first).some(isHeader);
  const next = isTitle ? rows.findIndex((row, i) => i > first + header && isData(row)) : -1;
  return next < 0 ? first : next;
}

function isHeading(cell: Cell | undefined): cell is string {
  return typeof cell === "string" && !isMissing(cell);
}

/** A heading in a merged cell, such as a ticker or "Close", also stands over the headed columns to its right. */
function headingsOf(header: Cells, index: number, dates: readonly number[]): string[] {
  const lowest = header.findLastIndex((row) => isHeading(row[index]));
  return header.slice(0, lowest + 1).flatMap((row) => {
    const from = row.findLastIndex((cell, i) => i <= index && !isBlank(cell));
    const cell = row[from];
    return isHeading(cell) && (from === index || !dates.includes(from) || !roleOf(cell)) ? cell : [];
  });
}

/** The rows of labels and values above a table's headings, with the blank row that ends them. They may hold dates. */
function titleHeight(rows: Cells): number {
  const filled = (row: readonly Cell[]): Cell[] => row.filter((cell) => !isBlank(cell));
  const isLabel = (cell: Cell): boolean =>
    typeof cell === "string" && /\p{L}/u.test(cell) && possibleDates(cell).length === 0;
  let height = 0;
  for (let i = 1; i < rows.length - 1; i++) {
    const above = filled(rows[i - 1]);
    if (above.length > 2 || (above.length > 0 && !isLabel(above[0]))) break;
    const [own, below] = [filled(rows[i]), filled(rows[i + 1])];
    if (own.length === 0 && below.length > 2 && below.every(isLabel)) height = i + 1;
  }
  return height;
}

/** C alone is a ticker, but beside O, H and L it is a close. */
function withInitials(columns: readonly Column[]): readonly Column[] {
  const initials = columns.map(({ headings }) => plainHeading(headings.at(-1)));
  if (![...INITIALS.keys()].every((letter) => initials.includes(letter))) return columns;
  return columns.map((column, i) => ({ ...column, role: column.role ?? INITIALS.get(initials[i]) }));
}

function describe(rows: Cells, index: number, titles: number, firstRow: number, dates: readonly number[]): Column {
  const headings = headingsOf(rows.slice(0, firstRow), index, dates);
  const isDate = dates.includes(index);
  const named = headingsOf(rows.slice(titles, firstRow), index, dates)
    .map(roleOf)
    .findLast((role) => role !== undefined);
  const counts = (from: number, step: number): boolean =>
    rows.slice(firstRow, firstRow + 20).every((row, i) => row[index] === from + step * i);
  const isCounter =
    rows.length > firstRow + 2 &&
    rows[firstRow].length > 1 &&
    (counts(0, 1) || counts(1, 1) || counts(rows.length - firstRow, -1) || counts(rows.length - firstRow - 1, -1));
  const role = isDate ? "date" : named && named !== "date" ? named : isCounter ? "other" : undefined;
  const hasNumbers = !isDate && rows.some((row, i) => i >= firstRow && isNumberCell(row[index]));
  return { index, headings, role, hasNumbers };
}

export function findLayout(name: string, cells: Cells): Layout {
  const [height, width] = usedSize(cells);
  let rows = cells.slice(0, height);
  const isTextDate = (cell: Cell): boolean => !isNumberCell(cell) && possibleDates(cell).length > 0;
  const isRowOfNumbers = height === 1 && width > 2 && !rows[0].some(isTextDate);
  let titles = titleHeight(rows);
  let dates = isRowOfNumbers ? [] : dateColumns(rows.slice(titles), width);
  let line: Layout["line"] = "row";
  if (width > 1 && (width > height || dates.length === 0) && height <= 50) {
    const across = transposed(rows, width);
    const acrossDates = dateColumns(across, height);
    const count = (lines: Cells, [column]: number[]): number =>
      lines.filter((row) => possibleDates(row[column]).length > 0).length;
    const isOneRow = dates.length === 0 && rows.filter((row) => row.some(isNumberCell)).length === 1;
    const isAcross = acrossDates.length > 0 && count(across, acrossDates) > Math.max(count(rows, dates), 1);
    if (isAcross || (isOneRow && rows[height - 1].filter(isNumberCell).length > 1)) {
      [rows, titles, dates, line] = [[...across], 0, isAcross ? acrossDates : [], "column"];
    }
  }
  const firstRow = titles + firstDataRow(rows.slice(titles), dates);
  if (firstRow < titles)
    throw missingData(`${name}: there are no closes. Select dates and closes, or a column of closes.`);
  const length = line === "row" ? width : height;
  const columns = Array.from({ length }, (_, index) => describe(rows, index, titles, firstRow, dates));
  return { rows, line, firstRow, columns: withEvidence(withInitials(columns), rows.slice(firstRow)) };
}

/** As `column` would name it: by a heading that no other column has, or else by its place. */
export function columnLabel({ columns }: Layout, column: Column): string {
  const isOwn = (heading: string): boolean =>
    columns.every((other) => other === column || other.role === "date" || !other.headings.includes(heading));
  return column.headings.findLast(isOwn)?.trim() ?? String(column.index + 1);
}

/** The columns that a `column` term names, by heading or by place from 1. */
export function namedColumns({ columns }: Layout, wanted: string): Column[] {
  const plain = plainHeading(wanted);
  const named = columns.filter(({ headings }) =>
    [...headings, headings.join(""), headings.toReversed().join("")].some((text) => plainHeading(text) === plain),
  );
  const found = named.length > 0 && plain !== "" ? named : columns.filter(({ index }) => String(index + 1) === wanted);
  return found.filter(({ role }) => role !== "date");
}

function likeliest(columns: readonly Column[]): Column[] {
  const ranks = ["close", "price", "adjusted", undefined].map((rank) => columns.filter(({ role }) => role === rank));
  return ranks.find((rank) => rank.length > 0) ?? [];
}

/** The column of closes. Where several could serve, the user chooses. */
export function closeColumn(
  name: string,
  layout: Layout,
  wanted: string | undefined,
  symbols: () => string | undefined,
): Column {
  const numeric = layout.columns.filter(({ hasNumbers }) => hasNumbers);
  const choices = (columns: readonly Column[]): string =>
    columns
      .slice(0, 12)
      .map((column) => columnLabel(layout, column))
      .join(", ") + (columns.length > 12 ? ", …" : "");
  if (numeric.length === 0) {
    throw missingData(`${name}: there are dates but no closes. Select the column of closes too.`);
  }
  const named = wanted === undefined ? undefined : namedColumns(layout, wanted);
  const isOnlyOne = numeric.length === 1 && numeric[0].headings.length === 0;
  if (named?.length === 0 && !isOnlyOne) {
    const stacked = symbols();
    const fix = `Give one of ${choices(numeric)}${stacked ? `; or a symbol, one of ${stacked}` : ""}.`;
    throw badInput(`column: ${name} has no column ${quoted(wanted)}. ${fix}`, "column");
  }
  if (named?.length === 1) return named[0];
  const pool = named?.length ? named : layout.columns.filter(({ role, hasNumbers }) => hasNumbers || role === "close");
  const candidates = likeliest(pool);
  if (candidates.length === 1) return candidates[0];
  const problem = candidates.length === 0 ? "no column is headed as a close" : "several columns could be the close";
  throw badInput(
    `${name}: ${problem}. Set column to one of ${choices(candidates.length > 0 ? candidates : numeric)}.`,
    "column",
  );
}
