// Rates and yields, which come as decimals, in percent, in basis points or as discount factors.
import { badInput, shown } from "../../errors";
import { median } from "../../math/statistics";
import { type Cell, quoted } from "../cells";
import { possibleDates } from "../dates";
import { isPercentText } from "../numbers";
import { type Curve, curvePairs, type Kind, numberWhere, type Points, readPoint } from "./kinds";
import { saysNone } from "./spelling";

/** Outside these a bare decimal is more likely a percentage, such as the franc's -0.62 or the yen's 0.5. */
const [LOWEST_DECIMAL, HIGHEST_DECIMAL] = [-0.05, 0.3];
/** No discount factor is larger, so a curve that passes this is in percent. */
const LARGEST_DISCOUNT = 1.1;
/** A curve with values on both sides of these, and none between, mixes decimals with percentages. */
const [USUAL_DECIMAL, USUAL_PERCENT] = [0.15, 2.5];
const DISCOUNT = /\s*df$/i;
const BASIS_POINTS = /\s*(?:bps?|basis points?)$/i;

const anyRate = numberWhere(() => true, "a decimal, such as 0.04 or 4%", [[BASIS_POINTS, 1e-4]]);
const discountFactor = numberWhere((x) => x > 0 && x < 1.5, "a discount factor, such as 0.96", [[DISCOUNT, 1]]);

function isDoubtful(rate: number): boolean {
  return rate < LOWEST_DECIMAL || rate > HIGHEST_DECIMAL;
}

function hasUnit(cell: Cell): boolean {
  return isPercentText(cell) || BASIS_POINTS.test(String(cell)) || DISCOUNT.test(String(cell));
}

/** Whether values under a heading that says percent may be cells that show 4% and hold 0.04. */
export function mayBeDecimals(values: readonly number[]): boolean {
  return values.some((value) => value !== 0) && values.every((value) => Math.abs(value) <= USUAL_DECIMAL);
}

export function areSurelyPercent(values: readonly number[]): boolean {
  return values.some((value) => value > LARGEST_DISCOUNT) && values.every((value) => value > USUAL_DECIMAL);
}

function likelyPercent(key: string, value: number): Error {
  const asDecimal = `${shown(100 * value)}%`;
  const real = Math.abs(value) < 1 ? `; for a real ${asDecimal} type the text "${asDecimal}"` : "";
  const cash = key === "dividend" && value > 0 ? " For amounts of cash, set cashDividends." : "";
  return badInput(
    `${key}: ${shown(value)} is ${asDecimal} a year. For ${shown(value)}% type "${shown(value)}%" or ` +
      `${shown(value / 100)}${real}.${cash}`,
  );
}

/** Of a curve's values that have no unit of their own. */
function areInPercent(values: readonly number[], points: Points, key: string): boolean {
  const sizes = values.map(Math.abs).filter(Boolean);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  // One dividend makes a large yield to an early date.
  const judged = key === "dividend" && values.length > 0 && largest < 1 ? [median(values)] : values;
  const doubtful = judged.find(isDoubtful);
  if (doubtful === undefined) return false;
  const mayBeCash = key === "dividend" && points.some(([point]) => possibleDates(point).length > 0);
  if (points.length === 1 || mayBeCash) throw likelyPercent(key, doubtful);
  if (largest <= LARGEST_DISCOUNT) {
    const mayDiscount = key === "rate" && values.every((value) => value > HIGHEST_DECIMAL);
    throw badInput(
      `${key}: ${shown(doubtful)} in the curve could be ${shown(doubtful)}% or ${shown(100 * doubtful)}%` +
        `${mayDiscount ? ', or a discount factor. Head the column "Discount factor" or' : ". Head the column"} ` +
        `"${key} (%)", or type each value with its % sign.`,
    );
  }
  const small = sizes.find((size) => size <= USUAL_DECIMAL);
  if (small === undefined || sizes.some((size) => size > USUAL_DECIMAL && size < USUAL_PERCENT)) return true;
  throw badInput(
    `${key}: the curve has both ${shown(small)} and ${shown(largest)}. Give all as decimals, or in percent.`,
  );
}

function checked(rate: number, cell: Cell, key: string): number {
  if (Math.abs(rate) < 1) return rate;
  throw badInput(`${key}: ${quoted(cell)} is 100% a year or more. Give a decimal, such as 0.04, or 4% or 400bp.`);
}

function rateKind(takesAnyDecimal: boolean): Kind<number | Curve> {
  function fromCurve(points: Points, key: string): Curve {
    const read = points.map(([point, cell]) => {
      const at = readPoint(point, key);
      if (key !== "rate" || !DISCOUNT.test(String(cell))) return { point: at, value: anyRate.read(cell || 0, key) };
      return { point: at, value: discountFactor.read(cell, key), isDiscount: true };
    });
    const bare = read.filter((_, i) => !hasUnit(points[i][1])).map(({ value }) => value);
    const areDecimals = takesAnyDecimal && bare.every((value) => Math.abs(value) < 1);
    const inPercent = !areDecimals && areInPercent(bare, points, key);
    return read.map((each, i) => {
      const value = inPercent && !hasUnit(points[i][1]) ? shown(each.value / 100, 15) : each.value;
      return each.isDiscount ? each : { ...each, value: checked(value, points[i][1], key) };
    });
  }
  return {
    takesZero: true,
    fromCurve,
    format: (rate) => (isDoubtful(rate) ? `${shown(100 * rate, 15)}%` : String(rate)),
    read(cell, key): number | Curve {
      const pairs = curvePairs(cell, key);
      if (pairs) return fromCurve(pairs, key);
      const rate = saysNone(cell) ? 0 : anyRate.read(cell, key);
      if (!takesAnyDecimal && !hasUnit(cell) && isDoubtful(rate)) throw likelyPercent(key, rate);
      return checked(rate, cell, key);
    },
  };
}

export const yearlyRate = rateKind(false);
/** Where a decimal is taken at its word, as in what the product itself wrote. */
export const writtenRate = rateKind(true);
