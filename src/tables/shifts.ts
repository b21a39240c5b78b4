import type { Shift } from "../analytics/risk/shifts";
import { badInput } from "../errors";
import { type Cell, isBlank, quoted, refuseErrorCell } from "./cells";
import { isPercentText } from "./numbers";
import { type Kind, numberWhere, VOL_POINTS } from "./terms/kinds";
import { asTyped } from "./terms/spelling";

const SPOT_SHIFT = numberWhere((x) => x >= -0.75 && x <= 0.95, "a share of spot from -75% to 95%, such as -10%");
const POINT_SHIFT = numberWhere((x) => Math.abs(x) <= 100, "vol points, such as 2 or -0.5", VOL_POINTS);
/** A cell that shows 5% holds 0.05, so a number this small is more likely that than a real shift. */
const SMALLEST_POINTS = 0.1;
const LARGEST_SKEW = 0.05;

function readShift(name: string, cell: Cell, kind: Kind<number>): number {
  refuseErrorCell(name, cell);
  return isBlank(cell) ? 0 : kind.read(cell, name);
}

/** As a decimal. */
function readVolShift(name: string, cell: Cell): number {
  const value = readShift(name, cell, POINT_SHIFT);
  if (isPercentText(asTyped(cell))) return value;
  if (value === 0 || Math.abs(value) > SMALLEST_POINTS) return value / 100;
  throw badInput(
    `${name}: ${quoted(cell)} is a tiny shift in vol points. For ${quoted(100 * value)} points type that; for a real ${value} type the text "${value}%".`,
  );
}

export function readShifts([spot, vol, skew]: readonly Cell[]): Shift {
  const shift = {
    spot: readShift("spotShift", spot, SPOT_SHIFT),
    vol: readVolShift("volShift", vol),
    skew: readVolShift("skewShift", skew),
  };
  if (Math.abs(shift.skew) <= LARGEST_SKEW) return shift;
  throw badInput(
    `skewShift: ${quoted(skew)} would tilt the smile into arbitrage. Give at most ${100 * LARGEST_SKEW} vol points either way.`,
  );
}
