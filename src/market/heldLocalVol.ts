// Local vol as it is held while spot moves. The first days' smiles say little of it away from spot, and what they say
// changes with every expiry that is listed, so all of the first month takes it from one smile.
import { WeakCache } from "../math/memo";
import type { Market } from "./market";
import { smileDeviation, timeValue } from "./smile";
import { densityFactor, Spline } from "./spline";
import { splineAtTime } from "./splineInTime";

const FIRST_MONTH = 30.5 / 365;
/** Knots in ln(K / F), in widths: far enough apart to pass over the ripples of a fit. */
const KNOTS = [-12, -9, -6.5, -4.7, -3.3, -2.2, -1.3, -0.6, 0, 0.6, 1.2, 1.9, 2.8, 4, 5.5];
/** An option worth less than this share of a width has no vol to speak of. */
const LEAST_PRICE = 1e-6;
/** Of Gatheral's g, so that local vol is at most about four times the implied vol. */
const LEAST_DENSITY_FACTOR = 0.06;

const curves = new WeakCache<Spline>(4);

/** Until when one smile stands for all, for a trade with this expiry. Both are on the clock. */
export function steadyUntil(expiry: number): number {
  return Math.min(FIRST_MONTH, expiry);
}

function varianceCurve(market: Market, t: number): Spline {
  const smile = market.smile(t);
  const strikeAt = (k: number): number => smile.forward * Math.exp(k);
  const knots = KNOTS.map((knot) => knot * smile.width).filter(
    (k) => timeValue(smile, strikeAt(k)) > LEAST_PRICE * smile.width * strikeAt(k),
  );
  return new Spline(
    knots,
    knots.map((k) => smileDeviation(smile, strikeAt(k)) ** 2),
  );
}

/**
 * By y = ln(S / forward), for t before `until`: that of a surface whose vols by y are all those at `until`. It reprices
 * that smile, and has no arbitrage if the smile has none (Gatheral 2006, equation 1.10). The market is in clock time.
 */
export function steadyLocalVariance(market: Market, until: number, t: number): (y: number) => number {
  const spline = curves.get(market, [until], () => varianceCurve(market, until));
  const [curve, { knots }] = [splineAtTime(spline, t / until), spline];
  return (given) => {
    const y = Math.min(Math.max(given, knots[0]), knots[knots.length - 1]);
    const point = curve.at(y);
    return point.value / t / Math.max(densityFactor(y, point), LEAST_DENSITY_FACTOR);
  };
}
