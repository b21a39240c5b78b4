// The cells that SOLVE and SCENARIO are given, by the pane and by the sheet alike.
import type { Corridor } from "../../src/product/corridor";
import { badInput } from "../../src/errors";
import { quoted } from "../../src/tables/cells";
import { shown } from "../../src/tables/levels";
import { parseNumber } from "../../src/tables/numbers";
import { naming, volPoints } from "../../src/tables/terms/kinds";
import type { TermRow } from "../price/tradeCells";
import type { Value } from "../sheets/plan";
import type { Frame } from "./frame";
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

/** The bounds that SOLVE's answer stands for. */
export function solvedBounds(
  { market: { spot } }: Frame,
  solve: WhatIfInputs["solve"],
  answer: number,
): Partial<Corridor> {
  return solve === "width" ? { lower: spot * (1 - answer), upper: spot * (1 + answer) } : { [solve]: answer };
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
