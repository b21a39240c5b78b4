import * as worksheet from "../../src/worksheet";
import { answer } from "../answer";

/**
 * Realized volatility inside a corridor, in vol points (18.9 means 18.9%), from a history of closes.
 * @customfunction REALIZED
 * @cancelable
 * @param prices Dates and closes in either order, with any headers, or a column of closes, oldest first.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none. A range gives a
 * grid.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none. A range gives a
 * grid.
 * @param [terms] A two-column range of term and value, or text such as "start=2026-01-16; observe=both".
 * @param [corridorPrices] The history of a second asset, whose closes are compared with the bounds instead.
 */
export function realized(
  prices: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.REALIZED, [prices, lower, upper, terms, corridorPrices], invocation);
}

/**
 * Settlement amount of a corridor variance swap, in currency, or what has accrued so far.
 * @customfunction PAYOFF
 * @cancelable
 * @param prices Dates and closes in either order, with any headers, or a column of closes, oldest first.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "strike=18.9; vegaNotional=100000; days=126".
 * @param [corridorPrices] The history of a second asset, whose closes are compared with the bounds instead.
 */
export function payoff(
  prices: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.PAYOFF, [prices, lower, upper, terms, corridorPrices], invocation);
}

/**
 * Realized variance day by day, to tick against a counterparty's: each close, return, weight and running total.
 * @customfunction ACCRUAL
 * @cancelable
 * @param prices Dates and closes in either order, with any headers, or a column of closes, oldest first.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "start=2026-01-16; calendar=NYSE".
 * @param [corridorPrices] The history of a second asset, whose closes are compared with the bounds instead.
 */
export function accrual(
  prices: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.ACCRUAL, [prices, lower, upper, terms, corridorPrices], invocation);
}
