// Local variance as tables in y = ln(S / forward), each of which holds over a slice of time.
import { WeakCache } from "../math/memo";
import { clockOf, inClockTime } from "./clockTime";
import { steadyLocalVariance, steadyUntil } from "./heldLocalVol";
import { localVariance, meanLocalVariance } from "./localVol";
import type { Market } from "./market";

/** A table's cells are even in y / (scale + |y|), so they are fine at the money and reach every level. */
export const CELLS = 128;
/** The scale, in widths of the smile. */
const SCALE = 3;
/** In years: about five minutes. */
const FIRST_SLICE = 1e-5;
/** Local vol is held between 1% and 800%. */
const [LEAST_VARIANCE, MOST_VARIANCE] = [1e-4, 64];
/** A model's local variance is smooth, so it is taken at every so many nodes, and no further out than this many widths. */
const [MODEL_STRIDE, MODEL_REACH] = [2, 45];

export interface LocalVolTable {
  readonly scale: number;
  /** At the CELLS + 1 edges of the cells. */
  readonly variances: Float64Array;
}

/** Local variance through time. Times and variance rates are on the market's clock. */
export interface LocalVolSlices {
  /** From 0 to the horizon or just past it. */
  readonly edges: readonly number[];
  table(slice: number): LocalVolTable;
}

const tables = new WeakCache<Map<number, LocalVolTable>>(2);

export function varianceIn({ scale, variances }: LocalVolTable, y: number): number {
  const place = (CELLS / 2) * (1 + y / (scale + Math.abs(y)));
  const cell = Math.floor(place);
  return variances[cell] + (place - cell) * (variances[cell + 1] - variances[cell]);
}

function nodeAt(index: number, scale: number): number {
  const u = (2 * index) / CELLS - 1;
  return (scale * u) / (1 - Math.abs(u));
}

/** Slices grow with time, and end on each knot. */
function sliceTimes(knots: readonly number[], horizon: number): number[] {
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

/** Before `until`, local vol is steadied. */
function localVolTable(market: Market, from: number, to: number, until: number): LocalVolTable {
  const middle = (from + to) / 2;
  if (middle < until) {
    const scale = SCALE * market.smile(until).width;
    return { scale, variances: tabulate(scale, 1, steadyLocalVariance(market, until, middle)) };
  }
  const { width, forward } = market.smile(middle);
  const scale = SCALE * width;
  if (from > 0 && !market.localVariance)
    return { scale, variances: straightened(tabulate(scale, 1, meanLocalVariance(market, from, to))) };
  const varianceAt = localVariance(market, middle);
  const reach = (market.localVariance ? MODEL_REACH : 6) * width;
  const within = (y: number): number | undefined =>
    Math.abs(y) > reach ? undefined : varianceAt(forward * Math.exp(y));
  return { scale, variances: tabulate(scale, MODEL_STRIDE, within) };
}

/** Up to a horizon in years. Where local vol `isHeld` while spot moves, its short end is steadied. */
export function localVolSlices(given: Market, horizon: number, isHeld: boolean): LocalVolSlices {
  const [market, end] = [inClockTime(given), clockOf(given).at(horizon)];
  const until = isHeld ? steadyUntil(end) : 0;
  const edges = sliceTimes(
    [until, ...market.knots].sort((a, b) => a - b),
    end,
  );
  const known = tables.get(market, [until], () => new Map());
  function table(slice: number): LocalVolTable {
    const to = edges[slice + 1];
    return known.get(to) ?? known.set(to, localVolTable(market, edges[slice], to, until)).get(to)!;
  }
  return { edges, table };
}
