import { powerWeight, tableWeight, type Weight } from "../product/weight";
import { badInput } from "../errors";
import { readLevel, type Scale, shown } from "./levels";
import type { Terms } from "./terms/terms";

const POWERS = { variance: 0, gamma: 1, arithmetic: 2 } as const;

/** The `weight` term. A curve's points are levels or shares of the reference, as bounds are. */
export function readWeight({ weight = "variance" }: Terms, scale: Scale): Weight {
  if (typeof weight === "string") return powerWeight(POWERS[weight], scale.reference);
  const points = weight.map(({ point, value }) => [readLevel("weight", point, scale) ?? 0, value] as const);
  points.sort((a, b) => a[0] - b[0]);
  const twice = points.find(([level], i) => i > 0 && level === points[i - 1][0]);
  if (twice) throw badInput(`weight: the curve has two points at ${shown(twice[0])}. Remove one.`);
  if (points.every(([, value]) => value === 0))
    throw badInput("weight: the curve is 0 everywhere. Give it a positive point.");
  return tableWeight(points);
}
