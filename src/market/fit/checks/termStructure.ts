// An expiry of another day or another underlying can be sound in itself, and shows only against its neighbours.
import { median } from "../../../math/statistics";

/**
 * How much faster than the rate a forward may rise, a year, and the most that goes ex-dividend between two expiries.
 * A share's options show the rate less well.
 */
const CARRY = { index: { rise: 0.02, lump: 0.02 }, share: { rise: 0.04, lump: 0.12 } };
/** The yearly yield that a forward may lose besides. */
const FASTEST_FALL = 0.15;
/** Expiries are not quoted at quite the same moment. */
const FORWARD_NOISE = 0.002;
/** A growth that most steps share is taken for the rate, up to this. */
const FASTEST_CARRY = 0.25;
/** A fit restores calendar order by raising the later vol. It may do so by this much, or by this share of the vol. */
const [VOL_LIFT, VOL_LIFT_SHARE] = [0.005, 0.025];
/** The search steps over at most this many faulty expiries in a row. */
const LONGEST_GAP = 60;

/** The points outside the longest run in which each may follow the one before. Of equal runs, the smoothest is kept. */
function outsideLongestRun<Point>(
  points: readonly Point[],
  mayFollow: (earlier: Point, later: Point) => boolean,
  roughness: (earlier: Point, later: Point) => number,
): Point[] {
  if (points.every((point, i) => i === 0 || mayFollow(points[i - 1], point))) return [];
  interface Run {
    readonly last: Point;
    readonly before?: Run;
    readonly length: number;
    readonly cost: number;
  }
  const better = (a: Run, b: Run): Run => (b.length > a.length || (b.length === a.length && b.cost < a.cost) ? b : a);
  const runs: Run[] = [];
  for (const last of points) {
    const extended = runs
      .slice(-LONGEST_GAP)
      .filter((run) => mayFollow(run.last, last))
      .map((run) => ({ last, before: run, length: run.length + 1, cost: run.cost + roughness(run.last, last) }));
    runs.push(extended.reduce(better, { last, length: 1, cost: 0 }));
  }
  const kept = new Set<Point>();
  for (let run: Run | undefined = runs.reduce(better); run; run = run.before) kept.add(run.last);
  return points.filter((point) => !kept.has(point));
}

export interface ForwardPoint {
  readonly years: number;
  readonly forward: number;
  readonly rate: number;
  /** How far the spreads leave the forward open, as a share of it. */
  readonly doubt: number;
}

/** The forwards that no believable carry joins to the others. */
export function strayForwards<Point extends ForwardPoint>(
  points: readonly Point[],
  spot: number | undefined,
  payer: keyof typeof CARRY,
): Point[] {
  const { rise, lump } = CARRY[payer];
  const growth = (a: ForwardPoint, b: ForwardPoint): number => Math.log(b.forward / a.forward);
  const paces = points.slice(1).map((b, i) => growth(points[i], b) / (b.years - points[i].years));
  const usual = Math.min(Math.max(median(paces) || 0, 0), FASTEST_CARRY);
  const mayFollow = (a: ForwardPoint, b: ForwardPoint): boolean => {
    const [time, noise] = [b.years - a.years, FORWARD_NOISE + a.doubt + b.doubt];
    const interest = Math.max(b.rate * b.years - a.rate * a.years, usual * time);
    const step = growth(a, b);
    return step <= noise + interest + rise * time && -step <= noise + lump + FASTEST_FALL * time;
  };
  const roughness = (a: ForwardPoint, b: ForwardPoint): number =>
    (growth(a, b) - usual * (b.years - a.years)) ** 2 / (b.years - a.years);
  // The spot may be stale itself, so it has a vote only where the forwards can outvote it.
  const today = spot !== undefined && points.length > 2 ? [{ years: 0, forward: spot, rate: 0, doubt: 0 }] : [];
  const outside = new Set(outsideLongestRun([...today, ...points], mayFollow, roughness));
  return points.filter((point) => outside.has(point));
}

export interface VolPoint {
  readonly years: number;
  /** The bid and the ask at the money, in vol. */
  readonly low: number;
  readonly high: number;
}

/** The expiries whose variance at the money cannot lie on a rising curve with the others. */
export function outOfCalendarOrder<Point extends VolPoint>(points: readonly Point[]): Point[] {
  return outsideLongestRun(
    points,
    (a, b) => a.low * Math.sqrt(a.years / b.years) <= b.high + Math.max(VOL_LIFT, VOL_LIFT_SHARE * b.high),
    (a, b) => Math.log((b.low + b.high) / (a.low + a.high)) ** 2 / Math.log(b.years / a.years),
  );
}
