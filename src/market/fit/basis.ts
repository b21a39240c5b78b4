import { outOfTheMoney } from "../../math/black";
import { normalCdf } from "../../math/normal";
import { zeroRows } from "../../math/quadraticProgram";
import { type Lognormal, meanOf } from "../mixture";
import { type Guide, wingEnd } from "./wings";

/** A lognormal that has no weight yet. */
export type Shape = Omit<Lognormal, "weight">;

/** The gap between centres at the money, in widths, and its growth with the distance from there. */
const FINEST_GAP = 0.2;
const GAP_GROWTH = 0.26;
const WIDEST_GAP = 0.6;
/** Each lognormal's deviation, in gaps: wide enough that neighbours merge into a smooth density. */
const OVERLAP = 0.85;
const MOST_CENTRES_A_SIDE = 40;
const ROWS_A_BLOCK = 32;

/** Centres on a sinh-like grid that covers both wings, and at least as much as the expiry before. */
export function basisFor(guide: Guide, previous: readonly Shape[]): Shape[] {
  const { width } = guide;
  // Under a skew the density peaks, and is sharpest, on the side where vol is lower.
  const skew = (Math.sqrt(guide.variance(-width)) - Math.sqrt(guide.variance(width))) / width;
  const middle = width * Math.min(Math.max(1.5 * skew, -0.7), 0.7) - (width * width) / 2;
  const gapAt = (distance: number): number =>
    Math.min(Math.hypot(FINEST_GAP * width, GAP_GROWTH * distance), Math.max(WIDEST_GAP, FINEST_GAP * width));

  function side(direction: 1 | -1): Shape[] {
    const ends = [wingEnd(guide, direction), ...previous.map(({ centre }) => centre)];
    const span = Math.max(width, ...ends.map((k) => direction * (k - middle)));
    const distances = [0];
    while (distances[distances.length - 1] < span && distances.length <= MOST_CENTRES_A_SIDE) {
      const last = distances[distances.length - 1];
      distances.push(last + gapAt(last + gapAt(last) / 2));
    }
    const squeeze = span / distances[distances.length - 1];
    return distances.slice(1).map((distance) => ({
      centre: middle + direction * squeeze * distance,
      deviation: OVERLAP * gapAt(squeeze * distance),
    }));
  }

  return [...side(-1).reverse(), { centre: middle, deviation: OVERLAP * gapAt(0) }, ...side(1)];
}

/** The out-of-the-money price at a log strike under each lognormal alone. */
export function basisPricer(basis: readonly Shape[]): (k: number) => Float64Array {
  const size = basis.length;
  const [means, centres, deviations] = zeroRows(3, size);
  basis.forEach((shape, j) => ([means[j], centres[j], deviations[j]] = [meanOf(shape), shape.centre, shape.deviation]));
  let blanks: Float64Array[] = [];
  return (k) => {
    const sign = outOfTheMoney(k);
    const strike = Math.exp(k);
    if (blanks.length === 0) blanks = zeroRows(ROWS_A_BLOCK, size);
    const row = blanks.pop()!;
    for (let j = 0; j < size; j++) {
      const d2 = (sign * (centres[j] - k)) / deviations[j];
      if (d2 < -9) continue;
      row[j] = sign * (means[j] * normalCdf(d2 + sign * deviations[j]) - strike * normalCdf(d2));
    }
    return row;
  };
}
