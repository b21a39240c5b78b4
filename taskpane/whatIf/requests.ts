// The cells that SOLVE and SCENARIO are given, by the pane and by the sheet alike.
import { valueChanges } from "../../src/analytics/risk/shifts";
import { solveFor } from "../../src/analytics/solve";
import { badInput, shown } from "../../src/errors";
import type { Dynamics } from "../../src/market/moves";
import type { Corridor } from "../../src/product/corridor";
import type { Call } from "../../src/runtime/call";
import { quoted } from "../../src/tables/cells";
import { parseNumber } from "../../src/tables/numbers";
import { readShifts } from "../../src/tables/shifts";
import { naming, volPoints } from "../../src/tables/terms/kinds";
import { readInputs } from "../price/readInputs";
import type { TermRow } from "../price/tradeCells";
import type { Value } from "../sheets/plan";
import type { Frame, Structure } from "./frame";
import type { Shifts, WhatIfInputs } from "./inputs";

export const SHIFT_LABELS = ["Spot alone", "Vol alone", "Skew alone", "Together"];
/** SCENARIO takes a number this small for a percent cell, so it is given as text. */
const SMALLEST_POINTS = 0.1;

/** The trade's terms with this view's own. A `dynamics` that is among the trade's stands. */
export function viewTerms(
  { cells, terms }: Frame,
  { solve, dynamics }: Pick<WhatIfInputs, "solve" | "dynamics">,
): TermRow[] {
  if (terms.solve && terms.solve !== solve) {
    throw badInput(`solve: More terms has solve=${terms.solve}. Remove it there, and choose here what moves.`);
  }
  return [...cells.terms, ...Object.entries({ solve, dynamics }).filter(([key]) => !(key in terms))] as TermRow[];
}

export function readTarget(text: string): number {
  if (text.trim() === "") throw badInput("target: type the strike to solve for, in vol points, such as 15.");
  return volPoints.read(text, "target");
}

/** The bounds that move, at the target. */
export async function solvedBounds(
  call: Call,
  { frame, corridor }: Structure,
  inputs: WhatIfInputs,
): Promise<Partial<Corridor>> {
  const { solve } = inputs;
  const { trade, pricing } = readInputs(call, [frame.loaded], { ...frame.cells, terms: viewTerms(frame, inputs) });
  const solved = await solveFor({ ...trade, corridor }, pricing, readTarget(inputs.target), solve);
  return solve === "width" ? solved.corridor : { [solve]: solved.value };
}

/** The change in value for each of SHIFT_LABELS. */
export function shiftedValues(
  call: Call,
  { frame, cells }: Structure,
  shifts: Shifts,
  dynamics: Dynamics,
): Promise<number[]> {
  const terms = viewTerms(frame, { solve: frame.terms.solve ?? "width", dynamics });
  const { trade, pricing } = readInputs(call, [frame.loaded], { ...cells, terms });
  return valueChanges(trade, pricing, shiftRows(shiftCells(shifts)).map(readShifts), frame.terms.leg);
}

/** A % sign changes nothing: spot is in percent already, and 2% of vol is 2 points. */
function readShift(name: string, text: string): number {
  const digits = text.trim().replace("−", "-").replace(/\s*%$/, "");
  const value = digits === "" ? 0 : naming(name, () => parseNumber(digits));
  if (value !== undefined) return value;
  throw badInput(`${name}: ${quoted(text)} is not a shift. Type a number such as 2 or -5, or leave it blank.`);
}

/** SCENARIO's last three arguments. */
export function shiftCells(shifts: Shifts): [spot: Value, vol: Value, skew: Value] {
  const points = (x: number): Value => (x !== 0 && Math.abs(x) <= SMALLEST_POINTS ? `${x}%` : x);
  return [
    shown(readShift("spotShift", shifts.spot) / 100, 15),
    points(readShift("volShift", shifts.vol)),
    points(readShift("skewShift", shifts.skew)),
  ];
}

/** A row for each of SHIFT_LABELS. */
export function shiftRows<Shift>([spot, vol, skew]: readonly Shift[]): (Shift | 0)[][] {
  return [
    [spot, 0, 0],
    [0, vol, 0],
    [0, 0, skew],
    [spot, vol, skew],
  ];
}
