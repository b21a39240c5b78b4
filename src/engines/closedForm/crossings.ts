// The days whose move crosses a level. Measured in its own local deviations, a diffusion's move is the same everywhere
// (Lamperti's transform), so each sum is one over pairs of points on the two sides of the level.
import { memoize } from "../../math/memo";
import { gaussLegendre } from "../../math/quadrature";
import { sum } from "../../math/statistics";
import type { Contract } from "../../product/contract";
import { weightAt } from "../../product/weight";
import { type DayLaw, type Shape } from "./dayLaw";

/** Expected sums over the days that cross one way. */
export interface Crossed {
  /** Of w r². */
  variance: number;
  /** Of w times the square of the part of the move that is past the level. */
  overshoot: number;
  /** Of what options pay for that part. */
  replicated: number;
  days: number;
}

export type Crossings = Readonly<Record<"up" | "down", Crossed>>;

/** A point beside a level. */
interface Point {
  /** Its distance from the level: in a day's local deviations, in logs, and as a share of the level. */
  readonly steps: number;
  readonly distance: number;
  readonly share: number;
  /** Its weight as the start of a move and as the end of one, and what the carry multiplies the latter by. */
  readonly leaving: number;
  readonly arriving: number;
  readonly tilt: number;
  readonly weight: number;
  /** Those of `Crossed`, for a move that ends here. */
  readonly overshoot: number;
  readonly replicated: number;
}

/** A move is cut off at this many local deviations. */
const REACH = 9;
const POINTS = 14;
const MOST_STRIDE = 8;
/** The logs of a day's variance over its mean, in standard deviations. */
const VARIANCE_NODES = [-6, -5, -4, -3, -2, -1, 0, 1, 2, 3].map((n) => 0.9 * n);

export function noCrossings(): Crossings {
  const none = (): Crossed => ({ variance: 0, overshoot: 0, replicated: 0, days: 0 });
  return { up: none(), down: none() };
}

/** In proportion to the chances of a move of so many deviations, up and down. The day's variance is a gamma variable. */
function moveChances({ spread, skew }: Shape): (steps: number) => [up: number, down: number] {
  const parts = (spread > 1e-9 ? VARIANCE_NODES : [0]).map((node) => {
    const log = node * Math.sqrt(spread);
    // The law counts paths by their variance, which is undone here.
    return { scale: Math.exp(-log / 2), weight: Math.exp((log && (log - Math.expm1(log)) / spread) - 1.5 * log) };
  });
  const total = sum(parts.map(({ scale, weight }) => weight / scale ** 3));
  return (steps) => {
    let [even, odd] = [0, 0];
    for (const { scale, weight } of parts) {
      const z = steps * scale;
      if (z > REACH) continue;
      const chance = weight * Math.exp((-z * z) / 2);
      even += chance;
      odd += chance * z * (z * z - 3) * scale;
    }
    // Edgeworth's term, held so that no chance is negative.
    const lean = even && Math.tanh((skew * odd) / (6 * even));
    return [((1 + lean) * even) / total, ((1 - lean) * even) / total];
  };
}

/** Adds to `sums` the days that pass both of two places, which may be the same one. */
export function crossingsUnder(
  law: DayLaw,
  { weight, returns, reference }: Contract,
): (sums: Crossings, lower: number, upper: number) => void {
  const rule = gaussLegendre(POINTS * Math.min(Math.ceil(0.8 * law.stride), MOST_STRIDE));
  const square = (move: number): number => (returns === "log" ? move : Math.expm1(move)) ** 2;
  const weightThere = (place: number): number => weightAt(weight, reference * Math.exp(place));

  function side(place: number, direction: 1 | -1): Point[] {
    let [steps, distance, deviation, tilt] = [0, 0, law.deviation(place), 0];
    // The points crowd towards the level.
    return rule.map(({ at, weight: part }) => {
      const further = REACH * at * at - steps;
      const midway = law.deviation(place + direction * (distance + (further * deviation) / 2));
      steps += further;
      distance += further * midway;
      tilt += (direction * further * law.drift) / midway;
      const [past, here] = [direction * distance, place + direction * distance];
      deviation = law.deviation(here);
      // What makes the price a martingale.
      const pull = Math.exp(-past / 2) / Math.sqrt(deviation);
      return {
        steps,
        distance,
        share: Math.abs(Math.expm1(past)),
        leaving: (part * at * law.density(here) * deviation) / pull,
        arriving: part * at * pull,
        tilt: Math.exp(tilt),
        weight: weightThere(here),
        overshoot: weightThere(here) * square(past),
        // ∫ 2 w (e^(end - x) - 1) dx, whose weight centres a third of the way.
        replicated: weightThere(place + past / 3) * 2 * (Math.expm1(past) - past),
      };
    });
  }

  /** Sums that lack their scale, and with them the distances past the level. `gap` is in logs, and `steps` in deviations. */
  function overPairs(
    below: Point[],
    above: Point[],
    place: number,
    gap: number,
    steps: number,
  ): Crossings & { past: number } {
    const [chances, { up, down }] = [moveChances(law.shape(place)), noCrossings()];
    const drift = law.drift / law.deviation(place);
    const [pull, across, even] = [Math.exp(-gap / 2), Math.exp(drift * steps), Math.exp((-drift * drift) / 2)];
    let past = 0;
    for (const low of below) {
      for (const high of above) {
        const [rises, falls] = chances(low.steps + steps + high.steps);
        if (rises + falls === 0) break;
        const [rising, falling] = [
          rises * low.leaving * high.arriving * pull,
          (falls * high.leaving * low.arriving) / pull,
        ];
        past += rising * high.share + falling * low.share;
        const [tilt, move] = [(across * high.tilt) / low.tilt, low.distance + gap + high.distance];
        const [ups, downs] = [even * rising * tilt, (even * falling) / tilt];
        up.days += ups;
        up.variance += ups * high.weight * square(move);
        up.overshoot += ups * high.overshoot;
        up.replicated += ups * high.replicated;
        down.days += downs;
        down.variance += downs * low.weight * square(-move);
        down.overshoot += downs * low.overshoot;
        down.replicated += downs * low.replicated;
      }
    }
    return { up, down, past };
  }

  const levelAt = memoize((place) => {
    const gain = law.gain(place);
    if (!(gain > 0)) return null;
    const [below, above] = [side(place, -1), side(place, 1)];
    const own = overPairs(below, above, place, 0, 0);
    // The carry is hedged through the day, and not only at its start.
    own.up.replicated -= law.drift * own.past * weightThere(place);
    // Tanaka's formula: what an option gains is how far the days that cross its strike end past it.
    return { below, above, own, scale: gain / own.past };
  }, 4096);

  return (sums, lower, upper) => {
    const gap = upper - lower;
    const [low, high] = [levelAt(lower), levelAt(upper)];
    // Only a corridor within reach of its own bounds can be leapt.
    if (!low || !high || gap > low.above[low.above.length - 1].distance) return;
    const steps =
      gap && sum(gaussLegendre(4).map(({ at, weight: part }) => (gap * part) / law.deviation(lower + at * gap)));
    const found = gap === 0 ? low.own : overPairs(low.below, high.above, lower + gap / 2, gap, steps);
    const scale = Math.sqrt(low.scale * high.scale);
    if (!Number.isFinite(scale * (found.up.days + found.down.days))) return;
    for (const way of ["up", "down"] as const) {
      for (const key of Object.keys(sums[way]) as (keyof Crossed)[]) sums[way][key] += scale * found[way][key];
    }
  };
}
