import { accrualWeight, type Contract } from "../contract/contract";
import { type Corridor, EVERYWHERE } from "../contract/corridor";
import { within } from "../contract/weight";
import { missingData } from "../errors";
import type { Market } from "../market/market";
import { type Accruals, type Period, replicatedAccruals } from "./replication";

/** Below this share of time in range, a conditional strike is the ratio of two rounding errors. */
const LEAST_TIME_IN_RANGE = 1e-7;
const REMEMBERED_PERIODS = 32;
const periodsByMarket = new WeakMap<Market, Map<string, Accruals>>();
let latest: { market: Market; period: Period; accruals: Accruals } | undefined;

/** A market never changes, so what was worked out for one corridor serves the next. */
export function accrualsOf(market: Market, period: Period): Accruals {
  const { start, expiry, monitor } = period;
  if (latest?.market === market) {
    const last = latest.period;
    if (last.start === start && last.expiry === expiry && last.monitor === monitor) return latest.accruals;
  }
  let periods = periodsByMarket.get(market);
  if (!periods || periods.size > REMEMBERED_PERIODS) periodsByMarket.set(market, (periods = new Map()));
  const key = `${start} ${expiry} ${monitor}`;
  const accruals = periods.get(key) ?? replicatedAccruals(market, period);
  periods.set(key, accruals);
  latest = { market, period, accruals };
  return accruals;
}

/** The expected share of the period spent in the corridor, 0 to 1. */
export function timeInRange(market: Market, contract: Contract): number {
  return accrualsOf(market, contract).timeInRange(contract.corridor);
}

/** The expected realized leg: an annualized variance, as a decimal. */
export function expectedVariance(market: Market, contract: Contract): number {
  return accrualsOf(market, contract).variance(accrualWeight(contract)) / (contract.expiry - contract.start);
}

/** The share of the fixed leg that is expected to be paid. */
export function fixedShare(market: Market, contract: Contract): number {
  return contract.type === "conditional" ? timeInRange(market, contract) : 1;
}

/** The strike, in vol points, at which a variance pays for a share of the fixed leg. */
export function strikeFor(variance: number, share: number): number {
  if (share < LEAST_TIME_IN_RANGE) {
    throw missingData(
      "lower, upper: the underlying is all but never in this corridor, so a conditional swap has no strike. " +
        "Move the bounds towards spot, or set type=corridor.",
    );
  }
  return 100 * Math.sqrt(Math.max(variance, 0) / share);
}

/** In vol points. */
export function fairStrike(market: Market, contract: Contract): number {
  return strikeFor(expectedVariance(market, contract), fixedShare(market, contract));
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
