import { normalDensity } from "../../math/normal";
import { meanOf, type Mixture, normalized } from "../mixture";

/** The narrow lognormals are at most this share of the whole distribution's deviation. */
const FINEST = 1 / 16;
const MOST_PARTS = 1500;
/** In deviations: a lognormal adds nothing further from its centre. */
const REACH = 10;

/** The mixture after a further lognormal move of this variance. */
export function diffused(mixture: Mixture, variance: number): Mixture {
  return mixture.map(({ weight, centre, deviation }) => ({
    weight,
    centre: centre - variance / 2,
    deviation: Math.sqrt(deviation * deviation + variance),
  }));
}

/**
 * The mixture after a cash drop of this share of the forward. It is first rewritten as many narrow lognormals on an
 * even grid, since a narrow lognormal less a constant is again all but lognormal.
 */
export function exDividend(mixture: Mixture, drop: number, width: number): Mixture {
  const [from, to] = [-7 * width - (width * width) / 2, 7 * width + (width * width) / 2];
  const narrowest = Math.min(...mixture.map((part) => part.deviation));
  const deviation = Math.min(FINEST * width, narrowest / Math.SQRT2);
  const count = Math.min(Math.ceil((to - from) / deviation), MOST_PARTS);
  const gap = (to - from) / count;
  const weights = new Float64Array(count + 1);
  for (const part of mixture) {
    const rest = Math.sqrt(part.deviation ** 2 - deviation ** 2);
    const last = Math.min((part.centre + REACH * rest - from) / gap, count);
    for (let i = Math.max(Math.ceil((part.centre - REACH * rest - from) / gap), 0); i <= last; i++) {
      weights[i] += (part.weight * normalDensity((from + gap * i - part.centre) / rest)) / rest;
    }
  }
  const parts = Array.from(weights, (weight, i) => {
    const centre = from + gap * i;
    // A share cannot pay out more than it is worth, so far down the dividend is cut to half of it.
    const mean = meanOf({ centre, deviation });
    const left = Math.max(mean - drop, mean / 2);
    const widened = Math.sqrt(Math.log1p(Math.expm1(deviation ** 2) * (mean / left) ** 2));
    return { weight, centre: Math.log(left) - widened ** 2 / 2, deviation: widened };
  });
  return normalized(parts.filter((part) => part.weight > 0));
}
