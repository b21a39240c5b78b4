// On a day's move r, options for the weight S^p pay r² + (1 + p) r³/3. The swap pays r² + p r³, and r³ more on simple
// returns. Under a skew r³ has a mean, so the two differ.
import { meanLocalVariance, optionGain } from "../../market/localVol";
import type { Market } from "../../market/market";
import { Spline } from "../../market/spline";
import { memoize } from "../../math/memo";
import { sum } from "../../math/statistics";
import type { Contract } from "../../product/contract";
import { clamp } from "../../product/corridor";
import type { Weight } from "../../product/weight";
import type { Days } from "./dayLaw";
import { spotPerLevel } from "./replication";

/** ln(S / forward), in widths of the smile. Few paths go further. */
const PLACES = [-9, -7, -5.5, -4.2, -3.2, -2.4, -1.7, -1.1, -0.55, 0, 0.5, 1, 1.6, 2.4, 3.5];
/** Where a day's deviation is above this, the expansion in r fails. */
const LARGEST_DEVIATION = 0.2;

/** What the swap accrues beyond the options. E r³ is 3/2 of the day's local variance times its slope in ln S. */
export function skewAccrual(
  market: Market,
  contract: Contract,
  { from, to, length }: Days,
): (weight: Weight) => number {
  const t = (from + to) / 2;
  const { forward, width } = market.smile(t);
  const [varianceAt, gainAt] = [meanLocalVariance(market, from, to), optionGain(market, from, to)];
  const ys = PLACES.map((place) => place * width);
  const variances = ys.map((y) => clamp({ lower: 0, upper: LARGEST_DEVIATION ** 2 }, (varianceAt(y) ?? NaN) * length));
  const middles = ys.slice(1).map((y, i) => (ys[i] + y) / 2);
  // Of -E Σ r³ / 3. Twice an option's gain is the variance that accrues at its strike.
  const cells = middles.map((y, i) => (gainAt(y) ?? 0) * (variances[i] - variances[i + 1]) || 0);
  const centre = forward / spotPerLevel(market, contract, t);
  const running = memoize((power) => {
    let total = 0;
    return new Spline(ys, [0, ...cells.map((cell, i) => (total += cell * (centre * Math.exp(middles[i])) ** power))]);
  }, 3);
  const below = (level: number, power: number): number =>
    ((contract.returns === "simple" ? -2 : 1) - 2 * power) *
    running(power).at(clamp({ lower: ys[0], upper: ys[ys.length - 1] }, Math.log(level / centre))).value;
  return (weight) =>
    sum(
      weight.map(({ lower, upper, power, coefficient }) => coefficient * (below(upper, power) - below(lower, power))),
    );
}
