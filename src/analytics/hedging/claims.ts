// The payments on single dates that add up to a contract's legs, for one unit of variance or of the fixed leg.
import { accrualsOf, accruedVariance, timeInRange } from "../../engines/closedForm/pricer";
import { spotPerLevel } from "../../engines/closedForm/replication";
import { timeNodes } from "../../engines/closedForm/timeGrid";
import { clockOf, ordinaryTime } from "../../market/clockTime";
import type { Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import { sum } from "../../math/statistics";
import { accrualWeight, type Contract } from "../../product/contract";
import { boundsOf, contains, isBound } from "../../product/corridor";
import { edgesOf, payoff, payoffSlope, rescaled, type Weight } from "../../product/weight";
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

function cash(amount: number): Claim {
  return { years: 0, pays: () => amount, breaks: [] };
}

/** Shares each amount between the two dates around it, the nearer on the clock taking more. */
function gathered(market: Market, dates: readonly number[], amounts: readonly Holding[]): Holding[] {
  const { at } = clockOf(market);
  const shares = dates.map(() => 0);
  for (const { years, share } of amounts) {
    const next = Math.min(firstAtLeast(dates, years), dates.length - 1);
    const earlierPart =
      next > 0 ? Math.max(0, (at(dates[next]) - at(years)) / (at(dates[next]) - at(dates[next - 1]))) : 0;
    if (next > 0) shares[next - 1] += share * earlierPart;
    shares[next] += share * (1 - earlierPart);
  }
  return dates.map((years, i) => ({ years, share: shares[i] })).filter(({ share }) => Math.abs(share) > 1e-14);
}

export class Claims {
  readonly options: ListedOptions;
  /** Those sold to the start, and those bought to the expiry. */
  private readonly held: readonly Holding[];
  private readonly weight: Weight;
  private readonly pivot: number;

  constructor(
    private readonly market: Market,
    private readonly contract: Contract,
    strikeStep?: number,
  ) {
    this.options = new ListedOptions(market, strikeStep);
    [this.weight, this.pivot] = [accrualWeight(contract), pivotOf(market, contract)];
    const sold = this.holdingsTo(contract.start).map(({ years, share }) => ({ years, share: -share }));
    this.held = [...sold, ...this.holdingsTo(contract.expiry)];
  }

  /** λ on the date of each holding. */
  strips(holdings: readonly Holding[] = this.held): Claim[] {
    return holdings.map(({ years, share }) => {
      const scale = spotPerLevel(this.market, this.contract, years);
      const pays = (level: number): number => share * payoff(this.weight, this.pivot, level / scale);
      return { years, pays, breaks: edgesOf(this.weight).map((edge) => edge * scale) };
    });
  }

  /** Variance from today to t, as shares of the variance to the listed expiries around t that have the same value. */
  holdingsTo(t: number): Holding[] {
    const [{ market, contract }, { listed }] = [this, this.options];
    if (t <= 0) return [];
    if (listed.length === 0 || listed.includes(t)) return [{ years: t, share: 1 }];
    const valueTo = (expiry: number): number => {
      const weight = rescaled(this.weight, 1 / spotPerLevel(market, contract, expiry));
      return expiry > 0 ? accrualsOf(market, { start: 0, expiry, monitor: contract.monitor }).variance(weight) : 0;
    };
    const next = firstAtLeast(listed, t);
    const [earlier, later] = next < listed.length ? [listed[next - 1] ?? 0, listed[next]] : [0, listed[next - 1]];
    const gap = valueTo(later) - valueTo(earlier);
    const share = gap > 1e-10 ? (valueTo(t) - valueTo(earlier)) / gap : (t - earlier) / (later - earlier);
    return [...(earlier > 0 ? [{ years: earlier, share: 1 - share }] : []), { years: later, share }];
  }

  /** The rest of the realized leg. No option pays what daily observation and ex-dividend drops add, so that is cash. */
  carry(): Claim[] {
    const { market, contract, weight } = this;
    const reserve = cash(accruedVariance(market, contract) - accrualsOf(market, contract).variance(weight));
    return contract.monitor === "forward" ? [reserve] : [...this.drift(), ...this.dividends(), reserve];
  }

  /** The share of the period in range, as a spread around each bound on each date. Mai (2025), section 2.3. */
  range(): Claim[] {
    const { market, contract, options } = this;
    const { start, expiry, corridor } = contract;
    const whole = ordinaryTime(market, contract);
    const times = timeNodes(market, start, expiry).map(({ t, ordinary }) => ({ years: t, share: ordinary / whole }));
    const spreads = gathered(market, options.dates(start, expiry), times).map(({ years, share }): Claim => {
      const scale = spotPerLevel(market, contract, years);
      if (years === 0) return cash(share * Number(contains(corridor, market.forward(0) / scale)));
      const strikes = options.quotes(years).map((quote) => quote.strike);
      // A ramp centred on the bound. One that spans a few strikes keeps its area, and does not magnify the quotes' noise.
      const above = (bound: number, level: number): number => {
        if (!isBound(bound)) return Number(bound === 0);
        const next = Math.min(Math.max(firstAtLeast(strikes, bound), 1), strikes.length - 1);
        const width = Math.max(strikes[next] - strikes[next - 1], RAMP_WIDTH * market.smile(years).width * bound);
        return Math.min(Math.max(0.5 + (level - bound) / width, 0), 1);
      };
      const [lower, upper] = [corridor.lower * scale, corridor.upper * scale];
      const pays = (level: number): number => share * (above(lower, level) - above(upper, level));
      return { years, pays, breaks: boundsOf({ lower, upper }) };
    });
    return [...spreads, cash(timeInRange(market, contract) - accrualsOf(market, contract).timeInRange(corridor))];
  }

  /** How much of a strip is still held at time t. */
  private heldAt(t: number): number {
    return sum(this.held.map(({ years, share }) => (years >= t ? share : 0)));
  }

  /** λ(S + D) - λ(S) on each ex-date, or on the first listed expiry after it. Lee (2009), equation 12. */
  private dividends(): Claim[] {
    const { market, weight, pivot } = this;
    return (market.cashDividends ?? []).flatMap(({ years: exDate, amount }) => {
      const held = this.heldAt(exDate);
      if (Math.abs(held) < 1e-12) return [];
      const years = this.options.listed.find((t) => t >= exDate) ?? exDate;
      const back = market.forward(exDate) / market.forward(years);
      const pays = (level: number): number =>
        held * (payoff(weight, pivot, back * level + amount) - payoff(weight, pivot, back * level));
      return [{ years, pays, breaks: edgesOf(weight).map((edge) => edge / back) }];
    });
  }

  /** -∫ (r - q) λ'(S) S dt for as long as the strips are held. Lee (2009), equation 7a. */
  private drift(): Claim[] {
    const ends = [...new Set(this.held.map(({ years }) => years))].sort((a, b) => a - b);
    const drifts = ends.flatMap((end, i) => {
      const held = this.heldAt(end);
      const nodes = Math.abs(held) < 1e-12 ? [] : timeNodes(this.market, ends[i - 1] ?? 0, end);
      return nodes.map(({ t, dt, carry }) => ({ years: t, share: held * carry * dt }));
    });
    if (drifts.length === 0) return [];
    const dates = this.options.dates(ends.findLast((end) => end < drifts[0].years) ?? 0, ends[ends.length - 1]);
    return gathered(this.market, dates, drifts).map(({ years, share }) => ({
      years,
      pays: (level) => -share * payoffSlope(this.weight, this.pivot, level) * level,
      breaks: edgesOf(this.weight),
    }));
  }
}
