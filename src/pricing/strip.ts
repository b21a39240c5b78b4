import { accrualWeight, type Contract } from "../contract/contract";
import { boundsOf, contains } from "../contract/corridor";
import { POINTS_SQUARED, type Position } from "../contract/position";
import { edgesOf, payoff, payoffSlope, rescaled } from "../contract/weight";
import { missingData } from "../errors";
import type { Quote } from "../market/chain";
import type { Market } from "../market/market";
import { firstAtLeast } from "../math/interpolation";
import { type Leg, legPayoff, netted } from "./portfolio";
import { accrualsOf, accruedVariance, timeInRange } from "./pricer";
import { spotPerLevel } from "./replication";
import { type Claim, span, theoreticalQuotes } from "./span";
import { timeNodes } from "./timeGrid";

/** A continuum of expiries is traded on about this many dates. */
const DATES = 12;
/** The least width of the spread that stands in for a digital, in standard deviations. */
const RAMP_WIDTH = 0.3;

/** A date on which a strip is held, and how much of it. */
interface Holding {
  readonly years: number;
  readonly share: number;
}

/** The dates and options that can be traded: a chain's own, or any where the market has no quotes. */
class Shelf {
  readonly listed: readonly number[];

  constructor(
    private readonly market: Market,
    private readonly strikeStep?: number,
  ) {
    const quoted = market.listings.filter((listing) => listing.quotes.length > 0);
    this.listed = quoted.filter((listing) => listing.quotes.length >= 2).map((listing) => listing.years);
    if (quoted.length > 0 && this.listed.length === 0) {
      throw missingData("market: no expiry has bids at two strikes, so there is no strip to list. Load more strikes.");
    }
  }

  quotes(years: number): readonly Quote[] {
    if (this.listed.length === 0) return theoreticalQuotes(this.market, years, this.strikeStep);
    return this.market.listings.find((listing) => listing.years === years)!.quotes;
  }

  /** Rising dates, closer together early on, that cover the period. They may include today. */
  dates(start: number, end: number): number[] {
    const wanted = Array.from({ length: DATES + 1 }, (_, i) => start + (end - start) * (i / DATES) ** 1.5);
    wanted[DATES] = end;
    if (this.listed.length === 0) return wanted;
    const choices = [0, ...this.listed];
    const nearest = (t: number): number => choices.reduce((a, b) => (Math.abs(b - t) < Math.abs(a - t) ? b : a));
    const around = [choices.findLast((t) => t <= start)!, choices.find((t) => t >= end) ?? nearest(end)];
    return [...new Set([...around, ...wanted.map(nearest)])].sort((a, b) => a - b);
  }
}

/** Today's monitored level, at which the strip's payoff is flat and the hedge is zero. */
export function pivotOf(market: Market, { monitor, expiry }: Contract): number {
  return market.forward(monitor === "spot" ? 0 : expiry);
}

/** Variance from today to t, as shares of the variance to the listed expiries around t that have the same value. */
function holdingsTo(market: Market, contract: Contract, shelf: Shelf, t: number): Holding[] {
  const { listed } = shelf;
  if (t <= 0) return [];
  if (listed.length === 0 || listed.includes(t)) return [{ years: t, share: 1 }];
  const valueTo = (expiry: number): number => {
    const weight = rescaled(accrualWeight(contract), 1 / spotPerLevel(market, contract, expiry));
    return expiry > 0 ? accrualsOf(market, { start: 0, expiry, monitor: contract.monitor }).variance(weight) : 0;
  };
  const next = firstAtLeast(listed, t);
  const [earlier, later] = next < listed.length ? [listed[next - 1] ?? 0, listed[next]] : [0, listed[next - 1]];
  const gap = valueTo(later) - valueTo(earlier);
  const share = gap > 1e-12 ? (valueTo(t) - valueTo(earlier)) / gap : (t - earlier) / (later - earlier);
  return [...(earlier > 0 ? [{ years: earlier, share: 1 - share }] : []), { years: later, share }];
}

function stripHoldings(market: Market, contract: Contract, shelf: Shelf): Holding[] {
  const sold = holdingsTo(market, contract, shelf, contract.start).map(({ years, share }) => ({
    years,
    share: -share,
  }));
  return [...sold, ...holdingsTo(market, contract, shelf, contract.expiry)];
}

