import { fitLine, median, type Observation } from "../../math/statistics";
import { solveTridiagonal } from "../../math/tridiagonal";
import { type Day, yearsBetween } from "../../time/day";
import type { Quote, QuotedExpiry } from "../chain";

/** A call less the put of the same strike, which parity says is discount x (forward - strike). */
export interface Pair {
  readonly strike: number;
  readonly difference: number;
  /** Half the spread of that position. */
  readonly tolerance: number;
}

/** One expiry's own view of its zero rate. */
export interface RateEstimate {
  readonly years: number;
  readonly rate: number;
  /** One over its variance: 0 where the expiry says nothing. */
  readonly precision: number;
}

const ROBUST_ROUNDS = 4;
const PAIRS_NEAR_THE_MONEY = 16;
/** How far the zero rate is expected to wander over one year of maturity. */
export const RATE_WANDER = 0.01;
/** A weak pull towards zero, which matters only where no expiry is long enough to show the rate. */
const RATE_PRIOR_DEVIATION = 0.25;

export function pairsOf(quotes: readonly Quote[]): Pair[] {
  const puts = new Map(quotes.filter((quote) => quote.type === "put").map((quote) => [quote.strike, quote]));
  const pairs: Pair[] = [];
  for (const call of quotes) {
    const put = puts.get(call.strike);
    if (call.type !== "call" || !put || call.bid <= 0 || put.bid <= 0) continue;
    pairs.push({
      strike: call.strike,
      difference: (call.bid + call.ask - put.bid - put.ask) / 2,
      tolerance: Math.max((call.ask - call.bid + put.ask - put.bid) / 2, 1e-6 * call.strike),
    });
  }
  return pairs;
}

/** Tukey's biweight, on a scale of one tolerance or of the typical miss: a stale quote gets no say. */
function robustWeights(pairs: readonly Pair[], missOf: (pair: Pair) => number): number[] {
  const misses = pairs.map((pair) => Math.abs(missOf(pair)) / pair.tolerance);
  const cutoff = Math.max(1.5, 5 * median(misses));
  return pairs.map((pair, i) => (Math.max(0, 1 - (misses[i] / cutoff) ** 2) / pair.tolerance) ** 2);
}

/** The slope of parity against the strike. */
function estimateRate(pairs: readonly Pair[], years: number): RateEstimate {
  const silent = { years, rate: 0, precision: 0 };
  if (pairs.length < 2) return silent;
  const half = Math.ceil(pairs.length / 2);
  const chords = pairs
    .slice(half)
    .map((far, i) => (far.difference - pairs[i].difference) / (far.strike - pairs[i].strike));
  let slope = median(chords);
  let intercept = median(pairs.map((pair) => pair.difference - slope * pair.strike));
  let precision = 0;
  for (let round = 0; round < ROBUST_ROUNDS; round++) {
    const weights = robustWeights(pairs, (pair) => pair.difference - intercept - slope * pair.strike);
    const points: Observation[] = pairs.map((pair, i) => ({ x: pair.strike, y: pair.difference, weight: weights[i] }));
    const line = fitLine(points);
    [slope, intercept, precision] = [line.slope, line.meanY - line.slope * line.meanX, line.slopePrecision];
  }
  if (!(slope < 0)) return silent;
  // Single prices have no spread to say how good they are, so their scatter must.
  const scatter = median(
    pairs.map((pair) => Math.abs(pair.difference - intercept - slope * pair.strike) / pair.tolerance),
  );
  if (scatter > 1) precision /= (3 * scatter) ** 2;
  // Mids sit well inside their spreads, but their errors move together, so more strikes add little.
  return { years, rate: -Math.log(-slope) / years, precision: (30 * precision * (slope * years) ** 2) / pairs.length };
}

export interface Parity {
  readonly pairs: readonly Pair[];
  readonly estimate: RateEstimate;
}

/** The checks and the forwards both ask. */
const parities = new WeakMap<QuotedExpiry, Parity>();

export function parityOf(quoted: QuotedExpiry, date: Day): Parity {
  const years = yearsBetween(date, quoted.expiry);
  const known = parities.get(quoted);
  if (known?.estimate.years === years) return known;
  const pairs = pairsOf(quoted.quotes);
  const parity = { pairs, estimate: estimateRate(pairs, years) };
  parities.set(quoted, parity);
  return parity;
}

/** The zero rates that best agree with the estimates while moving like a random walk in maturity. */
export function smoothRates(estimates: readonly RateEstimate[]): Float64Array {
  const links = estimates.map(({ years }, i) =>
    i === 0 ? 0 : 1 / (RATE_WANDER ** 2 * (years - estimates[i - 1].years)),
  );
  const prior = 1 / (RATE_PRIOR_DEVIATION ** 2 * estimates.length);
  return solveTridiagonal(
    links.map((link) => -link),
    estimates.map(({ precision }, i) => precision + prior + links[i] + (links[i + 1] ?? 0)),
    links.map((_, i) => -(links[i + 1] ?? 0)),
    estimates.map(({ precision, rate }) => precision * rate),
  );
}

/** From the strikes nearest the money, where an error in the discount factor matters least. */
export function impliedForward(pairs: readonly Pair[], discount: number): number | undefined {
  if (pairs.length === 0) return undefined;
  const forwardOf = (pair: Pair): number => pair.strike + pair.difference / discount;
  const rough = median(pairs.map(forwardOf));
  const near = [...pairs]
    .sort((a, b) => Math.abs(a.strike - rough) - Math.abs(b.strike - rough))
    .slice(0, PAIRS_NEAR_THE_MONEY);
  let forward = median(near.map(forwardOf));
  for (let round = 0; round < ROBUST_ROUNDS; round++) {
    const weights = robustWeights(near, (pair) => forwardOf(pair) - forward);
    forward = fitLine(near.map((pair, i) => ({ x: 0, y: forwardOf(pair), weight: weights[i] }))).meanY;
  }
  return forward > 0 ? forward : undefined;
}
