import { black } from "../../math/black";
import { normalDensity } from "../../math/normal";
import { type Constraint, dot } from "../../math/quadraticProgram";
import { logStrikesAlong, Spline } from "../spline";
import { FURTHEST_WING, SplineSmile } from "../splineSmile";
import { bendTerms, dampingTerms, varianceOf, WING_TOLERANCE } from "./fitSpline";
import { type Band, type MoveProblem, swapVarianceOf } from "./kind";
import { leastSquares, limitOn, type Term, unitRow } from "./leastSquares";
import { SplineConstraints, splineRows, type SplineRows } from "./splineConstraints";
import { farLogStrikes } from "./wings";

/** After this many rounds every step is smaller than the last. */
const FREE_ROUNDS = 40;
const MENDING_ROUNDS = 8;
const SWAP_TOLERANCE = 2e-5;
const FURTHEST_START = 30;

const swapOf = (spline: Spline): number => swapVarianceOf(new SplineSmile(1, spline));

/**
 * A start whose put wing holds about `extra` more variance: half the probability that the asks allow, as a lognormal
 * far enough out. The swap's tangent is flat where the wing is worthless, so steps alone would creep there.
 */
function withFatWing(start: Spline, bands: readonly Band[], extra: number): Float64Array {
  const { knots } = start;
  const values = Float64Array.from(start.values);
  const puts = bands.filter(({ k }) => k < 0);
  const edge = Math.min(...puts.map(({ k }) => k));
  const weight = Math.min(...puts.map(({ k, high }) => high / Math.exp(k))) / 2;
  const distance = Math.min(extra / (2 * weight) - edge, FURTHEST_START);
  if (!(distance > -2 * edge)) return values;
  const deviation = 0.45 * Math.sqrt(distance);
  const logMean = (deviation * deviation) / 2 - distance;
  for (let j = knots.findLastIndex((k) => k < 0); j >= 0; j--) {
    const k = knots[j];
    const price = black(-1, k, Math.sqrt(values[j])) + weight * Math.exp(logMean) * black(-1, k - logMean, deviation);
    const rising = k < -distance ? values[j + 1] * Math.sqrt(k / knots[j + 1]) : 0;
    values[j] = Math.max(values[j], rising, varianceOf(k, price) || 0);
  }
  return values;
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
  const inOrder = before.map((value, j) => Math.max(value, limits.floor(knots[j])));
  let values: Float64Array = inOrder;
  let spline = new Spline(knots, values);
  if (swapVariance !== undefined) {
    values = withFatWing(spline, bands, swapVariance - swapOf(spline));
    spline = new Spline(knots, values);
  }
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
  let best: { spline: Spline; miss: number } | undefined;
  let [step, swap, lastMiss] = [0.3, swapOf(spline), Infinity];
  for (let round = 0; step > 1e-3; round++) {
    const aims: Term[] = [];
    if (swapVariance !== undefined) {
      const row = tangentAt(spline);
      const wanted = Math.min(Math.max(swapVariance - swap, -0.1 * swap), 0.1 * swap);
      aims.push({ row, target: dot(row, values) + wanted, tolerance: SWAP_TOLERANCE * swap });
    }
    const all = [...terms, ...aims, ...dampingTerms(values, step)];
    const box = Array.from(values).flatMap((value, j) => [
      limitOn(unitRow(knots.length, j), "least", value / (1 + step)),
      limitOn(unitRow(knots.length, j), "most", value * (1 + step)),
    ]);
    const solve = (mend: number, ...more: Constraint[]): Float64Array | undefined =>
      leastSquares(all, [...held, ...limits.around(spline, mend), ...more], values);
    const next = solve(1, ...box) ?? solve(0.3, ...box) ?? solve(0, ...box) ?? solve(0);
    if (!next) {
      // The tangents conflict: go back halfway to a curve that is known to be sound.
      const sound = best?.spline.values ?? inOrder;
      values = values.map((value, j) => Math.sqrt(value * sound[j]));
      spline = new Spline(knots, values);
      [step, swap] = [step / 2, swapOf(spline)];
      continue;
    }
    values = next;
    spline = new Spline(knots, values);
    swap = swapOf(spline);
    const miss = swapVariance === undefined ? 0 : Math.abs(swap - swapVariance) / swap;
    const isSound = limits.isFreeOfArbitrage(spline);
    // The first rounds go to mending the start, which may cost some of the swap.
    const isStalled = miss > lastMiss - SWAP_TOLERANCE && (isSound || round > MENDING_ROUNDS);
    if (isStalled || round > FREE_ROUNDS) step *= 0.7;
    lastMiss = miss;
    if (!isSound) continue;
    if (!best || miss < best.miss) best = { spline, miss };
    if (miss < 2 * SWAP_TOLERANCE) break;
  }
  return best?.spline;
}
