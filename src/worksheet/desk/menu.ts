import { isBound } from "../../product/corridor";
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import { assess } from "../../analytics/assessment";
import { type Argument, type Cell, isBlank, quoted, refuseErrorCell, type Table, toCells } from "../../tables/cells";
import { readContract, scaleOf } from "../../tables/contract";
import { readBounds } from "../../tables/levels";
import { naming } from "../../tables/terms/kinds";
import { readTerms } from "../../tables/terms/readTerms";
import type { Terms } from "../../tables/terms/terms";
import { formatTime, readExpiry } from "../../tables/times";
import type { Call } from "../../runtime/call";
import { guesswork } from "../../analytics/guesswork";
import { loadMarket } from "../../tables/loadMarket";

/** The menu of BNP Paribas's 2007 note. */
export const USUAL_STRUCTURES = ["90-up", "95-up", "105-down", "85-115", "90-110", "plain"];
export const USUAL_EXPIRIES = ["3M", "6M", "1Y"];
const MOST_PRICES = 400;
/** A comma between digits is a decimal one, and one before a year is part of a date. */
const SEPARATOR = /;|,(?=\s)(?!\s+\d{4}\s*(?:[,;]|$))|(?<=[a-z]),/i;
const STRUCTURE = /^(\d+(?:[.,]\d+)?)\s*%?\s*[-–/ ]\s*(up|down|\d+(?:[.,]\d+)?)\s*%?$/i;

/** "90-up", "105-down", "85-115" or "plain", in percent of the reference, as the bounds that STRIKE takes. */
export function structureBounds(cell: Cell): [lower: string | null, upper: string | null] {
  refuseErrorCell("structures", cell);
  const text = String(cell).trim();
  if (/^(plain|variance|plain variance)$/i.test(text)) return [null, null];
  const [, first, second] = STRUCTURE.exec(text) ?? [];
  if (!first || Math.max(parseFloat(first), parseFloat(second) || 0) >= 1000) {
    throw badInput(
      `structures: ${quoted(cell)} is not a structure. Give percentages, as in "90-up", "105-down", "85-115", or "plain".`,
    );
  }
  if (/down/i.test(second)) return [null, `${first}%`];
  return [`${first}%`, /up/i.test(second) ? null : `${second}%`];
}

export function listOf(name: string, argument: Argument, usual: readonly string[]): Cell[] {
  const cells = toCells(name, argument)
    .flat()
    .filter((cell) => !isBlank(cell));
  const items = cells.flatMap((cell): Cell[] =>
    typeof cell === "string" ? cell.split(SEPARATOR).filter((item) => item.trim() !== "") : [cell],
  );
  return items.length > 0 ? items : [...usual];
}

/** A structure a row, with bid, mid and offer for each expiry. What STRIKE would refuse as guesswork is left empty. */
export async function menu(
  call: Call,
  marketCells: Argument,
  expiryCells?: Argument,
  structureCells?: Argument,
  termCells?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  return menuTable(await loadMarket(call, marketCells, terms), expiryCells, structureCells, terms);
}

export function menuTable(market: Market, expiryCells: Argument, structureCells: Argument, terms: Terms): Table {
  const [expiries, structures] = [
    listOf("expiries", expiryCells, USUAL_EXPIRIES),
    listOf("structures", structureCells, USUAL_STRUCTURES),
  ];
  if (expiries.length * structures.length > MOST_PRICES) {
    throw badInput(
      `structures: ${structures.length} at ${expiries.length} expiries are over ${MOST_PRICES} prices. Give fewer, or use a STRIKE grid.`,
    );
  }
  const headings = expiries.flatMap((cell) => {
    const years = readExpiry(cell, market.date);
    const name = typeof cell === "string" ? cell.trim() : formatTime(years, market.date);
    return ["bid", "mid", "offer"].map((side) => `${name} ${side}`);
  });
  const rows = structures.map((structure) => {
    const bounds = structureBounds(structure);
    const prices = expiries.flatMap((expiry) => {
      const contract = naming(`structures, ${quoted(structure)}`, () => readContract(market, expiry, ...bounds, terms));
      if (!terms.extrapolate && guesswork(market, contract)) return ["", "", ""];
      const { bid = "", strike, offer = "" } = assess(market, contract);
      return [bid, strike, offer];
    });
    const { lower, upper } = readBounds(...bounds, scaleOf(market, terms));
    return [String(structure).trim(), ...[lower, upper].map((level) => (isBound(level) ? level : "")), ...prices];
  });
  return [["Structure", "Lower", "Upper", ...headings], ...rows];
}
