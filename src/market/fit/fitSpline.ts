import { impliedDeviation } from "../../math/black";
import { dot } from "../../math/quadraticProgram";
import { Spline } from "../spline";
import type { SliceProblem } from "./kind";
import { leastSquares, reweigh, type Row, type Term, unitRow } from "./leastSquares";
import { SplineConstraints, splineRows, type SplineRows } from "./splineConstraints";
import { type Guide, wingEnd } from "./wings";

/** The gap between knots at the money, in widths, and its growth with the distance from there. */
const FINEST_GAP = 0.35;
const GAP_GROWTH = 0.26;
/** A change of curvature that bends the curve by this share over a gap costs as much as a miss of half a spread. */
const BEND = 0.05;
/** How closely, as a share of total variance, a wing is held to its line. */
export const WING_TOLERANCE = 0.01;
const FEWEST_ROUNDS = 4;
const MOST_ROUNDS = 16;

export const varianceOf = (k: number, price: number): number => impliedDeviation(k, price) ** 2;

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
export function bendTerms(start: Spline, rowsAt: (k: number) => SplineRows, shape?: Float64Array): Term[] {
  const { knots, values } = start;
  const curvatures = knots.map((k) => rowsAt(k).curvature);
  return knots.slice(1).map((k, j) => {
    const row = curvatures[j + 1].map((x, i) => x - curvatures[j][i]);
    const tolerance = (BEND * (values[j] + values[j + 1])) / (2 * (k - knots[j]) ** 2);
    return { row, target: shape ? dot(row, shape) : 0, tolerance };
  });
}

/** Holds each value near where it is, within a share of itself. */
export function dampingTerms(values: Float64Array, share: number): Term[] {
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
    const next = leastSquares(terms, limits.around(spline, round > 0 ? 1 : undefined), values);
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
