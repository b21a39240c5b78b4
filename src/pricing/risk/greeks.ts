import { dailyRules } from "../../contract/contract";
import { type Close, dayAccrual } from "../../contract/realized";
import type { Past, Trade } from "../../contract/trade";
import type { Market } from "../../market/market";
import { closeOf, pastUpTo, tradeValue } from "../value";
import { type Move, type RiskTerms, valueAfter } from "./scenario";

/** In currency, unless said otherwise. */
export interface Greeks {
  readonly value: number;
  /** Units of the underlying. */
  readonly delta: number;
  /** The change in delta for 1% of spot. */
  readonly gamma: number;
  /** Per vol point on every implied vol. */
  readonly vega: number;
  /** Per vol point between the 90% and 100% strikes. */
  readonly skew: number;
  /** For one trading day on which nothing moves. */
  readonly theta: number;
  /** Per basis point, with the dividend yield held. */
  readonly rho: number;
}

const VOL_BUMP = 1e-4;
const RATE_BUMP = 1e-4;
const TRADING_DAY = 1 / 252;

/** As a share of spot: small against the smile's width, and large against rounding. */
export function spotBump(market: Market, { contract }: Trade): number {
  return contract.expiry > 0 ? Math.min(1e-3, market.smile(contract.expiry).width / 200) : 1e-4;
}

export function delta(market: Market, trade: Trade, terms: RiskTerms, ratio: number = 1): number {
  const bump = spotBump(market, trade);
  const [up, down] = [bump, -bump].map((step) => valueAfter(market, trade, { ratio: ratio + step }, terms));
  return (up - down) / (2 * bump * market.forward(0));
}

/** The same trade a trading day on, after a close at today's level. */
export function dayLater(now: Close, trade: Trade): Trade {
  const { contract } = trade;
  const hasStarted = contract.start <= 0 && contract.expiry > 0;
  const day = hasStarted
    ? contract.expiry / contract.steps
    : Math.min(TRADING_DAY, Math.max(contract.start, 0) || TRADING_DAY);
  const later = {
    ...contract,
    start: Math.max(contract.start - day, 0),
    expiry: contract.expiry - day,
    payment: contract.payment - day,
  };
  if (!hasStarted) return { ...trade, contract: later };
  const fresh: Past = {
    variance: 0,
    returns: 0,
    daysInRange: 0,
    expectedDays: contract.steps,
    firstClose: now.corridorClose,
    lastClose: now,
    dividend: 0,
    sinceClose: "nothing",
  };
  const past = trade.past ? pastUpTo(now, contract, trade.past) : fresh;
  const isCounted =
    past.stoppedAt === undefined && dayAccrual(dailyRules(contract), now, { ...now, dividend: 0 }).inRange;
  return {
    ...trade,
    contract: { ...later, steps: contract.steps - 1 },
    past: { ...past, returns: past.returns + 1, daysInRange: past.daysInRange + Number(isCounted) },
  };
}

export function greeks(market: Market, trade: Trade, terms: RiskTerms): Greeks {
  const after = (move: Move): number => valueAfter(market, trade, move, terms);
  const slope = (key: "vol" | "skew" | "rate", bump: number): number =>
    (after({ [key]: bump }) - after({ [key]: -bump })) / (2 * bump);
  const [value, level, bump] = [after({}), market.forward(0), spotBump(market, trade)];
  const [up, down] = [after({ ratio: 1 + bump }), after({ ratio: 1 - bump })];
  return {
    value,
    delta: (up - down) / (2 * bump * level),
    gamma: (0.01 * (up - 2 * value + down)) / (bump * bump * level),
    vega: slope("vol", VOL_BUMP) / 100,
    skew: slope("skew", VOL_BUMP) / 100,
    theta: tradeValue(market, dayLater(closeOf(market), trade), terms.leg) - value,
    rho: slope("rate", RATE_BUMP) / 10_000,
  };
}
