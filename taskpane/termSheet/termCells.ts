import type { TermSheet } from "../../src/analytics/termSheet";
import { filledRows, type TradeCells } from "../price/tradeCells";
import type { TradeInputs } from "../state";
import type { TermSheetInputs } from "./inputs";

const KEYS = ["party", "counterparty", "underlying", "currency", "cap", "strike"] as const;

/** A trade's cells with the term sheet's own terms, a row each, so that a name may hold any character. */
export function withSheetTerms(cells: TradeCells, inputs: TermSheetInputs): TradeCells {
  const own = filledRows(KEYS.map((key) => [key, inputs[key]])).map(
    ([key, value]) =>
      [key, key === "cap" && /^[1-9]\d?(\.\d{1,2})?$/.test(String(value)) ? Number(value) : value] as const,
  );
  return { ...cells, terms: [...cells.terms, ...own] };
}

/** The trade with the daily terms that its term sheet assumed, so that every view prices the same contract. */
export function withAssumedTerms(trade: TradeInputs, { assumed }: TermSheet): TradeInputs {
  const further = Object.fromEntries(Object.entries(assumed).map(([key, value]) => [key, String(value)]));
  return { ...trade, further: { ...trade.further, ...further } };
}
