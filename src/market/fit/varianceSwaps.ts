import { badInput } from "../../errors";
import { black, outOfTheMoney } from "../../math/black";
import { firstAtLeast } from "../../math/interpolation";
import type { Clock } from "../../time/clock";
import { smilesInTime } from "../surface";
import { type Band, type FitKind, type Fitted, priceAt, swapVarianceOf } from "./kind";
import { leastSquares, type Term, unitRow } from "./leastSquares";
import type { Targets } from "./targets";
import { askVariance, type Guide } from "./wings";

export interface SwapQuote {
  readonly years: number;
  /** In vol points. */
  readonly strike: number;
  /** Its expiry, as a message names it. */
  readonly name: string;
}

/** An expiry as fitted to its options alone. */
export interface FreeFit extends Fitted<unknown> {
  readonly targets: Targets;
  readonly guide: Guide;
}

/** In vol points: the miss at which the search stops, and the largest that is accepted. */
const CLOSE_ENOUGH = 5e-4;
const LARGEST_MISS = 5e-3;
const MOST_PASSES = 7;
/** A price may go this share of the way from the free fit to its bid or ask. */
const OWN_ROOM = 0.95;
/** The same for a later expiry's ask, which must also leave this margin for each expiry in between. */
const LATER_ROOM = 0.7;
const MARGIN_AN_EXPIRY = 1.02;

/** The room around each fitted price. One that is outside its spread may come closer, and go hardly further. */
function ownBands(kind: FitKind, { slice, targets }: FreeFit): (Band & { readonly price: number })[] {
  const smile = kind.smile(slice, 1);
  const band = (k: number, bid: number, ask: number): Band & { price: number } => {
    const price = priceAt(smile, k);
    const towards = (limit: number): number => price + OWN_ROOM * (limit - price);
    const low = bid === 0 ? 0 : bid < price ? towards(bid) : Math.max(price - (ask - bid) / 4, price / 2);
    return { k, price, low, high: ask > price ? towards(ask) : price + (ask - bid) / 4 };
  };
  return [
    ...targets.prices.map(({ k, price, tolerance }) => band(k, Math.max(price - tolerance, 0), price + tolerance)),
    ...targets.ceilings.map(({ k, price }) => band(k, 0, price)),
  ];
}

/** Moves the wings of a fitted surface, an expiry at a time, and keeps its prices inside their spreads. */
class WingMover {
  private readonly own: ReturnType<typeof ownBands>[];
  private readonly ceilings = new Map<number, Band[]>();
  private readonly times: number[];
  private readonly free: number[];

  constructor(
    private readonly kind: FitKind,
    private readonly fits: readonly FreeFit[],
    private readonly clock: Clock,
  ) {
    this.own = fits.map((fit) => ownBands(kind, fit));
    this.times = fits.map(({ years }) => years);
    this.free = fits.map(({ slice }) => swapVarianceOf(kind.smile(slice, 1)));
  }

