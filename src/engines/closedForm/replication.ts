import { dividendsIn } from "../../market/cashDividends";
import type { OptionType } from "../../market/chain";
import { ordinaryTime } from "../../market/clockTime";
import type { Market, Power, Smile } from "../../market/market";
import { outOfTheMoneyType, probabilityBelow, wing } from "../../market/smile";
import { memoize } from "../../math/memo";
import { integrate, integrateTail } from "../../math/quadrature";
import type { Contract } from "../../product/contract";
import { type Corridor, isBound } from "../../product/corridor";
import type { Weight } from "../../product/weight";
import { type TimeNode, timeNodes } from "./timeGrid";

export interface Period extends Pick<Contract, "start" | "expiry" | "monitor"> {
  /** The expiry of the monitored forward, where that is not the period's own. */
  readonly watched?: number;
}

/** Spot at time t, when the monitored level is 1. */
export function spotPerLevel(market: Market, { monitor, expiry, watched = expiry }: Period, t: number): number {
  return monitor === "spot" ? 1 : market.forward(t) / market.forward(watched);
}

/** Expectations over one period. Each bound is evaluated once, so a grid of corridors costs its rows plus columns. */
export interface Accruals {
  /** E ∫ w(X) σ² dt, not annualized. */
  variance(weight: Weight): number;
  /** The expected share of the period spent in the corridor, 0 to 1. */
  timeInRange(corridor: Corridor): number;
}

const POWERS: readonly Power[] = [0, 1, 2];
const REMEMBERED_LEVELS = 4096;

/** From the variance that accrues below a level, up to a constant, and the share of time spent below a bound. */
export function accrualsFrom(
  varianceBelow: (level: number, power: Power) => number,
  timeBelow: (bound: number) => number,
): Accruals {
  const variances = POWERS.map((power) => memoize((level) => varianceBelow(level, power), REMEMBERED_LEVELS));
  const time = memoize((level) => (isBound(level) ? timeBelow(level) : Number(level > 0)), REMEMBERED_LEVELS);
  return {
    variance(weight: Weight): number {
      let sum = 0;
      for (const { lower, upper, power, coefficient } of weight) {
        sum += coefficient * (variances[power](upper) - variances[power](lower));
      }
      return Math.max(sum, 0);
    },
    timeInRange: ({ lower, upper }) => Math.min(Math.max(time(upper) - time(lower), 0), 1),
  };
}

/** ∫ K^(power-2) option(K) dK from the forward to `level`, in one type of option throughout. */
function stripFromForward(smile: Smile, type: OptionType, level: number, power: Power): number {
  const difference = wing(smile, type, level, power) - wing(smile, type, smile.forward, power);
  return type === "put" ? difference : -difference;
}

/** The same, in out-of-the-money options. */
function outOfTheMoneyStrip(smile: Smile, level: number, power: Power): number {
  return stripFromForward(smile, outOfTheMoneyType(smile.forward, level), level, power);
}

/**
 * `stripFromForward` just before a dividend, less that just after it. An option before is the one after at a strike
 * lower by the dividend, so the two strips differ in their weights, and by one dividend's length at the level.
 */
function stripDrop(smile: Smile, amount: number, type: OptionType, level: number, power: Power): number {
  const { forward, width } = smile;
  const lowered = Math.max(level - amount, 0);
  const [from, to] = [Math.log(forward), Math.log(lowered)];
  const direction = to > from ? 1 : -1;
  const reweighed = (k: number): number => {
    if (direction * (to - k) <= 0) return 0;
    const strike = Math.exp(k);
    return ((strike + amount) ** (power - 2) - strike ** (power - 2)) * strike * smile.option(type, strike);
  };
  const along =
    power === 2 ? 0 : direction * integrateTail(reweighed, from, direction, width, isFinite(to) ? [to] : []);
  if (!isBound(level)) return along;
  if (amount > (level * width) / 8) {
    return along + stripFromForward(smile, type, lowered, power) - stripFromForward(smile, type, level, power);
  }
  return along - integrate((strike) => strike ** (power - 2) * smile.option(type, strike), lowered, level, 3);
}

/** Static replication under continuous monitoring: Lee (2009), equation 7a for spot and 10a for the forward. */
export function replicatedAccruals(market: Market, period: Period): Accruals {
  const { start, expiry, monitor } = period;
  let cachedNodes: TimeNode[] | undefined;
  const nodes = (): TimeNode[] => (cachedNodes ??= timeNodes(market, start, expiry));
  const scaleAt = (t: number): number => spotPerLevel(market, period, t);

  // Each of these is the variance accrued below a level, up to a constant that cancels between two levels.
  function onForward(level: number, power: Power): number {
    const upTo = (t: number): number =>
      t > 0 ? outOfTheMoneyStrip(market.smile(t), level * scaleAt(t), power) / scaleAt(t) ** power : 0;
    return 2 * (upTo(expiry) - upTo(start));
  }

  function onSpot(level: number, power: Power): number {
    // One type of option at all times keeps the integrand smooth where the forward crosses the level.
    const type = outOfTheMoneyType(market.forward(start), level);
    const strip = (smile: Smile): number => stripFromForward(smile, type, level, power);
    let sum = strip(market.smile(expiry)) - (start > 0 ? strip(market.smile(start)) : 0);
    // Equation 12: each stretch between ex-dates ends on the distribution before the drop.
    for (const { years, amount } of dividendsIn(market, start, expiry)) {
      sum += stripDrop(market.smile(years), amount, type, level, power);
    }
    if (power === 0 && !isBound(level)) return 2 * sum;
    const perOption = level ** (power - 1);
    for (const { dt, carry, smile } of nodes()) {
      if (carry === 0) continue;
      const atLevel = isBound(level) ? perOption * smile.option(type, level) : 0;
      sum += carry * dt * (atLevel - (power === 0 ? 0 : power * strip(smile)));
    }
    return 2 * sum;
  }

  // Mai (2025), section 2.3.
  function timeBelow(level: number): number {
    let sum = 0;
    for (const { t, ordinary, smile } of nodes()) sum += ordinary * probabilityBelow(smile, level * scaleAt(t));
    return sum / ordinaryTime(market, period);
  }

  return accrualsFrom(monitor === "spot" ? onSpot : onForward, timeBelow);
}
