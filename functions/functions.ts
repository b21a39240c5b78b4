// The CVS.* declarations. The build turns each doc comment into Excel's help, and associates each function.
// The generator reads types literally: write `unknown[][]` out in full, and mark an optional argument as [name].
import * as worksheet from "../src/worksheet";
import { answer } from "./answer";

/**
 * Fits an arbitrage-free volatility surface to an option chain. Give the table that it spills to the other functions as
 * their market; pasted as values, it is a frozen mark.
 * @customfunction SURFACE
 * @cancelable
 * @param chain The option chain or vol grid, with its headers and any title rows.
 * @param [settings] What the chain lacks or has wrong, as a two-column range or text such as "spot=4164;
 * date=2023-02-07".
 */
export function surface(
  chain: unknown[][],
  settings: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.SURFACE, [chain, settings], invocation);
}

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
 * Implied volatility at an expiry and strike, in vol points (18.9 means 18.9%).
 * @customfunction VOL
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param strike Option strike, as a level (4000) or a share of spot (95%). A range gives a grid.
 * @param [terms] A two-column range of term and value, or text such as "extrapolate=true".
 */
export function vol(
  market: unknown[][],
  expiry: unknown[][],
  strike: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.VOL, [market, expiry, strike, terms], invocation);
}

/**
 * Forward price of the underlying at an expiry. On a chain, it is implied from put-call parity.
 * @customfunction FORWARD
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param [terms] A two-column range of term and value, or text such as "extrapolate=true".
 */
export function forward(
  market: unknown[][],
  expiry: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.FORWARD, [market, expiry, terms], invocation);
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
