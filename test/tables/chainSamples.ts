import { CvsError } from "../../src/errors";
import type { OptionChain, VolGrid } from "../../src/market/chain";
import type { Cell, Cells } from "../../src/tables/cells";
import { type ChainSettings, readChain } from "../../src/tables/chain/readChain";
import { readTable } from "../../src/tables/file/readTable";

export const serial = (iso: string) => Date.parse(iso) / 864e5 + 25569;
export const cellsOf = (text: string) => readTable(new TextEncoder().encode(text), "sample.csv");
export const chainOf = async (text: string, settings: ChainSettings = {}) =>
  readChain(await cellsOf(text), settings) as OptionChain;
export const gridOf = async (text: string, settings: ChainSettings = {}) =>
  readChain(await cellsOf(text), settings) as VolGrid;

export async function refusal(read: () => unknown): Promise<CvsError> {
  try {
    await read();
  } catch (error) {
    if (error instanceof CvsError) return error;
    throw error;
  }
  throw new Error("It was not refused.");
}

/** A file's cells as a range that runs past them: dates as serials, percentages as numbers, and `blank` for blanks. */
export function asRange(cells: Cells, blank: Cell): Cells {
  const convert = (cell: Cell): Cell => {
    if (typeof cell !== "string") return cell;
    const us = /^(\d\d)\/(\d\d)\/(\d{4})$/.exec(cell);
    if (us) return serial(`${us[3]}-${us[1]}-${us[2]}`);
    if (/^\d{4}-\d\d-\d\d$/.test(cell)) return serial(cell);
    if (/^[\d.]+%$/.test(cell)) return Number(`${cell.slice(0, -1)}e-2`);
    if (cell === "#N/A") return { code: cell };
    return cell === "" ? blank : cell;
  };
  const empty = new Array(cells[0].length + 2).fill(blank);
  return [...cells.map((row) => [...row.map(convert), blank, blank]), empty, empty];
}

/** Synthetic quotes that obey parity: expiry, strike, call bid and ask, put bid and ask. Spot is 5000. */
export const ROWS = [
  ["2026-03-20", 4000, 1001, 1003, 0, 0.5],
  ["2026-03-20", 4500, 521, 523.5, 22, 23],
  ["2026-03-20", 5000, 150.25, 152, 149, 151],
  ["2026-03-20", 5500, 12, 13, 510, 513],
  ["2026-03-20", 6000, 0, 0.75, 997, 1000],
  ["2026-06-18", 4500, 590, 593, 81, 82.5],
  ["2026-06-18", 5000, 250, 252, 236, 238],
  ["2026-06-18", 5500, 60, 61.5, 541, 544],
] as const;

export type Row = (typeof ROWS)[number];

export const quotesOf = (rows: readonly Row[]) =>
  [...new Set(rows.map(([expiry]) => expiry))].map((expiry) => ({
    expiry: serial(expiry),
    quotes: rows
      .filter((row) => row[0] === expiry)
      .flatMap(([, strike, callBid, callAsk, putBid, putAsk]) => [
        { strike, type: "call", bid: callBid, ask: callAsk },
        { strike, type: "put", bid: putBid, ask: putAsk },
      ]),
  }));

export const TITLES = "Spot,5000\nDate,2026-01-16\n";
export const lines = (line: (row: Row) => string, rows: readonly Row[] = ROWS) => rows.map(line).join("\n") + "\n";
export const LONG =
  "Expiry,Strike,Type,Bid,Ask\n" +
  lines(([e, k, cb, ca, pb, pa]) => `${e},${k},C,${cb},${ca}\n${e},${k},P,${pb},${pa}`);
