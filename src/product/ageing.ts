import { type Contract, dailyRules } from "./contract";
import type { Position } from "./position";
import { type Close, dayAccrual, knocksOut } from "./realized";
import { type Legs, type Limits, settle } from "./payoff";
import type { Past, Trade } from "./trade";
import type { Market } from "../market/market";
import { accruedVariance, timeInRange } from "../engines/closedForm/pricer";

export type LegChoice = "both" | "realized" | "fixed";

/** What is expected of the time still to come. */
export interface Outlook {
  /** Not annualized. */
  readonly variance: number;
  /** 0 to 1. Only a conditional swap needs it. */
  readonly timeInRange: number;
}

/** What a value needs of the market, besides the outlook. */
export interface Today {
  readonly now: Close;
  /** To the payment date. */
  readonly discount: number;
}

export function isOver({ contract, past }: Pick<Trade, "contract" | "past">): boolean {
  return contract.expiry <= 0 || past?.stoppedAt !== undefined;
}

export function outlookOf(market: Market, contract: Contract): Outlook {
  return {
    variance: accruedVariance(market, contract),
    timeInRange: contract.type === "conditional" ? timeInRange(market, contract) : 1,
  };
}

export function closeOf(market: Market): Close {
  return { close: market.forward(0), corridorClose: market.forward(0) };
}

export function todayOf(market: Market, { payment }: Contract): Today {
  return { now: closeOf(market), discount: market.discount(Math.max(payment, 0)) };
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

/** What each leg of the whole trade comes to, before any cap or floor. There is no outlook once it is over. */
export function legsGiven(
  contract: Contract,
  past: Pick<Past, "variance" | "daysInRange" | "expectedDays" | "stoppedAt"> | undefined,
  outlook: Outlook | undefined,
): Legs {
  const days = (past?.daysInRange ?? 0) + (outlook ? contract.steps * outlook.timeInRange : 0);
  return {
    variance: ((past?.variance ?? 0) + (outlook?.variance ?? 0)) * contract.annualizer,
    fixedShare:
      contract.type === "conditional" ? days / (past?.expectedDays ?? contract.steps) : (past?.stoppedAt ?? 1),
  };
}

/** The present value in currency of legs that are known or expected. */
export function legsValue(legs: Legs, position: Position, discount: number, leg: LegChoice, limits?: Limits): number {
  const both = settle(legs, position, limits);
  const fixed = settle({ ...legs, variance: 0 }, position);
  return discount * { both, fixed, realized: both - fixed }[leg];
}

/** The present value in currency, given the outlook. */
export function valueGiven(trade: Trade, today: Today, outlook: Outlook | undefined, leg: LegChoice): number {
  const { contract, position } = trade;
  const legs = legsGiven(contract, trade.past && pastUpTo(today.now, contract, trade.past), outlook);
  // A cap binds on the outcome, not on its expectation, so it applies here only once nothing is left to come.
  return legsValue(legs, position, today.discount, leg, outlook ? undefined : contract);
}

/** The present value in currency. */
export function tradeValue(market: Market, trade: Trade, leg: LegChoice = "both"): number {
  const outlook = isOver(trade) ? undefined : outlookOf(market, trade.contract);
  return valueGiven(trade, todayOf(market, trade.contract), outlook, leg);
}
