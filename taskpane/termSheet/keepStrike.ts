import { solveFor } from "../../src/analytics/solve";
import { shown } from "../../src/errors";
import type { Call } from "../../src/runtime/call";
import type { TradeInputs } from "../state";
import type { TermSheetDraft } from "./draft";
import { withAssumedTerms } from "./termCells";

/** The trade on its term sheet's daily terms, with one bound moved so that the sheet's fair strike is the target. */
export async function keepStrike(
  call: Call,
  { sheet, pricing }: TermSheetDraft,
  trade: TradeInputs,
  bound: "lower" | "upper",
  target: number,
): Promise<TradeInputs> {
  const { value: level } = await solveFor(sheet.trade, { ...pricing, call }, target, bound);
  const typed = trade.boundUnit === "level" ? level : (100 * level) / sheet.contract.reference;
  return { ...withAssumedTerms(trade, sheet), [bound]: String(shown(typed, 8)) };
}
