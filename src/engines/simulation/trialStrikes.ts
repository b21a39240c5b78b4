import { POINTS_SQUARED } from "../../product/position";
import type { Book } from "./accrualPlan";
import { estimateOf, seeksFixedPoint } from "./estimate";
import { runBook } from "./ledger";
import { ALL_FIGURES, momentCount, NO_CONTROLS, Sample } from "./moments";
import type { PathModel } from "./pathModel";
import type { Workspace } from "./workspace";

const TRIAL = { seed: 0, groupSize: 512, firstGroup: 1024, groups: 8 };
const MOST_TRIALS = 12;
/** Newton's method squares this error, once here and once more in the run. */
const CLOSE_ENOUGH = 0.02;

/** For each tally, the squared strike that its cap and floor multiply: its own, or a small sample's fair one. */
export function trialStrikes(space: Workspace, model: PathModel, book: Book): number[] {
  let strikes = book.tallies.map(({ question }) => (question.strike ?? NaN) ** 2 / POINTS_SQUARED);
  let isSettled = !book.tallies.some(({ question }) => seeksFixedPoint(question));
  for (let trial = 0; trial < MOST_TRIALS && !isSettled; trial++) {
    const moments = runBook(space.cleared(), model, book, strikes, TRIAL);
    isSettled = true;
    strikes = book.tallies.map(({ question, index }, i) => {
      if (!seeksFixedPoint(question)) return strikes[i];
      const sample = new Sample(
        moments.subarray(index * momentCount(ALL_FIGURES)),
        ALL_FIGURES,
        TRIAL.groups,
        NO_CONTROLS,
      );
      const next = estimateOf(question, sample, strikes[i], 0).fairStrike ** 2 / POINTS_SQUARED;
      if (next > 0 && !(Math.abs(next / strikes[i] - 1) < CLOSE_ENOUGH)) isSettled = false;
      // With no path in the corridor there is nothing to go on, and the run applies no limit.
      return next > 0 ? next : strikes[i] / 4;
    });
  }
  return strikes;
}
