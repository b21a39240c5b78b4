// Where a bound may go on the chart, by pointer or by key.
import { boundsOf, type Corridor, EVERYWHERE } from "../../src/product/corridor";
import { type BoundName, type Frame, roundStep } from "./frame";

/** The chart's range of price levels, and the round steps that a bound takes on it. */
export interface Track extends Corridor {
  readonly pointerStep: number;
  readonly keyStep: number;
}

/** How far the chart reaches below and above spot, in standard deviations. Skew puts more variance below. */
const [REACH_DOWN, REACH_UP] = [3, 1.8];
const MARGIN = 0.06;
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 5,
  PageDown: -5,
};

/** It widens to show a bound that was typed or solved beyond the usual range. */
export function trackOf({ market, quick, unit }: Frame, corridor: Corridor): Track {
  const { width } = market.smile(quick.expiry);
  const from = market.spot * Math.max(Math.exp(-REACH_DOWN * width), 0.1);
  const to = market.spot * Math.min(Math.exp(REACH_UP * width), 3);
  const [bounds, margin] = [boundsOf(corridor), MARGIN * (to - from)];
  return {
    lower: Math.min(from, ...bounds.filter((x) => x <= from).map((x) => Math.max(x - margin, x / 2))),
    upper: Math.max(to, ...bounds.filter((x) => x >= to).map((x) => x + margin)),
    pointerStep: unit * roundStep((to - from) / unit / 200, [1, 5]),
    keyStep: unit * roundStep((to - from) / unit / 30, [1, 5]),
  };
}

/** The bound at the round level nearest `level`. It stops short of the other bound, and goes off its own end. */
export function placed(track: Track, corridor: Corridor, name: BoundName, level: number): number {
  const step = track.pointerStep;
  const nearest = Math.round(level / step);
  if (name === "lower") {
    const steps = Math.min(nearest, Math.ceil(Math.min(corridor.upper, track.upper) / step - 1e-6) - 1);
    return level <= track.lower || steps * step <= track.lower ? EVERYWHERE.lower : steps * step;
  }
  const steps = Math.max(nearest, Math.floor(Math.max(corridor.lower, track.lower) / step + 1e-6) + 1);
  return level >= track.upper || steps * step >= track.upper ? EVERYWHERE.upper : steps * step;
}

/** Undefined for a key that a slider does not take. */
export function afterKey(
  track: Track,
  corridor: Corridor,
  name: BoundName,
  key: string,
  isFine: boolean,
): number | undefined {
  if (key === "Home" || key === "End") return placed(track, corridor, name, key === "Home" ? track.lower : track.upper);
  const count = KEY_STEPS[key];
  if (!count) return undefined;
  const step = isFine ? track.pointerStep : track.keyStep;
  const from = Math.min(Math.max(corridor[name], track.lower), track.upper) / step;
  return placed(track, corridor, name, step * (count + (count > 0 ? Math.floor(from + 1e-6) : Math.ceil(from - 1e-6))));
}
