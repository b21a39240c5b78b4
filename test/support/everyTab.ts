import { markOf } from "../../src/analytics/mark";
import { loadMenu } from "../../src/tables/menu";
import { markCells } from "../../taskpane/mark/markCells";
import type { LoadedMarket } from "../../taskpane/market/loadMarket";
import { priceTrade } from "../../taskpane/price/priceTrade";
import { readInputs } from "../../taskpane/price/readInputs";
import { INITIAL_STATE } from "../../taskpane/state";
import { draftTermSheet } from "../../taskpane/termSheet/draft";
import { priceSpread } from "../../taskpane/twoAssets/priceSpread";
import { exactFigures } from "../../taskpane/whatIf/figures";
import { readFrame, readStructure } from "../../taskpane/whatIf/frame";
import { call } from "./call";

/** A new pane's 90-110 corridor: its strike in Price, What-if, Menu, Terms, Mark and Spread, and its term sheet. */
export async function everyTab(loaded: LoadedMarket, expiry: string) {
  const { mark, termSheet, twoAssets } = INITIAL_STATE;
  const trade = { ...INITIAL_STATE.trade, expiry, more: "paths=1000" };
  const { cells, price } = await priceTrade(call, loaded, trade);
  const { pricing, terms } = readInputs(call, [loaded], cells);
  const { sheet } = await draftTermSheet(call, [loaded], cells, termSheet);
  const marked = readInputs(call, [loaded], markCells(loaded, undefined, trade, mark));
  const pair = { variance: loaded, corridor: loaded };
  const strikes = [
    price.strike,
    (await exactFigures(call, readStructure(readFrame(loaded, trade), trade))).strike,
    (await loadMenu(pricing, { expiries: expiry, structures: "90-110" }, terms)).rows[0].prices[0]!.strike,
    sheet.fairStrike,
    (await markOf(marked.trade, marked.pricing)).trade.position.strike,
    (await priceSpread(call, pair, trade, { ...twoAssets, correlation: "0.7" })).figures.ownLeg,
  ];
  return { strikes, sheet };
}
