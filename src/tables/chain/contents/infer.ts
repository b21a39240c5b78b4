// Roles for the columns that no heading names, from what they hold. docs/data-formats.md has the rules.
import type { Cells } from "../../cells";
import type { NumberReader } from "../../numbers";
import { FIRST_SERIAL, groupBy } from "../entry";
import { type Column, optionType } from "../headings";
import { couldBeStrikes, inferOptions } from "./options";
import { type Field, holds, type Sample, sampleOf } from "./sample";
import { holdsTimes, inferTimes, withTradeDates } from "./times";
import { inferSpot, inferUnderlying } from "./underlying";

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
    return field.isSteady
      ? !!field.values || holdsTimes(field)
      : !symbols[0] && holdsTimes(field) && !couldBeStrikes(field) && takesTurns();
  };
  const keys = fields.filter(isKey);
  return symbols.map((symbol, row) =>
    [symbol?.root, symbol?.expiry, blocks[row].expiry, ...keys.map(({ cells }) => cells[row])].join(),
  );
}

/** A heading's role, as far as the contents bear it out. */
function believed(column: Column, { fields }: Sample): Column[] {
  const { role, unit, chosen, index } = column;
  const values = fields[index].values?.filter(Boolean) ?? [];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (chosen || values.length === 0) return [column];
  // "S" may be a size.
  if (role === "spot" && !fields[index].isSteady && most > 3 * least) return [];
  // As months, times of 20 and more would start nearly two years away.
  const areDays = values.every(Number.isInteger) && most < FIRST_SERIAL && (least >= 20 || most > 360);
  return [role === "term" && !unit && areDays ? { ...column, unit: "D" } : column];
}

/** `named` and what the contents add to it, by place. `ignored` are the places that the user has ruled out. */
export function withInferred(
  cells: Cells,
  header: Cells[number],
  rows: readonly number[],
  named: readonly Column[],
  ignored: readonly number[],
  number: NumberReader,
): Column[] {
  if (rows.length < FEWEST_ROWS) return [...named];
  const sample = sampleOf(cells, header, rows, named, number);
  if (named.some(({ index }) => index >= sample.fields.length)) return [...named];
  const known = named.flatMap((column) => believed(column, sample));
  const keys = seriesKeys(sample, known);
  const without = (columns: readonly Column[]): Field[] =>
    sample.fields.filter(({ index }) => !ignored.includes(index) && !columns.some((column) => column.index === index));
  const added = inferOptions(sample, known, without(known), keys);
  const kept = known.filter(({ index }) => !added.some((column) => column.index === index));
  const options = [...kept, ...added];
  const dated = withTradeDates(sample, options);
  const timed = [...dated, ...inferTimes(sample, dated, without(dated))];
  const free = without(timed);
  return [...timed, ...inferSpot(sample, timed, free, keys), ...inferUnderlying(timed, free)].sort(
    (a, b) => a.index - b.index,
  );
}
