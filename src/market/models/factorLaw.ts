// What Heston's variance factor is likely to be, given where the price stands in its distribution.
import { normalQuantile } from "../../math/normal";
import type { HestonParameters } from "../market";
import { Spline } from "../spline";
import { expectedVariance, hestonTransform, Transform } from "./hestonTransform";

export interface FactorMoments {
  readonly mean: number;
  /** E[v²] / E[v]²: 1 where the price tells the factor exactly. */
  readonly dispersion: number;
}

/** In deviations of the log price: the period of the inversion, and a blur that lets it stop. */
const [PERIOD, BLUR] = [30, 0.03];
const NEGLIGIBLE = 1e-7;
/** Beyond this chance on either side, the inversion is noise. */
const TAIL = 5e-4;
const PLACES = Array.from({ length: 33 }, (_, i) => 0.5 * Math.sinh((i - 18) / 5));

/** By the normal score of the price at time t. */
export function factorGivenPrice(model: HestonParameters, t: number): (score: number) => FactorMoments {
  const { kappa, theta, xi, rho } = model;
  const deviation = Math.sqrt(expectedVariance(model, t));
  const step = (2 * Math.PI) / (PERIOD * deviation);
  const [now, later, dt] = [new Transform(), new Transform(), 1e-5 * t];
  const sums = PLACES.map(() => ({ above: 0.5, mass: 0, first: 0, second: 0 }));
  for (let y = step / 2, size = 1; size > NEGLIGIBLE; y += step) {
    const { re, im, varianceRe: a, varianceIm: b } = hestonTransform(model, t, 0, y, now);
    hestonTransform(model, t + dt, 0, y, later);
    // With M = a + ib the first moment's transform, Itô's lemma gives the second's: M² + 2 (M′ - κθ + βM) / q.
    const topRe = (later.varianceRe - a) / dt - kappa * (theta - a) + rho * xi * y * b;
    const topIm = (later.varianceIm - b) / dt + kappa * b - rho * xi * y * a;
    const over = -2 / (y * (y * y + 1));
    const [c, d] = [a * a - b * b + over * (topRe * y + topIm), 2 * a * b + over * (topIm * y - topRe)];
    size = Math.exp(re - (BLUR * deviation * y) ** 2 / 2);
    for (let i = 0; i < PLACES.length; i++) {
      const angle = im - y * deviation * PLACES[i];
      const [cosine, sine, sum] = [size * Math.cos(angle), size * Math.sin(angle), sums[i]];
      sum.above += (sine * step) / (Math.PI * y);
      sum.mass += cosine;
      sum.first += a * cosine - b * sine;
      sum.second += c * cosine - d * sine;
    }
  }
  const known = sums.filter(({ above, mass, first }) => above > TAIL && above < 1 - TAIL && mass > 0 && first > 0);
  const scores = known.map(({ above }) => normalQuantile(1 - above));
  const means = new Spline(
    scores,
    known.map(({ mass, first }) => Math.log(first / mass)),
  );
  const dispersions = new Spline(
    scores,
    known.map(({ mass, first, second }) => (second * mass) / first ** 2),
  );
  return (score) => ({
    mean: Math.exp(means.at(score).value),
    dispersion: Math.max(dispersions.at(Math.min(Math.max(score, scores[0]), scores[scores.length - 1])).value, 1),
  });
}
