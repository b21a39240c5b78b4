// Each formula whose spill can grow has nothing below it or to its right.
import type { Menu } from "../../src/tables/menu";
import type { LoadedHistory } from "../mark/loadHistory";
import type { LoadedMarket } from "../market/loadMarket";
import type { PricedTrade } from "../price/priceTrade";
import { inputFormats, inputRows } from "../sheets/inputRows";
import { addressOf, dataSheet, marketSheets } from "../sheets/marketSheets";
import { columnName, freeNames, HEADING, INPUT, NOTE, onSheet, type SheetPlan, TITLE } from "../sheets/plan";
import type { MenuInputs } from "./inputs";
import { rollingCells } from "./menuCells";

const NAMES = ["CVS Menu", "CVS Payoff", "CVS Rolling", "CVS History", "CVS Surface", "CVS Chain"];
/** The rows of the Menu sheet. The expiry, the two bounds and the terms follow one another from `inputs` on. */
const ROW = { lists: 4, inputs: 8, terms: 11 };
const [CURVE_ROW, MOST_WINDOWS] = [13, 1500];

function tradeAddresses({ cells }: PricedTrade): string[] {
  const terms = `$A$${ROW.terms}:$B$${ROW.terms + cells.terms.length - 1}`;
  return [...[0, 1, 2].map((offset) => `$B$${ROW.inputs + offset}`), terms];
}

function menuSheet(
  name: string,
  market: string,
  inputs: MenuInputs,
  { expiries }: Menu,
  trade: PricedTrade,
): SheetPlan {
  const lastInput = ROW.terms + trade.cells.terms.length - 1;
  const menu = lastInput + 2;
  const columns = 3 + 3 * expiries.length;
  const formula = `=CVS.MENU(${market},$B$${ROW.lists + 1},$B$${ROW.lists},${tradeAddresses(trade)[3]})`;
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Trade menu"], ["Strikes in vol points. Change a yellow cell, and the rest follows."]] },
      {
        at: `A${ROW.lists}`,
        rows: [
          ["Structures", inputs.structures],
          ["Expiries", inputs.expiries],
        ],
      },
      { at: `A${ROW.inputs - 1}`, rows: [["Chosen trade", "", ""], ...inputRows(trade.cells, false)] },
      { at: `A${menu}`, rows: [[{ formula }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`B${ROW.lists}:B${ROW.lists + 1}`, INPUT],
      [`A${ROW.inputs - 1}:C${ROW.inputs - 1}`, HEADING],
      [`B${ROW.inputs}:B${lastInput}`, { ...INPUT, align: "Left" }],
      [`C${ROW.inputs}:C${lastInput}`, NOTE],
      ...inputFormats(trade.cells, ROW.inputs),
      [`A${menu}:${columnName(columns)}${menu}`, HEADING],
      [`B${menu}:${columnName(columns + 12)}${menu + 40}`, { numberFormat: "#,##0.00", align: "Right" }],
    ],
    columnWidths: [100, 80, ...Array<number>(Math.min(columns, 60)).fill(65)],
    hidesGridlines: true,
  };
}

function payoffSheet(name: string, market: string, menuName: string, trade: PricedTrade): SheetPlan {
  const args = [market, ...tradeAddresses(trade).map((address) => onSheet(menuName, address))].join(",");
  return {
    name,
    blocks: [
      {
        at: "A1",
        rows: [["Payoff"], [`The trade on the sheet ${menuName}, and the plain swap at equal variance notional.`]],
      },
      { at: "A4", rows: [[{ formula: `=CVS.BREAKEVEN(${args})` }]] },
      { at: `A${CURVE_ROW}`, rows: [[{ formula: `=CVS.PAYOFFCURVE(${args})` }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      ["A4:D4", HEADING],
      [`B4:C${CURVE_ROW}`, { numberFormat: "#,##0.00", align: "Right" }],
      [`D5:D${CURVE_ROW}`, NOTE],
      [`A${CURVE_ROW}:C${CURVE_ROW}`, { ...HEADING, align: "Right" }],
      [`B${CURVE_ROW + 1}:C${CURVE_ROW + 60}`, { numberFormat: "#,##0" }],
    ],
    columnWidths: [110, 90, 90, 320],
  };
}

function rollingSheet(
  name: string,
  prices: string,
  menuName: string,
  trade: PricedTrade,
  history: LoadedHistory,
): SheetPlan {
  const { window, terms } = rollingCells(trade, history);
  const [expiry, lower, upper] = tradeAddresses(trade).map((address) => onSheet(menuName, address));
  const inputs = [
    ["Window", window === trade.cells.expiry ? { formula: `=${expiry}` } : window],
    ...terms.map((term) => {
      const row = trade.cells.terms.indexOf(term);
      return [term[0], row < 0 ? term[1] : { formula: `=${onSheet(menuName, `$B$${ROW.terms + row}`)}` }];
    }),
  ];
  const lastInput = 3 + inputs.length;
  const table = lastInput + 2;
  return {
    name,
    blocks: [
      {
        at: "A1",
        rows: [["Past windows"], [`What the trade on the sheet ${menuName} would have realized, in vol points.`]],
      },
      { at: "A4", rows: inputs },
      { at: `A${table}`, rows: [[{ formula: `=CVS.ROLLING(${prices},$B$4,${lower},${upper},$A$5:$B$${lastInput})` }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`B4:B${lastInput}`, { align: "Left" }],
      [`A${table}:E${table}`, HEADING],
      [`C${table}:D${table + MOST_WINDOWS}`, { numberFormat: "0.00", align: "Right" }],
      [`E${table}:E${table + MOST_WINDOWS}`, { numberFormat: "0.0%", align: "Right" }],
    ],
    columnWidths: [90, 80, 65, 65, 85],
  };
}

/** The menu, the chosen trade's payoff and, with a history, its past windows, on sheets whose names are free. */
export function menuSheets(
  loaded: LoadedMarket,
  inputs: MenuInputs,
  prices: Menu,
  trade: PricedTrade,
  history: LoadedHistory | undefined,
  takenNames: readonly string[],
): SheetPlan[] {
  const [menuName, payoffName, rollingName, historyName, surfaceName, chainName] = freeNames(NAMES, takenNames);
  const { sheets, reference } = marketSheets(loaded, surfaceName, chainName);
  const past = history && [
    rollingSheet(rollingName, onSheet(historyName, addressOf(history.cells, 1)), menuName, trade, history),
    dataSheet(historyName, history.cells, /^date$/i),
  ];
  return [
    menuSheet(menuName, reference, inputs, prices, trade),
    payoffSheet(payoffName, reference, menuName, trade),
    ...(past ?? []),
    ...sheets,
  ];
}
