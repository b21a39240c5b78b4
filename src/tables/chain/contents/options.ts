// The strike, the side and the prices, found together: each reading of the first two is judged by the prices that fit it.
import type { OptionType } from "../../../market/chain";
import type { Cell } from "../../cells";
import { groupBy } from "../entry";
import { type Column, optionType } from "../headings";
import { findPrices, keepsParity, type Ladder, ladderOf, meritOf, type Prices } from "./prices";
import { columnFor, type Field, fieldOf, holds, type Sample } from "./sample";

interface Reading {
  readonly columns: Column[];
  readonly merit: number;
}

/** What tells calls from puts. With no `typeAt`, each row has both. */
interface Siding {
  readonly columns: Column[];
  readonly typeAt?: (row: number) => OptionType | undefined;
}

const PRICE_ROLES: readonly Column["role"][] = ["ask", "mid", "price", "last"];
/** Some files count strikes in thousandths. */
const STRIKE_UNITS = [1, 1000];
/** Columns that no heading names replace a named price only if they have this much more merit. */
const CLEARLY_BETTER = 1.15;

/** Strikes are listed at even steps. So are row numbers, which start from 0 or 1. */
export function couldBeStrikes({ values }: Field): boolean {
  const levels = [...new Set(values)].filter((value) => value !== 0).sort((a, b) => a - b);
  if (levels.length < 5 || levels[0] < 0 || (levels[0] === 1 && levels[1] === 2 && levels.length >= values!.length - 1))
    return false;
  const steps = groupBy(
    levels.slice(1).map((level, i) => (level - levels[i]).toPrecision(6)),
    (step) => step,
  );
  return [...steps.values()].some(({ length }) => length >= (levels.length - 1) / 5);
}

function sidings(sample: Sample, known: readonly Column[], free: readonly Field[]): Siding[] {
  const type = fieldOf(sample, known, "type");
  const byWords = (field: Field, columns: Column[]): Siding => ({
    columns,
    typeAt: (row) => optionType(field.cells[row]),
  });
  if (type) return [byWords(type, [])];
  const both: Siding = { columns: [] };
  const symbols = known.filter(({ role }) => role === "symbol").length;
  if (symbols > 1 || known.some(({ side }) => side)) return [both];
  if (symbols === 1) return [both, { columns: [], typeAt: (row) => sample.symbols[row]?.type }];
  const worded = free
    .filter((field) => holds(field, optionType))
    .map((field) => byWords(field, [columnFor(field, "type")]));
  const coded = free.flatMap((field) => {
    const codes = [...new Set(field.cells)];
    return codes.length !== 2 || codes.some(optionType)
      ? []
      : codes.map((call): Siding => {
          const part = (cell: Cell): Cell => (cell === call ? "call" : codes.includes(cell) ? "put" : null);
          return byWords({ ...field, cells: field.cells.map(part) }, [columnFor(field, "type", { part })]);
        });
  });
  return [both, ...worded, { columns: [], typeAt: (row) => sample.blocks[row].side }, ...coded];
}

function priceColumns({ low, high }: Prices, side?: OptionType): Column[] {
  if (low === high) return [columnFor(high, "price", { side })];
  return [columnFor(low, "bid", { side }), columnFor(high, "ask", { side })];
}

/** The prices that fit, with the columns that they add to the `named` ones. */
function pricesOn(
  ladder: Ladder,
  named: readonly Field[],
  halves: readonly Field[],
  free: readonly Field[],
  side?: OptionType,
): (Reading & Prices) | undefined {
  const [stated] = named
    .map((field) => ({ low: field, high: field, merit: field.values ? meritOf(ladder, field.values) : 0, columns: [] }))
    .sort((a, b) => b.merit - a.merit);
  const found = findPrices(ladder, [...free, ...halves]);
  // A bid or an ask alone is no price.
  const isHalf = found && found.low === found.high && halves.includes(found.high);
  const isBetter =
    found && !isHalf && (!stated || (found.low !== found.high && found.merit > CLEARLY_BETTER * stated.merit));
  return isBetter ? { ...found, columns: priceColumns(found, side) } : stated?.merit ? stated : undefined;
}

/** The columns to add for the options' strikes, sides and prices. None if no reading makes a chain of them. */
export function inferOptions(
  sample: Sample,
  known: readonly Column[],
  unnamed: readonly Field[],
  keys: readonly string[],
): Column[] {
  const having = (role: Column["role"]): Field[] =>
    known.filter((each) => each.role === role).map(({ index }) => sample.fields[index]);
  const isQuoted = having("bid").length > 0 && having("ask").length > 0;
  const stated =
    fieldOf(sample, known, "strike")?.values ??
    (sample.symbols.some(Boolean) ? sample.symbols.map((symbol) => symbol?.strike ?? 0) : undefined);
  const isSided =
    known.some(({ role, side }) => side || role === "type" || role === "symbol") || having("ask").length > 1;
  if (isQuoted && stated && isSided) return [];

  const names = unnamed.filter(({ values, isSteady }) => !values && !isSteady);
  const free = [...unnamed, ...(stated && isSided ? [] : names.flatMap(sample.partsOf))];
  // Half of a named pair is tried with the rest, to find its other half.
  const halves = isQuoted ? [] : [...having("bid"), ...having("ask")];
  const named = isQuoted ? having("ask") : PRICE_ROLES.slice(1).flatMap(having);

  function read(
    strikes: readonly number[],
    { columns, typeAt }: Siding,
    others: readonly Field[],
  ): Reading | undefined {
    if (typeAt) {
      const found = pricesOn(ladderOf(strikes, keys, typeAt), named, halves, others);
      return found && { merit: found.merit, columns: [...columns, ...found.columns] };
    }
    const sides = (["call", "put"] as const).map((side) => ({ side, ladder: ladderOf(strikes, keys, () => side) }));
    const [call, put] = sides.map(({ side, ladder }) => pricesOn(ladder, named, halves, others, side));
    const isPair = call && put && call.columns.length === put.columns.length && keepsParity(sides[1].ladder, call, put);
    return isPair ? { merit: call.merit + put.merit, columns: [...call.columns, ...put.columns] } : undefined;
  }

  const candidates = stated ? [undefined] : free.filter(couldBeStrikes);
  for (const siding of sidings(sample, known, free)) {
    const readings = candidates.flatMap((field) =>
      STRIKE_UNITS.flatMap((unit) => {
        const others = isQuoted ? [] : unnamed.filter((each) => each !== field);
        const found = read(
          (stated ?? field!.values!).map((strike) => strike / unit),
          siding,
          others,
        );
        const digits = field?.values!.join("").length ?? 0;
        return found
          ? [{ ...found, digits, columns: [...found.columns, ...(field ? [columnFor(field, "strike")] : [])] }]
          : [];
      }),
    );
    // A share of spot can fit as well as the strike, but is not as round.
    const best = Math.max(...readings.map(({ merit }) => merit));
    const [chosen] = readings.filter(({ merit }) => CLEARLY_BETTER * merit >= best).sort((a, b) => a.digits - b.digits);
    if (chosen) return chosen.columns;
  }
  return [];
}
