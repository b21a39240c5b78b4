import { black } from "../math/black";
import { normalCdf, normalDensity } from "../math/normal";
import { integrate } from "../math/quadrature";
import type { OptionType } from "./chain";
import type { Power, Smile } from "./market";
import { densityFactor, type VarianceCurve } from "./spline";

/** A steep wing dies away slowly, so it is followed about as far as a strike can be held in a number. */
export const FURTHEST_WING = 300;

/** The smile of a curve of total variance (Liang 2018, example II). All but `wing` is in closed form. */
export class SplineSmile implements Smile {
  readonly width: number;

  constructor(
    readonly forward: number,
    private readonly curve: VarianceCurve,
  ) {
    this.width = Math.sqrt(curve.at(0).value);
  }

  option(type: OptionType, strike: number): number {
    const k = Math.log(strike / this.forward);
    if (!Number.isFinite(k)) return Math.max(type === "call" ? this.forward - strike : strike - this.forward, 0);
    return this.forward * Math.max(black(type === "call" ? 1 : -1, k, Math.sqrt(this.curve.at(k).value)), 0);
  }

  /** Black's vol x sqrt(time), even where the option's price is too small to hold in a number. */
  deviation(strike: number): number {
    return Math.sqrt(this.curve.at(Math.log(strike / this.forward)).value);
  }

  cdf(level: number): number {
    const k = Math.log(level / this.forward);
    if (!Number.isFinite(k)) return k > 0 ? 1 : 0;
    const { value, slope } = this.curve.at(k);
    const deviation = Math.sqrt(value);
    const z = k / deviation + deviation / 2;
    return normalCdf(z) + (normalDensity(z) * slope) / (2 * deviation);
  }

  density(level: number): number {
    const k = Math.log(level / this.forward);
    if (!Number.isFinite(k)) return 0;
    const point = this.curve.at(k);
    const deviation = Math.sqrt(point.value);
    return (densityFactor(k, point) * normalDensity(k / deviation + deviation / 2)) / (deviation * level);
  }

  wing(type: OptionType, level: number, power: Power): number {
    const sign = type === "call" ? 1 : -1;
    const integrand = (x: number): number =>
      Math.exp((power - 1) * sign * x) * black(sign, sign * x, Math.sqrt(this.curve.at(sign * x).value));
    let sum = 0;
    // Panels end on a fixed grid that widens away from the money, so the result is smooth in the level.
    let from = sign * Math.log(level / this.forward);
    for (let i = Math.floor(3 * Math.asinh(from / this.width)) + 1; from < FURTHEST_WING; i++) {
      const to = this.width * Math.sinh(i / 3);
      const area = integrate(integrand, from, to, 6);
      sum += area;
      if (to - from > this.width / 4 && area <= 1e-11 * sum) break;
      from = to;
    }
    return sum * this.forward ** power;
  }
}

/** Two smiles on one forward, with their prices mixed. */
export function mixedSmile(earlier: SplineSmile, later: SplineSmile, share: number): Smile {
  const mix = (figure: (smile: SplineSmile) => number): number => (1 - share) * figure(earlier) + share * figure(later);
  return {
    forward: later.forward,
    width: Math.sqrt(mix((smile) => smile.width ** 2)),
    option: (type, strike) => mix((smile) => smile.option(type, strike)),
    cdf: (level) => mix((smile) => smile.cdf(level)),
    density: (level) => mix((smile) => smile.density(level)),
    wing: (type, level, power) => mix((smile) => smile.wing(type, level, power)),
  };
}
