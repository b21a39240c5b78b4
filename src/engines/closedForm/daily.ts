// Daily observation without simulation. Testing the previous close accrues the variance rate at the start of each day,
// which replication gives for any model. The other rules differ from it only on days that cross a bound.
import { accrualWeight, type Contract, dailyRules } from "../../product/contract";
import { boundsOf, contains, type Corridor, isBound } from "../../product/corridor";
import { moveAccrual } from "../../product/realized";
import { UNIT_WEIGHT, type Weight, within } from "../../product/weight";
import type { Market, Power } from "../../market/market";
import { probabilityBelow } from "../../market/smile";
import { memoize } from "../../math/memo";
import { normalDensity } from "../../math/normal";
import { integratePanels } from "../../math/quadrature";
import { type Crossings, crossings, type DayNode, LARGEST_MOVE } from "./crossings";
import { type Accruals, replicatedAccruals, spotPerLevel } from "./replication";
import { timeNodes } from "./timeGrid";

/** The first days are summed one by one, as a bound near spot makes them differ; the rest are an integral. */
const SINGLE_DAYS = 5;
/** A single day's variance rate is measured over this share of a day on each side of its start. */
const HALF_WINDOW = 0.1;
const NONE: Crossings = { variance: 0, overshoot: 0, days: 0 };

/** E[(S'/S)^power r²] over the variance of a Gaussian day: what the drift, the weight and simple returns add. */
function dayFactor(power: Power, returns: Contract["returns"], variance: number, growth: number): number {
  const mean = growth - variance / 2;
  const moment = (p: number): number => Math.expm1(p * mean + (p * p * variance) / 2);
  if (returns === "simple") return (moment(power + 2) - 2 * moment(power + 1) + moment(power)) / variance;
  return (1 + moment(power)) * (1 + (mean + power * variance) ** 2 / variance);
}

/** Prices every corridor on one schedule, weight and kind of return. */
export class DailyPricer {
  private readonly dt: number;
  /** Continuous periods, each with the number of times that it counts. */
  private readonly windows: { accruals: Accruals; days: number; factor: number }[] = [];
  private readonly nodes: DayNode[] = [];
  /** The variance of a first day that starts today, and 0 for a forward start. */
  private readonly firstDay: number;
  /** Turns the rates at the days' starts into averages over the days. */
  private readonly averaging: number;
  private readonly factors: number[];
  private readonly upwards = memoize((level) => this.crossing(level, level, 1), 4096);
  private readonly downwards = memoize((level) => this.crossing(level, level, -1), 4096);

  constructor(
    private readonly market: Market,
    private readonly schedule: Contract,
  ) {
    const { start, expiry, steps, monitor } = schedule;
    const dt = (this.dt = (expiry - start) / steps);
    const over = (from: number, to: number): Accruals =>
      replicatedAccruals(market, { start: from, expiry: to, monitor, watched: expiry });
    const addNode = (t: number, days: number, carry: number): void => {
      this.nodes.push({ t, days, scale: spotPerLevel(market, schedule, t), carry: monitor === "spot" ? carry : 0 });
    };
    const single = Math.min(SINGLE_DAYS, steps);
    for (let day = start > 0 ? 0 : 1; day < single; day++) {
      const t = start + day * dt;
      const half = HALF_WINDOW * Math.min(dt, t);
      this.windows.push({ accruals: over(t - half, t + half), days: 1, factor: dt / (2 * half) });
      addNode(t, 1, timeNodes(market, t, t + half)[0].carry);
    }
    if (steps > single) {
      const [from, to] = [start + (single - 0.5) * dt, expiry - dt / 2];
      this.windows.push({ accruals: over(from, to), days: steps - single, factor: 1 });
      for (const node of timeNodes(market, from, to)) addNode(node.t, node.dt / dt, node.carry);
    }
    // Wide, but with bounds, so that it is finite where the price can diffuse to zero.
    const { width } = market.smile(expiry);
    const reach = Math.exp(Math.max(3, width * (7 + width / 2)));
    const wide = within(UNIT_WEIGHT, { lower: market.forward(start) / reach, upper: market.forward(start) * reach });
    const whole = over(start, expiry).variance(wide);
    this.firstDay = start > 0 ? 0 : over(0, dt).variance(wide);
    this.averaging = this.windows.length > 0 ? (whole - this.firstDay) / this.atStarts(wide) : 1;
    const days = this.nodes.reduce((total, node) => total + node.days, 0);
    const growth = this.nodes.reduce((total, node) => total + (node.carry * dt * node.days) / days, 0);
    this.factors = ([0, 1, 2] as const).map((power) => dayFactor(power, schedule.returns, whole / steps, growth));
  }

