import { badInput, shown } from "../errors";
import { memoize } from "../math/memo";
import { clamp, contains, type Corridor } from "../product/corridor";
import { type Argument, type Cell, isBlank, quoted, refuseErrorCell, toCells } from "./cells";
import { isPercentText, numberWithMark, parseNumber } from "./numbers";
import { naming } from "./terms/kinds";
import { asTyped, saysNone } from "./terms/spelling";
import type { ContractTerms } from "./terms/terms";

/** What a level is read against. */
export interface Scale {
  readonly spot: number;
  /** What a percentage is a share of. */
  readonly reference: number;
  readonly bounds: ContractTerms["bounds"];
  /** The reference, where the terms state it. */
  readonly stated?: number;
  /** The closes of a history, any of which a level may be near. */
  readonly closes?: readonly number[];
}

export function scaleAt(spot: number, terms: ContractTerms): Scale {
  const { reference = terms.corridorInitialLevel ?? terms.initialLevel ?? spot, bounds } = terms;
  return { spot, reference, bounds, stated: terms.reference };
}

const MOST_LEVELS = 2000;
const [SMALLEST_FRACTION, LARGEST_FRACTION] = [0.1, 3];
/** With bounds=percent, a number from here up is in percent points: 110 is 110%. */
const SMALLEST_PERCENT = 10;
const LARGEST_PERCENT = 1000;
/** A level is within this factor of spot. */
const FURTHEST_LEVEL = 10;
/** The percentages that corridors have. */
const USUAL_PERCENTS: Corridor = { lower: 40, upper: 200 };
/** A bound is far from spot beyond this factor: where it leaves spot outside the corridor, and where inside. */
const [FAR_OUTSIDE, FAR_INSIDE] = [1.5, 2.5];
const AT_THE_MONEY = /^(?:atm|atms|at[ -]the[ -]money|spot)$/i;
/** What systems that need a number write for no bound. */
const NO_BOUND = {
  lower: /^(?:-(?:inf(?:inity)?|∞)|0\.000+1|1e-\d+)$/i,
  upper: /^(?:\+?(?:inf(?:inity)?|∞)|9{4,}(?:\.9+)?|10{6,}|[\d.]+e\+\d+)$/i,
};

/** To 15 digits, so that 110% of 100 is 110 and a close of 110 is inside. Remembered, as a grid repeats its bounds. */
const withoutRoundingError = memoize((level) => shown(level, 15), 4096);

export function isAtTheMoney(cell: Cell): boolean {
  return typeof cell === "string" && AT_THE_MONEY.test(String(asTyped(cell)));
}

function factorBetween(a: number, b: number): number {
  return Math.max(a / b, b / a);
}

/** For what rests on it. A cell that shows 100% holds 1, which is no reference for a spot of 5000. */
export function referenceOf({ spot, reference, stated = spot }: Scale): number {
  if (factorBetween(stated, spot) <= FURTHEST_LEVEL) return reference;
  throw badInput(
    `reference: ${shown(stated)} is far from spot, ${shown(spot)}. Give the level that 100% stands for, or remove it.`,
  );
}

function shareOf(fraction: number, scale: Scale): number {
  return withoutRoundingError(fraction * referenceOf(scale));
}

function mayBeLevel(value: number, { spot }: Scale): boolean {
  return value >= spot / FURTHEST_LEVEL && value <= spot * FURTHEST_LEVEL;
}

function mayBeFraction(value: number): boolean {
  return value >= SMALLEST_FRACTION && value <= LARGEST_FRACTION;
}

/** Spot settles whether the comma of "4,525" marks thousands or decimals. */
function numberIn(name: string, cell: Cell, scale: Scale): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  if (/^[\d.]+k$/i.test(cell)) return shown(1000 * Number(cell.slice(0, -1)), 15);
  const readings = /^[1-9]\d{0,2},\d\d[1-9]$/.test(cell)
    ? [numberWithMark(cell, ".")!, numberWithMark(cell, ",")!]
    : [];
  const likely = readings.filter((value) =>
    scale.bounds === "percent"
      ? value < LARGEST_PERCENT
      : mayBeLevel(value, scale) || (!scale.bounds && mayBeFraction(value)),
  );
  return likely.length === 1 ? likely[0] : naming(name, () => parseNumber(cell));
}

