import { memoize } from "../../math/memo";
import { visitTail } from "../../math/tailNodes";
import type { OptionType } from "../chain";
import type { Power, Smile } from "../market";

/** The law of k = ln(S / forward): a density with one peak, and the rest of the mass at S = 0. */
export interface DefaultableLaw {
  /** Near the peak. */
  readonly centre: number;
  readonly width: number;
  readonly logDensity: (k: number) => number;
  readonly defaultProbability: () => number;
}

/** Expectations beyond one strike, in units of that strike. */
interface Beyond {
  mass: number;
  option: number;
  readonly wings: [number, number, number];
}

const REMEMBERED_STRIKES = 64;

/** ∫ (y - 1) y^(power-2) dy from 1 to exp(k): what put-call parity adds to a strip. */
function parityStrip(k: number, power: Power): number {
  return power === 0 ? k + Math.expm1(-k) : power === 1 ? Math.expm1(k) - k : Math.expm1(k) ** 2 / 2;
}

/** A smile by quadrature of a known density, outwards from each strike. */
export class DefaultableSmile implements Smile {
  readonly width: number;
  private knownDefault?: number;
  private readonly outOfTheMoney = memoize((k) => this.beyond(k, k < 0 ? -1 : 1), REMEMBERED_STRIKES);
  private putsAtForward?: Beyond;

  constructor(
    readonly forward: number,
    private readonly law: DefaultableLaw,
  ) {
    this.width = law.width;
  }

  get defaultProbability(): number {
    return (this.knownDefault ??= this.law.defaultProbability());
  }

  private beyond(k: number, side: 1 | -1): Beyond {
    const { logDensity, centre, width } = this.law;
    const lost = side < 0 ? this.defaultProbability : 0;
    // Default adds lost x ∫ dK / K to the wing of power 0, which is counted from the forward to keep it finite.
    const sums: Beyond = { mass: lost, option: lost, wings: [lost * k, lost, lost / 2] };
    const add = (x: number, mass: number): void => {
      const logRatio = x - k;
      const excess = Math.expm1(logRatio);
      sums.mass += mass;
      sums.option += mass * side * excess;
      sums.wings[0] += mass * (excess - logRatio);
      sums.wings[1] += mass * ((1 + excess) * logRatio - excess);
      sums.wings[2] += (mass * excess * excess) / 2;
    };
    const holdsPeak = side * (centre - k) > 0;
    const from = holdsPeak ? centre : k;
    visitTail({ logDensity, from, to: side * Infinity, step: 2 * width, growth: side > 0 ? 2 : 0 }, add);
    if (holdsPeak) visitTail({ logDensity, from, to: k, step: 2 * width, growth: side < 0 ? 2 : 0 }, add);
    return sums;
  }

  option(type: OptionType, strike: number): number {
    const intrinsic = Math.max(type === "call" ? this.forward - strike : strike - this.forward, 0);
    return intrinsic + strike * this.outOfTheMoney(Math.log(strike / this.forward)).option;
  }

  cdf(level: number): number {
    const k = Math.log(level / this.forward);
    const { mass } = this.outOfTheMoney(k);
    return k < 0 ? Math.min(mass, 1) : Math.max(1 - mass, 0);
  }

  density(level: number): number {
    return Math.exp(this.law.logDensity(Math.log(level / this.forward))) / level;
  }

  wing(type: OptionType, level: number, power: Power): number {
    const k = Math.log(level / this.forward);
    const outer = this.outOfTheMoney(k).wings[power] * level ** power;
    if (type === (k < 0 ? "put" : "call")) return outer;
    const whole = (this.putsAtForward ??= this.beyond(0, -1)).wings[power] + this.outOfTheMoney(0).wings[power];
    return (whole + parityStrip(k, power)) * this.forward ** power - outer;
  }
}
