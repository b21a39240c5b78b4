import { type TermSheet, termSheetOf } from "../../src/analytics/termSheet";
import type { Pricing } from "../../src/engines/engine";
import { calendarOf } from "../../src/product/resolve";
import type { Call } from "../../src/runtime/call";
import { type TermSheetPart, termSheetParts } from "../../src/tables/termSheet";
import type { LoadedMarket } from "../market/loadMarket";
import { readInputs } from "../price/readInputs";
import type { TradeCells } from "../price/tradeCells";
import type { TermSheetInputs } from "./inputs";
import { withSheetTerms } from "./termCells";

/** A term sheet for one asset or two, with the inputs that TERMSHEET would take. */
export interface TermSheetDraft {
  readonly markets: readonly LoadedMarket[];
  readonly cells: TradeCells;
  readonly form: TermSheetInputs["form"];
  readonly pricing: Pricing;
  readonly sheet: TermSheet;
  readonly parts: readonly TermSheetPart[];
}

export async function draftTermSheet(
  call: Call,
  markets: readonly LoadedMarket[],
  tradeCells: TradeCells,
  inputs: TermSheetInputs,
): Promise<TermSheetDraft> {
  const own = withSheetTerms(tradeCells, inputs);
  const { trade, pricing, terms } = readInputs(call, markets, own);
  const usual = inputs.usualCalendar === "weekdays" ? "weekdays" : undefined;
  const sheet = await termSheetOf(trade, pricing, usual);
  // TERMSHEET would assume the exchange's, so a live sheet has to be told.
  const isOwnChoice = usual && sheet.assumed.calendar && calendarOf(trade, pricing.markets) !== usual;
  const cells = isOwnChoice ? { ...own, terms: [...own.terms, ["calendar", usual] as const] } : own;
  return { markets, cells, form: inputs.form, pricing, sheet, parts: termSheetParts(sheet, pricing.markets, terms) };
}
