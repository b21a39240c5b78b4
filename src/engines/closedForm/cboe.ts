// The variance of Cboe's VIX white paper: a sum over listed mids, with no fit, no wings and no carry terms.
import { badInput, missingData } from "../../errors";
import type { Listing, Market } from "../../market/market";
import type { FittedExpiry } from "../../market/surface";
import type { Contract } from "../../product/contract";
import { contains, type Corridor } from "../../product/corridor";
import { isUnitWeight } from "../../product/weight";
import { DAYS_PER_YEAR, weekday } from "../../time/day";

type Usable = Listing & Required<Pick<FittedExpiry, "cboe" | "discount">>;

/** Half a minute, in years: times this close are the same expiry. */
const SAME_TIME = 1e-6;
const VIX_DAYS = 30;
const [THURSDAY, FRIDAY] = [4, 5];

function isUsable(listing: Listing): listing is Usable {
  return "cboe" in listing && listing.cboe !== undefined;
}

/** σ²T = 2 Σ ΔK e^(RT) Q(K) / K² - (F/K₀ - 1)². The last term mends the price at K₀, so it counts where K₀ does. */
function totalVariance({ cboe: { forward, prices }, discount }: Usable, corridor: Corridor): number {
  let sum = 0;
  prices.forEach(({ strike, price }, i) => {
    if (!contains(corridor, strike)) return;
    const [below, above] = [prices[i - 1]?.strike, prices[i + 1]?.strike];
    const step = below === undefined ? above - strike : above === undefined ? strike - below : (above - below) / 2;
    sum += (2 * step * price) / (discount * strike * strike);
    if (strike <= forward && above > forward) sum -= (forward / strike - 1) ** 2;
  });
  return sum;
}

/** The VIX's two expiries, within a week either side of 30 days: Fridays, or a Thursday before a holiday. */
function vixExpiries({ date }: Market, listings: readonly Usable[]): Usable[] | undefined {
  if (date === undefined) return undefined;
  const daysTo = ({ years }: Usable): number => Math.round(years * DAYS_PER_YEAR);
  const friday = VIX_DAYS - ((weekday(date + VIX_DAYS) - FRIDAY + 7) % 7);
  const [near, next] = [friday, friday + 7].map(
    (days) =>
      listings.find((listing) => daysTo(listing) === days) ??
      listings.find((listing) => daysTo(listing) === days - (FRIDAY - THURSDAY)),
  );
  return near && next ? [near, next] : undefined;
}

/** Total variance to time t: linear in time between two expiries. */
function varianceTo(market: Market, t: number, corridor: Corridor): number {
  const all = market.listings.filter(isUsable);
  if (all.length === 0) {
    throw missingData(
      "method: cboe needs an option chain with calls and puts on both sides of the forward. Load one, or remove method.",
    );
  }
  const isVix = Math.abs(t - VIX_DAYS / DAYS_PER_YEAR) < SAME_TIME;
  const listings = (isVix && vixExpiries(market, all)) || all;
  const listed = listings.find(({ years }) => Math.abs(years - t) < SAME_TIME);
  if (listed) return (totalVariance(listed, corridor) * t) / listed.years;
  const [near, next] = [listings.findLast(({ years }) => years < t), listings.find(({ years }) => years > t)];
  if (!near || !next) {
    const days = (years: number): number => Number((years * DAYS_PER_YEAR).toFixed(3));
    throw missingData(
      `expiry: method=cboe needs listed options on or around ${days(t)} days, and the chain's run from ` +
        `${days(all[0].years)} to ${days(all[all.length - 1].years)} days. Choose a time in that range, or remove method.`,
    );
  }
  const share = (t - near.years) / (next.years - near.years);
  return (1 - share) * totalVariance(near, corridor) + share * totalVariance(next, corridor);
}

/** The annualized variance, as a decimal. With bounds, it is the same sum over the strikes inside them. */
export function cboeVariance(market: Market, { start, expiry, corridor, weight }: Contract): number {
  if (!isUnitWeight(weight)) {
    throw badInput("weight: method=cboe prices only weight=variance. Remove one of the two terms.");
  }
  const before = start > 0 ? varianceTo(market, start, corridor) : 0;
  return Math.max(varianceTo(market, expiry, corridor) - before, 0) / (expiry - start);
}
