import * as worksheet from "../../src/worksheet";
import { answer } from "../answer";

/**
 * The bound that gives a target strike, as a level; or with solve=width, the half-width around spot as a fraction. Of
 * several, the one nearest spot.
 * @customfunction SOLVE
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param target The strike to reach, in vol points, such as 15.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "solve=upper; type=conditional".
 * @param [corridorMarket] For a two-asset trade, the market of the asset that must be inside the corridor.
 */
export function solve(
  market: unknown[][],
  expiry: unknown[][],
  target: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  corridorMarket: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.SOLVE, [market, expiry, target, lower, upper, terms, corridorMarket], invocation);
}

/**
 * An indicative term sheet: dates, Expected N, barriers, both notionals, the strike, and the payoff formula for the
 * terms chosen.
 * @customfunction TERMSHEET
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "calendar=NYSE; cap=2.5; counterparty=Fund A".
 * @param [corridorMarket] For a two-asset trade, the market of the asset that must be inside the corridor.
 */
export function termSheet(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  corridorMarket: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.TERMSHEET, [market, expiry, lower, upper, terms, corridorMarket], invocation);
}

/**
 * The change in a trade's value, in currency, when spot, all vols and the skew shift. A column of one shift against a
 * row of another gives a table.
 * @customfunction SCENARIO
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "strike=18.9; dynamics=sticky-moneyness".
 * @param [prices] For a trade that has started: dates and closes from its start. The terms must then give its strike.
 * @param [spotShift] The move in spot, as a share of it, such as -10%. A range gives a grid.
 * @param [volShift] Vol points added to every implied vol, such as 2. A range gives a grid.
 * @param [skewShift] Vol points added at the 90% strike against the 100% strike. A range gives a grid.
 * @param [corridorMarket] For a two-asset trade, the market of the asset that must be inside the corridor.
 * @param [corridorPrices] For a two-asset trade that has started: dates and closes of the corridor asset.
 */
export function scenario(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  spotShift: unknown[][],
  volShift: unknown[][],
  skewShift: unknown[][],
  corridorMarket: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(
    worksheet.SCENARIO,
    [market, expiry, lower, upper, terms, prices, spotShift, volShift, skewShift, corridorMarket, corridorPrices],
    invocation,
  );
}

/**
 * A trade menu: bid, mid and offer in vol points for each structure and expiry. Prices that would be guesswork are left
 * empty.
 * @customfunction MENU
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param [expiries] A range of dates or tenors, or text such as "3M; 6M; 1Y", which is the default.
 * @param [structures] A range, or text such as "90-up; 105-down; 85-115; plain", in percent of spot. Blank for the
 * usual six.
 * @param [terms] A two-column range of term and value, or text such as "type=conditional".
 * @param [corridorMarket] For a two-asset trade, the market of the asset that must be inside the corridor.
 */
export function menu(
  market: unknown[][],
  expiries: unknown[][],
  structures: unknown[][],
  terms: unknown[][],
  corridorMarket: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.MENU, [market, expiries, structures, terms, corridorMarket], invocation);
}

/**
 * Break-even and worst loss of a corridor, beside those of the plain variance swap at the same variance notional.
 * @customfunction BREAKEVEN
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "strike=15; plainStrike=25".
 */
export function breakEven(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.BREAKEVEN, [market, expiry, lower, upper, terms], invocation);
}

/**
 * The payoff in currency against realized vol, for a corridor and for the plain variance swap at the same variance
 * notional.
 * @customfunction PAYOFFCURVE
 * @cancelable
 * @param market A SURFACE table such as H1#, an option chain, a vol grid, or a model such as "model=blackscholes;
 * spot=100; vol=0.2".
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "strike=15; cap=2.5".
 * @param [vols] Realized vols in points. Blank for a range from zero to twice the strike.
 */
export function payoffCurve(
  market: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  vols: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.PAYOFFCURVE, [market, expiry, lower, upper, terms, vols], invocation);
}

/**
 * What the same corridor, set afresh on each past close, would have realized over rolling windows, beside plain
 * realized vol.
 * @customfunction ROLLING
 * @cancelable
 * @param prices Dates and closes in either order, with any headers, or a column of closes, oldest first.
 * @param window The length of each window: a tenor such as "6M", or a number of daily returns.
 * @param [lower] Lower bound, as a share of the first close of each window (90%). Blank for none.
 * @param [upper] Upper bound, as a share of the first close of each window (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "type=conditional; start=2020-01-02".
 * @param [corridorPrices] The history of a second asset, whose closes are compared with the bounds instead.
 */
export function rolling(
  prices: unknown[][],
  window: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.ROLLING, [prices, window, lower, upper, terms, corridorPrices], invocation);
}
