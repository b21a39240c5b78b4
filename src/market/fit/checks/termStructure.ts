// An expiry of another day or another underlying can be sound in itself, and shows only against its neighbours.
import { median } from "../../../math/statistics";

/** A forward may rise this much faster than the rate, a year, and fall this fast, besides any lump of dividends. */
const FASTEST_RISE = 0.04;
const FASTEST_FALL = 0.15;
/** The most that goes ex-dividend between two expiries, as a share of the forward. */
const LUMP = { index: 0.02, share: 0.12 };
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
export function strayForwards<Point extends ForwardPoint>(points: readonly Point[], payer: keyof typeof LUMP): Point[] {
  const growth = (a: Point, b: Point): number => Math.log(b.forward / a.forward);
  const paces = points.slice(1).map((b, i) => growth(points[i], b) / (b.years - points[i].years));
  const usual = Math.min(Math.max(median(paces) || 0, 0), FASTEST_CARRY);
  const mayFollow = (a: Point, b: Point): boolean => {
    const [time, noise] = [b.years - a.years, FORWARD_NOISE + a.doubt + b.doubt];
    const interest = Math.max(b.rate * b.years - a.rate * a.years, usual * time);
    const step = growth(a, b);
    return step <= noise + interest + FASTEST_RISE * time && -step <= noise + LUMP[payer] + FASTEST_FALL * time;
  };
  const roughness = (a: Point, b: Point): number =>
    (growth(a, b) - usual * (b.years - a.years)) ** 2 / (b.years - a.years);
  return outsideLongestRun(points, mayFollow, roughness);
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
