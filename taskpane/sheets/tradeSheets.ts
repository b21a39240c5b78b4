// Each formula that spills has nothing below it or to its right, so no size of result can collide.
import { pathTerm } from "../../src/product/contract";
import { readTerms } from "../../src/tables/terms/readTerms";
import type { LoadedMarket } from "../market/loadMarket";
import type { PricedTrade } from "../price/priceTrade";
import { LIMITS, type TermRow } from "../price/tradeCells";
import { inputFormats, inputRows } from "./inputRows";
import { marketSheets } from "./marketSheets";
import { freeNames, HEADING, INPUT, NOTE, onSheet, type SheetPlan, TITLE } from "./plan";

const NAMES = ["CVS Price", "CVS Strip", "CVS Surface", "CVS Chain"];
/** The rows of the Price sheet. The expiry, the two bounds and the terms follow one another from `inputs` on. */
const ROW = { strike: 4, inputs: 7, terms: 10 };
/** Rows that are formatted for a spill, whose length follows the inputs. */
const [EXPLAIN_ROWS, LEAST_STRIP_ROWS] = [60, 3000];

/** STRIP refuses a cap, a floor and a knock-out, so their rows come last, outside the range that it is given. */
function isLimit(row: TermRow): boolean {
  return LIMITS.some((key) => key in readTerms([row]));
}

/** Text that holds such a term gets a row for each of its terms, so that STRIP keeps the others. */
function withLimitsLast(trade: PricedTrade): PricedTrade {
  const rows = trade.cells.terms.flatMap((row): TermRow[] =>
    row[0] === "" && isLimit(row)
      ? String(row[1])
          .split(";")
          .filter((text) => text.trim())
          .map((text) => ["", text.trim()])
      : [row],
  );
  const terms = [...rows.filter((row) => !isLimit(row)), ...rows.filter(isLimit)];
  return { ...trade, cells: { ...trade.cells, terms } };
}

/** The arguments after `market`, as addresses on the Price sheet. */
function inputAddresses(termCount: number): string[] {
  const terms = `$A$${ROW.terms}:$B$${ROW.terms + termCount - 1}`;
  return [...[0, 1, 2].map((offset) => `$B$${ROW.inputs + offset}`), terms];
}

function priceSheet(name: string, market: string, underlying: string, trade: PricedTrade): SheetPlan {
  const { terms } = trade.cells;
  const args = [market, ...inputAddresses(terms.length)].join(",");
  const lastInput = ROW.terms + terms.length - 1;
  const explain = lastInput + 3;
  return {
    name,
    blocks: [
      {
        at: "A1",
        rows: [
          [`Corridor variance swap${underlying && ` on ${underlying}`}`],
          ["Change a yellow cell, and the rest follows."],
        ],
      },
      {
        at: `A${ROW.inputs - 1}`,
        rows: [["Trade", "", ""], ...inputRows(trade.cells, false)],
      },
      { at: `A${ROW.strike}`, rows: [["Fair strike", { formula: `=CVS.STRIKE(${args})` }, "vol points"]] },
      { at: `A${explain - 1}`, rows: [["How the strike comes about"], [{ formula: `=CVS.EXPLAIN(${args})` }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`C${ROW.strike}:C${explain + EXPLAIN_ROWS}`, NOTE],
      [`A${ROW.strike}:B${ROW.strike}`, { font: { bold: true, size: 13 } }],
      [`B${ROW.strike}`, { numberFormat: "0.00", align: "Left" }],
      [`A${ROW.inputs - 1}:C${ROW.inputs - 1}`, HEADING],
      [`B${ROW.inputs}:B${lastInput}`, { ...INPUT, align: "Left" }],
      ...inputFormats(trade.cells, ROW.inputs),
      [`A${explain - 1}:C${explain - 1}`, HEADING],
      [`B${explain}:B${explain + EXPLAIN_ROWS}`, { numberFormat: "#,##0.00##", align: "Left" }],
    ],
    columnWidths: [130, 110, 290],
    hidesGridlines: true,
  };
}

function stripSheet(name: string, market: string, priceName: string, trade: PricedTrade): SheetPlan {
  const termCount = trade.cells.terms.filter((row) => !isLimit(row)).length;
  const args = [market, ...inputAddresses(termCount).map((address) => onSheet(priceName, address))].join(",");
  const caveat = pathTerm(trade.contract) ? " It leaves out any cap, floor or knock-out." : "";
  const last = Math.max(LEAST_STRIP_ROWS, 2 * trade.legs.length);
  return {
    name,
    blocks: [
      {
        at: "A1",
        rows: [["Replicating portfolio"], [`For the trade on the sheet ${priceName}. Negative is sold.${caveat}`]],
      },
      { at: "A4", rows: [[{ formula: `=CVS.STRIP(${args})` }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      ["A4:J4", HEADING],
      ["C4:J4", { align: "Right" }],
      [`D5:D${last}`, { align: "Right" }],
      [`E5:I${last}`, { numberFormat: "#,##0.00" }],
      [`J5:J${last}`, { numberFormat: "#,##0" }],
    ],
    columnWidths: [55, 75, 60, 45, 90, 70, 60, 60, 60, 85],
    frozenRows: 4,
  };
}

/** The trade as live formulas, with the market that they need, on sheets whose names are free. */
export function tradeSheets(loaded: LoadedMarket, priced: PricedTrade, takenNames: readonly string[]): SheetPlan[] {
  const trade = withLimitsLast(priced);
  const [priceName, stripName, surfaceName, chainName] = freeNames(NAMES, takenNames);
  const { sheets, reference } = marketSheets(loaded, surfaceName, chainName);
  return [
    priceSheet(priceName, reference, loaded.market.name, trade),
    stripSheet(stripName, reference, priceName, trade),
    ...sheets,
  ];
}
