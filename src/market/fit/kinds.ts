import type { FitKind } from "./kind";
import { mixtureKind } from "./mixtureKind";
import { splineKind } from "./splineKind";

export type FitName = "mixture" | "spline";

/** The values of the `fit` setting. */
export const FIT_KINDS: Readonly<Record<FitName, FitKind>> = {
  mixture: mixtureKind,
  spline: splineKind,
};
