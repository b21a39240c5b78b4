import { memoize } from "../math/memo";
import { cumDividend, dividendsIn } from "./cashDividends";
import type { Market, Smile } from "./market";
import { timeValue } from "./smile";

/** Local vol is held between 1% and 400%, which only the far wings of a fit ever reach. */
const [LEAST_VARIANCE, MOST_VARIANCE] = [1e-4, 16];
/** The difference in time, as a share of the time. */
const TIME_STEP = 1e-3;

/** Options are worth something within this many widths of the money, and nothing below this share of a width. */
const [SURE_REACH, LEAST_PRICE] = [3, 1e-6];

/** No path goes beyond an option that is worth this share of its strike. */
const UNREACHED = 1e-11;

/** How far ln(S / forward) goes on one side before options are worthless. Beyond it a fit's shape is an accident. */
function pricedEdge(smile: Smile, side: number): number {
  let reach = SURE_REACH * smile.width;
  for (; reach < 30; reach *= 1.15) {
    const strike = smile.forward * Math.exp(side * reach);
    if (!(timeValue(smile, strike) > LEAST_PRICE * smile.width * strike)) break;
  }
  return reach;
}

/** Dupire's E[σ² | S_t = level], by level, from the growth of option prices at a fixed forward moneyness. */
export function localVariance(market: Market, t: number): (level: number) => number {
  if (market.localVariance) return (level) => market.localVariance!(t, level);
  const [earlier, now, later] = [1 - TIME_STEP, 1, 1 + TIME_STEP].map((share) => market.smile(t * share));
  const edges = memoize((side) => pricedEdge(now, side), 2);
  return (given) => {
    const k = Math.log(given / now.forward);
    const level =
      Math.abs(k) > SURE_REACH * now.width && Math.abs(k) > edges(Math.sign(k))
        ? now.forward * Math.exp(Math.sign(k) * edges(Math.sign(k)))
        : given;
    const x = level / now.forward;
    const growth =
      timeValue(later, x * later.forward) / later.forward - timeValue(earlier, x * earlier.forward) / earlier.forward;
    const variance = growth / (TIME_STEP * t * x * level * now.density(level));
    return Number.isFinite(variance) ? Math.min(Math.max(variance, LEAST_VARIANCE), MOST_VARIANCE) : now.width ** 2 / t;
  };
}

/** The mean over an interval of what grows exponentially from a to b. */
function logarithmicMean(a: number, b: number): number {
  if (!(a > 0 && b > 0)) return Math.max(a, b, 0) / 2;
  return Math.abs(a - b) < 1e-6 * a ? a : (a - b) / Math.log(a / b);
}

/** What the option at y = ln(strike / forward) gains by diffusion, as a share of its strike. Undefined out of reach. */
export function optionGain(market: Market, from: number, to: number): (y: number) => number | undefined {
  const drops = dividendsIn(market, from, to).map(({ years, amount }) => {
    const after = market.smile(years);
    return [cumDividend(after, amount), after];
  });
  const [first, last] = [market.smile(from), market.smile(to)];
  return (y) => {
    const x = Math.exp(y);
    const price = (smile: Smile): number => timeValue(smile, x * smile.forward) / (x * smile.forward);
    const final = price(last);
    if (!(final > UNREACHED)) return undefined;
    return drops.reduce((gain, [before, after]) => gain + price(before) - price(after), final - price(first));
  };
}

/**
 * Dupire's equation, integrated over a stretch of time at a fixed y: what an option gains, over the time that the price
 * spends at its strike. A burst of variance inside the stretch then counts in full, and none is made up.
 */
export function meanLocalVariance(market: Market, from: number, to: number): (y: number) => number | undefined {
  const dividend = market.cashDividends?.find(({ years }) => years === to);
  const last = dividend ? cumDividend(market.smile(to), dividend.amount) : market.smile(to);
  const [smiles, gainAt] = [[market.smile(from), market.smile((from + to) / 2), last], optionGain(market, from, to)];
  return (y) => {
    const [x, gain] = [Math.exp(y), gainAt(y)];
    if (gain === undefined) return undefined;
    const [a, b, c] = smiles.map((smile) => x * smile.forward * smile.density(x * smile.forward));
    // Richardson's step, on two estimates that are both exact for exponential growth.
    const [coarse, fine] = [logarithmicMean(a, c), (logarithmicMean(a, b) + logarithmicMean(b, c)) / 2];
    const mean = Math.min(Math.max(fine + (fine - coarse) / 3, fine / 2), 2 * fine);
    return mean > 0 ? (2 * gain) / (mean * (to - from)) : undefined;
  };
}
