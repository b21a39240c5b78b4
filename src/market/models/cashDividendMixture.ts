import { normalDensity } from "../../math/normal";
import { meanOf, type Mixture, normalized } from "../mixture";

/** The narrow lognormals are at most this share of the whole distribution's deviation. */
const FINEST = 1 / 16;
const MOST_PARTS = 1500;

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
  const parts = Array.from({ length: count + 1 }, (_, i) => {
    const centre = from + ((to - from) * i) / count;
    let weight = 0;
    for (const part of mixture) {
      const rest = Math.sqrt(part.deviation ** 2 - deviation ** 2);
      weight += (part.weight * normalDensity((centre - part.centre) / rest)) / rest;
    }
    // A share cannot pay out more than it is worth, so far down the dividend is cut to half of it.
    const mean = meanOf({ centre, deviation });
    const left = Math.max(mean - drop, mean / 2);
    const widened = Math.sqrt(Math.log1p(Math.expm1(deviation ** 2) * (mean / left) ** 2));
    return { weight, centre: Math.log(left) - widened ** 2 / 2, deviation: widened };
  });
  return normalized(parts.filter((part) => part.weight > 0));
}
