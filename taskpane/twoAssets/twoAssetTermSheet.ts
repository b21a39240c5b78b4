import type { Call } from "../../src/runtime/call";
import { draftTermSheet, type TermSheetDraft } from "../termSheet/draft";
import { INITIAL_TERM_SHEET, type TermSheetInputs } from "../termSheet/inputs";
import type { PricedSpread } from "./priceSpread";

/** For the two-asset leg. Of the Terms view's entries it takes the parties and the currency: the rest are one asset's. */
export function twoAssetTermSheet(
  call: Call,
  { pair, method, cells: trade }: PricedSpread,
  { party, counterparty, currency, usualCalendar }: TermSheetInputs,
): Promise<TermSheetDraft> {
  const cells = { ...trade, terms: [...trade.terms, ["method", method] as const] };
  return draftTermSheet(call, [pair.variance, pair.corridor], cells, {
    ...INITIAL_TERM_SHEET,
    party,
    counterparty,
    currency,
    usualCalendar,
  });
}