  /** E Σ w r² over the days that count, not annualized. */
  variance(contract: Contract): number {
    const weight = accrualWeight(contract).map((piece) => ({
      ...piece,
      coefficient: piece.coefficient * this.factors[piece.power],
    }));
    const previous = this.overFirstDay(contract, "variance") + this.averaging * this.atStarts(weight);
    if (contract.observe === "previous") return previous;
    const { lower, upper } = contract.corridor;
    const [outAbove, inAbove] = [this.upwards(upper), this.downwards(upper)];
    const [outBelow, inBelow] = [this.downwards(lower), this.upwards(lower)];
    const exits = outAbove.variance + outBelow.variance;
    const change = {
      last: (): number => inAbove.variance + inBelow.variance - exits,
      both: (): number => this.leaps(contract.corridor, "variance") - exits,
      "carr-lewis": (): number => inAbove.overshoot + inBelow.overshoot - outAbove.overshoot - outBelow.overshoot,
      continuous: (): number => 0,
    };
    return Math.max(previous + change[contract.observe](), 0);
  }

  /** The expected share of the days that count. */
  timeInRange(contract: Contract): number {
    const { corridor, observe, start, expiry, steps } = contract;
    let days = this.overFirstDay(contract, "days");
    for (const window of this.windows) days += window.days * window.accruals.timeInRange(corridor);
    if (observe === "last")
      days += this.chanceInRange(corridor, expiry) - this.chanceInRange(corridor, start || this.dt);
    if (observe === "both") {
      days += this.leaps(corridor, "days") - this.upwards(corridor.upper).days - this.downwards(corridor.lower).days;
    }
    return Math.min(Math.max(days / steps, 0), 1);
  }

  private atStarts(weight: Weight): number {
    return this.windows.reduce((total, { accruals, factor }) => total + factor * accruals.variance(weight), 0);
  }

  private chanceInRange({ lower, upper }: Corridor, t: number): number {
    const [smile, scale] = [this.market.smile(t), spotPerLevel(this.market, this.schedule, t)];
    return probabilityBelow(smile, upper * scale) - probabilityBelow(smile, lower * scale);
  }

  private crossing(from: number, to: number, direction: 1 | -1): Crossings {
    return isBound(from) && isBound(to)
      ? crossings(this.market, this.nodes, this.dt, this.schedule, [from, to, direction])
      : NONE;
  }

  /** Days that jump the whole corridor, which the exits at each bound count though they never were inside. */
  private leaps({ lower, upper }: Corridor, measure: "variance" | "days"): number {
    const { expiry } = this.schedule;
    const deviation = this.market.smile(expiry).width * Math.sqrt(this.dt / expiry);
    if (Math.log(upper / lower) > 2 * LARGEST_MOVE * deviation) return 0;
    return this.crossing(lower, upper, 1)[measure] + this.crossing(upper, lower, -1)[measure];
  }

  /** A first day that starts from today's known level, by the contract's own rule. */
  private overFirstDay(contract: Contract, measure: "variance" | "days"): number {
    if (this.firstDay === 0) return 0;
    const { market, dt, firstDay } = this;
    const level = market.forward(0) / spotPerLevel(market, contract, 0);
    const growth = contract.monitor === "spot" ? (this.nodes[0]?.carry ?? 0) * dt : 0;
    const [deviation, drift] = [Math.sqrt(firstDay), growth - firstDay / 2];
    const breaks = boundsOf(contract.corridor).map((bound) => (Math.log(bound / level) - drift) / deviation);
    if (breaks.every((z) => Math.abs(z) > 7) && (measure === "days" || !contains(contract.corridor, level))) {
      return Number(contains(contract.corridor, level));
    }
    const rules = dailyRules(contract);
    const accrued = (z: number): number => {
      const day = moveAccrual(rules, level, level * Math.exp(drift + deviation * z));
      return normalDensity(z) * (measure === "days" ? Number(day.inRange) : day.variance);
    };
    return integratePanels(accrued, [-7, 7], 3.5, breaks);
  }
}
