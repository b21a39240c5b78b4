import { memoize } from "../math/memo";
import type { Market, Smile } from "./market";
import { timeValue } from "./smile";

/** Local vol is held between 1% and 400%, which only the far wings of a fit ever reach. */
const [LEAST_VARIANCE, MOST_VARIANCE] = [1e-4, 16];
/** The difference in time, as a share of the time. */
const TIME_STEP = 1e-3;

/** Options are worth something within this many widths of the money, and nothing below this share of a width. */
const [SURE_REACH, LEAST_PRICE] = [3, 1e-6];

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
