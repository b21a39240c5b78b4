// Each formula that spills has nothing in the way of its result, whose size is fixed.
import type { LoadedMarket } from "../market/loadMarket";
import { attempt } from "../outcome";
import { tradeCells, type TradeCells } from "../price/tradeCells";
import { inputFormats, inputRows } from "../sheets/inputRows";
import { marketSheets } from "../sheets/marketSheets";
import {
  type Block,
  columnName,
  type Formula,
  freeNames,
  HEADING,
  INPUT,
  NOTE,
  onSheet,
  type SheetPlan,
  type Style,
  TITLE,
} from "../sheets/plan";
import { type Frame, GRID_SIZE, type Structure } from "./frame";
import { axisCells, gridAxes, type GridAxes, quickTerms } from "./grid";
import type { WhatIfInputs } from "./inputs";
import { readTarget, SHIFT_LABELS, shiftCells, shiftRows, viewTerms } from "./requests";

const NAMES = ["CVS What-if", "CVS Grid", "CVS Pinned", "CVS Strip", "CVS Surface", "CVS Chain"];
/** The expiry, the two bounds and the terms follow one another from this row on. */
const INPUTS = 10;
const FIGURE_LABELS = ["Fair strike", "Plain variance", "Discount", "Time in range"];
const FIGURE_FORMATS = ["0.00", "0.00", "0.0%", "0.0%"];
const BOUND_FORMATS = { percent: "0.0##%", level: "General" };

/** STRIKE's arguments, as addresses. */
type Addresses = readonly [market: string, expiry: string, lower: string, upper: string, terms: string];
type Part = Pick<SheetPlan, "blocks" | "styles">;

function call(name: string, args: readonly string[]): Formula {
  return { formula: `=CVS.${name}(${args.join(",")})` };
}

/** One for each of FIGURE_LABELS, given the cells in which the first two will stand. */
function figureFormulas(args: Addresses, strike: string, plain: string): Formula[] {
  const [market, expiry, , , terms] = args;
  return [
    call("STRIKE", args),
    call("STRIKE", [market, expiry, "0", "0", terms]),
    { formula: `=1-${strike}/${plain}` },
    call("INRANGE", args),
  ];
}

function solvePart([market, expiry, ...rest]: Addresses, { target, solve }: WhatIfInputs, row: number): Part {
  if (target.trim() === "") return { blocks: [], styles: [] };
  const note = solve === "width" ? "each way from spot: 0.1 is 90% to 110%" : "a price level";
  const rows = [
    ["Solve for a strike", "", ""],
    ["Target strike", attempt(() => readTarget(target)).value ?? target, "vol points"],
    ["Solution", call("SOLVE", [market, expiry, `$B$${row + 1}`, ...rest]), note],
  ];
  return {
    blocks: [{ at: `A${row}`, rows }],
    styles: [
      [`A${row}:C${row}`, HEADING],
      [`B${row + 1}`, INPUT],
      [`B${row + 2}`, { numberFormat: "#,##0.00##" }],
    ],
  };
}

function scenarioPart(args: Addresses, { shifts }: WhatIfInputs, row: number): Part {
  // A shift that cannot be read goes as typed, for the formula to refuse.
  const [spot, vol, skew] = attempt(() => shiftCells(shifts)).value ?? [shifts.spot, shifts.vol, shifts.skew];
  const changes = shiftRows([1, 2, 3].map((offset) => `$B$${row + offset}`)).map((cells, i) => [
    SHIFT_LABELS[i],
    call("SCENARIO", [...args, "", ...cells.map(String)]),
    "change in value, in currency",
  ]);
  const rows = [
    ["Shift the market", "", ""],
    ["Spot shift", spot, "a percentage of spot"],
    ["Vol shift", vol, "vol points"],
    ["Skew shift", skew, "vol points between the 90% and 100% strikes"],
    ...changes,
  ];
  return {
    blocks: [{ at: `A${row}`, rows }],
    styles: [
      [`A${row}:C${row}`, HEADING],
      [`B${row + 1}:B${row + 3}`, INPUT],
      [`B${row + 1}`, { numberFormat: "0.0#%" }],
      [`B${row + 4}:B${row + 7}`, { numberFormat: "#,##0" }],
    ],
  };
}

function mainSheet(name: string, args: Addresses, cells: TradeCells, inputs: WhatIfInputs): SheetPlan {
  const last = INPUTS + 2 + cells.terms.length;
  const parts = [scenarioPart(args, inputs, last + 2), solvePart(args, inputs, last + 11)];
  const notes = ["vol points", "the strike with no bounds", "to plain variance", "the expected share of the period"];
  const figures = figureFormulas(args, "B4", "B5").map((formula, i) => [FIGURE_LABELS[i], formula, notes[i]]);
  return {
    name,
    blocks: [
      { at: "A1", rows: [["What-if"], ["Change a yellow cell, and the rest follows."]] },
      { at: `A${INPUTS - 1}`, rows: [["Trade", "", ""], ...inputRows(cells, false)] },
      { at: "A4", rows: figures },
      ...parts.flatMap(({ blocks }) => blocks),
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`B4:B${last + 13}`, { align: "Left" }],
      [`C4:C${last + 13}`, NOTE],
      ["A4:B4", { font: { bold: true, size: 13 } }],
      ...FIGURE_FORMATS.map((numberFormat, i) => [`B${4 + i}`, { numberFormat }] as const),
      [`A${INPUTS - 1}:C${INPUTS - 1}`, HEADING],
      [`B${INPUTS}:B${last}`, INPUT],
      ...inputFormats(cells, INPUTS),
      ...parts.flatMap(({ styles }) => styles),
    ],
    columnWidths: [130, 110, 290],
    hidesGridlines: true,
  };
}

