import { TERMSHEET } from "../../src/worksheet";
import type { Call } from "../../src/runtime/call";
import { INITIAL_TERM_SHEET, type TermSheetInputs } from "../termSheet/inputs";
import { withSheetTerms } from "../termSheet/termCells";
import type { TermSheet } from "../termSheet/termSheets";
import type { PricedSpread } from "./priceSpread";

/** For the two-asset leg. Of the Terms view's entries it takes the parties and the currency: the rest are one asset's. */
export async function twoAssetTermSheet(
  call: Call,
  { pair, method, cells: trade }: PricedSpread,
  { party, counterparty, currency }: TermSheetInputs,
): Promise<TermSheet> {
  const inputs = { ...INITIAL_TERM_SHEET, party, counterparty, currency };
  const cells = withSheetTerms({ ...trade, terms: [...trade.terms, ["method", method]] }, inputs);
  const { expiry, lower, upper, terms } = cells;
  const rows = await TERMSHEET(call, pair.variance.table, expiry, lower, upper, terms, pair.corridor.table);
  return { market: pair.variance, corridorMarket: pair.corridor, cells, rows, form: inputs.form };
}
