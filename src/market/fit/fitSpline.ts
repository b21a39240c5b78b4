import { impliedDeviation } from "../../math/black";
import { normalDensity } from "../../math/normal";
import { type Constraint, dot } from "../../math/quadraticProgram";
import { logStrikesAlong, Spline } from "../spline";
import { FURTHEST_WING, SplineSmile } from "../splineSmile";
import { type MoveProblem, type SliceProblem, swapVarianceOf } from "./kind";
import { leastSquares, limitOn, reweigh, type Row, type Term, unitRow } from "./leastSquares";
import { SplineConstraints, splineRows, type SplineRows } from "./splineConstraints";
import { farLogStrikes, type Guide, wingEnd } from "./wings";

/** The gap between knots at the money, in widths, and its growth with the distance from there. */
const FINEST_GAP = 0.35;
const GAP_GROWTH = 0.26;
/** A change of curvature that bends the curve by this share over a gap costs as much as a miss of half a spread. */
const BEND = 0.05;
/** How closely, as a share of total variance, a wing is held to its line. */
const WING_TOLERANCE = 0.01;
const FEWEST_ROUNDS = 4;
const MOST_ROUNDS = 16;
const MOST_MOVES = 80;
const SWAP_TOLERANCE = 2e-5;

const varianceOf = (k: number, price: number): number => impliedDeviation(k, price) ** 2;

/** Close together at the money, and out to where the wings stop mattering, or the expiry before has knots. */
function knotsFor(guide: Guide, previous: Spline | undefined): number[] {
  const side = (direction: 1 | -1): number[] => {
    const ends = [wingEnd(guide, direction), ...(previous?.knots ?? [])];
    const reach = Math.asinh((GAP_GROWTH * Math.max(...ends.map((k) => direction * k))) / (FINEST_GAP * guide.width));
    const count = Math.ceil(reach / GAP_GROWTH);
    const unit = (direction * FINEST_GAP * guide.width) / GAP_GROWTH;
    return Array.from({ length: count }, (_, j) => unit * Math.sinh((reach * (j + 1)) / count));
  };
  return [...side(-1).reverse(), 0, ...side(1)];
}

/** Penalties on the change of curvature from knot to knot, beyond that of `shape`. */
function bendTerms(start: Spline, rowsAt: (k: number) => SplineRows, shape?: Float64Array): Term[] {
  const { knots, values } = start;
  const curvatures = knots.map((k) => rowsAt(k).curvature);
  return knots.slice(1).map((k, j) => {
    const row = curvatures[j + 1].map((x, i) => x - curvatures[j][i]);
    const tolerance = (BEND * (values[j] + values[j + 1])) / (2 * (k - knots[j]) ** 2);
    return { row, target: shape ? dot(row, shape) : 0, tolerance };
  });
}

/** Holds each value near where it is, within a share of itself. */
function dampingTerms(values: Float64Array, share: number): Term[] {
  return Array.from(values, (value, j) => ({
    row: unitRow(values.length, j),
    target: value,
    tolerance: share * value,
  }));
}

function largestChange(before: Float64Array, after: Float64Array): number {
  return before.reduce((largest, value, j) => Math.max(largest, Math.abs(after[j] / value - 1)), 0);
}

function rowsOf(problem: SliceProblem<Spline>, knots: readonly number[], rowsAt: (k: number) => SplineRows): Row[] {
  const { targets, guide, previous } = problem;
  const row = (kind: Row["kind"], k: number, target: number, tolerance: number): Row[] =>
    tolerance > 0 ? [{ kind, row: rowsAt(k).value, target, tolerance, weight: kind === "ceiling" ? 0 : 1 }] : [];
  return [
    ...targets.prices.flatMap(({ k, price, tolerance }) => {
      const high = varianceOf(k, price + tolerance);
      const middle = varianceOf(k, price);
      return row("quote", k, middle, high - middle);
    }),
    ...targets.ceilings.flatMap(({ k, price }) => {
      const target = varianceOf(k, 0.9 * price);
      return row("ceiling", k, target, 2.5 * (varianceOf(k, price) - target));
    }),
    ...knots.flatMap((k) => {
      if (k >= guide.left.edge && k <= guide.right.edge) return [];
      const line = Math.min(guide.variance(k), 0.97 * problem.varianceCeiling(k));
      const target = Math.max(line, previous?.slice.at(k).value ?? 0);
      return row("wing", k, target, WING_TOLERANCE * target);
    }),
  ];
}

/**
 * The spline that best reprices one expiry, by least squares on total variance in units of each quote's spread. The
 * density condition is not linear, so each round holds its tangent. Undefined if no round is free of arbitrage.
 */
