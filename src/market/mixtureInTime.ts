import { impliedDeviation, outOfTheMoney } from "../math/black";
import { memoize } from "../math/memo";
import { type Lognormal, meanOf, type Mixture, MixtureSmile } from "./mixture";
import { slid } from "./slidingMixture";

/** A fitted expiry in forward moneyness. */
export interface Slice {
  readonly mixture: Mixture;
  /** At-the-money vol x sqrt(time). */
  readonly width: number;
}

/** Every lognormal is stretched alike. */
const FULL_REACH = 1000;
const REACHES = [16, 8, 4, 2, 1];
/** A reach between 0 and 1 stretches nothing: it is the share of the probability that slides. */
const BODIES = [0.999, 0.99, 0.95, 0.8, 0.5];
/** Lognormals this light lie so far out that they are only ever mixed, short of full reach. */
const LIGHTEST_STRETCHED = 1e-8;
/** Between expiries whose variances are closer than this ratio, plain mixing is within 0.04% of the vol. */
const CLOSE_EXPIRIES = 1.12;
const CHECKED_SHARES = [0.01, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.99, 1];
const CHECKS_A_GAP = 3;
/** A price must rise at this share of its average pace, which covers the strikes and times between those checked. */
const LEAST_PACE = 0.3;
/** Between two centres at which it rises this fast, no other strike is checked. */
const AMPLE_PACE = 0.8;

export function sliceOf(mixture: Mixture): Slice {
  return { mixture, width: impliedDeviation(0, new MixtureSmile(1, mixture, NaN).option("call", 1)) };
}

/** Out-of-the-money prices on a forward of 1, by log strike. */
export function pricesOf({ mixture, width }: Slice): (k: number) => number {
  const smile = new MixtureSmile(1, mixture, width);
  return (k) => smile.option(outOfTheMoney(k) > 0 ? "call" : "put", Math.exp(k));
}

/** A class, as V8 may take to putting a literal's copies among long-lived objects, which triples the cost of a price. */
class Part implements Lognormal {
  declare weight: number;
  declare centre: number;
  declare deviation: number;

  constructor({ weight, centre, deviation }: Lognormal) {
    this.weight = weight;
    this.centre = centre;
    this.deviation = deviation;
  }
}

function copyOf(mixture: Mixture): Part[] {
  return mixture.map((part) => new Part(part));
}

/** In place, since a price makes several smiles and their garbage cost more than their arithmetic. */
function stretch(parts: readonly Part[], from: number, to: number, reach: number): void {
  if (reach === 0) return;
  const logRatio = Math.log(to / from);
  let mass = 0;
  let mean = 0;
  for (const part of parts) {
    const distance =
      reach >= FULL_REACH ? 0 : part.weight < LIGHTEST_STRETCHED ? Infinity : part.centre / (reach * from);
    const scale = Math.exp(logRatio / (1 + distance * distance));
    part.centre *= scale;
    part.deviation *= scale;
    mass += part.weight;
    mean += part.weight * meanOf(part);
  }
  const shift = Math.log(mean / mass);
  for (const part of parts) {
    part.weight /= mass;
    part.centre -= shift;
  }
}

/**
 * The slice with its log returns scaled to a new width. The scaling fades out beyond `reach` widths from the money.
 * At full reach this is S^a / E[S^a], whose option prices rise with a, so it adds no calendar arbitrage.
 */
export function stretched(slice: Slice, width: number, reach: number = FULL_REACH): Slice {
  const mixture = copyOf(slice.mixture);
  stretch(mixture, slice.width, width, reach);
  return { mixture, width };
}

/** -2 E ln(S / forward): what a plain variance swap accrues. */
export function logVariance(mixture: Mixture): number {
  let total = 0;
  for (const { weight, centre } of mixture) total -= 2 * weight * centre;
  return total;
}

/**
 * The slice a `share` of the way from one expiry to the next: both are stretched to its width and mixed. A last, small
 * stretch makes the plain variance swap accrue evenly between them, as plain mixing does by itself.
 */
