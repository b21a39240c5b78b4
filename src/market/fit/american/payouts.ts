import { sum } from "../../../math/statistics";
import { DAYS_PER_YEAR } from "../../../time/day";
import type { CashDividend } from "../../market";
import type { Period } from "./lattice";

/** How the forward's shortfall against the rate, from one expiry to the next, is paid out. */
export type Payout =
  /** As a yield, beside any given dividends. Those must be exercised for `notice` years ahead of their ex-dates. */
  | { readonly kind: "yield"; readonly notice: number }
  /** Not at all: the spot is stale. */
  | { readonly kind: "none"; readonly notice: number }
  /** As equal cash dividends, the last of them at `last`. */
  | { readonly kind: "cash"; readonly last: number; readonly spacing: number };

export const AS_YIELD: Payout = { kind: "yield", notice: 0 };
export const QUARTER = 0.25;
export const ONE_DAY = 1 / DAYS_PER_YEAR;

export interface CarryPoint {
  readonly years: number;
  readonly forward: number;
  /** The zero rate. */
  readonly rate: number;
}

export function periodBetween(
  start: CarryPoint,
  end: CarryPoint,
  payout: Payout,
  given: readonly CashDividend[],
): Period {
  const [from, to] = [start.years, end.years];
  const rate = (end.rate * to - start.rate * from) / (to - from);
  const grown = (t: number): number => Math.exp(rate * (to - t));
  if (payout.kind === "cash") {
    const shortfall = start.forward * grown(from) - end.forward;
    if (shortfall <= 0) return periodBetween(start, end, AS_YIELD, given);
    const dates = [payout.last];
    while (dates[0] - payout.spacing > from) dates.unshift(dates[0] - payout.spacing);
    const amount = shortfall / sum(dates.map(grown));
    return { from, to, rate, growth: rate, cash: dates.map((years) => ({ years, amount })) };
  }
  const cash = given
    .filter(({ years }) => years > from && years <= to)
    .map(({ years, amount }) => ({ years: Math.max(years - payout.notice, from), amount }));
  const paid = sum(cash.map(({ years, amount }) => amount * grown(years)));
  const growth = payout.kind === "none" ? rate : Math.log((end.forward + paid) / start.forward) / (to - from);
  return { from, to, rate, growth, cash };
}
