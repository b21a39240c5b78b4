import { type Table } from "../../src/tables/cells";
import { readTerms } from "../../src/tables/terms/readTerms";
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

/** The value in one of TERMSHEET's rows. */
export function valueOf(rows: Table, label: string): Table[number][number] | undefined {
  return rows.find(([name]) => name === label)?.[1];
}

/** The trade with the daily terms that its term sheet assumed, so that every view prices the same contract. */
export function withAssumedTerms(trade: TradeInputs, rows: Table): TradeInputs {
  const assumed = Object.entries(readTerms(String(valueOf(rows, "Assumed") ?? "")));
  const further = Object.fromEntries(assumed.map(([key, value]) => [key, String(value)]));
  return { ...trade, further: { ...trade.further, ...further } };
}
