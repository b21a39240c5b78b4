import type { HestonParameters } from "../market";
import { expectedVariance, hestonTransform, momentRoom, Transform } from "./hestonTransform";

const MOST_NODES = 400;
/** The changes only steer a search, so four digits are plenty. */
const LOG_ACCURACY = 11;

/**
 * How an option's price over the forward changes from `model` to each of its close `neighbours`, at each log strike.
 * The change in the transform has no poles, so one trapezoid rule on Re z = 1/2 serves every strike and neighbour.
 * Undefined where the transform dies too slowly for that.
 */
export function priceChanges(
  model: HestonParameters,
  neighbours: readonly HestonParameters[],
  t: number,
  logStrikes: readonly number[],
): Float64Array[] | undefined {
  // The rule repeats in the log strike with this period, which must clear the heavier tail.
  const tailDecay = 0.5 + Math.min(momentRoom(model, t, -1), momentRoom(model, t, 1));
  const reach = Math.max(...logStrikes.map(Math.abs));
  const period = reach + Math.max(8 * Math.sqrt(expectedVariance(model, t)), LOG_ACCURACY / tailDecay);
  const step = (2 * Math.PI) / period;

  const [base, other] = [new Transform(), new Transform()];
  if (hestonTransform(model, t, 0.5, step * MOST_NODES, base).re > -LOG_ACCURACY) return undefined;
  const changes = neighbours.map(() => new Float64Array(logStrikes.length));
  const [termsRe, termsIm] = [new Float64Array(logStrikes.length), new Float64Array(logStrikes.length)];
  const scales = logStrikes.map((k) => (-step * Math.exp(k / 2)) / Math.PI);
  for (let node = 0; node < MOST_NODES; node++) {
    const u = step * (node + 0.5);
    if (hestonTransform(model, t, 0.5, u, base).re < -LOG_ACCURACY) break;
    const size = Math.exp(base.re) / (u * u + 0.25);
    for (let i = 0; i < logStrikes.length; i++) {
      termsRe[i] = size * scales[i] * Math.cos(base.im - u * logStrikes[i]);
      termsIm[i] = size * scales[i] * Math.sin(base.im - u * logStrikes[i]);
    }
    for (let j = 0; j < neighbours.length; j++) {
      hestonTransform(neighbours[j], t, 0.5, u, other);
      const change = changes[j];
      for (let i = 0; i < change.length; i++) {
        change[i] += termsRe[i] * (other.re - base.re) - termsIm[i] * (other.im - base.im);
      }
    }
  }
  return changes;
}
