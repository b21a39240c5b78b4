// Daily observation without simulation. Options pay for the part of each move that is inside the corridor, and every rule
// differs from that only on the days that cross a bound.
import { cumDividend, dividendsIn } from "../../market/cashDividends";
import { clockOf, inClockTime } from "../../market/clockTime";
import type { Market, Power } from "../../market/market";
import { expectation, probabilityBelow } from "../../market/smile";
import { memoize, once } from "../../math/memo";
import { sum } from "../../math/statistics";
import { closeTimes } from "../../product/closes";
import { accrualWeight, type Contract, dailyRules } from "../../product/contract";
import { boundsOf, contains, type Corridor, isBound } from "../../product/corridor";
import { moveAccrual } from "../../product/realized";
import { UNIT_WEIGHT, type Weight, weightAt, within } from "../../product/weight";
import { type Crossed, type Crossings, crossingsUnder, noCrossings } from "./crossings";
import { dayLaw, type Days } from "./dayLaw";
import { skewAccrual } from "./daySkew";
import { daysOf, runsOf, startWindows, type Window } from "./dayStarts";
import { type Accruals, replicatedAccruals, spotPerLevel } from "./replication";

/** Days are taken together while time grows by this factor: for their crossings, and for their skew. */
const [CROSSING_GROWTH, SKEW_GROWTH] = [1.25, 2.5];
/** And while the forward moves by this share of the smile's width. */
const LONGEST_SWEEP = 0.3;

/** E[(S'/S)^power r²] over the variance of a Gaussian day: what the drift, the weight and simple returns add. */
function dayFactor(power: Power, returns: Contract["returns"], variance: number, growth: number): number {
  const mean = growth - variance / 2;
  const moment = (p: number): number => Math.expm1(p * mean + (p * p * variance) / 2);
  if (returns === "simple") return (moment(power + 2) - 2 * moment(power + 1) + moment(power)) / variance;
  return (1 + moment(power)) * (1 + (mean + power * variance) ** 2 / variance);
}

/** Whether its price rests on a law for the days that cross a bound, and so on local vol. */
export function sumsCrossings({ observe, dated }: Contract): boolean {
  return observe !== "continuous" && (observe !== "previous" || dated !== undefined);
}

/** Prices every corridor on one schedule, weight and kind of return. All of its times are on the market's clock. */
export class DailyPricer {
  private readonly market: Market;
  private readonly schedule: Contract;
  private readonly closes: readonly number[];
  /** The first close that is not known yet: 0 for a forward start, and otherwise 1. */
  private readonly first: number;
  private readonly windows: readonly Window[];
  /** Wide, but with bounds, so that its variance is finite where the price can diffuse to zero. */
  private readonly wide: Corridor;
  /** From the first unknown close to the expiry. */
  private readonly rest?: Accruals;

  constructor(market: Market, schedule: Contract) {
    this.market = inClockTime(market);
    const closes = (this.closes = closeTimes(schedule).map(clockOf(market).at));
    const [start, expiry] = [closes[0], closes[closes.length - 1]];
    this.schedule = { ...schedule, start, expiry };
    this.first = start > 0 ? 0 : 1;
    this.windows = startWindows(this.market, this.schedule, closes);
    this.rest = this.windows.length > 0 ? this.over(closes[this.first], expiry) : undefined;
    const [{ width }, forward] = [this.market.smile(expiry), this.market.forward(start)];
    const reach = Math.exp(Math.max(3, width * (7 + width / 2)));
    this.wide = { lower: forward / reach, upper: forward * reach };
  }

  /** E Σ w r² over the days that count, not annualized. */
  variance(contract: Contract): number {
    if (!sumsCrossings(contract)) return this.byRates(contract);
    return this.byCrossings(contract) * (contract.dated ? 1 : this.toRates());
  }

  /** The expected share of the days that count. */
  timeInRange({ corridor, observe }: Contract): number {
    const { closes, first, schedule } = this;
    const atStart = first ? Number(contains(corridor, this.level())) : this.chanceInRange(corridor, closes[0]);
    const previous =
      first * atStart + sum(this.windows.map(({ days, accruals }) => days * accruals.timeInRange(corridor)));
    const toLast = (): number => this.chanceInRange(corridor, schedule.expiry) - atStart;
    let days = observe === "last" ? previous + toLast() : previous;
    if (observe === "both") {
      // Exits less entries are known exactly, which leaves only their sum to the model.
      const afterFirst = this.chanceInRange(corridor, closes[first]);
      const net = this.chanceInRange(corridor, schedule.expiry) - afterFirst;
      const { entries, exits, leaps } = this.crossed(corridor, "days");
      days += first * atStart * (afterFirst - 1) + (net - entries - exits) / 2 + leaps();
    }
    return Math.min(Math.max(days / (closes.length - 1), 0), 1);
  }

  private byCrossings(contract: Contract): number {
    const { corridor } = contract;
    const weight = accrualWeight(contract);
    const skew = sum(this.skews().map((accrual) => accrual(weight)));
    const net = (measure: keyof Crossed): number => {
      const { entries, exits } = this.crossed(corridor, measure);
      return entries - exits;
    };
    const [{ coefficient: perDay }] = this.byDay([{ ...UNIT_WEIGHT[0], power: weight[0]?.power ?? 0 }]);
    const inside = this.overFirstDay(contract) + (this.rest?.variance(this.byDay(weight)) ?? 0) + skew;
    const previous = inside - perDay * net("replicated");
    const { exits, leaps } = this.crossed(corridor, "variance");
    const change = {
      previous: (): number => 0,
      last: (): number => net("variance"),
      both: (): number => leaps() - exits,
      "carr-lewis": (): number => net("overshoot"),
    };
    return Math.max(previous + change[dailyRules(contract).observe](), 0);
  }

