// What a day's move is like, by where it starts: the market's local variance, spread out by its stochastic factor.
import { dividendsIn } from "../../market/cashDividends";
import { meanLocalVariance, optionGain } from "../../market/localVol";
import type { Market } from "../../market/market";
import { factorGivenPrice } from "../../market/models/factorLaw";
import { memoize } from "../../math/memo";
import { normalQuantile } from "../../math/normal";
import { sum } from "../../math/statistics";
import type { Contract } from "../../product/contract";
import { clamp } from "../../product/corridor";
import { spotPerLevel } from "./replication";

/** Days that follow each other and are alike, in clock time. */
export interface Days {
  readonly from: number;
  readonly to: number;
  /** Of one day. */
  readonly length: number;
}

/** How the move departs from a Gaussian one at the local deviation. */
export interface Shape {
  /** The variance of the day's variance, over its mean squared. */
  readonly spread: number;
  /** The skewness that the slope of the deviation does not give. */
  readonly skew: number;
}

/** A place is ln(monitored level / reference). Paths count in proportion to their variance, since accruals do. */
export interface DayLaw {
  /** The growth of the forward in a day, in logs. */
  readonly drift: number;
  /** A day's deviation against that of where it starts: about 1 on the second day, and more on the day of an event. */
  readonly stride: number;
  deviation(place: number): number;
  density(place: number): number;
  shape(place: number): Shape;
  /** What the option struck here gains over all the days, as a share of its strike. */
  gain(place: number): number;
}

/** Of the lattice on which the market is read, in widths of the smile. */
const SPACING = 0.15;
/** Local variance counts within this factor of the smile's own, either way. */
const LARGEST_RATIO = 36;
const CHANCES = { lower: 1e-9, upper: 1 - 1e-9 };
const LEAST_DENSITY = 1e-14;
/**
 * A shape holds for a factor that hardly moves in a day, and an index's moves by half of itself. This share of it comes
 * nearest to simulation on seven SPX chains: see docs/method.md.
 */
const SHAPE_SHARE = 0.8;
/** Of the vol times the vol of vol. It is below 0.5 on SPX outside a crash, and was about 2 in March 2020. */
const WILDEST = 1.25;

/**
 * Catmull and Rom's cubic through the values at multiples of `spacing`, each found when it is first needed. The lattice
 * hangs on the contract's reference, so no bump moves it across the ripples of a fit.
 */
function onLattice(spacing: number, compute: (place: number) => number): (place: number) => number {
  const at = memoize((index) => compute(index * spacing), 4096);
  return (place) => {
    const i = Math.floor(place / spacing);
    const [s, a, b, c, d] = [place / spacing - i, at(i - 1), at(i), at(i + 1), at(i + 2)];
    return b + (s / 2) * (c - a + s * (2 * a - 5 * b + 4 * c - d + s * (3 * (b - c) + d - a)));
  };
}

/** Whether a day's law is too rough for a rule that counts or drops a whole crossing, so that paths must price it. */
export function isTooWild(market: Market, { observe, expiry }: Contract): boolean {
  if ((observe !== "last" && observe !== "both") || expiry <= 0 || market.listings.length === 0) return false;
  return ((market.factor?.()?.xi ?? 0) * market.smile(expiry).width) / Math.sqrt(expiry) > WILDEST;
}

/** The market and the contract are in clock time. */
export function dayLaw(market: Market, contract: Contract, { from, to, length }: Days): DayLaw {
  const t = (from + to) / 2;
  const [start, midday] = [market.smile(Math.max(t - length / 2, from)), market.smile(t)];
  const usual = midday.width * Math.sqrt(length / t);
  const placeOf = (level: number): number => Math.log(level / spotPerLevel(market, contract, t) / contract.reference);
  const centre = placeOf(midday.forward);
  const paid = sum(dividendsIn(market, from, to).map(({ amount }) => amount));
  const growth = contract.monitor === "spot" ? Math.log((market.forward(to) + paid) / market.forward(from)) : 0;
  const drift = (growth * length) / (to - from);

  const [varianceAt, gainAt] = [meanLocalVariance(market, from, to), optionGain(market, from, to)];
  const logVariance = onLattice(SPACING * midday.width, (place) => {
    const variance = varianceAt(place - centre);
    const ratio = variance === undefined ? 1 : (Math.max(variance, 0) * length) / usual ** 2;
    // Softly, as a kink would show in gamma.
    return Math.log((usual ** 2 * Math.hypot(ratio, 1 / LARGEST_RATIO)) / Math.hypot(1, ratio / LARGEST_RATIO));
  });
  const logDensity = onLattice(SPACING * start.width, (place) => {
    const level = start.forward * Math.exp(place - centre + drift / 2);
    return Math.log(Math.max(start.density(level) * level, LEAST_DENSITY / start.width));
  });
  const local: DayLaw = {
    drift,
    stride: usual / start.width,
    deviation: (place) => Math.exp(logVariance(place) / 2),
    density: (place) => Math.exp(logDensity(place)),
    shape: () => ({ spread: 0, skew: 0 }),
    gain: (place) => gainAt(place - centre) ?? 0,
  };
  const factor = market.factor?.();
  if (!factor?.xi) return local;

  // The factor is taken to be where Heston's own would be, at the same percentile of the price.
  const given = factorGivenPrice(factor, t - length / 6);
  const score = onLattice(SPACING * midday.width, (place) =>
    normalQuantile(clamp(CHANCES, midday.cdf(midday.forward * Math.exp(place - centre)))),
  );
  const pull = factor.rho * factor.xi;
  /** E[σ⁴] / E[σ²]², with what the day's own move does to the factor. */
  const dispersion = (place: number): number => {
    const { mean, dispersion: atOpen } = given(score(place));
    return atOpen + (pull * pull * length) / mean;
  };
  const deviation = (place: number): number => local.deviation(place) * Math.sqrt(dispersion(place));
  const logWeightedFactor = (place: number): number => {
    const { mean, dispersion: atOpen } = given(score(place));
    return Math.log(mean * atOpen);
  };
  return {
    ...local,
    deviation,
    density: (place) => local.density(place) / dispersion(place),
    shape(place: number): Shape {
      // A day's third moment is 3/2 of the covariance of the price and its variance.
      const step = deviation(place);
      const byFactor = pull * Math.sqrt(length / (given(score(place)).mean * dispersion(place)));
      const bySlope = logWeightedFactor(place + step / 2) - logWeightedFactor(place - step / 2);
      return { spread: SHAPE_SHARE * (1 - 1 / dispersion(place)), skew: SHAPE_SHARE * 1.5 * (byFactor - bySlope) };
    },
  };
}