function gridSheet(name: string, [market, expiry, , , terms]: Addresses, frame: Frame, axes: GridAxes): SheetPlan {
  const [lastColumn, lastRow] = [columnName(GRID_SIZE + 1), GRID_SIZE + 5];
  const [lower, upper] = [`$A$6:$A$${lastRow}`, `$B$5:$${lastColumn}$5`];
  const axis: Style = { ...INPUT, numberFormat: BOUND_FORMATS[frame.inputs.boundUnit] };
  const omission = frame.isMapPreview
    ? ` The grid is not simulated: its terms leave out ${frame.omitted.join(" and ")}.`
    : "";
  const ownTerms: Block[] = frame.isMapPreview ? [{ at: "A3", rows: [["Terms", quickTerms(frame)]] }] : [];
  return {
    name,
    blocks: [
      {
        at: "A1",
        rows: [["Strike by bounds"], [`In vol points. Lower bounds run down, and upper across.${omission}`]],
      },
      ...ownTerms,
      { at: "B5", rows: [axisCells(frame, axes, "upper")] },
      { at: "A6", rows: axisCells(frame, axes, "lower").map((cell) => [cell]) },
      { at: "B6", rows: [[call("STRIKE", [market, expiry, lower, upper, frame.isMapPreview ? "$B$3" : terms])]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      [`A6:A${lastRow}`, axis],
      [`B5:${lastColumn}5`, axis],
      [`B6:${lastColumn}${lastRow}`, { numberFormat: "0.00" }],
    ],
    columnWidths: Array<number>(GRID_SIZE + 1).fill(52),
    frozenRows: 5,
  };
}

function pinnedSheet(name: string, market: string, pins: readonly TradeCells[]): SheetPlan {
  const rows = pins.map(({ expiry, lower, upper, terms }, i) => {
    const row = 4 + i;
    const args = [market, `$A${row}`, `$B${row}`, `$C${row}`, `$H${row}`] as const;
    const text = terms.map(([key, value]) => (key ? `${key}=${value}` : value)).join("; ");
    return [expiry, lower, upper, ...figureFormulas(args, `D${row}`, `E${row}`), text];
  });
  const last = 3 + pins.length;
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Pinned structures"]] },
      { at: "A3", rows: [["Expiry", "Lower bound", "Upper bound", ...FIGURE_LABELS, "Terms"], ...rows] },
    ],
    styles: [
      ["A1", TITLE],
      ["A3:H3", HEADING],
      ["B3:G3", { align: "Right" }],
      [`A4:C${last}`, INPUT],
      [`H4:H${last}`, INPUT],
      ...FIGURE_FORMATS.map((numberFormat, i) => [`${"DEFG"[i]}4:${"DEFG"[i]}${last}`, { numberFormat }] as const),
      ...pins.flatMap(({ boundFormats }, i) =>
        boundFormats.map((unit, j) => [`${"BC"[j]}${4 + i}`, { numberFormat: BOUND_FORMATS[unit] }] as const),
      ),
    ],
    columnWidths: [70, 80, 80, 80, 90, 70, 85, 440],
  };
}

function stripSheet(name: string, args: Addresses): SheetPlan {
  return {
    name,
    blocks: [
      { at: "A1", rows: [["Replicating portfolio"], ["Negative is sold."]] },
      { at: "A4", rows: [[call("STRIP", args)]] },
    ],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
      ["A4:J4", HEADING],
      ["E5:J3000", { numberFormat: "#,##0.00" }],
    ],
    columnWidths: [55, 75, 60, 45, 90, 70, 60, 60, 60, 85],
    frozenRows: 4,
  };
}

/** All that the view shows, as live formulas, with the market that they need. */
export function whatIfSheets(
  loaded: LoadedMarket,
  { frame, cells }: Structure,
  inputs: WhatIfInputs,
  takenNames: readonly string[],
): SheetPlan[] {
  const [mainName, gridName, pinnedName, stripName, surfaceName, chainName] = freeNames(NAMES, takenNames);
  const { sheets, reference: market } = marketSheets(loaded, surfaceName, chainName);
  const terms = viewTerms(frame, { ...inputs, solve: frame.terms.solve ?? inputs.solve });
  const local = [0, 1, 2].map((i) => `$B$${INPUTS + i}`).concat(`$A$${INPUTS + 3}:$B$${INPUTS + 2 + terms.length}`);
  const addresses = ([expiry, lower, upper, block]: string[]): Addresses => [market, expiry, lower, upper, block];
  const fromAfar = addresses(local.map((address) => onSheet(mainName, address)));
  const axes = attempt(() => gridAxes(frame)).value;
  const pins = inputs.pins.flatMap((pin) => attempt(() => tradeCells(pin, loaded.market)).value ?? []);
  return [
    mainSheet(mainName, addresses(local), { ...cells, terms }, inputs),
    ...(axes ? [gridSheet(gridName, fromAfar, frame, axes)] : []),
    ...(pins.length > 0 ? [pinnedSheet(pinnedName, market, pins)] : []),
    ...(frame.limits.length > 0 ? [] : [stripSheet(stripName, fromAfar)]),
    ...sheets,
  ];
}
