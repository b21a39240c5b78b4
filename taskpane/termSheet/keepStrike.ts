import { shown } from "../../src/tables/levels";
import { SOLVE } from "../../src/worksheet";
import type { Call } from "../../src/runtime/call";
import { referenceOf } from "../price/tradeCells";
import type { TradeInputs } from "../state";
import { valueOf, withAssumedTerms } from "./termCells";
import type { TermSheet } from "./termSheets";

/** The trade on its term sheet's daily terms, with one bound moved so that the sheet's fair strike is the target. */
export async function keepStrike(
  call: Call,
  { market, cells, rows }: TermSheet,
  trade: TradeInputs,
  bound: "lower" | "upper",
  target: number,
): Promise<TradeInputs> {
  const terms = [
    ...cells.terms.filter(([key]) => key !== "strike"),
    ["", valueOf(rows, "Assumed") ?? ""],
    ["solve", bound],
  ];
  const level = await SOLVE(call, market.table, cells.expiry, target, cells.lower, cells.upper, terms);
  const percent = (100 * level) / referenceOf(trade, market.market.spot);
  return { ...withAssumedTerms(trade, rows), [bound]: String(shown(trade.boundUnit === "level" ? level : percent, 8)) };
}
