import type { Contract } from "../product/contract";
import { EVERYWHERE } from "../product/corridor";
import { badInput, missingData } from "../errors";
import type { Market } from "../market/market";
import { tradingDays } from "../time/calendar";
import { type Day, DAYS_PER_YEAR } from "../time/day";
import type { Cell } from "./cells";
import { readRules } from "./history/readRules";
import { readBounds, refuseEmptyCorridor, type Scale } from "./levels";
import type { Terms } from "./terms/terms";
import { formatTime, readExpiry, readTime } from "./times";

export const DAYS_A_YEAR = 252;

export function scaleOf(market: Pick<Market, "spot">, terms: Terms): Scale {
  return { spot: market.spot, reference: terms.reference ?? market.spot, bounds: terms.bounds };
}

/** The calendar's trading days between two times, where the terms name one. */
export function scheduledDays(
  { calendar }: Terms,
  today: Day | undefined,
  from: number,
  to: number,
): number | undefined {
  if (calendar === undefined) return undefined;
  if (today === undefined) {
    throw missingData(`calendar: ${calendar} needs dates, but the market has none. Set its date, or set days.`, "date");
  }
  return tradingDays(calendar, today + Math.round(from * DAYS_PER_YEAR), today + Math.round(to * DAYS_PER_YEAR));
}

export function readPayment({ payment }: Terms, expiry: number, today: Day | undefined): number {
  const years = payment === undefined ? expiry : readTime("payment", payment, today);
  if (years >= expiry) return years;
  throw badInput(
    `payment: ${formatTime(years, today)} is before the expiry, ${formatTime(expiry, today)}. Give a later date.`,
  );
}

function readStart(terms: Terms, expiry: number, today: Day | undefined): number {
  const start = terms.start === undefined ? 0 : readTime("start", terms.start, today);
  if (start < 0) {
    throw badInput(
      `start: ${formatTime(start, today)} is before the market's date, so the trade has begun. ` +
        "Give its prices to VALUE or GREEKS, or remove start to price what remains.",
    );
  }
  if (start < expiry) return start;
  throw badInput(
    `start: ${formatTime(start, today)} is not before the expiry, ${formatTime(expiry, today)}. Give an earlier one.`,
  );
}

/** The first term that only a simulation can price. */
export function pathTerm(terms: Terms): "cap" | "floor" | "knockOut" | undefined {
  return (["cap", "floor", "knockOut"] as const).find((key) => terms[key] !== undefined);
}

export function readMethod(terms: Terms): Contract["method"] {
  const needy = pathTerm(terms);
  const { method } = terms;
  // The two-asset methods belong to other functions.
  if (method !== "replication" && method !== "fourier" && method !== "cboe") {
    return needy || method === "simulation" ? "simulation" : "replication";
  }
  if (needy) throw badInput(`${needy}: method=${method} cannot price it. Remove method, and it is simulated.`);
  if (method !== "replication" && (terms.observe ?? "continuous") !== "continuous") {
    throw badInput(
      `observe: method=${method} prices continuous observation only, not ${terms.observe}. Remove one of them.`,
    );
  }
  return method;
}

/** All of a contract that does not depend on its dates or bounds. */
export function readConventions(
  terms: Terms,
  scale: Scale,
): Omit<Contract, "start" | "expiry" | "payment" | "steps" | "annualizer"> {
  const { observe = "continuous", type = "corridor", monitor = "spot", cap, floor } = terms;
  const { weight, returns, dividendAdjust, knockOut } = readRules({ ...terms, observe: undefined }, scale);
  return {
    weight,
    returns,
    dividendAdjust,
    knockOut,
    corridor: EVERYWHERE,
    reference: scale.reference,
    method: readMethod(terms),
    observe,
    type,
    monitor,
    cap,
    floor,
  };
}

/** The contract to an expiry, before any bounds. */
export function readUnbounded(market: Pick<Market, "spot" | "date">, expiryCell: Cell, terms: Terms): Contract {
  const expiry = readExpiry(expiryCell, market.date);
  const start = readStart(terms, expiry, market.date);
  const { annualization = DAYS_A_YEAR } = terms;
  const days = terms.days ?? scheduledDays(terms, market.date, start, expiry);
  if (days === 0)
    throw badInput(`calendar: ${terms.calendar} has no trading day before this expiry. Give a later one.`);
  return {
    ...readConventions(terms, scaleOf(market, terms)),
    start,
    expiry,
    payment: readPayment(terms, expiry, market.date),
    steps: days ?? Math.max(1, Math.round(annualization * (expiry - start))),
    annualizer: days === undefined ? 1 / (expiry - start) : annualization / days,
  };
}

export function readContract(market: Market, expiry: Cell, lower: Cell, upper: Cell, terms: Terms): Contract {
  const unbounded = readUnbounded(market, expiry, terms);
  const corridor = readBounds(lower, upper, scaleOf(market, terms));
  refuseEmptyCorridor(corridor);
  return { ...unbounded, corridor };
}