/** λ on the date of a holding, per unit of accrued variance. */
function stripClaim(market: Market, contract: Contract, { years, share }: Holding): Claim {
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
function dividendClaims(market: Market, contract: Contract, shelf: Shelf, strips: readonly Holding[]): Claim[] {
  if (contract.monitor === "forward") return [];
  const [weight, pivot] = [accrualWeight(contract), pivotOf(market, contract)];
  return (market.cashDividends ?? []).flatMap(({ years: exDate, amount }) => {
    const held = heldAt(strips, exDate);
    if (Math.abs(held) < 1e-12) return [];
    const years = shelf.listed.find((t) => t >= exDate) ?? exDate;
    const back = market.forward(exDate) / market.forward(years);
    const pays = (level: number): number =>
      held * (payoff(weight, pivot, back * level + amount) - payoff(weight, pivot, back * level));
    return [{ years, pays, breaks: edgesOf(weight).map((edge) => edge / back) }];
  });
}

/** What daily observation and ex-dividend drops are expected to add. No option pays it, so it is held as cash. */
function reserves(market: Market, contract: Contract): { variance: Claim; time: Claim } {
  const [priced, continuous] = [{ ...contract, method: "replication" } as const, accrualsOf(market, contract)];
  const cash = (amount: () => number): Claim => ({ years: 0, pays: amount, breaks: [] });
  return {
    variance: cash(() => accruedVariance(market, priced) - continuous.variance(accrualWeight(contract))),
    time: cash(() => timeInRange(market, priced) - continuous.timeInRange(contract.corridor)),
  };
}

/** -∫ (r - q) λ'(S) S dt for as long as the strips are held. Lee (2009), equation 7a. */
function carryClaims(market: Market, contract: Contract, shelf: Shelf, strips: readonly Holding[]): Claim[] {
  if (contract.monitor === "forward") return [];
  const [weight, pivot] = [accrualWeight(contract), pivotOf(market, contract)];
  const ends = [...new Set(strips.map((strip) => strip.years))].sort((a, b) => a - b);
  const drifts = ends.flatMap((end, i) => {
    const held = heldAt(strips, end);
    if (Math.abs(held) < 1e-12) return [];
    return timeNodes(market, ends[i - 1] ?? 0, end).map(({ t, dt, carry }) => ({ years: t, share: held * carry * dt }));
  });
  if (drifts.length === 0) return [];
  const dates = shelf.dates(ends.findLast((end) => end < drifts[0].years) ?? 0, ends[ends.length - 1]);
  return gathered(dates, drifts).map(({ years, share }) => ({
    years,
    pays: (level) => -share * payoffSlope(weight, pivot, level) * level,
    breaks: edgesOf(weight),
  }));
}

/** The share of the period in range, as a spread around each bound on each date. Mai (2025), section 2.3. */
function rangeClaims(market: Market, contract: Contract, shelf: Shelf): Claim[] {
  const { start, expiry, corridor } = contract;
  const times = timeNodes(market, start, expiry).map(({ t, dt }) => ({ years: t, share: dt / (expiry - start) }));
  return gathered(shelf.dates(start, expiry), times).map(({ years, share }) => {
    const scale = spotPerLevel(market, contract, years);
    if (years === 0) return { years, pays: (level) => share * Number(contains(corridor, level / scale)), breaks: [] };
    const strikes = shelf.quotes(years).map((quote) => quote.strike);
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

/** Currency on the payment date for one unit of accrued variance. */
export function currencyPerVariance({ annualizer }: Contract, position: Position): number {
  return position.sign * position.varianceNotional * POINTS_SQUARED * annualizer;
}

/**
 * The static portfolio that, with the delta hedge, pays the realized leg; and for a conditional swap, rows marked
 * `fixed` that pay minus its fixed leg. An unlisted date is held as a blend of the listed ones around it.
 */
export function replicatingPortfolio(
  market: Market,
  contract: Contract,
  position: Position,
  strikeStep?: number,
): Leg[] {
  const shelf = new Shelf(market, strikeStep);
  const discount = market.discount(contract.payment);
  const legsFor = (claims: readonly Claim[], leg: Leg["leg"], currency: number): Leg[] =>
    claims.flatMap((claim) => {
      const { years } = claim;
      const today: Leg = { leg: leg === "fixed" ? leg : "cash", years, quantity: 0, bid: 1, ask: 1 };
      const legs =
        years > 0
          ? span(market, claim, shelf.quotes(years), leg)
          : [{ ...today, quantity: claim.pays(market.forward(0)) }];
      // What is received early earns interest until the payment date, where all the cash is gathered.
      return legs.map((row) =>
        row.strike === undefined
          ? { ...row, years: contract.payment, quantity: row.quantity * currency, bid: discount, ask: discount }
          : { ...row, quantity: (row.quantity * currency * discount) / market.discount(years) },
      );
    });
  const holdings = stripHoldings(market, contract, shelf);
  const strips = holdings.map((holding) => stripClaim(market, contract, holding));
  const perVariance = currencyPerVariance(contract, position);
  const fixedLeg = -position.sign * position.varianceNotional * position.strike ** 2;
  const carry = [carryClaims, dividendClaims].flatMap((claims) => claims(market, contract, shelf, holdings));
  const reserve = reserves(market, contract);
  return netted([
    ...legsFor(strips, "strip", perVariance),
    ...legsFor([...carry, reserve.variance], "carry", perVariance),
    ...(contract.type === "conditional"
      ? legsFor([...rangeClaims(market, contract, shelf), reserve.time], "fixed", fixedLeg)
      : []),
  ]);
}

function claimsToExpiry(market: Market, contract: Contract, shelf: Shelf): Claim[] {
  return holdingsTo(market, contract, shelf, contract.expiry).map((held) => stripClaim(market, contract, held));
}

/** The strips bought to expiry, with their forward and cash, for one unit of accrued variance. */
export function stripLegs(market: Market, contract: Contract, strikeStep?: number): Leg[] {
  const shelf = new Shelf(market, strikeStep);
  return claimsToExpiry(market, contract, shelf).flatMap((claim) =>
    span(market, claim, shelf.quotes(claim.years), "strip"),
  );
}

export interface PayoffPoint {
  readonly level: number;
  /** Currency. */
  readonly listed: number;
  readonly ideal: number;
}

/** What the strips bought to expiry pay if the underlying ends at each level, beside a continuum of strikes. */
export function payoffProfile(
  market: Market,
  contract: Contract,
  position: Position,
  levels: readonly number[],
  strikeStep?: number,
): PayoffPoint[] {
  const claims = claimsToExpiry(market, contract, new Shelf(market, strikeStep));
  const legs = stripLegs(market, contract, strikeStep);
  const size = currencyPerVariance(contract, position);
  return levels.map((level) => ({
    level,
    listed: size * legs.reduce((total, leg) => total + legPayoff(leg, level), 0),
    ideal: size * claims.reduce((total, claim) => total + claim.pays(level), 0),
  }));
}
