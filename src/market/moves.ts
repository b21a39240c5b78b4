import type { Trade } from "../product/trade";
import { movedWithMoneyness, movedWithStrikes, rolledForward, shiftedVols } from "./bumps";
import type { Market } from "./market";
import { PerMarket } from "./perMarket";
import { isOver, type LegChoice, outlookOf, todayOf, tradeValue, valueGiven } from "../product/ageing";
import { localVolChange } from "../engines/closedForm/localVolMove";

/** What stays fixed on a fitted surface when spot moves. A model moves by its own law. */
export type Dynamics = "sticky-strike" | "sticky-moneyness" | "local-vol";

export interface RiskTerms {
  readonly leg?: LegChoice;
  readonly dynamics?: Dynamics;
}

/** A move of the market. The contract's bounds, reference and strike stay as they are. */
export interface Move {
  /** Spot is multiplied by this. */
  readonly ratio?: number;
  /** Decimals, added to the rate and to every implied vol. */
  readonly rate?: number;
  readonly vol?: number;
  /** Added to the vol of the 90% strike against that of the 100% strike. */
  readonly skew?: number;
  /** Years that pass first, with spot unchanged. */
  readonly elapsed?: number;
}

/** The tilt stops growing at this multiple of spot. */
const FURTHEST_TILT = 2;
const movedMarkets = new PerMarket<Market>(16);

function withVolMove(market: Market, vol: number, skew: number): Market {
  if (vol === 0 && skew === 0) return market;
  return movedMarkets.get(market, ["vol", vol, skew], () =>
    shiftedVols(market, (_, strike) => vol + 10 * skew * (1 - Math.min(strike / market.spot, FURTHEST_TILT))),
  );
}

/** Under local-vol dynamics only its forwards and discount factors hold. */
function withSpotMove(market: Market, ratio: number, rate: number, dynamics: Dynamics): Market {
  if (ratio === 1 && rate === 0) return market;
  const move = dynamics === "sticky-strike" ? movedWithStrikes : movedWithMoneyness;
  return movedMarkets.get(
    market,
    [dynamics, ratio, rate],
    () => market.moved?.(market.spot * ratio, rate) ?? move(market, ratio, rate),
  );
}

function withTimePassed(market: Market, elapsed: number): Market {
  if (elapsed === 0 || (market.moved && !market.later)) return market;
  return movedMarkets.get(market, ["time", elapsed], () => market.later?.(elapsed) ?? rolledForward(market, elapsed));
}

/** The market after the move, with its vols tied to their strikes or to their moneyness. */
export function marketAfter(
  market: Market,
  { ratio = 1, rate = 0, vol = 0, skew = 0, elapsed = 0 }: Move,
  dynamics: Dynamics = "sticky-strike",
): Market {
  return withVolMove(withSpotMove(withTimePassed(market, elapsed), ratio, rate, dynamics), vol, skew);
}

/** A model with shifted vols has no characteristic function, and replication gives the same values. */
export function byReplication(trade: Trade): Trade {
  return trade.contract.method === "fourier"
    ? { ...trade, contract: { ...trade.contract, method: "replication" } }
    : trade;
}

/** The trade's present value after the move. */
export function valueAfter(market: Market, given: Trade, move: Move, terms: RiskTerms): number {
  const { ratio = 1, rate = 0, vol = 0, skew = 0 } = move;
  const { leg = "both", dynamics = "sticky-strike" } = terms;
  const trade = vol === 0 && skew === 0 ? given : byReplication(given);
  const { contract } = trade;
  const moved = withSpotMove(market, ratio, rate, dynamics);
  if (dynamics !== "local-vol" || market.moved || moved === market || isOver(trade)) {
    return tradeValue(marketAfter(market, move, dynamics), trade, leg);
  }
  const before = outlookOf(withVolMove(market, vol, skew), contract);
  const change = localVolChange(market, contract, ratio, rate);
  const outlook = { variance: before.variance + change.variance, timeInRange: before.timeInRange + change.timeInRange };
  return valueGiven(trade, todayOf(moved, contract), outlook, leg);
}
