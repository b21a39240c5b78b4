import type { Smile } from "./market";
import { densityFactor, logStrikesAlong, type Spline, type VarianceCurve, type VariancePoint } from "./spline";
import { mixedSmile, SplineSmile } from "./splineSmile";

const CHECKED_SHARES = [0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97];
/** Covers the strikes and times between those checked. */
const DENSITY_MARGIN = 5e-5;
/** Only a wing that was moved has knots beyond this log strike. */
const MOVED_WING = -20;
const LARGEST_LOSS = 0.004;

function blend(earlier: VariancePoint, later: VariancePoint, share: number): VariancePoint {
  return {
    value: earlier.value + share * (later.value - earlier.value),
    slope: earlier.slope + share * (later.slope - earlier.slope),
    curvature: earlier.curvature + share * (later.curvature - earlier.curvature),
  };
}

/** At a reach of 1 total variance is linear in time at each log strike, and at 0 prices are. Both keep calendar order. */
export function splineBetween(earlier: Spline, later: Spline, share: number, reach: number, forward: number): Smile {
  if (reach === 0) return mixedSmile(new SplineSmile(forward, earlier), new SplineSmile(forward, later), share);
  return new SplineSmile(forward, { at: (k) => blend(earlier.at(k), later.at(k), share) });
}

/** A blend of total variances can lose most of a far put wing, and with it the swap that the wing was moved to carry. */
function losesWing(earlier: Spline, later: Spline): boolean {
  if (later.knots[0] > MOVED_WING) return false;
  const [from, middle, to] = [0, 0.5, 1].map((share) => splineBetween(earlier, later, share, 1, 1).wing!("put", 1, 0));
  return Math.abs((2 * middle) / (from + to) - 1) > LARGEST_LOSS;
}

/** 1 where blending total variances keeps the density positive and the wing whole. Mixing prices, 0, always does. */
export function splineReach(earlier: Spline, later: Spline): number {
  const isSafe = [...logStrikesAlong(earlier.knots, 4), ...logStrikesAlong(later.knots, 4)].every((k) => {
    const [from, to] = [earlier.at(k), later.at(k)];
    return CHECKED_SHARES.every((share) => densityFactor(k, blend(from, to, share)) > DENSITY_MARGIN);
  });
  return isSafe && !losesWing(earlier, later) ? 1 : 0;
}

/**
 * The curve at `ratio` times its expiry. Scaling it down is safe, as Gatheral's g is concave in the scale. Scaling it
 * up would steepen the wings into arbitrage, so later times add the same variance at every strike.
 */
export function splineAtTime(spline: Spline, ratio: number): VarianceCurve {
  const scale = Math.min(ratio, 1);
  const added = (ratio - scale) * spline.at(0).value;
  return {
    at(k: number): VariancePoint {
      const { value, slope, curvature } = spline.at(k);
      return { value: scale * value + added, slope: scale * slope, curvature: scale * curvature };
    },
  };
}
