// Liang's copula method: the variance asset follows its local vol, and a Gaussian copula gives the chance that the
// corridor asset is below a level, given the variance asset. The leg is then a weighted swap on the variance asset.
import type { Market, Power, Smile } from "../../market/market";
import { wing } from "../../market/smile";
import { firstAtLeast, interpolate } from "../../math/interpolation";
import { memoize, WeakCache } from "../../math/memo";
import { normalCdf, normalDensity, normalQuantile } from "../../math/normal";
import { sum } from "../../math/statistics";
import type { Basket } from "../../product/payoff";
import { accrualWeight, type Contract } from "../../product/contract";
import { EVERYWHERE, isBound } from "../../product/corridor";
import { UNIT_WEIGHT, type Weight } from "../../product/weight";
import { type StepCurve, stepPeriods, stepValue } from "../../time/stepCurve";
import { accruedVariance } from "../closedForm/pricer";
import { spotPerLevel } from "../closedForm/replication";

const STEPS = 40;
const CELLS_A_SIDE = 75;
const FURTHEST_LOG_STRIKE = 12;
const LEVEL_CELLS = 300;

/** The variance that accrues in one step of time, by where the variance asset is. */
interface Step {
  readonly t: number;
  /** The normal scores of the cells' edges, and each cell's variance. */
  readonly scores: readonly number[];
  readonly variances: readonly number[];
}

const stepsByPeriod = new WeakCache<Step[]>(16);

/** The plain swap's strip below each edge in log moneyness, and at last all of it. */
function stripBelow(smile: Smile, edges: readonly number[]): number[] {
  const { forward } = smile;
  const whole = wing(smile, "put", forward, 0) + wing(smile, "call", forward, 0);
  const below = (k: number): number =>
    k <= 0 ? wing(smile, "put", forward * Math.exp(k), 0) : whole - wing(smile, "call", forward * Math.exp(k), 0);
  return [...edges.map(below), whole];
}

function stepsOf(market: Market, start: number, expiry: number): Step[] {
  const root = (i: number): number => Math.sqrt(start) + ((Math.sqrt(expiry) - Math.sqrt(start)) * i) / STEPS;
  const times = Array.from({ length: STEPS + 1 }, (_, i) => (i === 0 ? start : i === STEPS ? expiry : root(i) ** 2));
  return times.slice(1).map((to, i) => {
    const t = (times[i] + to) / 2;
    const middle = market.smile(t);
    const edges = Array.from(
      { length: 2 * CELLS_A_SIDE + 1 },
      (_, j) => 0.7 * middle.width * Math.sinh(4.6 * (j / CELLS_A_SIDE - 1)),
    ).filter((k) => Math.abs(k) < FURTHEST_LOG_STRIKE);
    const before = times[i] > 0 ? stripBelow(market.smile(times[i]), edges) : undefined;
    const gained = stripBelow(market.smile(to), edges).map((strip, j) => 2 * (strip - (before?.[j] ?? 0)));
    return {
      t,
      scores: [-8, ...edges.map((k) => normalQuantile(middle.cdf(middle.forward * Math.exp(k)))), 8],
      variances: gained.map((below, j) => below - (gained[j - 1] ?? 0)),
    };
  });
}

/** The correlation of two Brownian motions at time t. */
export function terminalCorrelation(correlation: StepCurve, t: number): number {
  return (
    sum(stepPeriods([correlation], 0, t).map(([from, to]) => stepValue(correlation, (from + to) / 2) * (to - from))) / t
  );
}

/** The step's variance on paths where the other score is below `score`. Within a cell the variance is spread evenly. */
function varianceBelow({ scores, variances }: Step, score: number, correlation: number): number {
  const noise = Math.max(Math.sqrt(1 - correlation ** 2), 1e-6);
  const area = (x: number): number => (x > 9 ? x : x < -9 ? 0 : x * normalCdf(x) + normalDensity(x));
  let from = (score - correlation * scores[0]) / noise;
  let [areaFrom, total] = [area(from), 0];
  for (let j = 0; j < variances.length; j++) {
    const to = (score - correlation * scores[j + 1]) / noise;
    const areaTo = area(to);
    total +=
      variances[j] * (Math.abs(to - from) > 1e-5 ? (areaTo - areaFrom) / (to - from) : normalCdf((from + to) / 2));
    [from, areaFrom] = [to, areaTo];
  }
  return total;
}

