import { black, blackVega, impliedDeviation, outOfTheMoney, type Sign } from "../../math/black";
import { interpolate } from "../../math/interpolation";
import { fitLine, type Line } from "../../math/statistics";
import type { Target, Targets } from "./targets";

/** Beyond the last bid, total variance goes on as a straight line in the log strike (Lee's moment formula). */
export interface Wing {
  /** The log strike of the last bid. */
  readonly edge: number;
  /** Total variance at the edge. */
  readonly variance: number;
  /** Its rise for each unit of log strike outwards. */
  readonly slope: number;
}

/** A rough smile that tells a fit where to look, and what to aim for where nothing is quoted. */
export interface Guide {
  /** At-the-money vol x sqrt(time). */
  readonly width: number;
  readonly left: Wing;
  readonly right: Wing;
  /** Total variance by log strike. */
  variance(k: number): number;
}

/** A wing's slope comes from the smallest of these outer shares of the quoted span that shows it sharply enough. */
const OUTER_PARTS = [0.2, 0.35, 0.5];
/** Sharp enough, as a share of variance / |k|. */
const SLOPE_ERROR = 0.1;
/** Half of Lee's bound of 2, beyond which the distribution has no finite moments. */
const STEEPEST_SLOPE = 1;
/** The slope may exceed variance / |k| by this factor. At 2, options further out would stop getting cheaper. */
const STEEPEST_RELATIVE_SLOPE = 1.3;

/** Each value as the median of itself and its neighbours, so that one bad quote steers nothing. */
function steadied(values: readonly number[]): number[] {
  return values.map((value, i) => {
    const before = values[Math.max(i - 1, 0)];
    const after = values[Math.min(i + 1, values.length - 1)];
    return Math.max(Math.min(before, after), Math.min(Math.max(before, after), value));
  });
}

function wingOf(prices: readonly Target[], variances: readonly number[], direction: Sign): Wing {
  const inwards = prices.map(({ k, deviation, tolerance }, i) => ({ k, deviation, tolerance, variance: variances[i] }));
  if (direction > 0) inwards.reverse();
  const edge = inwards[0].k;
  const points = inwards.map(({ k, variance, deviation, tolerance }) => ({
    x: direction * (k - edge),
    y: variance,
    // No quote counts as sharper than 1% of its variance, or the innermost would decide alone.
    weight: 1 / (((2 * deviation * tolerance) / blackVega(k, deviation)) ** 2 + (0.01 * variance) ** 2),
  }));
  const lines = OUTER_PARTS.map((part) => fitLine(points.filter(({ x }, i) => i < 2 || -x <= part * Math.abs(edge))));
  const isSharp = ({ meanY, slopePrecision }: Line): boolean =>
    slopePrecision * (SLOPE_ERROR * meanY) ** 2 >= edge * edge;
  const line = lines.find(isSharp) ?? lines[lines.length - 1];
  const variance = Math.max(line.meanY - line.slope * line.meanX, line.meanY / 4);
  const steepest = Math.min(STEEPEST_SLOPE, (STEEPEST_RELATIVE_SLOPE * variance) / Math.abs(edge));
  return { edge, variance, slope: Math.min(Math.max(line.slope, 0), steepest) };
}

export function guideOf({ prices }: Targets): Guide {
  const strikes = prices.map(({ k }) => k);
  const variances = steadied(prices.map(({ deviation }) => deviation * deviation));
  const [left, right] = [wingOf(prices, variances, -1), wingOf(prices, variances, 1)];
  function variance(k: number): number {
    const wing = k < left.edge ? left : k > right.edge ? right : undefined;
    return wing ? wing.variance + wing.slope * Math.abs(k - wing.edge) : interpolate(strikes, variances, k);
  }
  return { width: Math.sqrt(variance(0)), left, right, variance };
}

/** The highest total variance that an expiry's own asks allow, by log strike: Infinity beyond them. */
export function askVariance({ prices, ceilings }: Targets): (k: number) => number {
  const asks = [...prices.map(({ k, price, tolerance }) => ({ k, price: price + tolerance })), ...ceilings]
    .map(({ k, price }) => ({ k, variance: impliedDeviation(k, price) ** 2 }))
    .filter(({ variance }) => variance > 0)
    .sort((a, b) => a.k - b.k);
  const [strikes, variances] = [asks.map(({ k }) => k), steadied(asks.map(({ variance }) => variance))];
  return (k) => (k >= strikes[0] && k <= strikes[strikes.length - 1] ? interpolate(strikes, variances, k) : Infinity);
}

/** Lowers each ask that would leave a later expiry no room, where the bid allows it. */
export function underCeiling({ prices, ceilings }: Targets, varianceCeiling: (k: number) => number): Targets {
  const narrowed = prices.map((target) => {
    const { k, price, tolerance } = target;
    const variance = varianceCeiling(k);
    if (variance === Infinity) return target;
    const low = price - tolerance;
    const high = black(outOfTheMoney(k), k, Math.sqrt(variance));
    const isInTheWay = high < price + tolerance && high > low + tolerance / 4;
    return isInTheWay
      ? { k, price: (low + high) / 2, deviation: target.deviation, tolerance: (high - low) / 2 }
      : target;
  });
  return { prices: narrowed, ceilings };
}

const WING_END_PRICE = 1e-7;
const FURTHEST_LOG_STRIKE = 7;

/** The log strike beyond which a wing adds nothing to a variance or gamma swap. */
export function wingEnd(guide: Guide, direction: Sign): number {
  let k = direction * Math.max(direction * (direction < 0 ? guide.left : guide.right).edge, guide.width);
  const matters = (): boolean =>
    black(direction, k, Math.sqrt(guide.variance(k))) > WING_END_PRICE * guide.width * Math.min(1, Math.exp(k));
  do k *= 1.1;
  while (Math.abs(k) < FURTHEST_LOG_STRIKE && matters());
  return k;
}

/**
 * Far puts are quoted at a tick or two, which leaves little probability beyond them. To carry a quoted variance swap,
 * that little must be able to lie a long way out.
 */
const FURTHEST_MOVED_WING = 40;
const FAR_SPACING = 1.3;

/** Rising log strikes, the same for every expiry, from far out in the put wing to short of `edge`. */
export function farLogStrikes(edge: number): number[] {
  const strikes: number[] = [];
  for (let k = -FURTHEST_MOVED_WING; k < Math.min(1.12 * edge, -1e-3); k /= FAR_SPACING) strikes.push(k);
  return strikes;
}
