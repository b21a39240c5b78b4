import { missingData } from "../../errors";
import { blackVega } from "../../math/black";
import { minimizeSquares } from "../../math/leastSquares";
import type { HestonParameters, Listing, Market } from "../market";
import { impliedVol, smileDeviation } from "../smile";
import { priceChanges } from "./hestonSlopes";
import { HestonSmile } from "./hestonSmile";

/** The implied vols to match at one expiry, as decimals, by rising strike. */
export interface VolSlice {
  readonly years: number;
  readonly forward: number;
  readonly points: readonly { readonly strike: number; readonly vol: number }[];
}

export interface HestonFit {
  readonly parameters: HestonParameters;
  /** The root mean square of the errors in implied vol, in vol points. */
  readonly error: number;
}

export const HESTON_KEYS = ["v0", "kappa", "theta", "xi", "rho"] as const;
type Key = (typeof HESTON_KEYS)[number];

const RANGES: Record<Key, readonly [number, number]> = {
  v0: [1e-6, 9],
  kappa: [0.01, 50],
  theta: [1e-6, 9],
  xi: [1e-4, 10],
  rho: [-0.999, 0.999],
};

/** Heston cannot bend as a smile of a few days does, and trying would spoil the expiries that swaps trade on. */
const SHORTEST_YEARS = 14 / 365;
const MOST_EXPIRIES = 9;
const STRIKES_AN_EXPIRY = 11;
/** The strikes reach this many at-the-money deviations from the forward, where the quotes do. */
const [PUT_REACH, CALL_REACH] = [2.5, 1.5];
const MODEL_YEARS = [1 / 12, 1 / 6, 0.25, 0.5, 0.75, 1, 1.5, 2];
const USUAL_KAPPA = 2;
/** Dividing a rough change in price by less than this would magnify its error too much. */
const LEAST_VEGA = 1e-4;

type Span = Pick<Listing, "years" | "lowestStrike" | "highestStrike">;

/** Listed expiries spread evenly in the root of time, so that a crowd of weeklies does not outvote the rest. */
function chosenExpiries({ listings }: Market): readonly Span[] {
  if (listings.length === 0) return MODEL_YEARS.map((years) => ({ years, lowestStrike: 0, highestStrike: Infinity }));
  const longEnough = listings.filter(({ years }) => years >= SHORTEST_YEARS);
  const usable = longEnough.length >= 2 ? longEnough : listings;
  if (usable.length <= MOST_EXPIRIES) return usable;
  const [first, last] = [Math.sqrt(usable[0].years), Math.sqrt(usable[usable.length - 1].years)];
  const chosen = Array.from({ length: MOST_EXPIRIES }, (_, i) => {
    const miss = ({ years }: Span): number =>
      Math.abs(Math.sqrt(years) - first - ((last - first) * i) / (MOST_EXPIRIES - 1));
    return usable.reduce((best, listing) => (miss(listing) < miss(best) ? listing : best));
  });
  return [...new Set(chosen)];
}

function sliceOf(market: Market, { years, lowestStrike, highestStrike }: Span): VolSlice {
  const forward = market.forward(years);
  const deviation = smileDeviation(market.smile(years), forward);
  const low = Math.max(Math.log(lowestStrike / forward), -PUT_REACH * deviation);
  const high = Math.min(Math.log(highestStrike / forward), CALL_REACH * deviation);
  const count = low < high ? STRIKES_AN_EXPIRY : low === high ? 1 : 0;
  const points = Array.from({ length: count }, (_, i) => {
    const strike = forward * Math.exp(low + ((high - low) * i) / (STRIKES_AN_EXPIRY - 1));
    return { strike, vol: impliedVol(market, years, strike) };
  });
  return { years, forward, points: points.filter(({ vol }) => vol > 0) };
}

/** The points that a calibration matches: about 100, all inside the quoted strikes. */
export function calibrationSlices(market: Market): VolSlice[] {
  return chosenExpiries(market)
    .map((span) => sliceOf(market, span))
    .filter(({ points }) => points.length > 0);
}

