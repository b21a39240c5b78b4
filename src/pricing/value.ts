import { type Contract, dailyRules } from "../contract/contract";
import { POINTS_SQUARED } from "../contract/position";
import { dayAccrual } from "../contract/realized";
import { settle } from "../contract/settlement";
import type { Past, Trade } from "../contract/trade";
import type { Market } from "../market/market";
import { accruedVariance, timeInRange } from "./pricer";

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
  readonly level: number;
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

export function todayOf(market: Market, { payment }: Contract): Today {
  return { level: market.forward(0), discount: market.discount(Math.max(payment, 0)) };
}

/** The past, with the move from its last close to today's level. */
export function pastUpTo(level: number, contract: Contract, past: Past): Past {
  if (past.sinceClose === "nothing") return past;
  const { lastClose } = past;
  const move = dayAccrual(
    dailyRules(contract),
    { close: lastClose, corridorClose: lastClose },
    { close: level, corridorClose: level, dividend: past.dividend },
  );
  const days = past.sinceClose === "today" ? 1 : 0;
  return {
    ...past,
    variance: past.variance + move.variance,
    returns: past.returns + days,
    daysInRange: past.daysInRange + (move.inRange ? days : 0),
    lastClose: level,
    dividend: 0,
    sinceClose: "tomorrow",
  };
}

/** The present value in currency, given the outlook. */
export function valueGiven(trade: Trade, today: Today, outlook: Outlook | undefined, leg: LegChoice): number {
  const { contract, position } = trade;
  const past = trade.past && pastUpTo(today.level, contract, trade.past);
  const variance = ((past?.variance ?? 0) + (outlook?.variance ?? 0)) * contract.annualizer;
  const daysToCome = outlook ? contract.steps * outlook.timeInRange : 0;
  const fixedShare =
    contract.type === "conditional"
      ? ((past?.daysInRange ?? 0) + daysToCome) / (past?.expectedDays ?? contract.steps)
      : (past?.stoppedAt ?? 1);
  const fixed = -position.sign * position.varianceNotional * position.strike ** 2 * fixedShare;
  // A cap binds on the outcome, not on its expectation, so it applies here only once nothing is left to come.
  const both = outlook
    ? position.sign * position.varianceNotional * POINTS_SQUARED * variance + fixed
    : settle({ variance, fixedShare }, position, contract);
  return today.discount * { both, fixed, realized: both - fixed }[leg];
}

/** The present value in currency. */
export function tradeValue(market: Market, trade: Trade, leg: LegChoice = "both"): number {
  const outlook = isOver(trade) ? undefined : outlookOf(market, trade.contract);
  return valueGiven(trade, todayOf(market, trade.contract), outlook, leg);
}
