import { type TermSheetLine, termSheetRows } from "../../src/tables/termSheet";
import type { TradeCells } from "../price/tradeCells";
import { inputFormats, inputRows } from "../sheets/inputRows";
import { marketSheets } from "../sheets/marketSheets";
import { freeNames, HEADING, INPUT, NOTE, onSheet, type SheetPlan, TITLE } from "../sheets/plan";
import type { TermSheetDraft } from "./draft";
import { formatOf, shownValue } from "./rowFormats";
import { scenarioFormulas, scenariosOf } from "./scenarios";

const NAME = "CVS Term Sheet";
const LIVE_NAMES = [NAME, "CVS Terms", "CVS Surface", "CVS Chain"];
const CORRIDOR_NAMES = ["CVS Corridor Surface", "CVS Corridor Chain"];
const [TERMS_ROW, INPUTS_ROW] = [4, 5];
/** Room under a live term sheet for warnings that a later market may add. */
const SPARE_ROWS = 4;
const WIDTHS = [150, 175, 215];
/** In points, generous for 11-point text. */
const [CHARACTER_WIDTH, LINE_HEIGHT] = [5.8, 15];

function lineStyles(line: TermSheetLine, at: number, startsPart: boolean): SheetPlan["styles"] {
  const texts = [line.label, shownValue(line), line.note];
  const height = Math.max(...texts.map((text, i) => Math.ceil((text.length * CHARACTER_WIDTH) / WIDTHS[i])));
  return [
    [
      `A${at}:C${at}`,
      { rowHeight: Math.min(height, 25) * LINE_HEIGHT + 1, fill: startsPart ? HEADING.fill : undefined },
    ],
    [`B${at}`, { numberFormat: formatOf(line).code, font: { bold: line.isMain ?? false } }],
  ];
}

/** With no formula, it holds values alone. */
function printedSheet(name: string, { sheet, parts }: TermSheetDraft, formula?: string): SheetPlan {
  const [rows, lines] = [termSheetRows(parts), parts.flatMap((part) => part.lines)];
  const scenarios = scenariosOf(sheet);
  const title = TERMS_ROW + rows.length + (formula ? SPARE_ROWS : 1);
  const [first, last] = [title + 3, title + 2 + scenarios.rows.length];
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Indicative term sheet"], ["For discussion only. Levels are subject to change."]] },
      { at: `A${TERMS_ROW}`, rows: formula ? [[{ formula }]] : rows },
      { at: `A${title}`, rows: [["Scenarios at expiry"], [scenarios.note]] },
      { at: `A${first - 1}`, rows: [scenarios.headings] },
      { at: `A${first}`, rows: formula ? scenarioFormulas(sheet, lines, TERMS_ROW, first) : scenarios.rows },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`A${TERMS_ROW}:C${title - 1}`, { wraps: true, align: "Left" }],
      [`C${TERMS_ROW}:C${title - 1}`, NOTE],
      ...lines.flatMap((line, i) =>
        lineStyles(
          line,
          TERMS_ROW + i,
          parts.some((part) => part.lines[0] === line),
        ),
      ),
      [`A${title}`, TITLE],
      [`A${title + 1}`, NOTE],
      [`A${first - 1}:C${first - 1}`, { ...HEADING, align: "Right" }],
      [`A${first}:A${last}`, { numberFormat: "0.00" }],
      [`B${first}:C${last}`, { numberFormat: "#,##0" }],
    ],
    columnWidths: WIDTHS,
    hidesGridlines: true,
    print: { area: `A1:C${last}`, footer: "Indicative: not an offer or a confirmation. Page &P of &N" },
  };
}

function inputSheet(name: string, printedName: string, cells: TradeCells): SheetPlan {
  const rows = inputRows(cells, false);
  const last = INPUTS_ROW + rows.length - 1;
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Terms"], [`Change a yellow cell, and the sheet ${printedName} follows.`]] },
      { at: `A${INPUTS_ROW - 1}`, rows: [["Trade", "", ""], ...rows] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`A${INPUTS_ROW - 1}:C${INPUTS_ROW - 1}`, HEADING],
      [`B${INPUTS_ROW}:B${last}`, { ...INPUT, align: "Left" }],
      [`C${INPUTS_ROW}:C${last}`, NOTE],
      ...inputFormats(cells, INPUTS_ROW),
    ],
    columnWidths: [130, 150, 290],
    hidesGridlines: true,
  };
}

/** The printable sheet and, where it is live, its inputs and markets, on sheets whose names are free. */
export function termSheets(draft: TermSheetDraft, taken: readonly string[]): SheetPlan[] {
  const {
    markets: [market, corridorMarket],
    cells,
    form,
  } = draft;
  if (form === "frozen") return [printedSheet(freeNames([NAME], taken)[0], draft)];
  const [name, inputName, ...data] = freeNames([...LIVE_NAMES, ...(corridorMarket ? CORRIDOR_NAMES : [])], taken);
  const first = marketSheets(market, data[0], data[1]);
  const second = corridorMarket && marketSheets(corridorMarket, data[2], data[3]);
  const inputs = [
    ...[0, 1, 2].map((offset) => `$B$${INPUTS_ROW + offset}`),
    `$A$${INPUTS_ROW + 3}:$B$${INPUTS_ROW + 2 + cells.terms.length}`,
  ].map((address) => onSheet(inputName, address));
  const args = [first.reference, ...inputs, ...(second ? [second.reference] : [])];
  return [
    printedSheet(name, draft, `=CVS.TERMSHEET(${args.join(",")})`),
    inputSheet(inputName, name, cells),
    ...first.sheets,
    ...(second?.sheets ?? []),
  ];
}