  /** The slices that come nearest to the quotes, up to the last expiry that matters, and the strikes that they give. */
  approach(quotes: readonly SwapQuote[]): { slices: unknown[]; strikes: number[] } {
    const shares = quotes.map(({ years }) => this.sharesAt(years));
    const count = Math.max(...shares.map((row) => row.findLastIndex((share) => share > 0))) + 1;
    const isStuck = this.fits.map(() => false);
    const missOf = (strikes: number[]): number => Math.hypot(...quotes.map(({ strike }, m) => strikes[m] - strike));
    let slices = this.fits.slice(0, count).map(({ slice }) => slice);
    let strikes = this.strikesOf(slices, quotes);
    let best = { slices, strikes };
    for (let pass = 0; pass < MOST_PASSES && missOf(strikes) > CLOSE_ENOUGH; pass++) {
      const reached = this.free.map((free, i) => (i < count ? swapVarianceOf(this.kind.smile(slices[i], 1)) : free));
      // The smallest changes of the neighbouring expiries that would close each gap, if swaps were linear in time.
      const terms: Term[] = [
        ...reached.map((v, i) => ({ row: unitRow(reached.length, i), target: 0, tolerance: isStuck[i] ? v / 50 : v })),
        ...quotes.map(({ years, strike }, m) => ({
          row: shares[m],
          target: (years * (strike ** 2 - strikes[m] ** 2)) / 1e4,
          tolerance: (1e-5 * years * strikes[m] ** 2) / 1e4,
        })),
      ];
      const changes = leastSquares(terms, [], Float64Array.from(reached))!;
      const aims = reached.map((v, i) => (shares.some((row) => row[i] > 0) ? v + changes[i] : undefined));
      const moved = this.moved([], count, this.makingRoom(aims));
      if (!moved) break;
      const wasStuck = aims.every((aim, i) => aim === undefined || isStuck[i]);
      moved.forEach((slice, i) => {
        isStuck[i] ||= Math.abs(swapVarianceOf(this.kind.smile(slice, 1)) / (aims[i] ?? NaN) - 1) > 3e-4;
      });
      [slices, strikes] = [moved, this.strikesOf(moved, quotes)];
      if (missOf(strikes) < missOf(best.strikes)) best = { slices, strikes };
      if (wasStuck) break;
    }
    return best;
  }

  /** `done` and the slices after it, up to `count`, each moved to its aim or only as far as calendar order needs. */
  moved(done: readonly unknown[], count: number, aims: readonly (number | undefined)[] = []): unknown[] | undefined {
    const { kind, fits } = this;
    const slices = [...done];
    for (let i = done.length; i < count; i++) {
      const previous = i > 0 ? { years: fits[i - 1].years, slice: slices[i - 1] } : undefined;
      if (aims[i] === undefined && previous?.slice === fits[i - 1]?.slice) {
        slices.push(fits[i].slice);
        continue;
      }
      const move = (bands: readonly Band[]): unknown =>
        kind.move({ ...fits[i], previous, bands, swapVariance: aims[i] });
      const slice = move([...this.own[i], ...this.laterCeilings(i)]) ?? move(this.own[i]);
      if (slice === undefined) return undefined;
      slices.push(slice);
    }
    return slices;
  }

  /** An expiry can fall only if those before it do, so they share in the fall, less and less. */
  private makingRoom(aims: readonly (number | undefined)[]): (number | undefined)[] {
    return aims.map((aim, i) => {
      const next = aims.findIndex((later, j) => j > i && later !== undefined);
      if (aim !== undefined || next < 0 || aims[next]! >= this.free[next]) return aim;
      const share = 2 * (this.times[i] / this.times[next]) - 1;
      return share > 0 ? this.free[i] * (1 + share * (aims[next]! / this.free[next] - 1)) : undefined;
    });
  }

  /** The asks of later expiries, where they are lower than this one's own or lie beyond them. */
  private laterCeilings(i: number): Band[] {
    const known = this.ceilings.get(i);
    if (known) return known;
    const smile = this.kind.smile(this.fits[i].slice, 1);
    const ownAsk = askVariance(this.fits[i].targets);
    const ceilings = this.own.slice(i + 1).flatMap((bands, apart) =>
      bands.flatMap(({ k, price, high }) => {
        const limit = (price + LATER_ROOM * (high - price)) / MARGIN_AN_EXPIRY ** (apart + 1);
        const variance = ownAsk(k);
        const ask = variance < Infinity ? black(outOfTheMoney(k), k, Math.sqrt(variance)) : Infinity;
        return limit < ask ? [{ k, low: 0, high: Math.max(limit, 1.001 * priceAt(smile, k)) }] : [];
      }),
    );
    // An option is worth no more than one nearer the money, by strike for puts, so most of these say nothing new.
    const binding = [-1, 1].flatMap((sign) => {
      let lowest = Infinity;
      const outwards = ceilings.filter(({ k }) => outOfTheMoney(k) === sign).sort((a, b) => sign * (a.k - b.k));
      return outwards.filter(({ k, high }) => {
        const level = high / Math.min(1, Math.exp(k));
        return level < lowest && (lowest = level) > 0;
      });
    });
    this.ceilings.set(i, binding);
    return binding;
  }

