// Local variance as tables in y = ln(S / forward), each of which holds over a slice of time.
import { cumDividend } from "./cashDividends";
import { localVariance } from "./localVol";
import type { Market, Smile } from "./market";
import { timeValue } from "./smile";

/** A table's cells are even in y / (scale + |y|), so they are fine at the money and reach every level. */
export const CELLS = 128;
/** The scale, in widths of the smile. */
const SCALE = 3;
/** In years: about five minutes. */
const FIRST_SLICE = 1e-5;
/** Local vol is held between 1% and 800%. */
const [LEAST_VARIANCE, MOST_VARIANCE] = [1e-4, 64];
/** Beyond an option worth this share of its strike no path goes, and the table is flat. */
const LEAST_PRICE = 1e-11;
/** A model's local variance is smooth, so it is taken at every so many nodes, and no further out than this many widths. */
const [MODEL_STRIDE, MODEL_REACH] = [2, 45];

export interface LocalVolTable {
  readonly scale: number;
  /** At the CELLS + 1 edges of the cells. */
  readonly variances: Float64Array;
}

function nodeAt(index: number, scale: number): number {
  const u = (2 * index) / CELLS - 1;
  return (scale * u) / (1 - Math.abs(u));
}

/** The ends of the slices, from 0 to the horizon or just past it. They grow with time, and end on each knot. */
export function sliceTimes({ knots }: Pick<Market, "knots">, horizon: number): number[] {
  const times = [0];
  for (let t = 0; t < horizon - 1e-9; times.push(t)) {
    const next = t === 0 ? FIRST_SLICE : t * (t < 0.001 ? 1.5 : t < 0.1 ? 1.2 : 1.1);
    const knot = knots.find((time) => time > t + 1e-9) ?? Infinity;
    // No sliver is left before a knot.
    t = knot <= next ? knot : Math.min(next, (t + knot) / 2);
  }
  return times;
}

/** Fills the nodes from the money outwards, until `varianceAt` has no more to say. */
function tabulate(scale: number, stride: number, varianceAt: (y: number) => number | undefined): Float64Array {
  const variances = new Float64Array(CELLS + 1);
  const bounded = (variance: number): number =>
    variance > LEAST_VARIANCE ? Math.min(variance, MOST_VARIANCE) : LEAST_VARIANCE;
  variances[CELLS / 2] = bounded(varianceAt(0) ?? 0);
  for (const side of [-1, 1]) {
    let isOver = false;
    for (let i = CELLS / 2 + side * stride; i >= 0 && i <= CELLS; i += side * stride) {
      const [inner, y] = [i - side * stride, nodeAt(i, scale)];
      const variance: number | undefined = isOver || Math.abs(y) > 30 ? undefined : varianceAt(y);
      isOver = variance === undefined;
      variances[i] = variance === undefined ? variances[inner] : bounded(variance);
      for (let j = inner + side; j !== i; j += side) {
        const share = (nodeAt(j, scale) - nodeAt(inner, scale)) / (y - nodeAt(inner, scale));
        variances[j] = variances[inner] + share * (variances[i] - variances[inner]);
      }
    }
  }
  return variances;
}

/** A chord lies above a convex curve. This lowers the nodes so that the chords have the curve's mean over each cell. */
function straightened(variances: Float64Array): Float64Array {
  return variances.map((variance, i) => {
    const curvature = i === 0 || i === CELLS ? 0 : variances[i - 1] - 2 * variance + variances[i + 1];
    return Math.max(variance - curvature / 12, variance / 2);
  });
}

/** The mean over an interval of what grows exponentially from a to b. */
function logarithmicMean(a: number, b: number): number {
  if (!(a > 0 && b > 0)) return Math.max(a, b, 0) / 2;
  return Math.abs(a - b) < 1e-6 * a ? a : (a - b) / Math.log(a / b);
}

/**
 * Dupire's equation, integrated over the slice at a fixed forward moneyness: what an option gains, over the time that
 * the price spends at its strike. A burst of variance inside the slice then counts in full, and none is made up.
 */
function fromPrices(market: Market, from: number, to: number): (y: number) => number | undefined {
  const dividend = market.cashDividends?.find(({ years }) => years === to);
  const [first, middle] = [market.smile(from), market.smile((from + to) / 2)];
  const last = dividend ? cumDividend(market.smile(to), dividend.amount) : market.smile(to);
  return (y) => {
    const x = Math.exp(y);
    const price = (smile: Smile): number => timeValue(smile, x * smile.forward) / (x * smile.forward);
    const density = (smile: Smile): number => x * smile.forward * smile.density(x * smile.forward);
    const final = price(last);
    if (!(final > LEAST_PRICE)) return undefined;
    const [a, b, c] = [density(first), density(middle), density(last)];
    // Richardson's step, on two estimates that are both exact for exponential growth.
    const [coarse, fine] = [logarithmicMean(a, c), (logarithmicMean(a, b) + logarithmicMean(b, c)) / 2];
    const mean = Math.min(Math.max(fine + (fine - coarse) / 3, fine / 2), 2 * fine);
    return mean > 0 ? (2 * (final - price(first))) / (mean * (to - from)) : undefined;
  };
}

export function localVolTable(market: Market, from: number, to: number): LocalVolTable {
  const middle = (from + to) / 2;
  const { width, forward } = market.smile(middle);
  const scale = SCALE * width;
  if (from > 0 && !market.localVariance)
    return { scale, variances: straightened(tabulate(scale, 1, fromPrices(market, from, to))) };
  const varianceAt = localVariance(market, middle);
  const reach = (market.localVariance ? MODEL_REACH : 6) * width;
  const within = (y: number): number | undefined =>
    Math.abs(y) > reach ? undefined : varianceAt(forward * Math.exp(y));
  return { scale, variances: tabulate(scale, MODEL_STRIDE, within) };
}
