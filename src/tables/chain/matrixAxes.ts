import { badInput } from "../../errors";
import { type Cell, isBlank } from "../cells";
import { parseMonth, possibleDates } from "../dates";
import { isPercentText, type NumberReader } from "../numbers";
import { parseDelta } from "./deltas";
import { FIRST_SERIAL, parseLocalTenor } from "./entry";
import { type Heading, readHeading } from "./headings";
import { isKey } from "./sections";
import type { ChainSettings } from "./settings";
import { areYears } from "./timing";

type Row = readonly Cell[];

/** Where a matrix stands: its header row, the columns under that row's values, and the column that keys its rows. */
export interface Frame {
  readonly header: number;
  readonly across: readonly number[];
  readonly key: number;
  /** A column of quote dates. Where "Date" is the only key, it holds expiries instead. */
  readonly stamp?: number;
}

export const isAtm = (cell: Cell | undefined): boolean => typeof cell === "string" && /^\s*atmf?\s*$/i.test(cell);
export const isTimeHeading = (heading?: Heading): boolean => ["expiry", "term", "date"].includes(heading?.role ?? "");
export const isCarryHeading = (heading?: Heading): boolean =>
  ["forward", "rate", "dividend", "spot"].includes(heading?.role ?? "");
export const isStrikeHeading = (heading?: Heading): boolean => !!heading && isKey(heading);

function isTimeText(cell: Cell | undefined, number: NumberReader): boolean {
  if (typeof cell !== "string" || number(cell) !== undefined) return false;
  return parseLocalTenor(cell) !== undefined || possibleDates(cell).length > 0 || parseMonth(cell) !== undefined;
}

/** Whether a cell could name a row or a column: a strike or a time. */
export function isAxisValue(cell: Cell | undefined, number: NumberReader): boolean {
  return (
    !isBlank(cell) && (number(cell) !== undefined || isAtm(cell) || !!parseDelta(cell) || isTimeText(cell, number))
  );
}

const ROWS_SEARCHED = 200;

/** The column that keys the rows, and the one of quote dates, among those outside the header's own values. */
function keyColumns(top: Row, across: readonly number[], body: readonly Row[], number: NumberReader): Partial<Frame> {
  const headings = top.map(readHeading);
  const labelled = (i: number): boolean => isTimeHeading(headings[i]) || isStrikeHeading(headings[i]);
  const keys = top
    .map((_, i) => i)
    .filter((i) => labelled(i) || (i < across[0] && !isCarryHeading(headings[i])))
    .filter((i) => body.some((row) => isAxisValue(row[i], number)));
  const dated = keys.find((i) => headings[i]?.role === "date");
  const repeats = dated !== undefined && body.length > 1 && body[0][dated] === body[1][dated];
  const stamp = repeats || keys.some((i) => headings[i]?.role === "expiry") ? dated : undefined;
  const free = keys.filter((i) => i !== stamp);
  return { key: free.find(labelled) ?? free[0], stamp };
}

/** Strikes and times come in order, if not always strictly. The values of one option do not. */
function isRowOfData(axis: readonly Cell[], number: NumberReader): boolean {
  const values = axis.flatMap((cell) => number(cell) ?? []);
  const rises = values.slice(1).map((value, i) => value > values[i]);
  return rises.filter((up, i) => i > 0 && up !== rises[i - 1]).length > 2;
}

/** The first row of strikes or times that has keyed rows of numbers under it. */
export function findFrame(cells: readonly Row[], number: NumberReader): Frame | undefined {
  const filled = cells.flatMap((row, i) => (row.every(isBlank) ? [] : [i])).slice(0, ROWS_SEARCHED);
  for (const [n, header] of filled.entries()) {
    const top = cells[header];
    const across = top.flatMap((cell, i) => (isAxisValue(cell, number) ? [i] : []));
    const lone = across.length === 1 && isStrikeHeading(readHeading(top[across[0] - 1]));
    if (!lone && !across.some((at, i) => across[i + 1] === at + 1)) continue;
    if (
      isRowOfData(
        across.map((i) => top[i]),
        number,
      )
    )
      continue;
    // A grid may be padded with rows of zeros.
    const first = filled.findIndex((i, place) => place > n && across.some((at) => !isBlank(cells[i][at])));
    const below = first < 0 ? [] : filled.slice(first, first + 8).map((i) => cells[i]);
    const body = below.filter((row) => across.some((i) => number(row[i])));
    // A title such as "SPX, 5000, 12" is narrower than the table under it.
    const beyond = across.at(-1)! + 1;
    if (isBlank(top[beyond]) && body.filter((row) => number(row[beyond])).length > body.length / 2) continue;
    const { key, stamp } = keyColumns(top, across, body, number);
    if (key !== undefined) return { header, across, key, stamp };
  }
  return undefined;
}

/** The headings in a corner cell such as "Expiry \ Strike", which names the rows and then the columns. */
export function cornerHeadings(corner: Cell | undefined): (Heading | undefined)[] {
  const whole = readHeading(corner);
  return whole || typeof corner !== "string" ? [whole] : corner.split(/[\\/|]| x | vs\.? /i).map(readHeading);
}

function areSerials(axis: readonly Cell[], number: NumberReader): boolean {
  const values = axis.map((cell) => number(cell) ?? 0);
  // Strikes in the tens of thousands look like serials, but are round.
  const round = values.every((value) => value % 25 === 0);
  return !round && values.every((value) => value > FIRST_SERIAL && possibleDates(value).length > 0);
}

function couldBeTimes(axis: readonly Cell[], number: NumberReader): boolean {
  if (axis.some((cell) => isPercentText(cell) || isAtm(cell) || parseDelta(cell))) return false;
  return areSerials(axis, number) || areYears(axis.map((cell) => number(cell) ?? 0));
}

/** Whether the expiries run down the rows, from what the axes hold and else from the corner's label. */
export function expiriesRunDown(
  down: readonly Cell[],
  across: readonly Cell[],
  corner: Cell | undefined,
  number: NumberReader,
  settings: ChainSettings,
): boolean {
  const [textDown, textAcross] = [down, across].map((axis) => axis.some((cell) => isTimeText(cell, number)));
  if (textDown && textAcross) {
    throw badInput("chain: both sides of the grid are times. One must be strikes, as levels, as in 90%, or as in 25P.");
  }
  if (settings.expiries) return settings.expiries === "down";
  if (textDown || textAcross) return textDown;
  const [label] = cornerHeadings(corner);
  if (label?.unit) return true;
  const [timesDown, timesAcross] = [down, across].map((axis) => couldBeTimes(axis, number));
  if (timesDown !== timesAcross) return timesDown;
  if (isTimeHeading(label) || isStrikeHeading(label)) return isTimeHeading(label);
  // Strikes keep within a factor of three or so, and expiries seldom do.
  const [wideDown, wideAcross] = [down, across].map((axis) => {
    const values = axis.map((cell) => number(cell) ?? 1).sort((a, b) => a - b);
    return values.at(-1)! > 3.5 * values[0];
  });
  const [serialsDown, serialsAcross] = [down, across].map((axis) => areSerials(axis, number));
  if (serialsDown !== serialsAcross && !(serialsDown ? wideAcross : wideDown)) return serialsDown;
  if (!serialsDown && !serialsAcross && wideDown !== wideAcross) return wideDown;
  throw badInput(
    "chain: either side of the grid could be its expiries. Set expiries=down or expiries=across, or write tenors as in 6M.",
    "expiries",
  );
}
