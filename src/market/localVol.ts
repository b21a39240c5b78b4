import type { Market } from "./market";
import { timeValue } from "./smile";

/** Local vol is held between 1% and 400%, which only the far wings of a fit ever reach. */
const [LEAST_VARIANCE, MOST_VARIANCE] = [1e-4, 16];
/** The difference in time, as a share of the time. */
const TIME_STEP = 1e-3;

/** Dupire's E[σ² | S_t = level], by level, from the growth of option prices at a fixed forward moneyness. */
export function localVariance(market: Market, t: number): (level: number) => number {
  if (market.localVariance) return (level) => market.localVariance!(t, level);
  const [earlier, now, later] = [1 - TIME_STEP, 1, 1 + TIME_STEP].map((share) => market.smile(t * share));
  return (level) => {
    const x = level / now.forward;
    const growth =
      timeValue(later, x * later.forward) / later.forward - timeValue(earlier, x * earlier.forward) / earlier.forward;
    const variance = growth / (TIME_STEP * t * x * level * now.density(level));
    return Number.isFinite(variance) ? Math.min(Math.max(variance, LEAST_VARIANCE), MOST_VARIANCE) : now.width ** 2 / t;
  };
}
