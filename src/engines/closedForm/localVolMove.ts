// How a contract's outlook moves with spot while local vol stays fixed: the backward equation, by Crank-Nicolson.
import { clockOf, ordinaryTime } from "../../market/clockTime";
import { localVolSlices, varianceIn } from "../../market/localVolTable";
import type { Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import { WeakCache } from "../../math/memo";
import { solveTridiagonal } from "../../math/tridiagonal";
import type { Outlook } from "../../product/ageing";
import { accrualWeight, type Contract } from "../../product/contract";
import { clamp } from "../../product/corridor";
import { payoffSlope, UNIT_WEIGHT, type Weight, within } from "../../product/weight";
import { spotPerLevel } from "./replication";

const NODES_A_SIDE = 170;
const STEPS = 80;
/** The grid's half width, and the scale of its finest part, in widths of the smile at expiry. */
const [SPAN, FOCUS] = [14, 0.35];

/** Local variance on a grid in y = ln(S / F(t)), for each step. Times are on the clock. */
interface Grid {
  readonly ys: Float64Array;
  readonly steps: readonly { from: number; to: number; variances: Float64Array }[];
}

const grids = new WeakCache<Grid>(4);

function gridOf(market: Market, { start, expiry }: Contract): Grid {
  const { width } = market.smile(expiry);
  const reach = Math.asinh(Math.min(SPAN, 7 / width) / FOCUS);
  const ys = Float64Array.from(
    { length: 2 * NODES_A_SIDE + 1 },
    (_, i) => FOCUS * width * Math.sinh(reach * (i / NODES_A_SIDE - 1)),
  );
  const [first, end] = [start, expiry].map(clockOf(market).at);
  const { edges, table } = localVolSlices(market, expiry, true);
  const even = Array.from({ length: STEPS + 1 }, (_, i) => end * (i / STEPS) ** 2);
  const times = [...new Set([...even, first, ...edges.filter((t) => t < end)])].sort((a, b) => a - b);
  const steps = times.slice(1).map((to, i) => {
    const slice = table(Math.min(firstAtLeast(edges, (times[i] + to) / 2), edges.length - 1) - 1);
    return { from: times[i], to, variances: ys.map((y) => varianceIn(slice, y)) };
  });
  return { ys, steps };
}

/** The weight's average over each node's cell, so that a bound between two nodes counts in part. */
function cellAverages(weight: Weight, ys: Float64Array, centre: number): Float64Array {
  const edge = (i: number): number => centre * Math.exp((ys[Math.max(i - 1, 0)] + ys[Math.min(i, ys.length - 1)]) / 2);
  return ys.map((_, i) => payoffSlope(weight, edge(i), edge(i + 1)) / (2 / edge(i) - 2 / edge(i + 1)));
}

/** E ∫ w(X) (σ² or 1) dt, by today's y. */
function solve(
  market: Market,
  contract: Contract,
  grid: Grid,
  rateShift: number,
  measure: "variance" | "time",
): Float64Array {
  const [{ ys }, { timeAt, ordinary }] = [grid, clockOf(market)];
  const weight = measure === "variance" ? accrualWeight(contract) : within(UNIT_WEIGHT, contract.corridor);
  const n = ys.length;
  let values: Float64Array = new Float64Array(n);
  for (const { from, to, variances } of [...grid.steps].reverse()) {
    const [dt, years, t] = [to - from, timeAt(to) - timeAt(from), timeAt((from + to) / 2)];
    const counted = ordinary(timeAt(to)) - ordinary(timeAt(from));
    const shifted = contract.monitor === "forward" ? Math.exp(rateShift * (contract.expiry - t)) : 1;
    const accrues =
      t > contract.start && cellAverages(weight, ys, (shifted * market.forward(t)) / spotPerLevel(market, contract, t));
    const [below, diagonal, above, right] = [0, 1, 0, 0].map((fill) => new Float64Array(n).fill(fill));
    for (let i = 0; i < n; i++) {
      right[i] = values[i] + (accrues ? accrues[i] * (measure === "variance" ? dt * variances[i] : counted) : 0);
      if (i === 0 || i === n - 1) continue;
      const [down, up, drift] = [ys[i] - ys[i - 1], ys[i + 1] - ys[i], (rateShift * years) / dt - variances[i] / 2];
      const [toLower, toUpper] = [(variances[i] - drift * up) / down, (variances[i] + drift * down) / up].map(
        (rate) => (rate * dt) / (2 * (down + up)),
      );
      right[i] += toLower * (values[i - 1] - values[i]) + toUpper * (values[i + 1] - values[i]);
      [below[i], diagonal[i], above[i]] = [-toLower, 1 + toLower + toUpper, -toUpper];
    }
    values = solveTridiagonal(below, diagonal, above, right);
  }
  return values;
}

/** The parabola through the three nodes nearest y. */
function valueAt(ys: Float64Array, values: Float64Array, y: number): number {
  const next = clamp({ lower: 2, upper: ys.length - 2 }, firstAtLeast(ys, y));
  const middle = y - ys[next - 1] < ys[next] - y ? next - 1 : next;
  const nodes = [middle - 1, middle, middle + 1];
  const basis = (i: number): number =>
    nodes.reduce((product, j) => (j === i ? product : (product * (y - ys[j])) / (ys[i] - ys[j])), 1);
  return nodes.reduce((total, i) => total + values[i] * basis(i), 0);
}

const solutions = new WeakCache<Float64Array>(8);

/** What the outlook gains when spot is multiplied by `ratio` and the rate shifts. Observation is taken as continuous. */
export function localVolChange(market: Market, contract: Contract, ratio: number, rateShift: number): Outlook {
  const grid = grids.get(market, [contract.start, contract.expiry], () => gridOf(market, contract));
  const change = (measure: "variance" | "time"): number => {
    const solved = (shift: number): Float64Array =>
      solutions.get(contract, [market, shift, measure], () => solve(market, contract, grid, shift, measure));
    return valueAt(grid.ys, solved(rateShift), Math.log(ratio)) - solved(0)[NODES_A_SIDE];
  };
  return {
    variance: change("variance"),
    timeInRange: contract.type === "conditional" ? change("time") / ordinaryTime(market, contract) : 0,
  };
}
