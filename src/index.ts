// The package's entry for Node: the typed API, and each function under its worksheet name, taking the same cells.
import { runner } from "./node/nodeRunner";
import type { Call } from "./runtime/call";
import type { Argument } from "./tables/cells";
import * as worksheet from "./worksheet";

export * from "./api";
export { CvsError, type ErrorCode } from "./errors";
export type { Argument, Cell, Cells, Table } from "./tables/cells";
export { readTable } from "./tables/file/readTable";

function inNode<Result>(run: (call: Call, ...args: Argument[]) => Result): (...args: Argument[]) => Result {
  return (...args) => run({ runner }, ...args);
}

/** The fitted surface, as a table that every other function takes as its market. */
export const SURFACE = inNode(worksheet.SURFACE);
/** The fair strike in vol points: a number, or a table where an argument is a range. */
export const STRIKE = inNode(worksheet.STRIKE);
/** The replicating portfolio, a leg a row, under a header. */
export const STRIP = inNode(worksheet.STRIP);
/** The expected share of time in the corridor, 0 to 1. */
export const INRANGE = inNode(worksheet.INRANGE);
/** Implied vol in points. */
export const VOL = inNode(worksheet.VOL);
export const FORWARD = inNode(worksheet.FORWARD);
/** Rows of label, value and note: the inputs as read, the strike's parts, bid and offer, and warnings. */
export const EXPLAIN = inNode(worksheet.EXPLAIN);
/** Present value in currency; with prices, of a trade that has started. */
export const VALUE = inNode(worksheet.VALUE);
/** In units of the underlying. */
export const DELTA = inNode(worksheet.DELTA);
/** Rows of label, value and unit: value, delta, gamma, vega, skew, theta and rho. */
export const GREEKS = inNode(worksheet.GREEKS);
/** Vega by strike (rows) and expiry (columns), with totals. */
export const VEGA = inNode(worksheet.VEGA);
/** Realized vol in points. */
export const REALIZED = inNode(worksheet.REALIZED);
/** The settlement amount, or what has accrued so far. */
export const PAYOFF = inNode(worksheet.PAYOFF);
/** The day-by-day accrual, under a header. */
export const ACCRUAL = inNode(worksheet.ACCRUAL);
/** Labelled rows: the strip and its hedge over a history, and the error's causes. */
export const BACKTEST = inNode(worksheet.BACKTEST);
/** Expected variance and time by price level. */
export const LOCALTIME = inNode(worksheet.LOCALTIME);
/** A Heston model block fitted to the market, with its error. */
export const CALIBRATE = inNode(worksheet.CALIBRATE);
/** The strike of the first asset's variance, counted while the second is in the corridor. */
export const TWOASSET = inNode(worksheet.TWOASSET);
/** Labelled rows: both legs, the spread, time in range and the standard error. */
export const SPREAD = inNode(worksheet.SPREAD);
/** Cross local variance and vol by the corridor asset's level. */
export const CROSSVOL = inNode(worksheet.CROSSVOL);
/** Present value of a two-asset corridor, in currency. */
export const TWOVALUE = inNode(worksheet.TWOVALUE);
/** Labelled rows: value, each asset's delta, gamma and vega, each correlation, and theta. */
export const TWOGREEKS = inNode(worksheet.TWOGREEKS);
/** Terms for TWOASSET, bootstrapped from quoted two-asset corridors. */
export const CROSSFIT = inNode(worksheet.CROSSFIT);
/** Terms for TWOASSET, regressed from two histories. */
export const CROSSREGRESS = inNode(worksheet.CROSSREGRESS);
/** The correlation at which TWOASSET gives a quoted strike. */
export const IMPLIEDCORR = inNode(worksheet.IMPLIEDCORR);
/** The correlation at which a basket option has its quoted vol. */
export const BASKETCORR = inNode(worksheet.BASKETCORR);
/** The bound, as a level, or the half-width, as a fraction, that gives a target strike. */
export const SOLVE = inNode(worksheet.SOLVE);
/** An indicative term sheet, as rows of label, value and note. */
export const TERMSHEET = inNode(worksheet.TERMSHEET);
/** The change in value when spot, vol and skew shift. */
export const SCENARIO = inNode(worksheet.SCENARIO);
/** Bid, mid and offer for several structures and expiries. */
export const MENU = inNode(worksheet.MENU);
/** Break-even and worst loss, beside the plain swap's. */
export const BREAKEVEN = inNode(worksheet.BREAKEVEN);
/** The payoff by realized vol, beside the plain swap's. */
export const PAYOFFCURVE = inNode(worksheet.PAYOFFCURVE);
/** What the corridor would have realized over rolling past windows. */
export const ROLLING = inNode(worksheet.ROLLING);
