// How a trade's past and future add up, and how the one grows at the other's expense.
import { dayAt } from "../time/time";
import { closeTimes } from "./closes";
import { type Contract, dailyRules, type Past, type ResolvedTrade } from "./contract";
import type { Legs } from "./payoff";
import { type Close, dayAccrual, knocksOut } from "./realized";

/** What is expected of the time still to come. */
export interface Outlook {
  /** Not annualized. */
  readonly variance: number;
  /** 0 to 1. */
  readonly timeInRange: number;
}

/** What the legs need of a started trade. */
export type PastSums = Pick<Past, "variance" | "daysInRange" | "expectedDays" | "stoppedAt">;

/** Each leg of the whole trade, before any cap or floor. `lived` is the share of the days to come before a knock-out. */
export function legsGiven(contract: Contract, past: PastSums | undefined, outlook: Outlook, lived: number = 1): Legs {
  const { steps, annualizer, type } = contract;
  const days = past?.expectedDays ?? steps;
  return {
    variance: ((past?.variance ?? 0) + outlook.variance) * annualizer,
    fixedShare:
      type === "conditional"
        ? ((past?.daysInRange ?? 0) + steps * outlook.timeInRange) / days
        : (past?.stoppedAt ?? 1 - (steps * (1 - lived)) / days),
  };
}

/** The past, with the move from its last close to today's level. */
export function pastUpTo(now: Close, contract: Contract, past: Past): Past {
  if (past.sinceClose === "nothing") return past;
  const move = dayAccrual(dailyRules(contract), past.lastClose, { ...now, dividend: past.dividend });
  const isClose = past.sinceClose === "today";
  const returns = past.returns + Number(isClose);
  const isKnockedOut = isClose && knocksOut(contract, now.corridorClose);
  return {
    ...past,
    variance: past.variance + move.variance,
    returns,
    daysInRange: past.daysInRange + Number(isClose && move.inRange),
    stoppedAt: isKnockedOut ? returns / past.expectedDays : undefined,
    lastClose: now,
    dividend: 0,
    sinceClose: isKnockedOut ? "nothing" : "tomorrow",
  };
}

/** That of a trade whose first close is `now`. */
export function freshPast(expectedDays: number, now: Close): Past {
  return {
    variance: 0,
    returns: 0,
    daysInRange: 0,
    expectedDays,
    lastClose: now,
    dividend: 0,
    sinceClose: "tomorrow",
  };
}

/** The same trade a trading day on, which is `day` years, after a close at today's level. */
export function dayLater(trade: ResolvedTrade, now: Close, day: number): ResolvedTrade {
  const { contract } = trade;
  const hasStarted = contract.start <= 0 && contract.expiry > 0;
  const [expiry, payment] = [contract.expiry - day, contract.payment - day];
  const dated = contract.dated && { ...contract.dated, today: dayAt(day, contract.dated.today) };
  const later = { ...contract, start: Math.max(contract.start - day, 0), expiry, payment, dated };
  if (!hasStarted) return { ...trade, contract: later };
  const past = pastUpTo(now, contract, trade.past ?? freshPast(contract.steps, now));
  const isCounted =
    past.stoppedAt === undefined && dayAccrual(dailyRules(contract), now, { ...now, dividend: 0 }).inRange;
  // Continuous time in range runs over a weekend too.
  const share = contract.observe === "continuous" ? day / contract.expiry : 1 / (closeTimes(contract).length - 1);
  const days = dated ? share * contract.steps : 1;
  return {
    ...trade,
    contract: { ...later, steps: contract.steps - days },
    past: { ...past, returns: past.returns + 1, daysInRange: past.daysInRange + (isCounted ? days : 0) },
  };
}
