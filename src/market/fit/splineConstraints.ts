import type { Constraint } from "../../math/quadraticProgram";
import { densityFactor, logStrikesAlong, Spline, type VariancePoint } from "../spline";
import type { Fitted } from "./kind";
import { limitOn, unitRow } from "./leastSquares";

/** w, w′ and w″ at one log strike, each as a row to multiply by the values at the knots. */
export type SplineRows = Record<keyof VariancePoint, Float64Array>;

export function splineRows(knots: readonly number[]): (k: number) => SplineRows {
  const n = knots.length;
  const units = knots.map((_, j) => new Spline(knots, unitRow(n, j)));
  return (k) => {
    const rows = { value: new Float64Array(n), slope: new Float64Array(n), curvature: new Float64Array(n) };
    for (let j = 0; j < n; j++) {
      const point = units[j].at(k);
      rows.value[j] = point.value;
      rows.slope[j] = point.slope;
      rows.curvature[j] = point.curvature;
    }
    return rows;
  };
}

/** Gatheral's g is held above this, which covers the strikes between those checked. */
const LEAST_DENSITY = 0.015;
/** A put wing that carries a variance swap must hold on to its probability, so its density may be all but 0. */
const LEAST_THIN_DENSITY = 4e-4;
/** Total variance must rise by at least this share of its average pace. */
const CALENDAR_MARGIN = 0.02;
/** Half of Lee's bound for puts. For calls, short of the 0.34 at which an arithmetic swap is worth infinity. */
const STEEPEST = { put: 1, call: 0.25 };
const CHECKS_A_GAP = 12;
/** Of the checks, one in this many is a constraint from the start. The others join when they come close to failing. */
const STANDING = 4;

interface Check {
  readonly k: number;
  /** The total variance of the expiry before. */
  readonly earlier: number;
  readonly floor: number;
  readonly leastDensity: number;
  rows?: SplineRows;
}

/** What keeps a spline free of butterfly and calendar arbitrage, on its knots and along its wings. */
export class SplineConstraints {
  /** The least total variance that calendar order allows, by log strike. */
  readonly floor: (k: number) => number;
  private readonly checks: Check[];
  private readonly onSlopes: Constraint[];

  /** Below the log strike `thinBelow`, the density may be thin. */
  constructor(
    knots: readonly number[],
    private readonly rowsAt: (k: number) => SplineRows,
    years: number,
    previous: Fitted<Spline> | undefined,
    thinBelow: number = -Infinity,
  ) {
    const growth = previous ? 2e-4 + CALENDAR_MARGIN * Math.log(years / previous.years) : 0;
    // The margin stops growing along a wing, or each expiry's would have to be steeper than the last.
    const widest = 10 * (previous?.slice.at(0).value ?? 0);
    this.floor = (k): number => {
      const earlier = previous?.slice.at(k).value ?? 0;
      return earlier + growth * Math.min(earlier, widest);
    };
    this.checks = logStrikesAlong(knots, CHECKS_A_GAP).map((k, i) => ({
      k,
      earlier: previous?.slice.at(k).value ?? 0,
      floor: this.floor(k),
      leastDensity: k < thinBelow ? LEAST_THIN_DENSITY : LEAST_DENSITY,
      rows: i % STANDING === 1 || k < knots[0] || k > knots.at(-1)! ? rowsAt(k) : undefined,
    }));
    this.onSlopes = (["put", "call"] as const).flatMap((type) => {
      const sign = type === "call" ? 1 : -1;
      const outwards = rowsAt(sign * 1e3).slope.map((x) => 1e3 * sign * x);
      const least = Math.min(Math.max(sign * (previous?.slice.at(sign * 1e3).slope ?? 0), 0), STEEPEST[type]);
      return [
        { row: outwards, bound: 1e3 * least },
        { row: outwards.map((x) => -x), bound: -1e3 * STEEPEST[type] - 1e-3 },
      ];
    });
  }

  isFreeOfArbitrage(spline: Spline): boolean {
    return this.checks.every(({ k, earlier, floor, leastDensity }) => {
      const point = spline.at(k);
      return point.value > (earlier + floor) / 2 && densityFactor(k, point) > leastDensity / 3;
    });
  }

  /**
   * Linear constraints on the values at the knots. That on the density is its tangent at `spline`, which must make up
   * the share `mend` of any shortfall. With no share, the density is left free.
   */
  around(spline: Spline, mend?: number): Constraint[] {
    const withDensity = mend !== undefined;
    const constraints = [...this.onSlopes];
    const lowest = Math.min(...Array.from(spline.values));
    for (const check of this.checks) {
      const { k, leastDensity } = check;
      const point = spline.at(k);
      const factor = densityFactor(k, point);
      const floor = Math.max(check.floor, lowest / 3);
      if ((withDensity && factor < leastDensity) || point.value < floor) check.rows ??= this.rowsAt(k);
      if (!check.rows) continue;
      constraints.push(limitOn(check.rows.value, "least", floor));
      if (!withDensity || point.value <= 0) continue;
      const least = Math.min(leastDensity, factor + mend * (leastDensity - factor));
      constraints.push(densityTangent(k, point, check.rows, least));
    }
    return constraints;
  }
}

function densityTangent(k: number, point: VariancePoint, rows: SplineRows, least: number): Constraint {
  const { value, slope, curvature } = point;
  const root = 1 - (k * slope) / (2 * value);
  const byValue = (root * k * slope + (slope * slope) / 4) / (value * value);
  const bySlope = (-root * k) / value - (slope / 2) * (1 / value + 1 / 4);
  const row = new Float64Array(rows.value.length);
  for (let j = 0; j < row.length; j++) {
    row[j] = byValue * rows.value[j] + bySlope * rows.slope[j] + rows.curvature[j] / 2;
  }
  return { row, bound: least - densityFactor(k, point) + byValue * value + bySlope * slope + curvature / 2 };
}
