// Markets moved by a little, for Greeks, or by a lot, for scenarios.
import { black, outOfTheMoney } from "../math/black";
import { memoize, WeakCache } from "../math/memo";
import { integrateTail } from "../math/quadrature";
import { sum } from "../math/statistics";
import { clockLater } from "../time/clock";
import { broughtForward, countPaid, dividendsIn } from "./cashDividends";
import { clockOf } from "./clockTime";
import type { Market, Power, Smile } from "./market";
import { scaledSmile, smileDeviation, wing } from "./smile";

const REMEMBERED = 2000;
/** The step of differences in strike, in widths. */
const STRIKE_STEP = 0.01;
/** In years: the stretch after the first expiry whose forwards show the carry. */
const NEAR_FORWARDS = 0.15;
/** How far the first days' carry can be from theirs; or, with only one expiry, from the rate. */
const [CARRY_ROOM, LARGEST_YIELD] = [0.005, 0.08];
const deviationsBySmile = new WeakCache<(strike: number) => number>(1);

/** Remembered, since every bump of one market asks for the same strikes. */
function deviationsOf(smile: Smile): (strike: number) => number {
  return deviationsBySmile.get(smile, [], () => memoize((x) => smileDeviation(smile, x), REMEMBERED));
}

/** The smile with new implied deviations. Only the change is found numerically, so a small bump stays accurate. */
function reshaped(smile: Smile, deviationAt: (strike: number, old: number) => number, kinks: number[] = []): Smile {
  const { forward, width } = smile;
  const deviations = deviationsOf(smile);
  function change(strike: number): number {
    const before = deviations(strike);
    const after = before > 0 ? deviationAt(strike, before) : NaN;
    const k = Math.log(strike / forward);
    return after > 0 ? forward * (black(outOfTheMoney(k), k, after) - black(outOfTheMoney(k), k, before)) : 0;
  }
  /** ∫ K^(power-2) change(K) dK from the forward to the level. */
  function changeTo(level: number, power: Power): number {
    const [from, to] = [Math.log(forward), Math.log(level)];
    const direction = to > from ? 1 : -1;
    const integrand = (k: number): number =>
      direction * (to - k) > 0 ? Math.exp((power - 1) * k) * change(Math.exp(k)) : 0;
    const breaks = [...kinks.map(Math.log).filter((k) => direction * (to - k) > 0), ...(isFinite(to) ? [to] : [])];
    return level === forward ? 0 : direction * integrateTail(integrand, from, direction, width / 2, breaks);
  }
  const toEnds = {
    put: memoize((p) => changeTo(0, p as Power), 3),
    call: memoize((p) => changeTo(Infinity, p as Power), 3),
  };
  const step = (level: number): number => level * STRIKE_STEP * Math.min(width, 1);
  return {
    forward,
    width,
    option: (type, strike) => smile.option(type, strike) + change(strike),
    cdf: (x) => smile.cdf(x) + (change(x + step(x)) - change(x - step(x))) / (2 * step(x)),
    density: (x) => smile.density(x) + (change(x + step(x)) - 2 * change(x) + change(x - step(x))) / step(x) ** 2,
    wing: (type, level, power) =>
      wing(smile, type, level, power) + (type === "call" ? 1 : -1) * (toEnds[type](power) - changeTo(level, power)),
  };
}

/** A market with other smiles is no longer the model that it came from, so only the common members carry over. */
function withSmiles(market: Market, smile: (t: number) => Smile): Market {
  const { name, date, exchange, clock, spot, listings, knots, warnings, cashDividends, forward, discount, factor } =
    market;
  const common = {
    name,
    date,
    exchange,
    clock,
    spot,
    listings,
    knots,
    warnings,
    cashDividends,
    forward,
    discount,
    factor,
  };
  return { ...common, smile: memoize(smile, REMEMBERED) };
}

/**
 * Adds `shift`, a decimal, to each implied vol. No vol falls below a tenth of what it was. A shift that is confined to
 * some strikes names them as `kinks`, or an integral from the money outwards would stop before it met them.
 */
export function shiftedVols(market: Market, shift: (t: number, strike: number) => number, kinks?: number[]): Market {
  return withSmiles(market, (t) =>
    reshaped(market.smile(t), (strike, old) => Math.max(old + shift(t, strike) * Math.sqrt(t), old / 10), kinks),
  );
}

