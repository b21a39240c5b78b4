import { black, outOfTheMoney } from "../../math/black";
import { type Constraint, dot } from "../../math/quadraticProgram";
import type { Lognormal } from "../mixture";
import { pricesOf, type Slice } from "../mixtureInTime";
import { basisPricer, type Shape } from "./basis";
import type { Fitted } from "./kind";

/** Total variance must rise by at least about this share of its average pace. */
const CALENDAR_MARGIN = 0.04;
/** Far from the money, prices must rise by this share on top. */
const WING_MARGIN = 0.01;
/** Where a check binds, this many more go into the gap on each side of it. */
const REFINEMENT = 4;

/**
 * A very wide lognormal of a weight too small to matter. It grows with time, so calendar order holds at strikes so
 * far out that the fitted lognormals have died away.
 */
export function backstop(years: number): Lognormal {
  return { weight: 1e-10 * years, centre: -2, deviation: 2 };
}

/** Each option must be worth a little more than on the expiry before, at the same forward moneyness. */
export function calendarFloor(years: number, previous: Fitted<Slice> | undefined): (k: number) => number {
  if (!previous) return () => 0;
  const earlier = pricesOf(previous.slice);
  const step = Math.log(years / previous.years);
  const growth = (CALENDAR_MARGIN * step) / 2;
  // A margin that outgrew the backstop would fall on the outermost lognormal, and compound from expiry to expiry.
  const wingMargin = Math.min(WING_MARGIN, step / 2);
  // The margin widens away from the money, where it must also cover the strikes between those checked.
  return (k) => earlier(k) * (1 + growth + wingMargin * Math.min(1, (k / (4 * previous.slice.width)) ** 4));
}

interface Check extends Constraint {
  /** With less slack than this, it counts as binding. */
  readonly closeness: number;
}

/** Constraints on a mixture's weights that keep its prices above a floor, at more strikes wherever they bind. */
export class CalendarChecks {
  readonly constraints: Constraint[] = [];
  private readonly pricesAt: (k: number) => Float64Array;
  private gaps: { from: number; to: number; index: number }[];
  private readonly checks: (Check | undefined)[];

  constructor(
    basis: readonly Shape[],
    private readonly floor: (k: number) => number,
    private readonly tail: Lognormal,
    logStrikes: readonly number[],
  ) {
    this.pricesAt = basisPricer(basis);
    this.checks = logStrikes.map((k) => this.check(k));
    this.gaps = logStrikes.slice(1).map((to, i) => ({ from: logStrikes[i], to, index: i }));
  }

  /** True if it added checks. */
  refine(weights: Float64Array): boolean {
    const before = this.constraints.length;
    const binds = this.checks.map((check) => check !== undefined && dot(check.row, weights) < 1 + check.closeness);
    this.gaps = this.gaps.filter(({ from, to, index }) => {
      if (!binds[index] && !binds[index + 1]) return true;
      for (let i = 1; i <= REFINEMENT; i++) this.check(from + ((to - from) * i) / (REFINEMENT + 1));
      return false;
    });
    return this.constraints.length > before;
  }

  private check(k: number): Check | undefined {
    const covered = this.tail.weight * black(outOfTheMoney(k), k, this.tail.deviation);
    const needed = this.floor(k) - covered;
    if (needed <= 0.03 * covered) return undefined;
    const row = this.pricesAt(k);
    for (let j = 0; j < row.length; j++) row[j] /= needed;
    // Far out, prices fall so fast that their ratio can dip between two checks that both hold with room.
    const check = { row, bound: 1, closeness: needed < 1e-8 ? 0.15 : 1e-6 };
    this.constraints.push(check);
    return check;
  }
}
