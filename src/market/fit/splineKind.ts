import { densityFactor, logStrikesAlong, Spline } from "../spline";
import { splineAtTime, splineBetween, splineReach } from "../splineInTime";
import { SplineSmile } from "../splineSmile";
import { fitSpline } from "./fitSpline";
import type { FitKind } from "./kind";
import { moveSpline } from "./moveSpline";

/** A cubic regression spline in total variance, with straight wings (Liang 2018, example II). */
export const splineKind: FitKind<Spline> = {
  fit: fitSpline,
  move: moveSpline,
  smile: (spline, forward, ratio = 1) => new SplineSmile(forward, ratio === 1 ? spline : splineAtTime(spline, ratio)),
  reach: splineReach,
  between: splineBetween,
  stored: { word: "knots", fields: 2 },
  revived: ({ knots, values }) => new Spline(knots, values),
  toItems: ({ knots, values }) => knots.map((k, j) => [k, values[j]]),
  fromItems(items): Spline | undefined {
    const [knots, values] = [items.map(([k]) => k), items.map(([, value]) => value)];
    if (!(knots[0] < 0 && knots.at(-1)! > 0 && knots.every((k, j) => j === 0 || k > knots[j - 1]))) return undefined;
    const spline = new Spline(knots, values);
    const isSound = (k: number): boolean => spline.at(k).value > 0 && densityFactor(k, spline.at(k)) >= 0;
    return logStrikesAlong(knots, 1).every(isSound) ? spline : undefined;
  },
};
