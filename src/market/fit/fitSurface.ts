import { missingData } from "../../errors";
import { type Day, DAYS_PER_YEAR, isoDate } from "../../time/day";
import type { Chain, Quote } from "../chain";
import { pricesOf, safeReach } from "../mixtureInTime";
import type { FittedExpiry, Surface } from "../surface";
import { fitMixture, type SliceProblem } from "./fitMixture";
import { type CarrySettings, type Forwards, implyForwards } from "./forwards";
import { quoteTargets, type Targets, usableQuotes, volTargets } from "./targets";
import { askVariance, guideOf, underCeiling } from "./wings";

type Prepared = Forwards["expiries"][number] & {
  readonly root?: string;
  /** How many quotes or grid points the source has. */
  readonly size: number;
  readonly quotes: readonly Quote[];
  readonly targets: Targets;
};

const FEWEST_QUOTES = 3;
/** A quote that the fit misses by this many half spreads, and by this share of its price, is kept out of strips. */
const STALE_MISS = 6;
const STALE_SHARE = 0.02;
/** How many later expiries a fit leaves room for, within its own spreads. */
const EXPIRIES_AHEAD = 3;
/** A grid's vol counts as repriced within this many tolerances, which is a tenth of a vol point. */
const GRID_MISS = 10 / 3;
const POOR_FIT = 0.8;

function prepare(chain: Chain, { expiries, spot }: Forwards): Prepared[] {
  return expiries.map((expiry, i) => {
    if (chain.kind === "vols") {
      const size = chain.expiries[i].points.length;
      return { ...expiry, size, quotes: [], targets: volTargets(chain.expiries[i], expiry, spot) };
    }
    const { root, quotes: all } = chain.expiries[i];
    const quotes = usableQuotes(all, expiry.forward);
    return { ...expiry, root, size: all.length, quotes, targets: quoteTargets(quotes, expiry) };
  });
}

function expiryName(date: Day | undefined, years: number): string {
  return date === undefined ? `${Number(years.toFixed(4))} years` : isoDate(date + Math.round(years * DAYS_PER_YEAR));
}

/** Fits each expiry in turn, above the one before it, so that the surface has no calendar arbitrage. */
export function fitSurface(chain: Chain, settings: CarrySettings = {}): Surface {
  const forwards = implyForwards(chain, settings);
  const dropped: Record<string, number> = { ...chain.dropped };
  const drop = (reason: string, count: number): void => {
    if (count > 0) dropped[reason] = (dropped[reason] ?? 0) + count;
  };
  const prepared = prepare(chain, forwards).filter(({ targets, size }) => {
    const isEnough = targets.prices.length >= (chain.kind === "quotes" ? FEWEST_QUOTES : 1);
    if (!isEnough) drop("expiry with too few bids", size);
    return isEnough;
  });
  const asks = prepared.map(({ targets }) => askVariance(targets));

  const expiries: FittedExpiry[] = [];
  let previous: SliceProblem["previous"];
  prepared.forEach(({ years, forward, discount, root, size, quotes, targets }, i) => {
    const lowestAsk = (from: number, to: number): ((k: number) => number) => {
      const curves = asks.slice(from, to);
      return (k) => curves.reduce((lowest, ask) => Math.min(lowest, ask(k)), Infinity);
    };
    const slice = fitMixture({
      years,
      targets: underCeiling(targets, lowestAsk(i + 1, i + 1 + EXPIRIES_AHEAD)),
      guide: guideOf(targets),
      varianceCeiling: lowestAsk(i, asks.length),
      previous,
    });
    if (!slice) return drop("expiry that no arbitrage-free smile fits", size);
    const priceAt = pricesOf(slice);
    const misses = targets.prices.map(({ k, price, tolerance }) => {
      const miss = Math.abs(priceAt(k) - price);
      return {
        k,
        isInside: miss <= tolerance * (quotes.length > 0 ? 1 + 1e-9 : GRID_MISS),
        isStale: miss > Math.max(STALE_MISS * tolerance, STALE_SHARE * price),
      };
    });
    const trusted = misses.filter((miss) => quotes.length === 0 || !miss.isStale).map(({ k }) => k);
    if (trusted.length < misses.length / 2) return drop("expiry that no arbitrage-free smile fits", size);
    drop("far from the fitted smile", misses.length - trusted.length);
    const trustedStrikes = new Set(trusted);
    expiries.push({
      years,
      forward,
      discount,
      root,
      quotes: quotes.filter(({ strike }) => trustedStrikes.has(Math.log(strike / forward))),
      lowestStrike: forward * Math.exp(trusted[0]),
      highestStrike: forward * Math.exp(trusted[trusted.length - 1]),
      mixture: slice.mixture,
      reach: previous ? safeReach(previous.slice, slice) : 0,
      inside: misses.filter((miss) => miss.isInside).length / misses.length,
    });
    previous = { years, slice };
  });
  if (expiries.length === 0) {
    throw missingData(
      `chain: no expiry has ${FEWEST_QUOTES} out-of-the-money options with a bid that a smile can pass through. ` +
        "Load more strikes, and check that the bid and ask columns hold prices.",
    );
  }

  const poor = expiries.filter(({ inside }) => inside < POOR_FIT).map(({ years }) => expiryName(chain.date, years));
  const poorFit =
    `The fit misses over a fifth of the ${chain.kind === "quotes" ? "quotes" : "vols"} on ${poor.slice(0, 5).join(", ")}` +
    `${poor.length > 5 ? ` and ${poor.length - 5} more expiries` : ""}. They may be stale or allow arbitrage.`;
  return {
    underlying: chain.underlying ?? "",
    date: chain.date,
    spot: forwards.spot,
    impliedSpot: forwards.impliedSpot,
    expiries,
    dropped,
    warnings: [...chain.warnings, ...forwards.warnings, ...(poor.length > 0 ? [poorFit] : [])],
  };
}
