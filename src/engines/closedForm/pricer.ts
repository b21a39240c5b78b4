import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import { jumpsToDefault, reachesZero } from "../../market/smile";
import { WeakCache } from "../../math/memo";
import { accrualWeight, type Contract, pathTerm } from "../../product/contract";
import { type Corridor, EVERYWHERE } from "../../product/corridor";
import { weightAt, within } from "../../product/weight";
import { checkedStrike, strikeFor } from "../scenario";
import { cboeVariance } from "./cboe";
import { DailyPricer } from "./daily";
import { jumpVariance } from "./dividendJumps";
import { fourierAccruals } from "./fourier";
import { type Accruals, type Period, replicatedAccruals } from "./replication";

export type ClosedForm = "replication" | "fourier" | "cboe";

const periods = new WeakCache<Accruals>(32);
const schedules = new WeakCache<DailyPricer>(8);

/** Continuous monitoring, without ex-dividend drops. */
export function accrualsOf(market: Market, period: Period, method: ClosedForm = "replication"): Accruals {
  const { start, expiry, monitor, watched } = period;
  return periods.get(market, [start, expiry, monitor, watched, method], () =>
    (method === "fourier" ? fourierAccruals : replicatedAccruals)(market, period),
  );
}

function dailyPricer(market: Market, contract: Contract): DailyPricer {
  const { start, expiry, monitor, steps, dated, reference, returns, weight } = contract;
  const key = [
    start,
    expiry,
    monitor,
    steps,
    dated?.calendar,
    dated?.disrupted?.join(),
    reference,
    returns,
    ...weight.flatMap(Object.values),
  ];
  return schedules.get(market, key, () => new DailyPricer(market, contract));
}

/** The expected share of the period, or of its days, spent in the corridor: 0 to 1. */
export function timeInRange(market: Market, contract: Contract, method?: ClosedForm): number {
  if (contract.observe !== "continuous") return dailyPricer(market, contract).timeInRange(contract);
  return accrualsOf(market, contract, method).timeInRange(contract.corridor);
}

export function refuseUnreplicable(contract: Contract): void {
  const term = pathTerm(contract);
  if (!term) return;
  throw badInput(
    `${term}: no portfolio of options replicates it. Remove it here; STRIKE, VALUE and GREEKS simulate it.`,
  );
}

function refuseUnpriceable(market: Market, contract: Contract): void {
  refuseUnreplicable(contract);
  if (contract.observe !== "continuous" && jumpsToDefault(market)) {
    throw badInput(
      `observe: ${contract.observe} has no price on a model that jumps to default. Remove it, or set b=0 and c=0.`,
    );
  }
  const countsZero = contract.corridor.lower === 0 && weightAt(contract.weight, 0) > 0;
  if (countsZero && reachesZero(market, contract.expiry)) {
    throw badInput(
      "lower: this model can fall to zero, where variance with no lower bound is infinite. Give a lower bound.",
    );
  }
}

/** The variance expected to accrue, not annualized. */
export function accruedVariance(market: Market, contract: Contract, method?: ClosedForm): number {
  refuseUnpriceable(market, contract);
  if (method === "cboe") return cboeVariance(market, contract) * (contract.expiry - contract.start);
  const diffusion =
    contract.observe === "continuous"
      ? accrualsOf(market, contract, method).variance(accrualWeight(contract))
      : dailyPricer(market, contract).variance(contract);
  return diffusion + jumpVariance(market, contract);
}

/** Of a new trade, in vol points. */
export function fairStrike(market: Market, contract: Contract, method?: ClosedForm): number {
  const variance = accruedVariance(market, contract, method) * contract.annualizer;
  return checkedStrike(strikeFor(variance, fixedShare(market, contract, method)));
}

/** The share of a new trade's fixed leg that is expected to be paid. */
export function fixedShare(market: Market, contract: Contract, method?: ClosedForm): number {
  return contract.type === "conditional" ? timeInRange(market, contract, method) : 1;
}

/** The strikes between which the smile at time t rests on quotes. */
export function quotedRange(market: Market, t: number): Corridor {
  const { listings } = market;
  if (listings.length === 0) return EVERYWHERE;
  const next = listings.findIndex((listing) => listing.years >= t);
  const [earlier, later] =
    next < 0 ? [listings.at(-1)!, listings.at(-1)!] : [listings[Math.max(next - 1, 0)], listings[next]];
  const share = earlier === later ? 0 : (later.years - t) / (later.years - earlier.years);
  return {
    lower: later.lowestStrike + share * (earlier.lowestStrike - later.lowestStrike),
    upper: later.highestStrike + share * (earlier.highestStrike - later.highestStrike),
  };
}

/** The share of the realized leg that comes from beyond the strikes quoted at expiry, 0 to 1. */
export function extrapolatedShare(market: Market, contract: Contract): number {
  const { lower, upper } = quotedRange(market, contract.expiry);
  if (contract.corridor.lower >= lower && contract.corridor.upper <= upper) return 0;
  // The carry terms hardly move the ratio, and cost most of a price.
  const accruals = accrualsOf(market, { start: contract.start, expiry: contract.expiry, monitor: "forward" });
  const weight = accrualWeight(contract);
  const whole = accruals.variance(weight);
  return whole > 0 ? Math.max(0, 1 - accruals.variance(within(weight, { lower, upper })) / whole) : 1;
}
