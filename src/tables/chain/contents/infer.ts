// Roles for the columns that no heading names, from what they hold. docs/data-formats.md has the rules.
import type { Cells } from "../../cells";
import type { NumberReader } from "../../numbers";
import { FIRST_SERIAL, groupBy } from "../entry";
import { type Column, optionType } from "../headings";
import { holdsTimes, inferContext } from "./context";
import { inferOptions } from "./options";
import { type Field, holds, type Sample, sampleOf } from "./sample";

const FEWEST_ROWS = 5;

/** By row: the same for the options of one expiry, root and day, whichever columns will turn out to say so. */
function seriesKeys({ fields, symbols, blocks }: Sample, known: readonly Column[]): string[] {
  const isKey = (field: Field): boolean => {
    const role = known.find(({ index }) => index === field.index)?.role;
    if (role) return ["expiry", "term", "date", "root", "underlying"].includes(role);
    const count = new Set(field.cells).size;
    // Two values may be the sides, which parity needs together.
    if (count <= 2 && (holds(field, optionType) || (!field.values && !holdsTimes(field)))) return false;
    if (count > field.cells.length / FEWEST_ROWS) return false;
    // Expiries may take turns at each strike. Last trades do too, but most of them are of one day.
    const takesTurns = (): boolean =>
      [...groupBy(field.cells, (cell) => cell).values()].every(({ length }) => length <= 0.6 * field.cells.length);
    return field.isSteady ? !!field.values || holdsTimes(field) : !symbols[0] && holdsTimes(field) && takesTurns();
  };
  const keys = fields.filter(isKey);
  return symbols.map((symbol, row) =>
    [symbol?.root, symbol?.expiry, blocks[row].expiry, ...keys.map(({ cells }) => cells[row])].join(),
  );
}

/** Bare times to expiry of 20 and more are days: as months, the first would be nearly two years away. */
function withUnit(column: Column, { fields }: Sample): Column {
  const counts = column.role === "term" && !column.unit ? fields[column.index].values?.filter(Boolean) : undefined;
  const areDays =
    counts?.every(Number.isInteger) &&
    Math.max(...counts) < FIRST_SERIAL &&
    (Math.min(...counts) >= 20 || Math.max(...counts) > 360);
  return areDays ? { ...column, unit: "D" } : column;
}

/** `known` and what the contents add to it, by place. `ignored` are the places that the user has ruled out. */
export function withInferred(
  cells: Cells,
  header: Cells[number],
  rows: readonly number[],
  known: readonly Column[],
  ignored: readonly number[],
  number: NumberReader,
): Column[] {
  if (rows.length < FEWEST_ROWS) return [...known];
  const sample = sampleOf(cells, header, rows, known, number);
  if (known.some(({ index }) => index >= sample.fields.length)) return [...known];
  const keys = seriesKeys(sample, known);
  const without = (columns: readonly Column[]): Field[] =>
    sample.fields.filter(({ index }) => !ignored.includes(index) && !columns.some((column) => column.index === index));
  const added = inferOptions(sample, known, without(known), keys);
  const kept = known.filter(({ index }) => !added.some((column) => column.index === index));
  const options = [...kept.map((column) => withUnit(column, sample)), ...added];
  return [...options, ...inferContext(sample, options, without(options), keys)].sort((a, b) => a.index - b.index);
}
