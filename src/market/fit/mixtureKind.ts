import { sum } from "../../math/statistics";
import { meanOf, MixtureSmile, normalized } from "../mixture";
import { between, safeReach, type Slice, sliceOf, stretched } from "../mixtureInTime";
import { fitMixture } from "./fitMixture";
import type { FitKind } from "./kind";
import { moveMixture } from "./moveMixture";

const smileOf = ({ mixture, width }: Slice, forward: number): MixtureSmile => new MixtureSmile(forward, mixture, width);

/** A mixture of lognormals (Liang 2018, example I). */
export const mixtureKind: FitKind<Slice> = {
  fit: fitMixture,
  move: moveMixture,
  smile: (slice, forward, ratio = 1) =>
    smileOf(ratio === 1 ? slice : stretched(slice, slice.width * Math.sqrt(ratio)), forward),
  reach: safeReach,
  between: (earlier, later, share, reach, forward) => smileOf(between(earlier, later, share, reach), forward),
  stored: { word: "lognormals", fields: 3 },
  revived: (slice) => slice,
  toItems: ({ mixture }) => mixture.map(({ weight, centre, deviation }) => [weight, centre, deviation]),
  fromItems(items): Slice | undefined {
    const mixture = items.map(([weight, centre, deviation]) => ({ weight, centre, deviation }));
    const totals = [sum(mixture.map((part) => part.weight)), sum(mixture.map((part) => part.weight * meanOf(part)))];
    const isValid =
      mixture.every(({ weight, deviation }) => weight > 0 && deviation > 0) &&
      totals.every((total) => Math.abs(total - 1) < 1e-8);
    return isValid ? sliceOf(normalized(mixture)) : undefined;
  },
};
