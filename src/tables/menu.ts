import { menuPrices, type Price } from "../analytics/price";
import type { Pricing } from "../engines/engine";
import { badInput } from "../errors";
import { type Corridor, refuseEmptyCorridor } from "../product/corridor";
import { formatTime } from "../time/time";
import { type Argument, type Cell, filledCells, quoted, refuseErrorCell } from "./cells";
import { readBounds } from "./levels";
import { readUnbounded } from "./readTrade";
import { naming } from "./terms/kinds";
import { asTyped } from "./terms/spelling";
import type { ContractTerms } from "./terms/terms";
import { readExpiry } from "./times";

/** The menu of BNP Paribas's 2007 note. */
const USUAL_STRUCTURES = ["90-up", "95-up", "105-down", "85-115", "90-110", "plain"];
const USUAL_EXPIRIES = ["3M", "6M", "1Y"];
const MOST_PRICES = 400;
/** A comma between digits is a decimal one, and one before a year is part of a date. */
const SEPARATOR = /;|,(?=\s)(?!\s+\d{4}\s*(?:[,;]|$))|(?<=[a-z]),/i;
const STRUCTURE = /^(\d+(?:[.,]\d+)?)\s*%?\s*(?:[-/ ]|to)\s*(up|down|\d+(?:[.,]\d+)?)\s*%?$/i;

/** "90-up", "105-down", "85-115" or "plain", in percent of the reference, as the bounds that STRIKE takes. */
export function structureBounds(cell: Cell): [lower: string | null, upper: string | null] {
  refuseErrorCell("structures", cell);
  const text = String(asTyped(cell)).replace(/^atm/i, "100");
  if (/^(plain|variance|plain variance|vanilla|none)$/i.test(text)) return [null, null];
  const [, first, second] = STRUCTURE.exec(text) ?? [];
  if (!first || Math.max(parseFloat(first), parseFloat(second) || 0) >= 1000) {
    throw badInput(
      `structures: ${quoted(cell)} is not a structure. Give percentages, as in "90-up", "105-down", "85-115", or "plain".`,
    );
  }
  if (/down/i.test(second)) return [null, `${first}%`];
  return [`${first}%`, /up/i.test(second) ? null : `${second}%`];
}

function listOf(name: string, argument: Argument, usual: readonly string[]): Cell[] {
  const items = filledCells(name, argument).flatMap((cell): Cell[] =>
    typeof cell === "string" ? cell.split(SEPARATOR).filter((item) => item.trim() !== "") : [cell],
  );
  return items.length > 0 ? items : [...usual];
}

export interface Menu {
  readonly expiries: readonly string[];
  /** A structure each, with its price at each expiry, or none where that would be guesswork. */
  readonly rows: readonly {
    readonly name: string;
    readonly corridor: Corridor;
    readonly prices: (Price | undefined)[];
  }[];
}

type MenuCells = Readonly<Record<"expiries" | "structures", Argument>>;

export async function loadMenu(pricing: Pricing, cells: MenuCells, terms: ContractTerms): Promise<Menu> {
  const { markets } = pricing;
  const expiries = listOf("expiries", cells.expiries, USUAL_EXPIRIES);
  const structures = listOf("structures", cells.structures, USUAL_STRUCTURES);
  if (expiries.length * structures.length > MOST_PRICES) {
    throw badInput(
      `structures: ${structures.length} at ${expiries.length} expiries are over ${MOST_PRICES} prices. Give fewer, or use a STRIKE grid.`,
    );
  }
  const unbounded = expiries.map((expiry) => readUnbounded(markets, expiry, terms));
  const corridors = structures.map((structure) => {
    const corridor = readBounds(...structureBounds(structure), unbounded[0].scale);
    naming(`structures, ${quoted(structure)}`, () => refuseEmptyCorridor(corridor));
    return corridor;
  });
  // An expiry's trades follow one another, so that they share what is worked out for it.
  const prices = await menuPrices(
    unbounded.flatMap(({ trade }) => corridors.map((corridor) => ({ ...trade, corridor }))),
    pricing,
  );
  return {
    expiries: expiries.map((cell) =>
      String(typeof cell === "string" ? cell.trim() : formatTime(readExpiry(cell, markets.today), markets.today)),
    ),
    rows: corridors.map((corridor, i) => ({
      name: String(structures[i]).trim(),
      corridor,
      prices: expiries.map((_, j) => prices[j * corridors.length + i]),
    })),
  };
}
