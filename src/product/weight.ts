import type { Power } from "../market/market";
import { clamp, type Corridor, EVERYWHERE, isBound, overlap } from "./corridor";

/** coefficient x level^power, between two levels. */
export interface WeightPiece extends Corridor {
  readonly power: Power;
  readonly coefficient: number;
}

/** The w(y) of Lee (2009), as a sum of pieces. Every pricer is linear in it, so it needs only the three powers. */
export type Weight = readonly WeightPiece[];

/** (level / reference)^power: variance, gamma and arithmetic swaps. */
export function powerWeight(power: Power, reference: number): Weight {
  return [{ ...EVERYWHERE, power, coefficient: reference ** -power }];
}

export const UNIT_WEIGHT: Weight = powerWeight(0, 1);

/** 0, 1 or 2 for a weight that is one power at every level. */
export function powerOf([piece, other]: Weight): Power | undefined {
  return piece && !other && piece.lower === 0 && piece.upper === Infinity ? piece.power : undefined;
}

export function isUnitWeight(weight: Weight): boolean {
  return powerOf(weight) === 0 && weight[0].coefficient === 1;
}

/** Straight lines through [level, weight] points of rising level, and flat beyond them. */
export function tableWeight(points: readonly (readonly [number, number])[]): Weight {
  const [first, last] = [points[0], points[points.length - 1]];
  const pieces: WeightPiece[] = [{ lower: 0, upper: first[0], power: 0, coefficient: first[1] }];
  for (let i = 1; i < points.length; i++) {
    const [[lower, from], [upper, to]] = [points[i - 1], points[i]];
    const slope = (to - from) / (upper - lower);
    pieces.push({ lower, upper, power: 0, coefficient: from - slope * lower });
    pieces.push({ lower, upper, power: 1, coefficient: slope });
  }
  pieces.push({ lower: last[0], upper: Infinity, power: 0, coefficient: last[1] });
  return pieces.filter((piece) => piece.coefficient !== 0);
}

/** The weight inside the corridor, and zero outside. */
export function within(weight: Weight, corridor: Corridor): Weight {
  const pieces: WeightPiece[] = [];
  for (const piece of weight) {
    const { lower, upper } = overlap(piece, corridor);
    if (lower < upper) pieces.push({ lower, upper, power: piece.power, coefficient: piece.coefficient });
  }
  return pieces;
}

/** The weight y -> w(factor x y). */
export function rescaled(weight: Weight, factor: number): Weight {
  return weight.map(({ lower, upper, power, coefficient }) => ({
    lower: lower / factor,
    upper: upper / factor,
    power,
    coefficient: coefficient * factor ** power,
  }));
}

/** Where two pieces meet, the upper one counts. */
export function weightAt(weight: Weight, level: number): number {
  let sum = 0;
  for (const { lower, upper, power, coefficient } of weight) {
    if (level >= lower && level < upper) sum += coefficient * level ** power;
  }
  return sum;
}

/** The rising levels at which the weight jumps or bends. */
export function edgesOf(weight: Weight): number[] {
  return [...new Set(weight.flatMap(({ lower, upper }) => [lower, upper]))].filter(isBound).sort((a, b) => a - b);
}

/** ∫ y^exponent dy from a to b. */
function powerIntegral(exponent: number, a: number, b: number): number {
  return exponent === -1 ? Math.log(b / a) : (b ** (exponent + 1) - a ** (exponent + 1)) / (exponent + 1);
}

/** ∫ 2 w(y) y^exponent dy from `pivot` to `level`. */
function weightedIntegral(weight: Weight, exponent: number, pivot: number, level: number): number {
  let sum = 0;
  for (const piece of weight) {
    const [from, to] = [clamp(piece, pivot), clamp(piece, level)];
    if (from !== to) sum += 2 * piece.coefficient * powerIntegral(piece.power + exponent, from, to);
  }
  return sum;
}

/** λ'(level), where λ'' = 2 w / y² and λ and λ' vanish at `pivot`. Lee (2009), equation 4. */
export function payoffSlope(weight: Weight, pivot: number, level: number): number {
  return weightedIntegral(weight, -2, pivot, level);
}

/** λ(level): what the ideal strip pays, in accrued variance. Lee (2009), equation 8. */
export function payoff(weight: Weight, pivot: number, level: number): number {
  return level * payoffSlope(weight, pivot, level) - weightedIntegral(weight, -1, pivot, level);
}