/** Prices any corridor and weight over the period of `schedule`: E ∫ w(S₂) σ₁² dt, not annualized. */
export function copulaPricer(
  variance: Market,
  corridor: Market,
  correlation: StepCurve,
  schedule: Contract,
): (contract: Contract) => number {
  const { start, expiry } = schedule;
  const plain = accruedVariance(variance, { ...schedule, corridor: EVERYWHERE, weight: UNIT_WEIGHT, monitor: "spot" });
  const steps = stepsByPeriod.get(variance, [start, expiry], () => stepsOf(variance, start, expiry));
  // The steps add up to the plain swap already, but for what cash dividends do.
  const toPlain = plain / sum(steps.map((step) => sum(step.variances)));
  const others = steps.map(({ t }) => ({
    smile: corridor.smile(t),
    scale: spotPerLevel(corridor, schedule, t),
    rho: terminalCorrelation(correlation, t),
  }));
  const below = memoize((level) => {
    if (!isBound(level)) return level > 0 ? plain : 0;
    const inStep = ({ smile, scale, rho }: (typeof others)[number], i: number): number => {
      const chance = smile.cdf(level * scale);
      return chance < 1e-15 ? 0 : varianceBelow(steps[i], chance > 1 - 1e-15 ? 40 : normalQuantile(chance), rho);
    };
    return toPlain * sum(others.map(inStep));
  }, 8192);

  const { forward, width } = corridor.smile(expiry);
  const levels = Array.from(
    { length: LEVEL_CELLS + 1 },
    (_, i) => forward * Math.exp(width * Math.sinh(3 * ((2 * i) / LEVEL_CELLS - 1))),
  );
  /** ∫ y^power d(below), up to each of the levels. */
  const running = memoize((power) => {
    let total = 0;
    return levels.map(
      (to, i) => (total += Math.sqrt((levels[i - 1] ?? to) * to) ** power * (below(to) - below(levels[i - 1] ?? 0))),
    );
  }, 3);
  function weightedBelow(level: number, power: Power): number {
    if (power === 0 || level === 0) return below(level);
    const i = firstAtLeast(levels, level) - 1;
    if (i < 0) return level ** power * below(level);
    const middle = Math.sqrt(levels[i] * Math.min(level, levels[LEVEL_CELLS]));
    return running(power)[i] + middle ** power * (below(level) - below(levels[i]));
  }
  const overPiece = ({ lower, upper, power, coefficient }: Weight[number]): number =>
    coefficient * (weightedBelow(upper, power) - weightedBelow(lower, power));
  return (contract) => Math.max(0, sum(accrualWeight(contract).map(overPiece)));
}

/** S / S₀ by normal score. */
function performanceByScore(market: Market, years: number): (score: number) => number {
  const smile = market.smile(years);
  const logs = Array.from({ length: 801 }, (_, i) => smile.width * Math.sinh(3.5 * (i / 400 - 1)));
  const scores = logs.map((k) => normalQuantile(smile.cdf(smile.forward * Math.exp(k))));
  return (score) => (smile.forward * Math.exp(interpolate(scores, logs, score))) / market.forward(0);
}

/** The undiscounted price of a basket option, given the terminal correlation. */
export function copulaBasket(markets: Market[], { years, weights, strike, type }: Basket, correlation: number): number {
  const [first, second] = markets.map((market) => performanceByScore(market, years));
  const step = 0.05;
  const scores = Array.from({ length: 241 }, (_, i) => (i - 120) * step);
  const chances = scores.map((z) => normalDensity(z) * step);
  const mean = (f: (score: number) => number): number => sum(scores.map((z, i) => chances[i] * f(z)));
  const [sign, noise] = [type === "call" ? 1 : -1, Math.sqrt(1 - correlation ** 2)];
  return mean((z) => {
    const rest = weights[0] * first(z) - strike;
    return mean((e) => Math.max(sign * (rest + weights[1] * second(correlation * z + noise * e)), 0));
  });
}
