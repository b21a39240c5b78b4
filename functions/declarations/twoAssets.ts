import * as worksheet from "../../src/worksheet";
import { answer } from "../answer";

/**
 * Fair strike, in vol points, of one asset's variance counted only while a second asset is inside the corridor.
 * @customfunction TWOASSET
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none. A range gives a
 * grid.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none. A range gives a
 * grid.
 * @param [terms] A two-column range of term and value, or text such as "correlation=0.7; method=slv".
 */
export function twoAsset(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.TWOASSET, [varianceMarket, corridorMarket, expiry, lower, upper, terms], invocation);
}

/**
 * A corridor variance spread: the corridor asset's own leg, the two-asset leg, their difference, time in range and the
 * standard error.
 * @customfunction SPREAD
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "correlation=0.7; method=slv".
 */
export function spread(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.SPREAD, [varianceMarket, corridorMarket, expiry, lower, upper, terms], invocation);
}

/**
 * Cross local variance: what the first asset's variance is expected to be at a time, given the second asset's level.
 * @customfunction CROSSVOL
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [levels] Levels of the corridor asset, or shares of its spot. Blank for a typical range.
 * @param [terms] A two-column range of term and value, or text such as "correlation=0.7; method=slv".
 */
export function crossVol(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  expiry: unknown[][],
  levels: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.CROSSVOL, [varianceMarket, corridorMarket, expiry, levels, terms], invocation);
}

/**
 * Present value of a two-asset corridor variance swap, in currency. With both histories, the mark of a trade that has
 * started.
 * @customfunction TWOVALUE
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years. A range gives a grid.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none. A range gives a
 * grid.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none. A range gives a
 * grid.
 * @param [terms] A two-column range of term and value, or text such as "correlation=0.7; strike=17.5;
 * start=2026-01-16".
 * @param [prices] For a trade that has started: dates and closes of the asset whose variance accrues.
 * @param [corridorPrices] For a trade that has started: dates and closes of the corridor asset.
 */
export function twoValue(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(
    worksheet.TWOVALUE,
    [varianceMarket, corridorMarket, expiry, lower, upper, terms, prices, corridorPrices],
    invocation,
  );
}

/**
 * Value of a two-asset corridor, each asset's delta, gamma and vega, the sensitivity to each correlation, and theta.
 * @customfunction TWOGREEKS
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "correlation=0.7; strike=17.5;
 * start=2026-01-16".
 * @param [prices] For a trade that has started: dates and closes of the asset whose variance accrues.
 * @param [corridorPrices] For a trade that has started: dates and closes of the corridor asset.
 */
export function twoGreeks(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  expiry: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  prices: unknown[][],
  corridorPrices: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(
    worksheet.TWOGREEKS,
    [varianceMarket, corridorMarket, expiry, lower, upper, terms, prices, corridorPrices],
    invocation,
  );
}

/**
 * Fits the regression method to quoted two-asset corridors, one or two an expiry. It spills terms to give to TWOASSET.
 * @customfunction CROSSFIT
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param quotes A table with the columns Expiry, Lower, Upper and Strike, in vol points.
 * @param [terms] A two-column range of term and value, or text such as "type=conditional".
 */
export function crossFit(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  quotes: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.CROSSFIT, [varianceMarket, corridorMarket, quotes, terms], invocation);
}

/**
 * Regresses one asset's realized variance on another's. It spills terms to give to TWOASSET, which takes the slope
 * and leaves the level to today's options. Where closes are hours apart, use its windowCorrelation, not the daily one.
 * @customfunction CROSSREGRESS
 * @cancelable
 * @param prices Dates and closes of the asset whose variance accrues.
 * @param corridorPrices Dates and closes of the corridor asset.
 * @param [terms] A two-column range of term and value, or text such as "start=2020-01-02; window=21".
 */
export function crossRegress(
  prices: unknown[][],
  corridorPrices: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.CROSSREGRESS, [prices, corridorPrices, terms], invocation);
}

/**
 * The spot correlation at which a two-asset corridor has its quoted strike.
 * @customfunction IMPLIEDCORR
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param quote The quoted two-asset strike, in vol points.
 * @param [lower] Lower bound, as a level (3750) or a share of the initial level (90%). Blank for none.
 * @param [upper] Upper bound, as a level (4600) or a share of the initial level (110%). Blank for none.
 * @param [terms] A two-column range of term and value, or text such as "method=copula".
 */
export function impliedCorrelation(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  expiry: unknown[][],
  quote: unknown[][],
  lower: unknown[][],
  upper: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(
    worksheet.IMPLIEDCORR,
    [varianceMarket, corridorMarket, expiry, quote, lower, upper, terms],
    invocation,
  );
}

/**
 * The spot correlation implied by an option on a basket of the two assets' performances.
 * @customfunction BASKETCORR
 * @cancelable
 * @param varianceMarket The market of the asset whose variance accrues: a SURFACE table, a chain, a vol grid or a
 * model.
 * @param corridorMarket The market of the asset that must be inside the corridor: a SURFACE table, a chain, a vol grid
 * or a model.
 * @param expiry A date, a tenor such as "6M", a month such as "Dec-27", or a number of years.
 * @param strike The option's strike, as a share of the basket's level today, such as 100%.
 * @param vol The basket option's implied vol, in vol points.
 * @param [terms] A two-column range of term and value, or text such as "basketWeight=0.5; method=copula".
 */
export function basketCorrelation(
  varianceMarket: unknown[][],
  corridorMarket: unknown[][],
  expiry: unknown[][],
  strike: unknown[][],
  vol: unknown[][],
  terms: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return answer(worksheet.BASKETCORR, [varianceMarket, corridorMarket, expiry, strike, vol, terms], invocation);
}
