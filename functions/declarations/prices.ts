import * as worksheet from "../../src/worksheet";
import { answer } from "../answer";

/**
 * Fair strike of a corridor variance swap, in vol points (18.9 means 18.9%). With no bounds, the plain variance swap.
 * @customfunction STRIKE
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param [lower] Lower bound, as a level (3750) or a share of spot (90%). Blank for none. A range gives a grid.
 * @param [upper] Upper bound, as a level (4600) or a share of spot (110%). Blank for none. A range gives a grid.
 * @param [terms] A two-column range of term and value, or text such as "type=conditional; monitor=forward".
 */
export function strike(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.STRIKE, [market, expiry, lower, upper, terms], invocation);
}

/**
 * The portfolio that replicates a corridor variance swap: a leg a row, with its quantity, quotes and cost.
 * @customfunction STRIP
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of spot (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of spot (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "type=conditional; monitor=forward".
 */
export function strip(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.STRIP, [market, expiry, lower, upper, terms], invocation);
}

/**
 * Expected share of the time to expiry that the underlying spends inside the corridor, from 0 to 1.
 * @customfunction INRANGE
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param [lower] Lower bound, as a level (3750) or a share of spot (90%). Blank for none. A range gives a grid.
 * @param [upper] Upper bound, as a level (4600) or a share of spot (110%). Blank for none. A range gives a grid.
 * @param [terms] A two-column range of term and value, or text such as "type=conditional; monitor=forward".
 */
export function inRange(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.INRANGE, [market, expiry, lower, upper, terms], invocation);
}

/**
 * Shows how a strike comes about: each input as it was read, the parts of the strike, its bid and offer, the share of
 * variance from beyond the quoted strikes, and any warnings.
 * @customfunction EXPLAIN
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of spot (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of spot (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "type=conditional; monitor=forward".
 */
export function explain(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.EXPLAIN, [market, expiry, lower, upper, terms], invocation);
}

/**
 * Where the variance comes from: expected variance and time for each 1% of price, by price level.
 * @customfunction LOCALTIME
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [levels] Price levels, or shares of spot. Blank for a range that covers most of the variance.
 * @param [terms] A two-column range of term and value, or text such as "weight=gamma; start=3M".
 */
export function localTime(
  market: unknown[][],
  expiry: unknown[][],
  levels: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.LOCALTIME, [market, expiry, levels, terms], invocation);
}
