import { type Contract, dailyRules } from "../../product/contract";
import { type Close, dayAccrual } from "../../product/realized";
import type { Past, Trade } from "../../product/trade";
import type { Market } from "../../market/market";
import { spotPerLevel } from "../../engines/closedForm/replication";
import { closeOf, pastUpTo } from "../../product/ageing";
import { type Move, type RiskTerms, valueAfter } from "../../market/moves";
import { stencilSlopes, stencilSteps } from "./stencil";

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

/** As a share of spot: small against the smile's width, and large against rounding or the ripples of a fitted local vol. */
export function spotBump(market: Market, { contract }: Trade, { dynamics }: RiskTerms = {}): number {
  if (contract.expiry <= 0) return 1e-4;
  const { width } = market.smile(contract.expiry);
  return dynamics === "local-vol" && !market.moved ? Math.min(0.01, width / 10) : Math.min(1e-3, width / 200);
}

/** With spot multiplied by `ratio`. */
export function spotGreeks(
  market: Market,
  trade: Trade,
  terms: RiskTerms,
  ratio: number = 1,
): Pick<Greeks, "delta" | "gamma"> {
  const [bump, level] = [spotBump(market, trade, terms), ratio * market.forward(0)];
  const steps = stencilSteps(trade.contract, level / spotPerLevel(market, trade.contract, 0), bump);
  const values = steps.map((step) => valueAfter(market, trade, { ratio: ratio * (1 + step * bump) }, terms));
  const { slope, curvature } = stencilSlopes(steps, values, bump);
  return { delta: slope / level, gamma: (0.01 * curvature) / level };
}

/** One of the trade's own days, in years. */
export function tradingDay({ start, expiry, steps }: Contract): number {
  return start > 0 ? Math.min(TRADING_DAY, start) : expiry > 0 ? expiry / steps : TRADING_DAY;
}

/** The same trade a trading day on, after a close at today's level. */
export function dayLater(now: Close, trade: Trade): Trade {
  const { contract } = trade;
  const hasStarted = contract.start <= 0 && contract.expiry > 0;
  const day = tradingDay(contract);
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
  const value = after({});
  const later = dayLater(closeOf(market), trade);
  return {
    value,
    ...spotGreeks(market, trade, terms),
    vega: slope("vol", VOL_BUMP) / 100,
    skew: slope("skew", VOL_BUMP) / 100,
    theta: valueAfter(market, later, { elapsed: tradingDay(trade.contract) }, terms) - value,
    rho: slope("rate", RATE_BUMP) / 10_000,
  };
}
