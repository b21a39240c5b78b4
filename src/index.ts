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
