// What a history's numbers say of their columns, where the headings say nothing or mislead.
import { median } from "../../math/statistics";
import type { Cells } from "../cells";
import { possibleDates } from "../dates";
import { isPercentText, markShownBy, numberWithMark } from "../numbers";
import type { Column, Role } from "./headings";

const [SAMPLE_ROWS, MOST_COLUMNS] = [250, 12];
/** Fewer days could show any pattern by chance. */
const [FEWEST_FOR_A_COPY, FEWEST_FOR_A_TENDENCY] = [4, 15];
/** A typical day's log change: volumes are above it, and even the VIX is far below. */
const VOLUME_NOISE = 0.12;
/** An open lies this much nearer to the close before it than a close does to the open before it. */
const NEARER = 0.7;

/** A column's numbers, oldest first, with NaN for any other cell. */
type Values = readonly number[];

function shareOf(values: Values, holds: (value: number, day: number) => boolean): number {
  return values.filter(holds).length / values.length;
}

/** The first rows of data, oldest first. None if they do not run from day to day. */
function dailyRows(body: Cells, dateIndex: number): Cells {
  const rows = body.slice(0, SAMPLE_ROWS).filter((row) => possibleDates(row[dateIndex]).length > 0);
  const days = rows.map((row) => possibleDates(row[dateIndex]));
  const stepping = (sign: number): number =>
    days.filter((each, i) => i > 0 && each.some((day) => days[i - 1].includes(day - sign))).length;
  if (stepping(1) >= (rows.length - 1) / 2) return rows;
  return stepping(-1) >= (rows.length - 1) / 2 ? rows.reverse() : [];
}

function valuesOf(rows: Cells, { index }: Column): Values {
  return rows.map(({ [index]: cell }) => {
    if (typeof cell !== "string" || isPercentText(cell)) return typeof cell === "number" ? cell : NaN;
    return numberWithMark(cell.trim(), markShownBy(cell) ?? ".") ?? NaN;
  });
}

/** A volume, or a change from the day before. */
function isNoPrice(values: Values): boolean {
  const moves = values
    .slice(1)
    .flatMap((value, i) => (value > 0 && values[i] > 0 ? Math.abs(Math.log(value / values[i])) : []));
  const isVolume = shareOf(values, Number.isInteger) > 0.9 && moves.length > 0 && median(moves) > VOLUME_NOISE;
  return isVolume || shareOf(values, (value) => value < 0) > 0.2;
}

function isDayBehind(values: Values, other: Values): boolean {
  const isCopy = shareOf(values.slice(1), (value, i) => value === other[i]) > 0.9;
  return isCopy && shareOf(values, (value, i) => value === other[i]) < 0.5;
}

function opensBefore(open: Values, close: Values): boolean {
  const gap = (from: Values, to: Values): number =>
    from.reduce((sum, value, i) => sum + (Math.abs(Math.log(to[i + 1] / value)) || 0), 0);
  const rises = shareOf(close, (value, i) => value > open[i]);
  return rises > 0.15 && rises < 0.85 && gap(close, open) < NEARER * gap(open, close);
}

/** Open, high, low and close, if just one set of four columns behaves so. */
function findBar(values: ReadonlyMap<Column, Values>): [Column, Role][] {
  const columns = [...values.keys()];
  const bars = columns.flatMap((open) =>
    columns.flatMap((close): [Column, Role][][] => {
      const [opens, closes] = [values.get(open)!, values.get(close)!];
      if (open === close || !opensBefore(opens, closes)) return [];
      const others = columns.filter((column) => column !== open && column !== close);
      const [high, low] = [1, -1].map((sign) => {
        const reach = (column: Column): Values =>
          values.get(column)!.map((value, i) => sign * value - Math.max(sign * opens[i], sign * closes[i]));
        const beyond = others.filter(
          (column) => shareOf(reach(column), (gap, i) => gap >= 0 && gap < closes[i] / 5) > 0.9,
        );
        return beyond
          .sort((a, b) => median(reach(a).filter((gap) => gap >= 0)) - median(reach(b).filter((gap) => gap >= 0)))
          .at(0);
      });
      return high && low
        ? [
            [
              [open, "other"],
              [high, "high"],
              [low, "low"],
              [close, "close"],
            ],
          ]
        : [];
    }),
  );
  return bars.length === 1 && bars[0].at(-1)![0].role === undefined ? bars[0] : [];
}

/** The columns, with the roles that their contents show. A heading that names the close is overruled only by another. */
export function withEvidence(columns: readonly Column[], body: Cells): readonly Column[] {
  const dates = columns.filter(({ role }) => role === "date");
  const numeric = columns.filter(({ hasNumbers }) => hasNumbers);
  if (dates.length !== 1 || numeric.length < 2 || numeric.length > MOST_COLUMNS) return columns;
  const rows = dailyRows(body, dates[0].index);
  if (rows.length < FEWEST_FOR_A_COPY) return columns;
  const values = new Map(numeric.map((column) => [column, valuesOf(rows, column)]));
  const named = numeric.filter(({ role }) => role === "close" || role === "price");
  const rivals = named.length > 0 ? named : numeric.filter(({ role }) => role === undefined);
  const roles = new Map<Column, Role>();
  if (named.length === 0 && rows.length >= FEWEST_FOR_A_TENDENCY) {
    for (const column of rivals) if (isNoPrice(values.get(column)!)) roles.set(column, "other");
    for (const [column, role] of findBar(values)) roles.set(column, column.role ?? role);
  }
  for (const column of rivals) {
    if (rivals.some((other) => isDayBehind(values.get(column)!, values.get(other)!))) roles.set(column, "other");
  }
  return columns.map((column) => ({ ...column, role: roles.get(column) ?? column.role }));
}