export function between(earlier: Slice, later: Slice, share: number, reach: number): Slice {
  const width = Math.sqrt((1 - share) * earlier.width ** 2 + share * later.width ** 2);
  if (reach > 0 && reach < 1) return { mixture: slid(earlier.mixture, later.mixture, share, reach), width };
  const partOf = (slice: Slice, factor: number): Part[] => {
    const parts = copyOf(slice.mixture);
    stretch(parts, slice.width, width, reach);
    for (const part of parts) part.weight *= factor;
    return parts;
  };
  const mixture = partOf(earlier, 1 - share).concat(partOf(later, share));
  const variance = (1 - share) * logVariance(earlier.mixture) + share * logVariance(later.mixture);
  for (let pass = 0; pass < 2 && reach > 0; pass++) {
    stretch(mixture, width, width * Math.sqrt(variance / logVariance(mixture)), Math.max(reach, REACHES[1]));
  }
  return { mixture, width };
}

/**
 * The widest reach at which every option gains value on the way from one expiry to the next. Stretching keeps the
 * smile's shape and local vol smooth, but needs room in the later wings. Sliding needs little. A reach of 0 is plain
 * mixing, which keeps calendar order by construction, but sags at the money across a wide gap.
 */
export function safeReach(earlier: Slice, later: Slice): number {
  if (earlier.mixture.length === 1 && later.mixture.length === 1) return FULL_REACH;
  if ((later.width / earlier.width) ** 2 < CLOSE_EXPIRIES) return 0;
  const strikes = logStrikesAround(fittedPart(later.mixture), CHECKS_A_GAP);
  const remembered = (slice: Slice): ((i: number) => number) => {
    const [priceAt, known] = [pricesOf(slice), strikes.map(() => NaN)];
    return (i) => (known[i] >= 0 ? known[i] : (known[i] = priceAt(strikes[i])));
  };
  const [first, last] = [remembered(earlier), remembered(later)];
  // Where one reach failed, the next is likeliest to.
  let weakest = { step: 0, index: 0 };
  const keepsOrder = (reach: number): boolean => {
    const prices = memoize(
      (step) =>
        step < 0
          ? first
          : CHECKED_SHARES[step] === 1
            ? last
            : remembered(between(earlier, later, CHECKED_SHARES[step], reach)),
      CHECKED_SHARES.length + 1,
    );
    return CHECKED_SHARES.every((_, n) => {
      const step = (weakest.step + n) % CHECKED_SHARES.length;
      const [before, after] = [prices(step - 1), prices(step)];
      const span = CHECKED_SHARES[step] - (CHECKED_SHARES[step - 1] ?? 0);
      const rises = (i: number, pace: number): boolean =>
        after(i) - before(i) >= pace * span * before(i) * (1 - first(i) / last(i));
      const holds = (index: number): boolean => {
        if (rises(index, LEAST_PACE)) return true;
        weakest = { step, index };
        return false;
      };
      if (!holds(weakest.index)) return false;
      for (let i = CHECKS_A_GAP; i < strikes.length; i += CHECKS_A_GAP) {
        if (rises(i - CHECKS_A_GAP, AMPLE_PACE) && rises(i, AMPLE_PACE)) continue;
        for (let j = i - CHECKS_A_GAP; j <= i; j++) if (!holds(j)) return false;
      }
      return true;
    });
  };
  return [...REACHES, ...BODIES].find(keepsOrder) ?? 0;
}

/** A fitted mixture without its last lognormal, the backstop. */
export function fittedPart(mixture: Mixture): Mixture {
  return mixture.length > 1 ? mixture.slice(0, -1) : mixture;
}

/** Rising log strikes, `density` to each gap between the centres, and on into both tails. */
export function logStrikesAround(shapes: readonly Omit<Lognormal, "weight">[], density: number): number[] {
  const byCentre = [...shapes].sort((a, b) => a.centre - b.centre);
  const [first, last] = [byCentre[0], byCentre[byCentre.length - 1]];
  const anchors = [
    ...[5, 4, 3, 2, 1].map((n) => first.centre - n * first.deviation),
    ...byCentre.map((part) => part.centre),
    ...[1, 2, 3, 4, 6, 9, 14].map((n) => last.centre + n * last.deviation),
  ];
  const strikes = [anchors[0]];
  for (let i = 1; i < anchors.length; i++) {
    for (let j = density - 1; j >= 0; j--) strikes.push(anchors[i] + ((anchors[i - 1] - anchors[i]) * j) / density);
  }
  return strikes;
}
