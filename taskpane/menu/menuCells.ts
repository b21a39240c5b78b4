import type { Corridor } from "../../src/product/corridor";
import { structureBounds } from "../../src/tables/menu";
import { readTerms } from "../../src/tables/terms/readTerms";
import { calendarRange } from "../../src/time/calendar";
import { parseTenor } from "../../src/time/tenor";
import { daysIn } from "../format";
import type { LoadedHistory } from "../mark/loadHistory";
import type { PricedTrade } from "../price/priceTrade";
import { filledRows, type TermRow, type TradeCells } from "../price/tradeCells";
import type { TradeInputs } from "../state";

/** They date today's trade, and mean nothing for a past window. */
const DATED_TERMS: readonly TermRow[0][] = ["start", "payment", "days", "initialLevel"];

/** The trade with a menu cell's expiry and bounds. */
export function adopted(trade: TradeInputs, structure: string, expiry: string): TradeInputs {
  // A bound far from spot is taken only with its sign.
  const [lower, upper] = structureBounds(structure).map((bound) =>
    bound && parseFloat(bound) >= 10 && parseFloat(bound) < 300 ? bound.replace("%", "") : (bound ?? ""),
  );
  return { ...trade, expiry, lower, upper, boundUnit: "percent" };
}

export function hasBounds({ lower, upper }: Corridor, { contract: { corridor } }: PricedTrade): boolean {
  const same = (a: number, b: number): boolean => a === b || Math.abs(a / b - 1) < 1e-7;
  return same(lower, corridor.lower) && same(upper, corridor.upper);
}

/** The arguments of ROLLING that differ from the trade's. */
export interface RollingCells {
  readonly window: string;
  readonly terms: readonly TermRow[];
}

/** A history may have no dates, or go back further than the trade's calendar does. Its windows then count returns. */
function isCounted({ terms }: TradeCells, { isDated, fixings }: LoadedHistory): boolean {
  const { calendar = "weekdays" } = readTerms(terms);
  return isDated && fixings.every(({ day }) => day >= calendarRange(calendar)[0]);
}

export function rollingCells({ cells, contract }: PricedTrade, history: LoadedHistory): RollingCells {
  const dropped = isCounted(cells, history) ? DATED_TERMS : [...DATED_TERMS, "calendar"];
  const isTenor = parseTenor(cells.expiry) !== undefined && contract.start === 0;
  return {
    window: isTenor ? cells.expiry : `${daysIn(contract.expiry - contract.start)}D`,
    terms: [
      ...cells.terms.filter(([key]) => !dropped.includes(key)),
      // The history may end on another day than the market's, and a level is a share of today's spot.
      ["reference", contract.reference],
      ...filledRows([["column", history.columnTerm]]),
    ],
  };
}