  /**
   * On even days, testing the previous close accrues the variance rate at each day's start, raised to the day's
   * average. It needs no model of the move, and it is what tables without a clock have always been priced by.
   */
  private byRates(contract: Contract): number {
    const { firstDay, averaging } = this.totals();
    const weight = accrualWeight(contract);
    const today = firstDay && weightAt(this.byDay(weight, firstDay, this.windows[0]?.carry ?? 0), this.level());
    return today * firstDay + averaging * this.atStarts(this.byDay(weight));
  }

  /** With no bounds, the two ways must agree. */
  private readonly toRates = once(() => {
    const plain: Contract = { ...this.schedule, corridor: this.wide, observe: "previous" };
    return this.byRates(plain) / this.byCrossings(plain) || 1;
  });

  private readonly totals = once(() => {
    const { closes, windows, first, schedule } = this;
    const wide = within(UNIT_WEIGHT, this.wide);
    const whole = this.over(schedule.start, schedule.expiry).variance(wide);
    const firstDay = first && this.over(0, closes[1]).variance(wide);
    return {
      firstDay,
      averaging: windows.length > 0 && !schedule.dated ? (whole - firstDay) / this.atStarts(wide) : 1,
      aDay: whole / (closes.length - 1),
      carry: sum(windows.map(({ days, carry }) => days * carry)) / sum(windows.map(({ days }) => days)) || 0,
    };
  });

  private readonly skews = once(() =>
    this.schedule.dated ? this.runs(SKEW_GROWTH).map((days) => skewAccrual(this.market, this.schedule, days)) : [],
  );

  private readonly crossers = once(() =>
    this.runs(CROSSING_GROWTH).map((days) => crossingsUnder(dayLaw(this.market, this.schedule, days), this.schedule)),
  );

  private readonly atBound = memoize((level) => this.crossings(level, level), 4096);

  private crossings(lower: number, upper: number): Crossings {
    const sums = noCrossings();
    const [low, high] = [lower, upper].map((level) => Math.log(level / this.schedule.reference));
    if (isBound(lower) && isBound(upper)) for (const add of this.crossers()) add(sums, low, high);
    return sums;
  }

  /** Entries and exits both count the days that leap the whole corridor, though those never were inside. */
  private crossed(
    { lower, upper }: Corridor,
    measure: keyof Crossed,
  ): { entries: number; exits: number; leaps(): number } {
    const [low, high] = [this.atBound(lower), this.atBound(upper)];
    return {
      entries: low.up[measure] + high.down[measure],
      exits: low.down[measure] + high.up[measure],
      leaps: () => sum(Object.values(this.crossings(lower, upper)).map((way) => way[measure])),
    };
  }

  private runs(growth: number): Days[] {
    const { closes, market } = this;
    const sweep = (from: number, to: number): number =>
      (Math.abs(this.totals().carry) * (to - from)) / market.smile(from).width;
    const mayJoin = (from: number, to: number): boolean =>
      closes[to] <= (growth + 1e-9) * closes[from] && sweep(closes[from], closes[to]) < LONGEST_SWEEP;
    return runsOf(closes, this.first, mayJoin).map(daysOf);
  }

  private over(start: number, expiry: number): Accruals {
    const { monitor, expiry: watched } = this.schedule;
    return replicatedAccruals(this.market, { start, expiry, monitor, watched });
  }

  /** The weight that gives whole days' accruals from continuous ones. */
  private byDay(weight: Weight, variance: number = this.totals().aDay, carry: number = this.totals().carry): Weight {
    const { start, expiry, returns } = this.schedule;
    const growth = (carry * (expiry - start)) / (this.closes.length - 1);
    return weight.map((piece) => ({
      ...piece,
      coefficient: piece.coefficient * dayFactor(piece.power, returns, variance, growth),
    }));
  }

  private atStarts(weight: Weight): number {
    return sum(this.windows.map(({ accruals, stretch }) => stretch * accruals.variance(weight)));
  }

  /** Today's, of what is monitored. */
  private level(): number {
    return this.market.forward(0) / spotPerLevel(this.market, this.schedule, 0);
  }

  private chanceInRange(corridor: Corridor, t: number): number {
    const [smile, scale] = [this.market.smile(t), spotPerLevel(this.market, this.schedule, t)];
    return probabilityBelow(smile, corridor.upper * scale) - probabilityBelow(smile, corridor.lower * scale);
  }

  /** A day that starts from today's known level ends as tomorrow's smile says. Any dividend's drop is counted elsewhere. */
  private overFirstDay(contract: Contract): number {
    if (this.first === 0) return 0;
    const { market, closes, schedule } = this;
    const paid = sum(dividendsIn(market, 0, closes[1]).map(({ amount }) => amount));
    const smile = cumDividend(market.smile(closes[1]), paid);
    const scale = schedule.monitor === "spot" ? 1 : smile.forward / this.level();
    const [level, rules] = [this.level(), dailyRules(contract)];
    const breaks = boundsOf(contract.corridor).map((bound) => bound * scale);
    return expectation(smile, (end) => moveAccrual(rules, level, end / scale).variance, breaks);
  }
}
