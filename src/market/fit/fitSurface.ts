import { missingData } from "../../errors";
import { EVEN_CLOCK, varianceClock } from "../../time/clock";
import { exchangeOf } from "../../time/exchanges";
import { isoDate, yearsBetween } from "../../time/day";
import { type Chain, hasSpreads, type Quote, type StatedVol, UNDATED } from "../chain";
import type { Exercise, FittedExpiry, ListedQuote, Surface } from "../surface";
import { asEuropean, type ExerciseSettings } from "./american/exercise";
import { type CboeStrip, cboeStrip } from "./cboeStrip";
import { expiryNames, Faults } from "./checks/faults";
import { requireSpotNearForwards, screenChain, screenGrid } from "./checks/screen";
import { isNearItsData, soundExpiries } from "./checks/smiles";
import { withoutStrays } from "./checks/strayQuotes";
import { type ClockSettings, fitClock } from "./events";
import { type Forwards, implyForwards } from "./forwards";
import { type FitKind, priceAt } from "./kind";
import { FIT_KINDS, type FitName } from "./kinds";
import { quoteTargets, type Targets, tickOf, usableQuotes, volTargets } from "./targets";
import { type FreeFit, repriceSwaps, type SwapQuote } from "./varianceSwaps";
import { askVariance, guideOf, underCeiling } from "./wings";

export interface FitSettings extends ExerciseSettings, ClockSettings {
  readonly fit?: FitName;
  /** By rising time. */
  readonly varianceSwaps?: readonly SwapQuote[];
  /** `false` takes data that cannot be a market. */
  readonly checks?: boolean;
  /** What the user chose stands, whatever the data says of it. */
  readonly isSpotSet?: boolean;
  readonly isDateSet?: boolean;
}

