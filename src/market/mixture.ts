import { normalCdf, normalDensity } from "../math/normal";
import type { OptionType } from "./chain";
import type { Power, Smile } from "./market";

/** One lognormal of a mixture, as the mean and standard deviation of ln(S / forward). */
export interface Lognormal {
  readonly weight: number;
  readonly centre: number;
  readonly deviation: number;
}

export type Mixture = readonly Lognormal[];

/** E[S / forward] under this lognormal alone. */
export function meanOf({ centre, deviation }: Omit<Lognormal, "weight">): number {
  return Math.exp(centre + (deviation * deviation) / 2);
}

/** The same shape with a mass of 1 and a mean at the forward. */
export function normalized(mixture: Mixture): Mixture {
  let [mass, mean] = [0, 0];
  for (const part of mixture) {
    mass += part.weight;
    mean += part.weight * meanOf(part);
  }
  const shift = Math.log(mean / mass);
  return mixture.map(({ weight, centre, deviation }) => ({ weight: weight / mass, centre: centre - shift, deviation }));
}

export function lognormal(deviation: number): Mixture {
  return [{ weight: 1, centre: (-deviation * deviation) / 2, deviation }];
}

/** Beside wider lognormals, one that is this many deviations out of the money adds nothing. */
const OUT_OF_REACH = 10;
/** A mixture of more parts is a grid of narrow ones, of which only the near ones add to the density. */
const DENSE = 100;

/** A mixture of lognormals (Liang 2018). Positive weights rule out butterfly arbitrage, and all is in closed form. */
export class MixtureSmile implements Smile {
  private readonly means: number[];
  private readonly reach: number;

  constructor(
    readonly forward: number,
    readonly mixture: Mixture,
    readonly width: number,
  ) {
    this.means = mixture.map(meanOf);
    this.reach = mixture.length > 2 ? OUT_OF_REACH : Infinity;
  }

  option(type: OptionType, strike: number): number {
    const { mixture, means, reach } = this;
    const sign = type === "call" ? 1 : -1;
    const x = strike / this.forward;
    const k = Math.log(x);
    let sum = 0;
    for (let j = 0; j < mixture.length; j++) {
      const { weight, centre, deviation } = mixture[j];
      const d2 = (sign * (centre - k)) / deviation;
      if (d2 + deviation < -reach) continue;
      sum += weight * (means[j] * normalCdf(d2 + sign * deviation) - x * normalCdf(d2));
    }
    return Math.max(sign * sum * this.forward, 0);
  }

  cdf(level: number): number {
    const k = Math.log(level / this.forward);
    let sum = 0;
    for (const { weight, centre, deviation } of this.mixture) {
      const z = (k - centre) / deviation;
      if (z > -this.reach) sum += weight * normalCdf(z);
    }
    return sum;
  }

  density(level: number): number {
    const k = Math.log(level / this.forward);
    const reach = this.mixture.length > DENSE ? OUT_OF_REACH : Infinity;
    let sum = 0;
    for (const { weight, centre, deviation } of this.mixture) {
      const z = (k - centre) / deviation;
      if (Math.abs(z) < reach) sum += (weight * normalDensity(z)) / deviation;
    }
    return sum / level;
  }

  /** With y = S / level, the wing pays level^power times y - 1 - ln y, y ln y - y + 1, or (y - 1)² / 2. */
  wing(type: OptionType, level: number, power: Power): number {
    const sign = type === "call" ? 1 : -1;
    const x = level / this.forward;
    const k = Math.log(x);
    let sum = 0;
    for (let j = 0; j < this.means.length; j++) {
      const { weight, centre, deviation } = this.mixture[j];
      const d2 = (centre - k) / deviation;
      const d1 = d2 + deviation;
      const mean = this.means[j] / x;
      const mass = normalCdf(sign * d2);
      const first = mean * normalCdf(sign * d1);
      if (power === 0) {
        sum += weight * (first - mass - deviation * (d2 * mass + sign * normalDensity(d2)));
      } else if (power === 1) {
        sum += weight * (deviation * (d1 * first + sign * mean * normalDensity(d1)) - first + mass);
      } else {
        const second = mean * mean * Math.exp(deviation * deviation) * normalCdf(sign * (d1 + deviation));
        sum += (weight * (second - 2 * first + mass)) / 2;
      }
    }
    return sum * level ** power;
  }
}
