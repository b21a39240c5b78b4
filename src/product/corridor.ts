import { badInput, shown } from "../errors";

/** Inclusive price levels. No lower bound is 0, and no upper bound is Infinity. */
export interface Corridor {
  readonly lower: number;
  readonly upper: number;
}

export const EVERYWHERE: Corridor = { lower: 0, upper: Infinity };

export function contains({ lower, upper }: Corridor, level: number): boolean {
  return level >= lower && level <= upper;
}

export function clamp({ lower, upper }: Corridor, level: number): number {
  return Math.min(Math.max(level, lower), upper);
}

/** Empty where lower >= upper. */
export function overlap(a: Corridor, b: Corridor): Corridor {
  return { lower: Math.max(a.lower, b.lower), upper: Math.min(a.upper, b.upper) };
}

export function isBound(level: number): boolean {
  return level > 0 && level < Infinity;
}

export function boundsOf({ lower, upper }: Corridor): number[] {
  return [lower, upper].filter(isBound);
}

export function refuseEmptyCorridor({ lower, upper }: Corridor): void {
  if (lower < upper) return;
  const fix = lower > upper ? "Swap them: the lower bound comes first" : "Widen the corridor";
  throw badInput(`lower: ${shown(lower)} is not below upper, ${shown(upper)}. ${fix}.`);
}
