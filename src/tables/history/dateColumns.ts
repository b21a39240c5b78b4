import { median } from "../../math/statistics";
import { isWeekend } from "../../time/day";
import type { Cell, Cells } from "../cells";
import { possibleDates } from "../dates";
import { isMissing } from "../numbers";
import { roleOf } from "./headings";

const SAMPLE = 60;
/** Serials from 1927 on. A smaller number is a price. */
const SMALLEST_SERIAL = 10_000;
const LONGEST_STEP = 35;
/** So many whole prices hardly ever all fall on weekdays. */
const ENOUGH_WEEKDAYS = 20;

function isNumeric(cell: Cell): boolean {
  return typeof cell === "number" || (typeof cell === "string" && /^\s*[\d,]*\.?\d*\s*$/.test(cell));
}

/** An index near 40,000 has closes that are valid serials, so a run of numbers must also step as dates do. */
function stepsLikeDates(cells: readonly Cell[], isAlone: boolean): boolean {
  const days = cells.map((cell) => possibleDates(cell)[0]);
  const steps = days.slice(1).map((day, i) => day - days[i]);
  const isWhole = cells.every((cell) => Number.isInteger(Number(cell)));
  if (median(days) < SMALLEST_SERIAL || (isAlone && steps.length < 4)) return false;
  if (steps.length === 0) return isWhole;
  const signs = steps.map(Math.sign).filter((sign) => sign !== 0);
  const isOrdered = signs.length > 0 && Math.abs(signs.reduce((a, b) => a + b)) >= 0.9 * signs.length;
  if (isOrdered && median(steps.map(Math.abs)) <= (isWhole && !isAlone ? LONGEST_STEP : 3)) return true;
  const distinct = [...new Set(days)].sort((a, b) => a - b);
  const isDaily = distinct.length >= 5 && median(distinct.slice(1).map((day, i) => day - distinct[i])) === 1;
  return isWhole && (isDaily || distinct.length >= ENOUGH_WEEKDAYS) && !days.some(isWeekend);
}

/** Text or a heading makes a column's dates sure. Bare numbers can only make them likely. */
function evidence(rows: Cells, column: number, isAlone: boolean): "sure" | "likely" | undefined {
  const cells: Cell[] = [];
  for (let i = 0; i < rows.length && cells.length < SAMPLE; i++) {
    if (!isMissing(rows[i][column])) cells.push(rows[i][column]);
  }
  const dates = cells.filter((cell) => possibleDates(cell).length > 0);
  const withDigits = cells.filter((cell) => typeof cell === "number" || (typeof cell === "string" && /\d/.test(cell)));
  if (dates.length === 0 || 2 * dates.length < withDigits.length) return undefined;
  const roles = cells.flatMap((cell) => (typeof cell === "string" && !/\d/.test(cell) ? (roleOf(cell) ?? []) : []));
  const numbers = dates.filter(isNumeric);
  if (roles.includes("date") || 2 * numbers.length < dates.length) return "sure";
  return roles.every((role) => role === "other") && stepsLikeDates(numbers, isAlone) ? "likely" : undefined;
}

/** The columns that hold dates. Two likely ones side by side are a date and a price. */
export function dateColumns(rows: Cells, width: number): number[] {
  const found = Array.from({ length: width }, (_, column) => evidence(rows, column, width === 1));
  const wanted = found.includes("sure") ? "sure" : "likely";
  return found.flatMap((kind, i) => (kind === wanted && (kind === "sure" || !found[i - 1]) ? i : []));
}
