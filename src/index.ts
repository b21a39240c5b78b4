// The package's entry for Node: each function under its worksheet name, taking the same cells.
import * as worksheet from "./worksheet";
import type { Call, JobRunner } from "./worksheet/call";
import { jobs } from "./worksheet/jobs";

export { CvsError, type ErrorCode } from "./errors";
export type { Argument, Cell, Cells, Table } from "./tables/cells";
export { readTable } from "./tables/file/readTable";

const inPlace: JobRunner = {
  run: async (name, input) => (jobs[name] as (input: unknown) => never)(input),
};

function inNode<Args extends unknown[], Result>(run: (call: Call, ...args: Args) => Result): (...args: Args) => Result {
  return (...args) => run({ runner: inPlace }, ...args);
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