type Prepared = Forwards["expiries"][number] & {
  readonly root?: string;
  /** How many quotes or grid points the source has. */
  readonly size: number;
  readonly quotes: readonly ListedQuote[];
  readonly targets: Targets;
  readonly cboe?: CboeStrip;
  readonly statedVols?: readonly StatedVol[];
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

/** The real quotes behind some of their European equivalents. */
function asListed(used: readonly Quote[], european: readonly Quote[], real: readonly Quote[]): readonly ListedQuote[] {
  if (european === real) return used;
  const realOf = new Map(european.map((quote, i) => [quote, real[i]]));
  return used.map((quote) => {
    const listed = realOf.get(quote)!;
    return { ...listed, premium: (listed.bid - quote.bid + (listed.ask - quote.ask)) / 2 };
  });
}

/** `chain` is `source` with any early-exercise premiums removed. */
function prepare(source: Chain, chain: Chain, { expiries, spot }: Forwards): Prepared[] {
  return expiries.map((expiry, i) => {
    if (chain.kind === "vols") {
      const size = chain.expiries[i].points.length;
      return { ...expiry, size, quotes: [], targets: volTargets(chain.expiries[i], expiry, spot) };
    }
    const { root, statedVols, quotes: all } = chain.expiries[i];
    const real = source.kind === "quotes" ? source.expiries[i].quotes : all;
    const used = usableQuotes(all, expiry.forward);
    const [quotes, cboe] = [asListed(used, all, real), cboeStrip(real, expiry.discount)];
    return {
      ...expiry,
      root,
      statedVols,
      size: all.length,
      quotes,
      cboe,
      targets: quoteTargets(used, expiry, tickOf(quotes)),
    };
  });
}

interface Carried {
  /** The data less what failed a check, and the same with any early-exercise premiums removed. */
  readonly source: Chain;
  readonly chain: Chain;
  readonly exercise?: Exercise;
  readonly forwards: Forwards;
}

function withCarry(given: Chain, settings: FitSettings, faults: Faults): Carried {
  const { checks = true } = settings;
  if (given.kind === "vols") {
    const grid = checks ? screenGrid(given, settings, faults) : given;
    return { source: grid, chain: grid, forwards: implyForwards(grid, settings) };
  }
  const first = asEuropean(given, settings);
  const source = checks ? screenChain(given, first.chain, settings, faults) : given;
  const { chain, exercise, rate } = source === given ? first : asEuropean(source, settings);
  return { source, chain, exercise, forwards: implyForwards(chain, { ...settings, rate }) };
}

/** The time to the data's last expiry before `years`. */
function listedBefore(chain: Chain, years: number): number | undefined {
  const times =
    chain.kind === "vols"
      ? chain.expiries.map((expiry) => expiry.years)
      : [...chain.expiries.map(({ expiry }) => expiry), ...(chain.unquoted ?? [])].map((day) =>
          yearsBetween(chain.date, day),
        );
  const earlier = times.filter((time) => time < years);
  return earlier.length > 0 ? Math.max(...earlier) : undefined;
}

interface Verdict {
  /** The share of an expiry's quotes that a slice reprices. */
  readonly inside: number;
  /** The log strikes of those that it does not show up as stale. */
  readonly trusted: readonly number[];
}

function judge(kind: FitKind, slice: unknown, { targets, quotes }: Prepared): Verdict {
  const smile = kind.smile(slice, 1);
  const isGrid = quotes.length === 0;
  const trusted: number[] = [];
  let inside = 0;
  for (const { k, price, tolerance } of targets.prices) {
    const miss = Math.abs(priceAt(smile, k) - price);
    if (miss <= tolerance * (isGrid ? GRID_MISS : 1 + 1e-9)) inside++;
    if (isGrid || miss <= Math.max(STALE_MISS * tolerance, STALE_SHARE * price)) trusted.push(k);
  }
  return { inside: inside / targets.prices.length, trusted };
}

type Guided = Prepared & Pick<FreeFit, "guide">;
type Fit = Guided & FreeFit & Verdict;

/** A block of stale quotes drags a fit along with it, so one that misses many, or any by far, is made again without the suspects. */
function mended(expiry: Guided, fitTo: (expiry: Guided) => Fit | undefined): Fit | undefined {
  const first = fitTo(expiry);
  const { years, quotes, targets: all } = expiry;
  const isClose = first && first.inside >= POOR_FIT && first.trusted.length === all.prices.length;
  if (isClose || quotes.length === 0) return first;
  const targets = { ...all, prices: withoutStrays(all.prices, years) };
  if (targets.prices.length === all.prices.length || targets.prices.length < FEWEST_QUOTES) return first;
  const second = fitTo({ ...expiry, targets, guide: guideOf(targets) });
  return second && second.inside >= Math.max(POOR_FIT, first?.inside ?? 0) ? second : first;
}

/** Fits each expiry in turn, above the one before it, so that the surface has no calendar arbitrage. */
export function fitSurface(given: Chain, settings: FitSettings = {}): Surface {
  const { fit = "mixture", varianceSwaps = [], checks = true } = settings;
  const kind = FIT_KINDS[fit];
  const date = given.date === UNDATED ? undefined : given.date;
  const faults = new Faults(date, given.dropped);
  const { source, chain, exercise, forwards } = withCarry(given, settings, faults);
  if (checks && !settings.isSpotSet) requireSpotNearForwards(forwards);
  const guided = prepare(source, chain, forwards).flatMap((expiry) => {
    const isEnough = expiry.targets.prices.length >= (chain.kind === "quotes" ? FEWEST_QUOTES : 1);
    if (!isEnough) faults.drop("expiry with too few bids", expiry.size);
    return isEnough ? [{ ...expiry, guide: guideOf(expiry.targets) }] : [];
  });
  const prepared = checks ? soundExpiries(guided, forwards.impliedSpot, settings.isDateSet ?? false, faults) : guided;
  const asks = prepared.map(({ targets }) => askVariance(targets));

  const fits: Fit[] = [];
  prepared.forEach((expiry, i) => {
    const lowestAsk = (from: number, to: number): ((k: number) => number) => {
      const curves = asks.slice(from, to);
      return (k) => curves.reduce((lowest, ask) => Math.min(lowest, ask(k)), Infinity);
    };
    const fitTo = (data: Guided): Fit | undefined => {
      const slice = kind.fit({
        years: data.years,
        targets: underCeiling(data.targets, lowestAsk(i + 1, i + 1 + EXPIRIES_AHEAD)),
        guide: data.guide,
        varianceCeiling: lowestAsk(i, asks.length),
        previous: fits.at(-1),
      });
      return slice === undefined ? undefined : { ...data, ...judge(kind, slice, data), slice };
    };
    const best = checks ? mended(expiry, fitTo) : fitTo(expiry);
    const areTrades = expiry.quotes.length > 0 && !hasSpreads(expiry.quotes);
    const count = expiry.targets.prices.length;
    const isFitted =
      best &&
      best.trusted.length >= count / 2 &&
      (!checks || best.inside === 1 || isNearItsData(kind.smile(best.slice, 1), best));
    if (!isFitted)
      return faults.dropExpiry("expiry that no arbitrage-free smile fits", expiry.years, expiry.size, areTrades);
    faults.drop("far from the fitted smile", count - best.targets.prices.length);
    fits.push(best);
  });
  if (checks) faults.requireMostSound(fits.length);
  if (fits.length === 0) {
    throw missingData(
      `chain: no expiry has ${FEWEST_QUOTES} out-of-the-money options with a bid that a smile can pass through. ` +
        "Load more strikes, and check that the bid and ask columns hold prices.",
    );
  }

  const pillars = fits.map(({ years, slice }) => ({ years, smile: kind.smile(slice, 1) }));
  const exchange = exchangeOf(chain.underlying ?? "", exercise?.style === "american");
  const clock = fitClock(date, exchange, settings, pillars);
  const slices =
    varianceSwaps.length > 0
      ? repriceSwaps(kind, fits, varianceSwaps, (clock && varianceClock(date!, clock)) ?? EVEN_CLOCK)
      : fits.map(({ slice }) => slice);
  const expiries = fits.map((expiry, i): FittedExpiry => {
    const { years, forward, discount, root, quotes, targets, cboe } = expiry;
    const { inside, trusted } = slices[i] === expiry.slice ? expiry : judge(kind, slices[i], expiry);
    faults.drop("far from the fitted smile", targets.prices.length - trusted.length);
    const trustedStrikes = new Set(trusted);
    return {
      years,
      forward,
      discount,
      root,
      quotes: quotes.filter(({ strike }) => trustedStrikes.has(Math.log(strike / forward))),
      lowestStrike: forward * Math.exp(trusted[0]),
      highestStrike: forward * Math.exp(trusted[trusted.length - 1]),
      slice: slices[i],
      reach: i > 0 ? kind.reach(slices[i - 1], slices[i]) : 0,
      inside,
      cboe,
      leftOut: i === 0 ? listedBefore(given, years) : undefined,
    };
  });

  const poor = expiries.filter(({ inside }) => inside < POOR_FIT).map(({ years }) => years);
  const poorFit =
    `The fit misses over a fifth of the ${chain.kind === "quotes" ? "quotes" : "vols"} on ${expiryNames(date, poor)}. ` +
    "They may be stale or allow arbitrage.";
  const unseen = (clock?.events ?? [])
    .filter(({ size }) => size === 0)
    .map(
      ({ day }) =>
        `The options price no more variance around ${isoDate(day)} than on other days. Check that event's date.`,
    );
  return {
    fit,
    underlying: chain.underlying ?? "",
    date,
    spot: forwards.spot,
    impliedSpot: forwards.impliedSpot,
    exercise,
    clock,
    expiries,
    dropped: faults.dropped,
    warnings: [
      ...chain.warnings,
      ...forwards.warnings,
      ...faults.warnings,
      ...faults.summary(),
      ...(poor.length > 0 ? [poorFit] : []),
      ...unseen,
    ],
  };
}
