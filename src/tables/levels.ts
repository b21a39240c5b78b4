import { badInput, shown } from "../errors";
import { memoize } from "../math/memo";
import type { Corridor } from "../product/corridor";
import { type Argument, type Cell, isBlank, quoted, refuseErrorCell, toCells } from "./cells";
import { isPercentText, parseNumber } from "./numbers";
import { naming } from "./terms/kinds";
import type { ContractTerms } from "./terms/terms";

/** What a level is read against. */
export interface Scale {
  readonly spot: number;
  /** What a percentage is a share of. */
  readonly reference: number;
  readonly bounds: ContractTerms["bounds"];
}

export function scaleAt(spot: number, terms: ContractTerms): Scale {
  const { reference = terms.corridorInitialLevel ?? terms.initialLevel ?? spot, bounds } = terms;
  return { spot, reference, bounds };
}

const MOST_LEVELS = 2000;
const [SMALLEST_FRACTION, LARGEST_FRACTION] = [0.1, 3];
/** With bounds=percent, a number from here up is in percent points: 110 is 110%. */
const SMALLEST_PERCENT = 10;

/** To 15 digits, so that 110% of 100 is 110 and a close of 110 is inside. Remembered, as a grid repeats its bounds. */
const withoutRoundingError = memoize((level) => shown(level, 15), 4096);

function shareOf(fraction: number, reference: number): number {
  return withoutRoundingError(fraction * reference);
}

function unclear(name: string, value: number, { spot }: Scale, isBoth: boolean): Error {
  const asShare = `${name}: ${shown(value)} is ${shown((100 * value) / spot, 2)}% of spot ${shown(spot)}`;
  if (isBoth) {
    return badInput(
      `${asShare} as a level, but could also mean ${shown(100 * value)}%. Set bounds=level or bounds=percent.`,
    );
  }
  const percent = shown(value > LARGEST_FRACTION ? value : 100 * value);
  return badInput(
    `${asShare}. For ${percent}% of spot type "${percent}%" or set bounds=percent; for a level set bounds=level.`,
  );
}

/** A price level, from a level or a share of the reference. Undefined for a blank or 0. */
export function readLevel(name: string, cell: Cell, scale: Scale, partner?: Cell): number | undefined {
  refuseErrorCell(name, cell);
  if (isBlank(cell)) return undefined;
  const value = typeof cell === "number" ? cell : naming(name, () => parseNumber(cell));
  if (value === undefined || !(value >= 0 && value < Infinity)) {
    throw badInput(
      `${name}: ${quoted(cell)} is not a price. Give a level such as ${shown(scale.spot, 3)}, or a share such as 90%.`,
    );
  }
  if (value === 0) return undefined;
  if (isPercentText(cell)) return shareOf(value, scale.reference);
  if (scale.bounds === "level") return value;
  if (scale.bounds === "percent") {
    const other = typeof partner === "number" && partner > 0 ? partner : value;
    if (Math.min(value, other) <= LARGEST_FRACTION) return shareOf(value, scale.reference);
    if (Math.max(value, other) >= SMALLEST_PERCENT) return shareOf(value / 100, scale.reference);
    throw badInput(`${name}: ${value} could be ${value}% or ${100 * value}%. Type it as text with its % sign.`);
  }
  const isLevel = value >= scale.spot / 10 && value <= scale.spot * 10;
  const isFraction = value >= SMALLEST_FRACTION && value <= LARGEST_FRACTION;
  if (isLevel === isFraction) throw unclear(name, value, scale, isLevel);
  return isLevel ? value : shareOf(value, scale.reference);
}

/** Every level in a range, or undefined if it is blank. */
export function readLevels(name: string, argument: Argument, scale: Scale): number[] | undefined {
  const levels = toCells(name, argument).flatMap((row) => row.flatMap((cell) => readLevel(name, cell, scale) ?? []));
  if (levels.length > MOST_LEVELS)
    throw badInput(`${name}: ${levels.length} are too many. Give at most ${MOST_LEVELS}.`);
  return levels.length > 0 ? levels : undefined;
}

/** The bounds as levels. They may be the wrong way round. */
export function readBounds(lower: Cell, upper: Cell, scale: Scale): Corridor {
  return {
    lower: readLevel("lower", lower, scale, upper) ?? 0,
    upper: readLevel("upper", upper, scale, lower) ?? Infinity,
  };
}
