import { badInput } from "../../errors";
import { type Cells, isBlank } from "../cells";

const MEGABYTE = 2 ** 20;

/** docs/limits.md states these. A table within them is read under a 512 MB heap. */
export const MOST_FILE_BYTES = 100 * MEGABYTE;
export const MOST_UNPACKED_BYTES = 64 * MEGABYTE;
export const MOST_ARCHIVE_ENTRIES = 5000;
/** In JSON, or of different texts in an .xls. All are held before the first cell is made. */
export const MOST_VALUES = 2_000_000;
export const MOST_ROWS = 500_000;
export const MOST_COLUMNS = 16_384;
export const MOST_CELLS = 8_000_000;

const whole = (count: number): string => count.toLocaleString("en-US");
const megabytes = (bytes: number): string => `${whole(Math.ceil(bytes / MEGABYTE))} MB`;
const SMALLER = "Keep only the dates and columns that you need.";

export function refuseLargeFile(fileName: string, bytes: number): void {
  if (bytes <= MOST_FILE_BYTES) return;
  throw badInput(`${fileName} is ${megabytes(bytes)}, over the limit of ${megabytes(MOST_FILE_BYTES)}. ${SMALLER}`);
}

/** Counts what a file unpacks to, with the archives inside it. */
export class UnpackedSize {
  private bytes = 0;

  constructor(private readonly fileName: string) {}

  add(bytes: number): void {
    if ((this.bytes += bytes) <= MOST_UNPACKED_BYTES) return;
    throw badInput(
      `${this.fileName} unpacks to ${megabytes(this.bytes)}, over the limit of ${megabytes(MOST_UNPACKED_BYTES)}. ` +
        "Save the table that you need as .csv.",
    );
  }
}

/** `count` may be a count so far. */
export function refuseManyValues(fileName: string, count: number): void {
  if (count > MOST_VALUES) throw badInput(`${fileName} is over the limit of ${whole(MOST_VALUES)} values. ${SMALLER}`);
}

/** `rows` and `columns` may be a count so far. */
export function refuseLargeTable(name: string, rows: number, columns: number): void {
  let excess: string | undefined;
  if (rows > MOST_ROWS) excess = `${whole(MOST_ROWS)} rows`;
  else if (columns > MOST_COLUMNS) excess = `${whole(MOST_COLUMNS)} columns`;
  else if (rows * columns > MOST_CELLS) excess = `${whole(MOST_CELLS)} cells, in ${whole(columns)} columns`;
  if (excess) throw badInput(`${name}: the table is over the limit of ${excess}. ${SMALLER}`);
}

/** The rows down to the last that holds anything, since a range may be whole columns. */
export function usedHeight(cells: Cells): number {
  return cells.findLastIndex((row) => !row.every(isBlank)) + 1;
}

/** A range without its blank rows at the end, refused if it is still past the limits. */
export function withinLimits(name: string, cells: Cells): Cells {
  const height = usedHeight(cells);
  let width = 0;
  for (let i = 0; i < height; i++) width = Math.max(width, cells[i].length);
  refuseLargeTable(name, height, width);
  return height === cells.length ? cells : cells.slice(0, Math.max(height, 1));
}