/** Spot times `ratio` and the rate plus `rateShift`, with each vol tied to its forward moneyness. */
export function movedWithMoneyness(market: Market, ratio: number, rateShift: number): Market {
  const discount = (t: number): number => market.discount(t) * Math.exp(-rateShift * t);
  // Cash dividends stay as they are, so only the forward before them moves in proportion.
  const { cashDividends = [] } = market;
  const [paidBefore, paidAfter] = [market.discount, discount].map((discounting) => {
    const totals = [0];
    for (const { years, amount } of cashDividends) totals.push(totals[totals.length - 1] + amount * discounting(years));
    return (t: number): number => totals[countPaid(cashDividends, t)] / discounting(t);
  });
  const forward = (t: number): number =>
    ratio * Math.exp(rateShift * t) * (market.forward(t) + paidBefore(t)) - paidAfter(t);
  const moved = withSmiles(market, (t) => scaledSmile(market.smile(t), forward(t) / market.forward(t)));
  return { ...moved, spot: market.spot * ratio, forward, discount };
}

/** The same, with each vol tied to its strike. */
export function movedWithStrikes(market: Market, ratio: number, rateShift: number): Market {
  const moved = movedWithMoneyness(market, ratio, rateShift);
  return withSmiles(moved, (t) => reshaped(moved.smile(t), deviationsOf(market.smile(t))));
}

/**
 * The part of the forward's growth over the first `elapsed` years, in logs, that is no carry. A file's spot is printed
 * at another moment than its options, and the curve has to make up that gap before the first expiry.
 */
function spotGap(market: Market, elapsed: number): number {
  const growth = (t: number): number =>
    Math.log((market.forward(t) + sum(dividendsIn(market, 0, t).map(({ amount }) => amount))) / market.forward(0));
  const times = market.listings.map(({ years }) => years);
  if (times.length === 0) return 0;
  const [first, last] = [times[0], times.find((t) => t >= times[0] + NEAR_FORWARDS) ?? times[times.length - 1]];
  const [carry, room] =
    last > first
      ? [(growth(last) - growth(first)) / (last - first), CARRY_ROOM]
      : [-Math.log(market.discount(first)) / first, LARGEST_YIELD];
  const excess = growth(elapsed) - carry * elapsed;
  return Math.sign(excess) * Math.max(Math.abs(excess) - room * elapsed, 0);
}

/**
 * The market `elapsed` years on, with spot unchanged, and so its gap to the options too. Each expiry date keeps its vols
 * on the clock by standard deviations from the forward: the variance that has gone is that of its average day.
 */
export function rolledForward(market: Market, elapsed: number): Market {
  // Adding `elapsed` back must land on an ex-date exactly, not a rounding error before it.
  const knotsByRolled = new Map(market.knots.map((knot) => [knot - elapsed, knot]));
  const later = (t: number): number => knotsByRolled.get(t) ?? t + elapsed;
  const listings = broughtForward(market.listings, elapsed);
  const [gap, drift] = [spotGap(market, elapsed), market.forward(elapsed) / market.forward(0)];
  const factor = (t: number): number => Math.exp(gap * Math.min(t / (listings[0]?.years ?? Infinity), 1)) / drift;
  const { at } = clockOf(market);
  const rolled = withSmiles(market, (t) => {
    const [dated, shrink] = [market.smile(later(t)), Math.sqrt(1 - at(elapsed) / at(later(t)))];
    const deviations = deviationsOf(dated);
    const moved = scaledSmile(dated, factor(t));
    return reshaped(moved, (strike) => shrink * deviations(dated.forward * (strike / moved.forward) ** (1 / shrink)));
  });
  return {
    ...rolled,
    clock: market.clock && clockLater(market.clock, elapsed),
    listings,
    knots: market.knots.map((t) => t - elapsed).filter((t) => t > 1e-9),
    cashDividends: market.cashDividends && broughtForward(market.cashDividends, elapsed),
    forward: (t) => market.forward(later(t)) * factor(t),
    discount: (t) => market.discount(later(t)) / market.discount(elapsed),
  };
}
