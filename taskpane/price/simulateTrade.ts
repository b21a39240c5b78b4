import { missingData } from "../../src/errors";
import type { Cells, Table } from "../../src/tables/cells";
import { EXPLAIN } from "../../src/worksheet";
import type { Call } from "../../src/runtime/call";
import type { PricedTrade } from "./priceTrade";

/** The number in a labelled row, where there is one. */
export function figureIn(rows: Table, label: string): number | undefined {
  const value = rows.find(([name]) => name === label)?.[1];
  return typeof value === "number" ? value : undefined;
}

export function warningsIn(rows: Table): string[] {
  return rows.filter(([label]) => label === "Warning").map(([, text]) => String(text));
}

/** The trade with the strike, bid and offer that EXPLAIN simulates. Its portfolio stays the replicated one. */
export async function simulateTrade(call: Call, surface: Cells, trade: PricedTrade): Promise<PricedTrade> {
  const { expiry, lower, upper, terms } = trade.cells;
  const rows = await EXPLAIN(call, surface, expiry, lower, upper, terms);
  const needed = (label: string): number => {
    const figure = figureIn(rows, label);
    if (figure === undefined) throw missingData(warningsIn(rows)[0]);
    return figure;
  };
  return {
    ...trade,
    assessment: {
      ...trade.assessment,
      strike: needed("Strike"),
      bid: figureIn(rows, "Bid"),
      offer: figureIn(rows, "Offer"),
    },
    simulated: {
      standardError: needed("Standard error"),
      paths: needed("Paths"),
      replicatedStrike: needed("Replicated strike"),
      varianceNotional: needed("Variance notional"),
    },
  };
}