/** The levels come from the first and last at-the-money vols, and the sign of rho from the skew. */
function firstGuess(slices: readonly VolSlice[]): HestonParameters {
  const atTheMoney = ({ forward, points }: VolSlice): number =>
    points.reduce((a, b) => (Math.abs(a.strike - forward) < Math.abs(b.strike - forward) ? a : b)).vol;
  const [near, far] = [atTheMoney(slices[0]), atTheMoney(slices[slices.length - 1])];
  const tilt = slices.reduce((sum, { points }) => sum + Math.log(points[points.length - 1].vol / points[0].vol), 0);
  const rho = 0.7 * Math.tanh((4 * tilt) / slices.length);
  return { v0: 1.1 * near * near, kappa: USUAL_KAPPA, theta: 1.3 * far * far, xi: 2.5 * (near + far), rho };
}

/** In vol points. */
function volErrors(model: HestonParameters, { years, forward, points }: VolSlice): number[] {
  const smile = new HestonSmile(forward, model, years);
  return points.map(({ strike, vol }) => 100 * (smileDeviation(smile, strike) / Math.sqrt(years) - vol));
}

/** How one slice's `errors` change from `model` to each neighbour: through vega where it can, else by repricing. */
function errorChanges(
  model: HestonParameters,
  neighbours: readonly HestonParameters[],
  slice: VolSlice,
  errors: readonly number[],
): number[][] {
  const root = Math.sqrt(slice.years);
  const logStrikes = slice.points.map(({ strike }) => Math.log(strike / slice.forward));
  const vegas = slice.points.map(({ vol }, i) => blackVega(logStrikes[i], (vol + errors[i] / 100) * root));
  const prices = vegas.every((vega) => vega > LEAST_VEGA) && priceChanges(model, neighbours, slice.years, logStrikes);
  if (prices) return prices.map((changes) => vegas.map((vega, i) => (100 * changes[i]) / (vega * root)));
  return neighbours.map((neighbour) => volErrors(neighbour, slice).map((error, i) => error - errors[i]));
}

/** Least squares in implied vol. The `given` parameters keep their values. */
export function fitHeston(slices: readonly VolSlice[], given: Partial<HestonParameters> = {}): HestonFit {
  // One smile shows a level, a skew and a curvature, but nothing of how they change with time.
  const isOneSmile = slices.length === 1;
  const held = { ...given, kappa: given.kappa ?? (isOneSmile ? USUAL_KAPPA : undefined) };
  const isLevel = isOneSmile && held.v0 === undefined && held.theta === undefined;
  const free = HESTON_KEYS.filter((key) => held[key] === undefined && !(isLevel && key === "theta"));
  const encode = (key: Key, value: number): number => (key === "rho" ? Math.atanh(value) : Math.log(value));
  const decode = (x: readonly number[]): HestonParameters => {
    const value = (key: Key): number => held[key] ?? (key === "rho" ? Math.tanh : Math.exp)(x[free.indexOf(key)]);
    const theta = value(isLevel ? "v0" : "theta");
    return { v0: value("v0"), kappa: value("kappa"), theta, xi: value("xi"), rho: value("rho") };
  };
  const guess = firstGuess(slices);
  const { x, residuals, sumOfSquares } = minimizeSquares({
    start: free.map((key) => encode(key, guess[key])),
    bounds: free.map((key) => [encode(key, RANGES[key][0]), encode(key, RANGES[key][1])]),
    residuals: (point) => slices.flatMap((slice) => volErrors(decode(point), slice)),
    changes(from, points) {
      const [model, neighbours, errors] = [decode(from.x), points.map(decode), [...from.residuals]];
      const bySlice = slices.map((slice) =>
        errorChanges(model, neighbours, slice, errors.splice(0, slice.points.length)),
      );
      return neighbours.map((_, i) => bySlice.flatMap((changes) => changes[i]));
    },
  });
  return { parameters: decode(x), error: Math.sqrt(sumOfSquares / residuals.length) };
}

export function calibrateHeston(market: Market, held: Partial<HestonParameters> = {}): HestonFit {
  const slices = calibrationSlices(market);
  if (slices.length > 0) return fitHeston(slices, held);
  throw missingData("market: it has no quotes near the money to calibrate to. Give a chain with strikes around spot.");
}
