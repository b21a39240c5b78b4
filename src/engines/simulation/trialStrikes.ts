import { POINTS_SQUARED } from "../../product/position";
import type { AccrualPlan } from "./accrualPlan";
import { estimateOf, seeksFixedPoint } from "./estimate";
import { runAccruals } from "./ledger";
import { ALL_FIGURES, momentCount, NO_CONTROLS, Sample } from "./moments";
import type { PathModel } from "./pathModel";
import { Workspace } from "./workspace";

const TRIAL = { seed: 0, groupSize: 512, firstGroup: 1024, groups: 8 };
const MOST_TRIALS = 12;
/** Newton's method squares this error, once here and once more in the run. */
const CLOSE_ENOUGH = 0.02;

/** For each pathwise trade, the squared strike that its cap and floor multiply: its own, or a small sample's fair one. */
export function trialStrikes(space: Workspace, model: PathModel, plan: AccrualPlan): number[] {
  let strikes = plan.pathwise.map(({ trade }) => (trade.strike ?? NaN) ** 2 / POINTS_SQUARED);
  let isSettled = !plan.pathwise.some(({ trade }) => seeksFixedPoint(trade));
  for (let trial = 0; trial < MOST_TRIALS && !isSettled; trial++) {
    const moments = runAccruals(space.cleared(), model, plan, strikes, TRIAL);
    isSettled = true;
    strikes = plan.pathwise.map(({ trade, index }, i) => {
      if (!seeksFixedPoint(trade)) return strikes[i];
      const own = moments.subarray(index * momentCount(ALL_FIGURES));
      const sample = new Sample(own, ALL_FIGURES, TRIAL.groups, NO_CONTROLS);
      const next = estimateOf(trade, sample, strikes[i], 0).fairStrike ** 2 / POINTS_SQUARED;
      if (next > 0 && !(Math.abs(next / strikes[i] - 1) < CLOSE_ENOUGH)) isSettled = false;
      // With no path in the corridor there is nothing to go on, and the run applies no limit.
      return next > 0 ? next : strikes[i] / 4;
    });
  }
  return strikes;
}
