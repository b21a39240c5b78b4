import { sum } from "../math/statistics";
import { type Lognormal, meanOf, type Mixture } from "./mixture";

/** Probability that lies in one lognormal on the earlier expiry, and in another on the later. */
interface Pair {
  readonly weight: number;
  readonly from: Lognormal;
  readonly to: Lognormal;
}

/** More than the rounding of a stored table's weights. */
const LEAST_TAIL = 1e-6;
const MOST_STEPS = 20;
/** Newton's next step would be about the square of this. */
const SMALLEST_STEP = 1e-6;

/** The lognormals that hold the same quantiles, from `tail` to 1 - `tail`. */
function pairsOf(earlier: Mixture, later: Mixture, tail: number): Pair[] {
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  let [earlierEnd, laterEnd] = [earlier[0].weight, later[0].weight];
  for (let start = tail; ;) {
    const end = Math.min(earlierEnd, laterEnd, 1 - tail);
    if (end > start) pairs.push({ weight: end - start, from: earlier[i], to: later[j] });
    if (end === 1 - tail) return pairs;
    start = Math.max(start, end);
    if (earlierEnd <= laterEnd) earlierEnd += earlier[++i].weight;
    else laterEnd += later[++j].weight;
  }
}

/** The probability outside those quantiles, times `factor`. */
function tailsOf(mixture: Mixture, tail: number, factor: number): Lognormal[] {
  const parts: Lognormal[] = [];
  let start = 0;
  for (const { weight, centre, deviation } of mixture) {
    const outside = Math.min(weight, Math.max(tail - start, 0) + Math.max(start + weight - (1 - tail), 0));
    if (outside > 0) parts.push({ weight: factor * outside, centre, deviation });
    start += weight;
  }
  return parts;
}

/**
 * The mixture a `share` of the way between two whose centres rise. The middle `body` of the probability slides from its
 * earlier quantiles to its later ones, so unlike a stretch it goes nowhere that the later expiry lacks. The tails are
 * mixed. The body slides as far as gives it the mean, and the plain variance swap, that mixing would.
 */
export function slid(earlier: Mixture, later: Mixture, share: number, body: number): Mixture {
  const tail = Math.max((1 - body) / 2, LEAST_TAIL);
  const pairs = pairsOf(earlier, later, tail);
  const mixed = (figure: (part: Lognormal) => number): number =>
    sum(pairs.map(({ weight, from, to }) => weight * ((1 - share) * figure(from) + share * figure(to))));
  const [mass, mean, logMean] = [mixed(() => 1), mixed(meanOf), mixed((part) => part.centre)];
  const drift = sum(pairs.map(({ weight, from, to }) => weight * (to.centre - from.centre)));
  const parts = pairs.map(({ weight }) => ({ weight, centre: 0, deviation: 0 }));
  // Variance is convex in the way gone, and this start is beyond the root, so Newton's steps close in from one side.
  let way = Math.sqrt(share);
  let step = Infinity;
  for (let count = 0; ; count++) {
    let [partsMean, meanSlope, partsLogMean] = [0, 0, 0];
    pairs.forEach(({ weight, from, to }, i) => {
      const part = parts[i];
      part.centre = from.centre + way * (to.centre - from.centre);
      part.deviation = from.deviation + way * (to.deviation - from.deviation);
      const held = weight * meanOf(part);
      partsMean += held;
      meanSlope += held * (to.centre - from.centre + part.deviation * (to.deviation - from.deviation));
      partsLogMean += weight * part.centre;
    });
    const shift = Math.log(partsMean / mean);
    if (Math.abs(step) < SMALLEST_STEP || count === MOST_STEPS) {
      for (const part of parts) part.centre -= shift;
      return [...parts, ...tailsOf(earlier, tail, 1 - share), ...tailsOf(later, tail, share)];
    }
    step = (partsLogMean - mass * shift - logMean) / (drift - (mass * meanSlope) / partsMean);
    way -= step;
  }
}
