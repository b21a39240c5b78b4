// Each formula that spills has nothing below it, so no number of warnings can collide.
import type { TradeCells } from "../price/tradeCells";
import { inputFormats, inputRows } from "../sheets/inputRows";
import { marketSheets } from "../sheets/marketSheets";
import { columnName, freeNames, HEADING, INPUT, NOTE, onSheet, type SheetPlan, TITLE } from "../sheets/plan";
import { METHOD_NAMES } from "./inputs";
import { nameOf, type PricedSpread, termsUnder } from "./priceSpread";

const NAMES = [
  "CVS Spread",
  "CVS Methods",
  "CVS Cross vol",
  "CVS Variance surface",
  "CVS Variance chain",
  "CVS Corridor surface",
  "CVS Corridor chain",
];
/** The rows of the Spread sheet. The expiry, the two bounds, the terms and the method follow from `inputs` on. */
const ROW = { inputs: 5, terms: 8 };
const [EXPIRY, LOWER, UPPER] = [0, 1, 2].map((offset) => `$B$${ROW.inputs + offset}`);
/** SPREAD's three columns, and a gap. */
const METHOD_COLUMNS = 4;

function methodRow({ terms }: TradeCells): number {
  return ROW.terms + terms.length;
}

function termsAddress(cells: TradeCells): string {
  return `$A$${ROW.terms}:$B$${methodRow(cells)}`;
}

/** The formats of SPREAD's figures, which are in `column` from `row` on. */
function figureStyles(column: string, row: number): SheetPlan["styles"] {
  const formats = ["0.00", "0.00", "0.00", "0.0%", "0.000", "General", "#,##0"];
  return [
    [`${column}${row}:${column}${row + 30}`, { numberFormat: "0.0000", align: "Left" }],
    ...formats.map((numberFormat, i) => [`${column}${row + i}`, { numberFormat }] as const),
    [`${column}${row + 2}`, { font: { bold: true } }],
  ];
}

function spreadSheet(name: string, markets: string, { pair, cells, method }: PricedSpread): SheetPlan {
  const result = methodRow(cells) + 3;
  const inputs = inputRows({ ...cells, terms: termsUnder(cells, method) }, false);
  const formula = `=CVS.SPREAD(${markets},${EXPIRY},${LOWER},${UPPER},${termsAddress(cells)})`;
  return {
    name,
    blocks: [
      {
        at: "A1",
        rows: [
          [`Corridor variance spread: ${nameOf(pair.corridor)} less ${nameOf(pair.variance)}`],
          [`The bounds are on ${nameOf(pair.corridor)}. Change a yellow cell, and the rest follows.`],
        ],
      },
      { at: `A${ROW.inputs - 1}`, rows: [["Trade", "", ""], ...inputs] },
      { at: `A${result - 1}`, rows: [["Both legs and the spread"], [{ formula }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`C${ROW.inputs}:C${result + 30}`, NOTE],
      [`A${ROW.inputs - 1}:C${ROW.inputs - 1}`, HEADING],
      [`B${ROW.inputs}:B${methodRow(cells)}`, { ...INPUT, align: "Left" }],
      ...inputFormats(cells, ROW.inputs),
      [`A${result - 1}:C${result - 1}`, HEADING],
      ...figureStyles("B", result),
    ],
    columnWidths: [130, 110, 290],
    hidesGridlines: true,
  };
}

/** A formula takes its terms as one range, so each method has a live copy of them above its result. */
function methodsSheet(name: string, spreadName: string, markets: string, priced: PricedSpread): SheetPlan {
  const { cells, methods } = priced;
  const chosen = termsUnder(cells, priced.method);
  const input = (address: string): string => onSheet(spreadName, address);
  const copies = cells.terms.map((_, i) =>
    ["A", "B"].map((column) => {
      const cell = input(`$${column}$${ROW.terms + i}`);
      return { formula: `=IF(${cell}="","",${cell})` };
    }),
  );
  const [firstTerm, lastTerm, result] = [5, 5 + copies.length, 7 + copies.length];
  const columnsOf = (i: number): string[] => [1, 2, 3].map((offset) => columnName(METHOD_COLUMNS * i + offset));
  return {
    name,
    blocks: [
      {
        at: "A1",
        rows: [["Methods side by side"], [`For the trade on the sheet ${spreadName}. Their difference is model risk.`]],
      },
      ...methods.flatMap((method, i) => {
        const [keys, values] = columnsOf(i);
        const args = [markets, ...[EXPIRY, LOWER, UPPER].map(input), `$${keys}$${firstTerm}:$${values}$${lastTerm}`];
        const own = termsUnder(cells, method);
        const rows = copies.map((copy, j) => (own[j] === chosen[j] ? copy : [copy[0], own[j][1]]));
        return [
          { at: `${keys}${firstTerm - 1}`, rows: [[METHOD_NAMES[method], ""], ...rows, ["Method", method]] },
          { at: `${keys}${result}`, rows: [[{ formula: `=CVS.SPREAD(${args.join(",")})` }]] },
        ];
      }),
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      ...methods.flatMap((_, i): SheetPlan["styles"] => {
        const [keys, values, notes] = columnsOf(i);
        return [
          [`${keys}${firstTerm - 1}:${notes}${firstTerm - 1}`, HEADING],
          [`${keys}${firstTerm}:${values}${lastTerm}`, { ...NOTE, align: "Left" }],
          [`${notes}${result}:${notes}${result + 30}`, NOTE],
          ...figureStyles(values, result),
        ];
      }),
    ],
    columnWidths: methods.flatMap(() => [110, 65, 55, 10]),
    hidesGridlines: true,
  };
}

function crossVolSheet(name: string, spreadName: string, markets: string, { cells }: PricedSpread): SheetPlan {
  const args = [markets, onSheet(spreadName, EXPIRY), "", onSheet(spreadName, termsAddress(cells))];
  const formats = { A: "#,##0.00", B: "0.0%", C: "0.0000", D: "0.00", E: "0.000" };
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Cross local variance"], [`At the expiry of the trade on the sheet ${spreadName}.`]] },
      { at: "A4", rows: [[{ formula: `=CVS.CROSSVOL(${args.join(",")})` }]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      ["A4:F4", HEADING],
      ["A4:E4", { align: "Right" }],
      ...Object.entries(formats).map(([at, numberFormat]) => [`${at}5:${at}200`, { numberFormat }] as const),
    ],
    columnWidths: [70, 110, 70, 60, 90, 110],
    frozenRows: 4,
  };
}

/** The spread as live formulas, with both markets, on sheets whose names are free. */
export function spreadSheets(priced: PricedSpread, takenNames: readonly string[]): SheetPlan[] {
  const [spreadName, methodsName, crossName, ...marketNames] = freeNames(NAMES, takenNames);
  const variance = marketSheets(priced.pair.variance, marketNames[0], marketNames[1]);
  const corridor = marketSheets(priced.pair.corridor, marketNames[2], marketNames[3]);
  const markets = `${variance.reference},${corridor.reference}`;
  return [
    spreadSheet(spreadName, markets, priced),
    methodsSheet(methodsName, spreadName, markets, priced),
    crossVolSheet(crossName, spreadName, markets, priced),
    ...variance.sheets,
    ...corridor.sheets,
  ];
}
