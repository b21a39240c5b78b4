// An expiry of another day or another underlying can be sound in itself, and shows only against its neighbours.
import { outsideLongestRun } from "./longestRun";

/** How much faster than the rate a forward may rise, a year: little where parity shows the rate sharply. */
const RISE = { sharp: 0.01, rough: 0.04 };
/** What a forward may lose between two expiries: a lump of dividends, and a yearly yield. */
const FALL = { index: { lump: 0.025, pace: 0.08 }, share: { lump: 0.12, pace: 0.15 } };
/** Where nothing trades, a fall is more likely an old spot than a dividend. */
const QUIET_FALL = { lump: 0, pace: 0.05 };
/** Expiries are not quoted at quite the same moment. */
const FORWARD_NOISE = 0.002;
/** A growth that most steps share is taken for the rate, up to this. */
const FASTEST_CARRY = 0.25;
/** A fit restores calendar order by raising the later vol. It may do so by this much, or by this share of the vol. */
const [VOL_LIFT, VOL_LIFT_SHARE] = [0.005, 0.025];

export interface ForwardPoint {
  readonly years: number;
  readonly forward: number;
  readonly rate: number;
  /** How far the spreads leave the forward open, as a share of it. */
  readonly doubt: number;
  readonly isQuiet?: boolean;
}

/** The forwards that no believable carry joins to the others. */
export function strayForwards<Point extends ForwardPoint>(
  points: readonly Point[],
  spot: number | undefined,
  payer: keyof typeof FALL,
  rates: keyof typeof RISE,
): Point[] {
  const growth = (a: ForwardPoint, b: ForwardPoint): number => Math.log(b.forward / a.forward);
  const paces = points.slice(1).map((b, i) => growth(points[i], b) / (b.years - points[i].years));
  // The lower of two middle ones, since a stray forward makes one step steep.
  const middle = paces.sort((a, b) => a - b)[(paces.length - 1) >> 1] ?? 0;
  const usual = Math.min(Math.max(middle, 0), FASTEST_CARRY);
  const mayFollow = (a: ForwardPoint, b: ForwardPoint): boolean => {
    const [time, noise] = [b.years - a.years, FORWARD_NOISE + a.doubt + b.doubt];
    const interest = Math.max(b.rate * b.years - a.rate * a.years, usual * time);
    const { lump, pace } = b.isQuiet ? QUIET_FALL : FALL[payer];
    const step = growth(a, b);
    return step <= noise + interest + RISE[rates] * time && -step <= noise + lump + pace * time;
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
