import { type Weight, weightAt } from "../../product/weight";
import { localVariance } from "../../market/localVol";
import type { Market } from "../../market/market";
import { normalDensity } from "../../math/normal";
import { gaussLegendre } from "../../math/quadrature";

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
/** Local vol counts up to this multiple of the at-the-money vol. */
const LARGEST_VOL_RATIO = 4;
/** Above a half, since the local time is that of midday rather than the day's average. */
const TANAKA_ALLOWANCE = 0.6;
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
    const [smile, midday] = [market.smile(node.t), market.smile(node.t + dt / 2)];
    const bound = to * node.scale;
    const varianceAt = localVariance(market, node.t + dt / 2);
    // The variance that the day accrues at the bound, for each unit of log price.
    const localTime = varianceAt(bound) * dt * midday.density(bound) * bound;
    if (!(localTime > 1e-16)) continue;
    const largest = LARGEST_VOL_RATIO * midday.width * Math.sqrt(dt / (node.t + dt / 2));
    const deviationAt = (move: number): number => Math.min(Math.sqrt(varianceAt(bound * Math.exp(move)) * dt), largest);
    const atLevel = deviationAt(0);
    const reach = LARGEST_MOVE * atLevel - gap;
    if (reach <= 0) continue;
    const slope = Math.min(Math.max((deviationAt(atLevel) - deviationAt(-atLevel)) / (2 * atLevel), -0.08), 0.08);
    const day = { variance: 0, overshoot: 0, days: 0, distancePast: 0 };
    for (const start of RULE) {
      const offset = -direction * (gap + reach * start.at);
      const level = bound * Math.exp(offset);
      const mass = start.weight * reach * Math.max(smile.density(level), 0) * level;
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
        day.variance += weighted * square(move);
        day.overshoot += weighted * square(offset + move);
        day.days += chance;
        day.distancePast += chance * Math.abs(offset + move);
      }
    }
    // By Tanaka's formula, crossings end at most half the local time past the bound. A high vol at a bound that is
    // seldom reached would otherwise be lent to the many paths far from it.
    const count = node.days * Math.min(1, (TANAKA_ALLOWANCE * localTime) / day.distancePast);
    variance += count * day.variance;
    overshoot += count * day.overshoot;
    days += count * day.days;
  }
  return { variance, overshoot, days };
}
