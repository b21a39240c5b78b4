import { impliedDeviation, outOfTheMoney } from "../../../math/black";
import { median, sum } from "../../../math/statistics";
import type { Quote } from "../../chain";
import { type Pair, pairsOf } from "../parity";
import type { Lattice } from "./lattice";

/** A call and a put of one strike. */
export interface Twin extends Pair {
  /** The put's mid. */
  readonly put: number;
}

/** An expiry's carry, and what it implies for early exercise. */
export interface Trial {
  readonly forward: number;
  readonly discount: number;
  readonly lattice: Lattice;
}

/** How well American parity, C - P = D (F - K) + the call's premium - the put's, holds at a forward. */
export interface ParityFit {
  readonly forward: number;
  /** The European vol x sqrt(time) at each twin. */
  readonly deviations: readonly number[];
  /** In currency. */
  readonly misses: readonly number[];
  /** The change of each miss with the forward. */
  readonly slopes: readonly number[];
  readonly loss: number;
}

const MOST_TWINS = 12;
/** In at-the-money standard deviations. */
const FURTHEST_TWIN = 2.5;
/** Mids are taken to be good to this share of the half spread. */
const MID_ERROR = 0.3;
/** The lattice's own error, as a share of strike x sqrt(time). */
const LATTICE_ERROR = 1e-4;
const MOST_ROUNDS = 6;

/** A few strikes across the money. Their `tolerance` is the likely error of their parity. */
export function twinsOf(quotes: readonly Quote[], years: number, forward: number): Twin[] {
  const puts = new Map(
    quotes.flatMap(({ type, strike, bid, ask }) => (type === "put" ? [[strike, (bid + ask) / 2]] : [])),
  );
  const all = pairsOf(quotes).map((pair) => ({
    ...pair,
    put: puts.get(pair.strike)!,
    tolerance: Math.hypot(MID_ERROR * pair.tolerance, LATTICE_ERROR * pair.strike * Math.sqrt(years)),
  }));
  const distance = ({ strike }: Twin): number => Math.abs(Math.log(strike / forward));
  const byDistance = [...all].sort((a, b) => distance(a) - distance(b));
  // A straddle at the money is worth 0.8 deviations.
  const width = median(byDistance.slice(0, 3).map(({ put, difference }) => 2 * put + difference)) / (0.8 * forward);
  const near = all.filter((twin) => distance(twin) <= FURTHEST_TWIN * width || byDistance.indexOf(twin) < 3);
  if (near.length <= MOST_TWINS) return near;
  return Array.from({ length: MOST_TWINS }, (_, i) => near[Math.round((i * (near.length - 1)) / (MOST_TWINS - 1))]);
}

/** Cauchy's loss, so that a stale quote has little say. */
export function lossOf(twins: readonly Twin[], misses: readonly number[]): number {
  return sum(misses.map((miss, i) => 4 * Math.log1p((miss / twins[i].tolerance) ** 2 / 4)));
}

/** The least-squares weights that minimise that loss, eased while most misses are still large. */
export function weightsOf(twins: readonly Twin[], misses: readonly number[]): number[] {
  const sizes = misses.map((miss, i) => Math.abs(miss) / twins[i].tolerance);
  const scale = 2 * Math.max(1, median(sizes));
  return twins.map(({ tolerance }, i) => 1 / (tolerance ** 2 * (1 + (sizes[i] / scale) ** 2)));
}

const LEAST_DEVIATION = 1e-3;

/** The misses, with premiums at the deviations given, and the better deviations that those premiums imply. */
export function missesAt(
  twins: readonly Twin[],
  { forward, discount, lattice }: Trial,
  known?: readonly number[],
): Pick<ParityFit, "misses" | "deviations"> {
  const deviations: number[] = [];
  const misses = twins.map(({ strike, put, difference }, i) => {
    const k = Math.log(strike / forward);
    const isCall = outOfTheMoney(k) > 0;
    const implied = (premium: number): number =>
      impliedDeviation(k, (put + (isCall ? difference : 0) - premium) / (discount * forward));
    const deviation = known?.[i] ?? (implied(0) || LEAST_DEVIATION);
    const [onCall, onPut] = [lattice.premium(1, strike, deviation), lattice.premium(-1, strike, deviation)];
    deviations.push(implied(isCall ? onCall : onPut) || deviation);
    return difference - discount * (forward - strike) - onCall + onPut;
  });
  return { misses, deviations };
}

/** Gauss-Newton on the forward. The slopes are taken once, as they change little. */
export function fitForward(
  twins: readonly Twin[],
  trialAt: (forward: number) => Trial,
  start: Pick<ParityFit, "forward"> & Partial<ParityFit>,
): ParityFit {
  let { forward } = start;
  const first = trialAt(forward);
  const known = start.deviations ?? missesAt(twins, first).deviations;
  let { misses, deviations } = missesAt(twins, first, known);
  const bump = -2e-4 * forward;
  const slopes = missesAt(twins, trialAt(forward + bump), known).misses.map((miss, i) => (miss - misses[i]) / bump);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const weights = weightsOf(twins, misses);
    // The last term steadies the step where early exercise hides the forward.
    const curvature = sum(weights.map((weight, i) => weight * (slopes[i] ** 2 + 0.01)));
    const wanted = -sum(weights.map((weight, i) => weight * slopes[i] * misses[i])) / curvature;
    const step = Math.min(Math.max(wanted, -0.03 * forward), 0.03 * forward);
    forward += step;
    if (round > 0 && curvature * step * step < 0.1) {
      misses = misses.map((miss, i) => miss + slopes[i] * step);
      break;
    }
    ({ misses, deviations } = missesAt(twins, trialAt(forward), deviations));
  }
  return { forward, deviations, misses, slopes, loss: lossOf(twins, misses) };
}
