import * as worksheet from "../../src/worksheet";
import { answer } from "../answer";

/**
 * Present value of a corridor variance swap, in currency. With prices, the mark of a trade that has started.
 * @customfunction VALUE
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none. A range gives a
 * grid.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none. A range gives a
 * grid.
 * @param [terms] A two-column range of term and value, or text such as "strike=18.9; vegaNotional=100000;
 * start=2026-01-16".
 * @param [prices] For a trade that has started: dates and closes from its start. The terms must then give its strike.
 */
export function value(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.VALUE, [market, expiry, lower, upper, terms, prices], invocation);
}

/**
 * Change in value for a unit move in spot, in units of the underlying. With delta=hedge, the holding that replicates
 * the swap beside its strip.
 * @customfunction DELTA
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none. A range gives a
 * grid.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none. A range gives a
 * grid.
 * @param [terms] A two-column range of term and value, or text such as "dynamics=sticky-moneyness; leg=realized".
 * @param [prices] For a trade that has started: dates and closes from its start. The terms must then give its strike.
 */
export function delta(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.DELTA, [market, expiry, lower, upper, terms, prices], invocation);
}

/**
 * Value, delta, gamma, vega, skew, theta and rho of a new or started trade, with their units.
 * @customfunction GREEKS
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "strike=18.9; dynamics=local-vol".
 * @param [prices] For a trade that has started: dates and closes from its start. The terms must then give its strike.
 */
export function greeks(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.GREEKS, [market, expiry, lower, upper, terms, prices], invocation);
}

/**
 * Vega by strike and by expiry, in currency per vol point, with totals.
 * @customfunction VEGA
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "strike=18.9; leg=realized".
 * @param [prices] For a trade that has started: dates and closes from its start. The terms must then give its strike.
 * @param [corridorMarket] For a two-asset trade, the market of the asset that must be inside the corridor.
 * @param [corridorPrices] For a two-asset trade that has started: dates and closes of the corridor asset.
 */
export function vega(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  corridorMarket: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(
    worksheet.VEGA,
    [market, expiry, lower, upper, terms, prices, corridorMarket, corridorPrices],
    invocation,
  );
}

/**
 * Runs the listed strip and its daily hedge over a history, and splits the error into strike spacing, barrier crossings
 * and large moves.
 * @customfunction BACKTEST
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "start=2025-03-11; hedgeVol=5%".
 * @param [prices] Dates and closes from the market's date, or from start, to replay an earlier stretch rescaled to
 * spot.
 */
export function backtest(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.BACKTEST, [market, expiry, lower, upper, terms, prices], invocation);
}
