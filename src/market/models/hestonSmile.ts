import { badInput } from "../../errors";
import { memoize } from "../../math/memo";
import type { OptionType } from "../chain";
import type { HestonParameters, Power, Smile } from "../market";
import { type Inversion, InversionStrip } from "./hestonContour";
import { expectedVariance, explosionTime, hestonTransform, momentRoom, Transform } from "./hestonTransform";

/** A strip of the complex plane, named by how many of the poles at 0, 1 and 2 lie to its left. */
type Strip = 0 | 1 | 2 | 3;

/** A strip narrower than this is passed over for the one between 0 and 1, which always exists. */
const LEAST_ROOM = 1e-4;
/** Past this a moment has all but exploded, and swamps the digits of any corridor taken from it. */
const LARGEST_MOMENT = 1e6;
const LEAST_LOCAL_VARIANCE = 1e-12;
const REMEMBERED_STRIKES = 64;

/** E[(S / F)^power ln(S / F)] for powers 0 and 1, and E[(S / F)²] - 1 for power 2: what a whole strip is worth. */
export function stripMoment(model: HestonParameters, t: number, power: Power): number {
  if (power === 0) return -expectedVariance(model, t) / 2;
  const explodes = power === 2 && explosionTime(model, 2 + LEAST_ROOM) <= t;
  const moment =
    power === 1 ? expectedVariance(model, t, 1) / 2 : Math.expm1(hestonTransform(model, t, 2, 0, new Transform()).re);
  if (!explodes && moment < LARGEST_MOMENT) return moment;
  const [what, others] = power === 1 ? ["gamma swap's E[S ln S]", "variance"] : ["arithmetic swap's E[S²]", "gamma"];
  throw badInput(
    `weight: the ${what} explodes within ${Number(t.toPrecision(3))} years under xi=${model.xi} and ` +
      `rho=${model.rho}. Shorten the expiry, lower xi or rho, or use weight=${others}.`,
  );
}

/** Heston's distribution at one time. Out-of-the-money values are inverted directly; the rest follow by residues. */
export class HestonSmile implements Smile {
  readonly width: number;
  private readonly rooms: number[] = [];
  private readonly strips: InversionStrip[] = [];
  private readonly inverted = memoize((k) => this.strip(this.stripFor(k)).invert(k), REMEMBERED_STRIKES);

  constructor(
    readonly forward: number,
    private readonly model: HestonParameters,
    private readonly t: number,
  ) {
    this.width = Math.sqrt(expectedVariance(model, t));
  }

  private room(side: 1 | -1): number {
    return (this.rooms[side > 0 ? 1 : 0] ??= momentRoom(this.model, this.t, side));
  }

  private stripFor(k: number): Strip {
    return this.room(k < 0 ? -1 : 1) < LEAST_ROOM ? 1 : k < 0 ? 0 : 2;
  }

  private strip(strip: Strip): InversionStrip {
    const { model, t } = this;
    return (this.strips[strip] ??=
      strip === 0
        ? new InversionStrip(model, t, 0, -1, this.room(-1))
        : new InversionStrip(model, t, strip - 1, 1, strip === 1 ? 1 : this.room(1) + 2 - strip));
  }

  option(type: OptionType, strike: number): number {
    const { forward } = this;
    const k = Math.log(strike / forward);
    const strip = this.stripFor(k);
    const value = strike * this.inverted(k).option;
    const outOfTheMoney = Math.max(strip === 1 ? value + Math.min(forward, strike) : value, 0);
    return outOfTheMoney + Math.max(type === "call" ? forward - strike : strike - forward, 0);
  }

  cdf(level: number): number {
    const k = Math.log(level / this.forward);
    return Math.min(Math.max((this.stripFor(k) === 0 ? 0 : 1) - this.inverted(k).digital, 0), 1);
  }

  density(level: number): number {
    return Math.max(this.inverted(Math.log(level / this.forward)).density, 0) / level;
  }

  localVariance(level: number): number {
    const k = Math.log(level / this.forward);
    const variance = this.strip(this.stripFor(k)).localVariance(k);
    return variance > LEAST_LOCAL_VARIANCE ? variance : LEAST_LOCAL_VARIANCE;
  }

  /** The put wing and the call wing at k together, over level^power. */
  private bothWings(k: number, power: Power): number {
    const moment = stripMoment(this.model, this.t, power);
    const [ratio, excess] = [Math.exp(-k), Math.expm1(-k)];
    if (power === 0) return excess + k - moment;
    return power === 1 ? ratio * (moment - k) - excess : (excess * excess + ratio * ratio * moment) / 2;
  }

  wing(type: OptionType, level: number, power: Power): number {
    const k = Math.log(level / this.forward);
    const strip = this.stripFor(k);
    let value: number;
    if (strip === 0 || (type === "put" && power > 0 && k < this.width && this.room(-1) >= LEAST_ROOM)) {
      // Near the money the puts are taken on their own, since they stay finite when the calls explode.
      const inversion: Inversion = strip === 0 ? this.inverted(k) : this.strip(0).invert(k);
      value = type === "put" ? -inversion.wings[power] : this.bothWings(k, power) + inversion.wings[power];
    } else if (strip === 1) {
      const residueAtZero = power === 0 ? k - 1 - stripMoment(this.model, this.t, 0) : 1 / power;
      const put = residueAtZero - this.inverted(k).wings[power];
      value = type === "put" ? put : this.bothWings(k, power) - put;
    } else {
      const both = this.bothWings(k, power);
      const call = (power === 2 ? this.strip(3).invert(k) : this.inverted(k)).wings[power];
      value = type === "call" ? call : both - call;
    }
    return Math.max(value, 0) * level ** power;
  }
}
