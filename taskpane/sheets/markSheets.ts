import { hasSchedule } from "../../src/product/schedule";
import { namedGreeks } from "../../src/tables/riskTables";
import { readTerms } from "../../src/tables/terms/readTerms";
import { parseDay } from "../../src/tables/times";
import type { MarkedTrade } from "../mark/useMark";
import type { LoadedMarket } from "../market/loadMarket";
import { CONTINUOUS } from "../price/tradeCells";
import { inputFormats, inputRows } from "./inputRows";
import { addressOf, dataSheet, marketSheets, type MarketSheets } from "./marketSheets";
import { type Formula, freeNames, HEADING, INPUT, NOTE, onSheet, type SheetPlan, TITLE, type Value } from "./plan";

const NAMES = ["CVS Mark", "CVS Accrual", "CVS History", "CVS Surface", "CVS Chain"];
/** The rows of the Mark sheet. The expiry, the two bounds and the terms follow one another from `inputs` on. */
const ROW = { value: 4, inputs: 7, terms: 10 };
const DATE = { numberFormat: "yyyy-mm-dd" };
/** ACCRUAL's columns from Close to Payoff. */
const ACCRUAL_FORMATS = {
  B: "#,##0.00##",
  C: "#,##0.00##",
  E: "0.00%",
  G: "0.000",
  H: "0.00000000",
  I: "0.000",
  J: "#,##0.00",
  L: "0.00",
  M: "#,##0",
};
const SPARE_ACCRUAL_ROWS = 300;

type Row = (Value | Formula)[];

/** ACCRUAL has no market and no expiry, so more terms stop it where VALUE stops, and give it the same N. */
function accrualTerms({ cells, mark: { started }, hasLaterCloses }: MarkedTrade, dateCell: string | undefined): Row[] {
  if (!started || started.path.length < 2) return [];
  const terms = readTerms(cells.terms);
  const { days, end } = terms;
  const cell = `$B$${ROW.inputs}`;
  if (hasSchedule(terms) && !hasLaterCloses && started.path[0].date !== undefined && end === undefined) {
    return [["End", { formula: `=${cell}` }, "for the accrual table: the expiry"]];
  }
  // With Days, ACCRUAL would move a weekend's expiry forward, where VALUE does not.
  const expiry = hasSchedule(terms) ? cell : `${cell}-MAX(WEEKDAY(${cell},2)-5,0)`;
  const formula = dateCell
    ? `=MIN(${expiry},IF(ISNUMBER(${dateCell}),${dateCell},DATEVALUE(${dateCell})))`
    : `=${expiry}`;
  const rows: Row[] = [];
  if (started.path[0].date !== undefined && end === undefined) {
    rows.push(["End", { formula }, "for the accrual table: the market's date, or the expiry"]);
  }
  if (days === undefined) {
    rows.push(["Days", started.past.expectedDays, "for the accrual table: Expected N. Change it with the dates"]);
  }
  return rows;
}

function markSheet(name: string, market: MarketSheets, trade: MarkedTrade, extra: Row[], prices?: string): SheetPlan {
  const { cells, mark } = trade;
  const lastTerm = ROW.terms + cells.terms.length - 1;
  const lastInput = lastTerm + extra.length;
  const inputs = [0, 1, 2].map((offset) => `$B$${ROW.inputs + offset}`);
  const args = [market.reference, ...inputs, `$A$${ROW.terms}:$B$${lastTerm}`, ...(prices ? [prices] : [])].join(",");
  const rows = inputRows(cells, mark.started !== undefined);
  if (cells.terms[0] === CONTINUOUS) rows[3][2] = "for the days to come. The accrual table does not read this row";
  // A serial, so that the End formula can compare it.
  const expiryDay = mark.started && /^\d{4}-/.test(cells.expiry) ? parseDay("expiry", cells.expiry) : undefined;
  if (expiryDay !== undefined) rows[0][1] = expiryDay;
  const greeks = lastInput + 3;
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Mark of a corridor variance swap"], ["Change a yellow cell, and the rest follows."]] },
      { at: `A${ROW.inputs - 1}`, rows: [["Trade", "", ""], ...rows, ...extra] },
      { at: `A${ROW.value}`, rows: [["Value", { formula: `=CVS.VALUE(${args})` }, "currency"]] },
      { at: `A${greeks - 1}`, rows: [["Value and Greeks"], [{ formula: `=CVS.GREEKS(${args})` }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`C${ROW.value}:C${greeks + namedGreeks(mark.greeks).length}`, NOTE],
      [`A${ROW.value}:B${ROW.value}`, { font: { bold: true, size: 13 } }],
      [`B${ROW.value}`, { numberFormat: "#,##0", align: "Left" }],
      [`A${ROW.inputs - 1}:C${ROW.inputs - 1}`, HEADING],
      [`B${ROW.inputs}:B${lastInput}`, { ...INPUT, align: "Left" }],
      ...inputFormats(cells, ROW.inputs),
      ...(expiryDay === undefined ? [] : [[`B${ROW.inputs}`, DATE] as const]),
      ...(extra[0]?.[0] === "End" ? [[`B${lastTerm + 1}`, DATE] as const] : []),
      [`A${greeks - 1}:C${greeks - 1}`, HEADING],
      [`B${greeks}:B${greeks + namedGreeks(mark.greeks).length}`, { numberFormat: "#,##0.00", align: "Left" }],
    ],
    columnWidths: [130, 110, 350],
    hidesGridlines: true,
  };
}

function accrualSheet(name: string, markName: string, prices: string, terms: string, days: number): SheetPlan {
  const inputs = [`$B$${ROW.inputs + 1}`, `$B$${ROW.inputs + 2}`, terms];
  const args = [prices, ...inputs.map((address) => onSheet(markName, address))].join(",");
  const last = days + SPARE_ACCRUAL_ROWS;
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Daily accrual"], [`For the trade on the sheet ${markName}.`]] },
      { at: "A4", rows: [[{ formula: `=CVS.ACCRUAL(${args})` }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      ["A4:N4", HEADING],
      ["B4:M4", { align: "Right" }],
      ...Object.entries(ACCRUAL_FORMATS).map(
        ([column, numberFormat]) => [`${column}5:${column}${last}`, { numberFormat }] as const,
      ),
    ],
    columnWidths: [70, 70, 85, 55, 55, 55, 50, 75, 75, 60, 80, 60, 80, 200],
    frozenRows: 4,
  };
}

/** The mark as live formulas, with the market and the history that they need, on sheets whose names are free. */
export function markSheets(loaded: LoadedMarket, trade: MarkedTrade, takenNames: readonly string[]): SheetPlan[] {
  const [markName, accrualName, historyName, surfaceName, chainName] = freeNames(NAMES, takenNames);
  const market = marketSheets(loaded, surfaceName, chainName);
  const { started } = trade.mark;
  if (!started || !trade.prices) return [markSheet(markName, market, trade, []), ...market.sheets];
  const prices = onSheet(historyName, addressOf(trade.prices, 1));
  const extra = accrualTerms(trade, loaded.market.date === undefined ? undefined : market.dateCell);
  const rows = trade.cells.terms;
  const terms = `$A$${ROW.terms + Number(rows[0] === CONTINUOUS)}:$B$${ROW.terms + rows.length + extra.length - 1}`;
  return [
    markSheet(markName, market, trade, extra, prices),
    ...(started.path.length < 2 ? [] : [accrualSheet(accrualName, markName, prices, terms, started.past.expectedDays)]),
    dataSheet(historyName, trade.prices, /^date$/i),
    ...market.sheets,
  ];
}
