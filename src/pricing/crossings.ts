import { type Weight, weightAt } from "../contract/weight";
import { localVariance } from "../market/localVol";
import type { Market } from "../market/market";
import { normalDensity } from "../math/normal";
import { gaussLegendre } from "../math/quadrature";

/** The start of one or more alike days. Levels are those of what is monitored. */
export interface DayNode {
  readonly t: number;
  /** How many days it stands for. */
  readonly days: number;
  /** Spot, when the monitored level is 1. */
  readonly scale: number;
  /** The monitored level's growth rate. */
  readonly carry: number;
}

/** Expected sums over the days whose move crosses. */
export interface Crossings {
  /** Of w r². */
  readonly variance: number;
  /** Of w times the square of the part of the move that is past the level. */
  readonly overshoot: number;
  readonly days: number;
}

/** A day's move is cut off at this many standard deviations. */
export const LARGEST_MOVE = 6;
const RULE = gaussLegendre(8);

/**
 * Days that start on the near side of `from` and end past `to`, going up (1) or down (-1). A day's move is a Milstein
 * step at the local vol, so it has the skew that the surface implies but no fat tails.
 */
export function crossings(
  market: Market,
  nodes: readonly DayNode[],
  dt: number,
  { weight, returns }: { readonly weight: Weight; readonly returns: "log" | "simple" },
  [from, to, direction]: readonly [from: number, to: number, direction: 1 | -1],
): Crossings {
  let [variance, overshoot, days] = [0, 0, 0];
  const square = (move: number): number => (returns === "log" ? move : Math.expm1(move)) ** 2;
  const gap = Math.abs(Math.log(to / from));
  for (const node of nodes) {
    const smile = market.smile(node.t);
    if (smile.density(from * node.scale) * from * node.scale * smile.width < 1e-12) continue;
    const varianceAt = localVariance(market, node.t + dt / 2);
    const deviationAt = (move: number): number => Math.sqrt(varianceAt(to * node.scale * Math.exp(move)) * dt);
    const atLevel = deviationAt(0);
    const reach = LARGEST_MOVE * atLevel - gap;
    if (reach <= 0) continue;
    const slope = Math.min(Math.max((deviationAt(atLevel) - deviationAt(-atLevel)) / (2 * atLevel), -0.08), 0.08);
    for (const start of RULE) {
      const offset = -direction * (gap + reach * start.at);
      const level = to * node.scale * Math.exp(offset);
      const mass = node.days * start.weight * reach * smile.density(level) * level;
      const deviation = atLevel + slope * offset;
      const drift = node.carry * dt - (deviation * deviation) / 2;
      const distance = (-offset - drift) / deviation;
      const threshold = distance - (slope * (distance * distance - 1)) / 2;
      const span = Math.max(LARGEST_MOVE - direction * threshold, 1);
      for (const step of RULE) {
        const z = threshold + direction * span * step.at;
        const move = drift + deviation * (z + (slope * (z * z - 1)) / 2);
        const chance = mass * step.weight * span * normalDensity(z);
        const weighted = chance * weightAt(weight, to * Math.exp(offset + move));
        variance += weighted * square(move);
        overshoot += weighted * square(offset + move);
        days += chance;
      }
    }
  }
  return { variance, overshoot, days };
}
