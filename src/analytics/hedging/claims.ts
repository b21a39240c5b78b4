// The payments on single dates that add up to a contract's legs, for one unit of variance or of the fixed leg.
import { accrualsOf, accruedVariance, timeInRange } from "../../engines/closedForm/pricer";
import { spotPerLevel } from "../../engines/closedForm/replication";
import { timeNodes } from "../../engines/closedForm/timeGrid";
import type { Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import { accrualWeight, type Contract } from "../../product/contract";
import { boundsOf, contains } from "../../product/corridor";
import { edgesOf, payoff, payoffSlope, rescaled } from "../../product/weight";
import { ListedOptions } from "./listedOptions";
import type { Claim } from "./span";

/** The least width of the spread that stands in for a digital, in standard deviations. */
const RAMP_WIDTH = 0.3;

/** A date on which a strip is held, and how much of it. */
interface Holding {
  readonly years: number;
  readonly share: number;
}

/** Today's monitored level, at which the strip's payoff is flat and the hedge is zero. */
export function pivotOf(market: Market, { monitor, expiry }: Contract): number {
  return market.forward(monitor === "spot" ? 0 : expiry);
}

/** Variance from today to t, as shares of the variance to the listed expiries around t that have the same value. */
function holdingsTo(market: Market, contract: Contract, options: ListedOptions, t: number): Holding[] {
  const { listed } = options;
  if (t <= 0) return [];
  if (listed.length === 0 || listed.includes(t)) return [{ years: t, share: 1 }];
  const valueTo = (expiry: number): number => {
    const weight = rescaled(accrualWeight(contract), 1 / spotPerLevel(market, contract, expiry));
    return expiry > 0 ? accrualsOf(market, { start: 0, expiry, monitor: contract.monitor }).variance(weight) : 0;
  };
  const next = firstAtLeast(listed, t);
  const [earlier, later] = next < listed.length ? [listed[next - 1] ?? 0, listed[next]] : [0, listed[next - 1]];
  const gap = valueTo(later) - valueTo(earlier);
  const share = gap > 1e-10 ? (valueTo(t) - valueTo(earlier)) / gap : (t - earlier) / (later - earlier);
  return [...(earlier > 0 ? [{ years: earlier, share: 1 - share }] : []), { years: later, share }];
}

export function stripHoldings(market: Market, contract: Contract, options: ListedOptions): Holding[] {
  const sold = holdingsTo(market, contract, options, contract.start).map(({ years, share }) => ({
    years,
    share: -share,
  }));
  return [...sold, ...holdingsTo(market, contract, options, contract.expiry)];
}

/** λ on the date of a holding, per unit of accrued variance. */
export function stripClaim(market: Market, contract: Contract, { years, share }: Holding): Claim {
  const [weight, pivot] = [accrualWeight(contract), pivotOf(market, contract)];
  const scale = spotPerLevel(market, contract, years);
  return {
    years,
    pays: (level) => share * payoff(weight, pivot, level / scale),
    breaks: edgesOf(weight).map((edge) => edge * scale),
  };
}

/** Shares each amount between the two dates around it, the nearer taking more. */
function gathered(dates: readonly number[], amounts: readonly Holding[]): Holding[] {
  const shares = dates.map(() => 0);
  for (const { years, share } of amounts) {
    const next = Math.min(firstAtLeast(dates, years), dates.length - 1);
    const earlierPart = next > 0 ? Math.max(0, (dates[next] - years) / (dates[next] - dates[next - 1])) : 0;
    if (next > 0) shares[next - 1] += share * earlierPart;
    shares[next] += share * (1 - earlierPart);
  }
  return dates.map((years, i) => ({ years, share: shares[i] })).filter(({ share }) => Math.abs(share) > 1e-14);
}

/** How much of a strip is still held at time t. */
function heldAt(strips: readonly Holding[], t: number): number {
  return strips.reduce((total, strip) => total + (strip.years >= t ? strip.share : 0), 0);
}

/** λ(S + D) - λ(S) on each ex-date, or on the first listed expiry after it. Lee (2009), equation 12. */
export function dividendClaims(
  market: Market,
  contract: Contract,
  options: ListedOptions,
  strips: readonly Holding[],
): Claim[] {
  if (contract.monitor === "forward") return [];
  const [weight, pivot] = [accrualWeight(contract), pivotOf(market, contract)];
  return (market.cashDividends ?? []).flatMap(({ years: exDate, amount }) => {
    const held = heldAt(strips, exDate);
    if (Math.abs(held) < 1e-12) return [];
    const years = options.listed.find((t) => t >= exDate) ?? exDate;
    const back = market.forward(exDate) / market.forward(years);
    const pays = (level: number): number =>
      held * (payoff(weight, pivot, back * level + amount) - payoff(weight, pivot, back * level));
    return [{ years, pays, breaks: edgesOf(weight).map((edge) => edge / back) }];
  });
}

/** What daily observation and ex-dividend drops are expected to add. No option pays it, so it is held as cash. */
export function reserves(market: Market, contract: Contract): { variance: Claim; time: Claim } {
  const continuous = accrualsOf(market, contract);
  const cash = (amount: () => number): Claim => ({ years: 0, pays: amount, breaks: [] });
  return {
    variance: cash(() => accruedVariance(market, contract) - continuous.variance(accrualWeight(contract))),
    time: cash(() => timeInRange(market, contract) - continuous.timeInRange(contract.corridor)),
  };
}

/** -∫ (r - q) λ'(S) S dt for as long as the strips are held. Lee (2009), equation 7a. */
export function carryClaims(
  market: Market,
  contract: Contract,
  options: ListedOptions,
  strips: readonly Holding[],
): Claim[] {
  if (contract.monitor === "forward") return [];
  const [weight, pivot] = [accrualWeight(contract), pivotOf(market, contract)];
  const ends = [...new Set(strips.map((strip) => strip.years))].sort((a, b) => a - b);
  const drifts = ends.flatMap((end, i) => {
    const held = heldAt(strips, end);
    if (Math.abs(held) < 1e-12) return [];
    return timeNodes(market, ends[i - 1] ?? 0, end).map(({ t, dt, carry }) => ({ years: t, share: held * carry * dt }));
  });
  if (drifts.length === 0) return [];
  const dates = options.dates(ends.findLast((end) => end < drifts[0].years) ?? 0, ends[ends.length - 1]);
  return gathered(dates, drifts).map(({ years, share }) => ({
    years,
    pays: (level) => -share * payoffSlope(weight, pivot, level) * level,
    breaks: edgesOf(weight),
  }));
}

/** The share of the period in range, as a spread around each bound on each date. Mai (2025), section 2.3. */
export function rangeClaims(market: Market, contract: Contract, options: ListedOptions): Claim[] {
  const { start, expiry, corridor } = contract;
  const times = timeNodes(market, start, expiry).map(({ t, dt }) => ({ years: t, share: dt / (expiry - start) }));
  return gathered(options.dates(start, expiry), times).map(({ years, share }) => {
    const scale = spotPerLevel(market, contract, years);
    if (years === 0) return { years, pays: (level) => share * Number(contains(corridor, level / scale)), breaks: [] };
    const strikes = options.quotes(years).map((quote) => quote.strike);
    // A ramp centred on the bound. One that spans a few strikes keeps its area, and does not magnify the quotes' noise.
    const width = RAMP_WIDTH * market.smile(years).width;
    const above = (bound: number, level: number): number => {
      const next = Math.min(Math.max(firstAtLeast(strikes, bound), 1), strikes.length - 1);
      return Math.min(
        Math.max(0.5 + (level - bound) / Math.max(strikes[next] - strikes[next - 1], width * bound), 0),
        1,
      );
    };
    const [lower, upper] = [corridor.lower * scale, corridor.upper * scale];
    return {
      years,
      pays: (level) => share * ((lower > 0 ? above(lower, level) : 1) - (upper < Infinity ? above(upper, level) : 0)),
      breaks: boundsOf({ lower, upper }),
    };
  });
}

export function claimsToExpiry(market: Market, contract: Contract, options: ListedOptions): Claim[] {
  return holdingsTo(market, contract, options, contract.expiry).map((held) => stripClaim(market, contract, held));
}