/** Under bounds=percent, where 0.9 and 90 are the same. The other bound settles a number that is between the two ways. */
function fractionIn(name: string, value: number, scale: Scale, partner?: Cell): number {
  if (value <= LARGEST_FRACTION) return value;
  if (value > LARGEST_PERCENT || (value > 100 * LARGEST_FRACTION && factorBetween(value, scale.spot) <= FAR_OUTSIDE)) {
    throw badInput(
      `${name}: ${shown(value)} looks like a level, but bounds=percent makes it ${shown(value)}%. For that level ` +
        `type "${shown((100 * value) / scale.reference)}%", or remove bounds and give each share its % sign.`,
    );
  }
  const other = typeof partner === "number" && partner > 0 ? partner : value;
  if (value <= SMALLEST_PERCENT && other <= LARGEST_FRACTION) return value;
  if (Math.max(value, other) >= SMALLEST_PERCENT) return value / 100;
  throw badInput(`${name}: ${value} could be ${value}% or ${100 * value}%. Type it as text with its % sign.`);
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

/** A price level, from a level or a share of the reference. Undefined for a blank, 0 or "none". */
export function readLevel(name: string, given: Cell, scale: Scale, partner?: Cell): number | undefined {
  refuseErrorCell(name, given);
  const cell = asTyped(given);
  if (isBlank(cell) || saysNone(cell)) return undefined;
  if (isAtTheMoney(cell)) return shareOf(1, scale);
  const value = numberIn(name, cell, scale);
  if (isPercentText(cell) && /^[+-]/.test(String(cell)) && Math.abs(value ?? 1) < 0.75) {
    throw badInput(
      `${name}: ${quoted(cell)} is a move, not a level. For that far from spot type "${shown(100 + 100 * value!)}%".`,
    );
  }
  if (value === undefined || !(value >= 0 && value < Infinity)) {
    throw badInput(
      `${name}: ${quoted(cell)} is not a price. Give a level such as ${shown(scale.spot, 3)}, or a share such as 90%.`,
    );
  }
  if (value === 0) return undefined;
  if (isPercentText(cell)) return shareOf(value, scale);
  if (scale.bounds === "level") return value;
  if (scale.bounds === "percent") return shareOf(fractionIn(name, value, scale, partner), scale);
  const isLevel = mayBeLevel(value, scale);
  if (isLevel === mayBeFraction(value)) throw unclear(name, value, scale, isLevel);
  return isLevel ? value : shareOf(value, scale);
}

/**
 * Refuses numbers that would do as levels, but that are all far from spot and all like percentages, as 70 and 110 are
 * on a spot of 680. The arguments are judged together, so that one level near spot speaks for a whole grid.
 */
export function refuseLikelyPercents(ranges: Readonly<Record<string, Argument>>, scale: Scale): void {
  if (scale.bounds) return;
  const { spot, reference, closes = [] } = scale;
  const values = Object.entries(ranges).flatMap(([name, range]) =>
    toCells(name, range).flatMap((row) =>
      row.flatMap((cell) => {
        const value = typeof cell === "string" ? numberWithMark(cell.trim(), ".") : cell;
        return typeof value === "number" && mayBeLevel(value, scale) ? { name, value } : [];
      }),
    ),
  );
  if (values.length === 0 || !values.every(({ value }) => contains(USUAL_PERCENTS, value))) return;
  const seen = [spot, reference, ...closes].reduce(
    ({ lower, upper }, level) => ({ lower: Math.min(lower, level), upper: Math.max(upper, level) }),
    { lower: Infinity, upper: 0 },
  );
  const isFar = ({ name, value }: (typeof values)[number]): boolean => {
    const shutsOut = name === "upper" ? value < spot : name === "lower" && value > spot;
    const asLevel = factorBetween(value, clamp(seen, value));
    return asLevel > (shutsOut ? FAR_OUTSIDE : FAR_INSIDE) && asLevel > FAR_OUTSIDE * factorBetween(value, 100);
  };
  // The bound that is nearer to spot decides.
  const nearest = values.reduce((a, b) => (factorBetween(b.value, spot) < factorBetween(a.value, spot) ? b : a));
  if (isFar(nearest)) throw unclear(nearest.name, nearest.value, scale, false);
}

/** Every level in a range, or undefined if it is blank. */
export function readLevels(name: string, argument: Argument, scale: Scale): number[] | undefined {
  refuseLikelyPercents({ [name]: argument }, scale);
  const levels = toCells(name, argument).flatMap((row) => row.flatMap((cell) => readLevel(name, cell, scale) ?? []));
  if (levels.length > MOST_LEVELS)
    throw badInput(`${name}: ${levels.length} are too many. Give at most ${MOST_LEVELS}.`);
  return levels.length > 0 ? levels : undefined;
}

function readBound(name: keyof Corridor, cell: Cell, scale: Scale, partner: Cell): number | undefined {
  const isLevel = typeof cell === "number" && (mayBeLevel(cell, scale) || mayBeFraction(cell));
  const digits = isLevel ? "" : String(asTyped(cell)).replace(/,(?=\d{3})/g, "");
  const isNone = NO_BOUND[name].test(digits) && !mayBeLevel(Number(digits), scale);
  // Under bounds=level a number is taken at its word: a model that can default needs a lower bound, however small.
  const isMeant = scale.bounds === "level" && /\d/.test(digits);
  return isNone && !isMeant ? undefined : readLevel(name, cell, scale, partner);
}

/** The bounds as levels. They may be the wrong way round. */
export function readBounds(lower: Cell, upper: Cell, scale: Scale): Corridor {
  return {
    lower: readBound("lower", lower, scale, upper) ?? 0,
    upper: readBound("upper", upper, scale, lower) ?? Infinity,
  };
}