export function fitSpline(problem: SliceProblem<Spline>): Spline | undefined {
  const { years, guide, previous } = problem;
  const knots = knotsFor(guide, previous?.slice);
  const rowsAt = splineRows(knots);
  const rows = rowsOf(problem, knots, rowsAt);
  const limits = new SplineConstraints(knots, rowsAt, years, previous);
  let values: Float64Array = Float64Array.from(knots, (k) => guide.variance(k));
  let spline = new Spline(knots, values);
  const bends = bendTerms(spline, rowsAt);
  let best: Spline | undefined;
  for (let round = 0; round < (best ? MOST_ROUNDS : 3 * MOST_ROUNDS); round++) {
    // Late rounds are damped, in case the tangents chase each other.
    const terms = [...rows, ...bends, ...dampingTerms(values, round < 10 ? 10 : 0.1 * 0.7 ** (round - 10))];
    // The guide is too rough to take a tangent at, and so is any curve whose tangents conflict.
    const next = leastSquares(terms, limits.around(spline, round > 0), values);
    const change = next ? largestChange(values, next) : 1;
    const mean = values.reduce((total, value) => total + value) / values.length;
    values = next ?? values.map((value) => (value + mean) / 2);
    spline = new Spline(knots, values);
    const isSettled = next && reweigh(rows, values);
    if (!next || !limits.isFreeOfArbitrage(spline)) continue;
    best = spline;
    if (isSettled && change < 0.01 && round + 1 >= FEWEST_ROUNDS) break;
  }
  return best;
}

/** The tangent of the plain swap's total variance, whose change is ∫ δw φ(d₂) / √w dk. */
function swapTangent(spline: Spline, rowsAt: (k: number) => SplineRows): (at: Spline) => Float64Array {
  const strikes = logStrikesAlong(spline.knots, 3).filter((k) => Math.abs(k) < FURTHEST_WING);
  const rows = strikes.map((k) => rowsAt(k).value);
  return (at) => {
    const tangent = new Float64Array(spline.knots.length);
    strikes.forEach((k, i) => {
      const deviation = Math.sqrt(at.at(k).value);
      const step = ((strikes[i + 1] ?? k) - (strikes[i - 1] ?? k)) / 2;
      const factor = (step * normalDensity(k / deviation + deviation / 2)) / deviation;
      for (let j = 0; j < tangent.length; j++) tangent[j] += factor * rows[i][j];
    });
    return tangent;
  };
}

/** Bends the put wing on further knots, in steps that shrink once they overshoot or stall. */
export function moveSpline(problem: MoveProblem<Spline>): Spline | undefined {
  const { years, slice, guide, bands, previous, swapVariance } = problem;
  const knots = [...farLogStrikes(slice.knots[0]), ...slice.knots];
  const rowsAt = splineRows(knots);
  const limits = new SplineConstraints(knots, rowsAt, years, previous, -2 * guide.width);
  const before = Float64Array.from(knots, (k) => slice.at(k).value);
  let values: Float64Array = before.map((value, j) =>
    Math.max(value, limits.growth * (previous?.slice.at(knots[j]).value ?? 0)),
  );
  let spline = new Spline(knots, values);
  const terms = bendTerms(spline, rowsAt, before);
  knots.forEach((k, j) => {
    const tolerance = (k < 0 ? 3 : WING_TOLERANCE) * values[j];
    terms.push({ row: unitRow(knots.length, j), target: values[j], tolerance });
  });
  const held: Constraint[] = [];
  for (const { k, low, high } of bands) {
    const row = rowsAt(k).value;
    const [least, most] = [varianceOf(k, low), varianceOf(k, high)];
    if (!(most > least)) continue;
    held.push(limitOn(row, "most", most));
    if (low === 0) continue;
    held.push(limitOn(row, "least", least));
    terms.push({ row, target: dot(row, before), tolerance: (most - least) / 2 });
  }
  const tangentAt = swapTangent(spline, rowsAt);
  const swapOf = (curve: Spline): number => swapVarianceOf(new SplineSmile(1, curve));
  let best: { spline: Spline; miss: number } | undefined;
  let [step, swap, lastMiss] = [0.3, swapOf(spline), Infinity];
  for (let round = 0; round < MOST_MOVES && step > 1e-3; round++) {
    const aims: Term[] = [];
    if (swapVariance !== undefined) {
      const row = tangentAt(spline);
      const wanted = Math.min(Math.max(swapVariance - swap, -0.1 * swap), 0.1 * swap);
      aims.push({ row, target: dot(row, values) + wanted, tolerance: SWAP_TOLERANCE * swap });
    }
    const all = [...terms, ...aims, ...dampingTerms(values, step)];
    const constraints = [...held, ...limits.around(spline, true)];
    const box = Array.from(values).flatMap((value, j) => [
      limitOn(unitRow(knots.length, j), "least", value / (1 + step)),
      limitOn(unitRow(knots.length, j), "most", value * (1 + step)),
    ]);
    const next = leastSquares(all, [...constraints, ...box], values) ?? leastSquares(all, constraints, values);
    if (!next) break;
    values = next;
    spline = new Spline(knots, values);
    swap = swapOf(spline);
    const miss = swapVariance === undefined ? 0 : Math.abs(swap - swapVariance) / swap;
    if (miss > lastMiss - SWAP_TOLERANCE) step *= 0.7;
    lastMiss = miss;
    if (!limits.isFreeOfArbitrage(spline)) continue;
    if (!best || miss < best.miss) best = { spline, miss };
    if (miss < 2 * SWAP_TOLERANCE) break;
  }
  return best?.spline;
}
