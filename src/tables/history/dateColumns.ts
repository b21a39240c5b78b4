import { median } from "../../math/statistics";
import { isWeekend } from "../../time/day";
import { type Cell, type Cells, isBlank } from "../cells";
import { possibleDates } from "../dates";
import { isMissing } from "../numbers";
import { roleOf } from "./headings";

const SAMPLE = 60;
/** Serials from 1927 on. A smaller number is a price. */
const SMALLEST_SERIAL = 10_000;
const LONGEST_STEP = 35;

function isNumeric(cell: Cell): boolean {
  return typeof cell === "number" || (typeof cell === "string" && /^\s*[\d,]*\.?\d*\s*$/.test(cell));
}

/** An index near 40,000 has closes that are valid serials, so a run of numbers must also step as dates do. */
function stepsLikeDates(cells: readonly Cell[]): boolean {
  const days = cells.map((cell) => possibleDates(cell)[0]);
  const steps = days.slice(1).map((day, i) => day - days[i]);
  const isWhole = cells.every((cell) => Number.isInteger(Number(cell)));
  if (median(days) < SMALLEST_SERIAL) return false;
  if (steps.length === 0) return isWhole;
  const isOrdered = Math.abs(steps.reduce((sum, step) => sum + Math.sign(step), 0)) >= 0.9 * steps.length;
  if (isOrdered && median(steps.map(Math.abs)) <= (isWhole ? LONGEST_STEP : 3)) return true;
  return isWhole && !days.some(isWeekend) && Math.max(...days) < 60_000;
}

function holdsDates(rows: Cells, column: number): boolean {
  const cells: Cell[] = [];
  for (let i = 0; i < rows.length && cells.length < SAMPLE; i++) {
    if (!isMissing(rows[i][column])) cells.push(rows[i][column]);
  }
  const first = cells.findIndex((cell) => possibleDates(cell).length > 0);
  if (first < 0) return false;
  const roles = cells.flatMap((cell) => (typeof cell === "string" && !/\d/.test(cell) ? (roleOf(cell) ?? []) : []));
  const withDigits = cells.filter((cell) => typeof cell === "number" || (typeof cell === "string" && /\d/.test(cell)));
  const dates = withDigits.filter((cell) => possibleDates(cell).length > 0);
  if (2 * dates.length < withDigits.length) return false;
  const numbers = dates.filter(isNumeric);
  if (roles.includes("date") || 2 * numbers.length < dates.length) return true;
  return roles.every((role) => role === "other") && stepsLikeDates(numbers);
}

/** The columns that hold dates. Of those without a heading to say so, two side by side are a date and a price. */
export function dateColumns(rows: Cells, width: number): number[] {
  const found = Array.from({ length: width }, (_, column) => column).filter((column) => holdsDates(rows, column));
  const isPlain = (column: number): boolean =>
    rows.slice(0, SAMPLE).every((row) => isBlank(row[column]) || isNumeric(row[column]) || isMissing(row[column]));
  const certain = found.filter((column) => !isPlain(column));
  return certain.length > 0 ? certain : found.filter((column) => !found.includes(column - 1));
}