  /** How much of each listed expiry's total variance a swap to this time has. */
  private sharesAt(years: number): Float64Array {
    const [t, times] = [this.clock.at(years), this.times.map(this.clock.at)];
    const i = Math.min(firstAtLeast(times, t - 1e-9), times.length - 1);
    if (i === 0 || t > times[i] - 1e-9) return unitRow(times.length, i, t / times[i]);
    const shares = unitRow(times.length, i, (t - times[i - 1]) / (times[i] - times[i - 1]));
    shares[i - 1] = 1 - shares[i];
    return shares;
  }

  strikesOf(slices: readonly unknown[], quotes: readonly SwapQuote[]): number[] {
    const isNeeded = (i: number): boolean =>
      quotes.some(({ years }) => years > this.times[i - 1] && years < this.times[i]);
    const smileAt = smilesInTime(
      this.kind,
      slices.map((slice, i) => ({
        years: this.times[i],
        slice,
        reach: isNeeded(i) ? this.kind.reach(slices[i - 1], slice) : 0,
      })),
      this.clock,
    );
    return quotes.map(({ years }) => 100 * Math.sqrt(swapVarianceOf(smileAt(years, 1)) / years));
  }
}

/** Every slice, with wings that reprice the quotes, which are by rising time. */
export function repriceSwaps(
  kind: FitKind,
  fits: readonly FreeFit[],
  quotes: readonly SwapQuote[],
  clock: Clock,
): unknown[] {
  const late = quotes.find(({ years }) => years > fits[fits.length - 1].years + 1e-9);
  if (late) throw badInput(`varianceSwaps: ${late.name} is past the last listed expiry. Remove that quote.`);
  const mover = new WingMover(kind, fits, clock);
  const approaches = new Map<string, ReturnType<WingMover["approach"]>>();
  const approach = (wanted: readonly SwapQuote[]): ReturnType<WingMover["approach"]> => {
    const key = wanted.map(({ strike }) => strike).join();
    return approaches.get(key) ?? approaches.set(key, mover.approach(wanted)).get(key)!;
  };
  const isMet = (wanted: readonly SwapQuote[]): boolean =>
    wanted.every(({ strike }, m) => Math.abs(approach(wanted).strikes[m] - strike) <= LARGEST_MISS);
  const repriced = (wanted: readonly SwapQuote[]): unknown[] | undefined =>
    isMet(wanted) ? mover.moved(approach(wanted).slices, fits.length) : undefined;
  const slices = repriced(quotes);
  if (slices) return slices;

  const index = quotes.findIndex((_, m) => m === quotes.length - 1 || !isMet(quotes.slice(0, m + 1)));
  const [held, quote] = [quotes.slice(0, index), quotes[index]];
  const unquoted = held.length > 0 ? approach(held).slices : [];
  const count =
    firstAtLeast(
      fits.map(({ years }) => years),
      quote.years - 1e-9,
    ) + 1;
  const [free] = mover.strikesOf(mover.moved(unquoted, count) ?? fits.map(({ slice }) => slice), [quote]);
  // The failed search shows how far the quote's own side reaches. That end is drawn in until it can be repriced.
  const isLow = quote.strike < free;
  const round = (strike: number): number => (isLow ? Math.ceil(100 * strike) : Math.floor(100 * strike)) / 100;
  let end = approach([...held, quote]).strikes[index];
  const isReached = [0.03, 0.1, 0.3, 0.5, 0.5].some((share) => {
    end = round(end + share * (free - end));
    return repriced([...held, { ...quote, strike: end }]);
  });
  const range = [isReached ? end : free, free].sort((a, b) => a - b).map((strike) => strike.toFixed(2));
  throw badInput(
    `varianceSwaps: ${quote.strike} at ${quote.name} cannot be reached with the options inside bid/ask` +
      `${held.length > 0 ? " and the earlier swaps repriced" : ""}. ` +
      `${isLow ? "Below" : "Above"} the fit, the reachable range is ${range.join(" to ")}. Check the quote, or remove it.`,
  );
}
