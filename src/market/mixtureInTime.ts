import { impliedDeviation, outOfTheMoney } from "../math/black";
import { type Lognormal, type Mixture, MixtureSmile, normalized } from "./mixture";

/** A fitted expiry in forward moneyness. */
export interface Slice {
  readonly mixture: Mixture;
  /** At-the-money vol x sqrt(time). */
  readonly width: number;
}

/** Every lognormal is stretched alike. */
const FULL_REACH = 1000;
const REACHES = [16, 8, 4, 2, 1];
/** Lognormals this light lie so far out that they are only ever mixed, short of full reach. */
const LIGHTEST_STRETCHED = 1e-8;
/** Between expiries whose variances are closer than this ratio, plain mixing is within 0.04% of the vol. */
const CLOSE_EXPIRIES = 1.12;
const CHECKED_SHARES = [0.01, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.99, 1];

export function sliceOf(mixture: Mixture): Slice {
  return { mixture, width: impliedDeviation(0, new MixtureSmile(1, mixture, NaN).option("call", 1)) };
}

/** Out-of-the-money prices on a forward of 1, by log strike. */
export function pricesOf({ mixture, width }: Slice): (k: number) => number {
  const smile = new MixtureSmile(1, mixture, width);
  return (k) => smile.option(outOfTheMoney(k) > 0 ? "call" : "put", Math.exp(k));
}

/**
 * The slice with its log returns scaled to a new width. The scaling fades out beyond `reach` widths from the money.
 * At full reach this is S^a / E[S^a], whose option prices rise with a, so it adds no calendar arbitrage.
 */
export function stretched(slice: Slice, width: number, reach: number = FULL_REACH): Slice {
  if (reach === 0) return { mixture: slice.mixture, width };
  const logRatio = Math.log(width / slice.width);
  const parts = slice.mixture.map(({ weight, centre, deviation }) => {
    const distance = reach >= FULL_REACH ? 0 : weight < LIGHTEST_STRETCHED ? Infinity : centre / (reach * slice.width);
    const scale = Math.exp(logRatio / (1 + distance * distance));
    return { weight, centre: centre * scale, deviation: deviation * scale };
  });
  return { mixture: normalized(parts), width };
}

/** -2 E ln(S / forward): what a plain variance swap accrues. */
export function logVariance(mixture: Mixture): number {
  return mixture.reduce((total, { weight, centre }) => total - 2 * weight * centre, 0);
}

/**
 * The slice a `share` of the way from one expiry to the next: both are stretched to its width and mixed. A last, small
 * stretch makes the plain variance swap accrue evenly between them, as plain mixing does by itself.
 */
export function between(earlier: Slice, later: Slice, share: number, reach: number): Slice {
  const width = Math.sqrt((1 - share) * earlier.width ** 2 + share * later.width ** 2);
  const part = (slice: Slice, factor: number): Mixture =>
    stretched(slice, width, reach).mixture.map(({ weight, centre, deviation }) => ({
      weight: weight * factor,
      centre,
      deviation,
    }));
  let mixture: Mixture = [...part(earlier, 1 - share), ...part(later, share)];
  const variance = (1 - share) * logVariance(earlier.mixture) + share * logVariance(later.mixture);
  for (let pass = 0; pass < 2 && reach > 0; pass++) {
    const scale = Math.sqrt(variance / logVariance(mixture));
    mixture = stretched({ mixture, width }, width * scale, Math.max(reach, REACHES[1])).mixture;
  }
  return { mixture, width };
}

/**
 * The widest reach at which every option gains value on the way from one expiry to the next. Stretching keeps the
 * smile's shape and local vol smooth; a reach of 0 is plain mixing, which keeps calendar order by construction.
 */
export function safeReach(earlier: Slice, later: Slice): number {
  if (earlier.mixture.length === 1 && later.mixture.length === 1) return FULL_REACH;
  if ((later.width / earlier.width) ** 2 < CLOSE_EXPIRIES) return 0;
  const strikes = logStrikesAround(fittedPart(later.mixture), 3);
  const [first, last] = [strikes.map(pricesOf(earlier)), strikes.map(pricesOf(later))];
  const keepsOrder = (reach: number): boolean => {
    let [prices, reached] = [first, 0];
    return CHECKED_SHARES.every((share) => {
      const next = share === 1 ? last : strikes.map(pricesOf(between(earlier, later, share, reach)));
      // The margin covers the strikes and times between those checked.
      const rises = next.every(
        (price, i) => price - prices[i] >= 0.3 * (share - reached) * prices[i] * (1 - first[i] / last[i]),
      );
      [prices, reached] = [next, share];
      return rises;
    });
  };
  return REACHES.find(keepsOrder) ?? 0;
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
  return anchors.flatMap((k, i) =>
    i === 0 ? [k] : Array.from({ length: density }, (_, j) => k + ((anchors[i - 1] - k) * (density - 1 - j)) / density),
  );
}
