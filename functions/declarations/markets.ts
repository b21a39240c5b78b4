import * as worksheet from "../../src/worksheet";
import { answer } from "../answer";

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
 * Fits the Heston model to a market. It spills a model block, with its error in vol points, that the other functions
 * take as their market.
 * @customfunction CALIBRATE
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param [terms] Parameters to hold fixed, as a two-column range or text such as "kappa=2".
 */
export function calibrate(
  market: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.CALIBRATE, [market, terms], invocation);
}
