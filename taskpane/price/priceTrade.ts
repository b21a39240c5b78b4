import type { Contract } from "../../src/product/contract";
import { EVERYWHERE } from "../../src/product/corridor";
import { type Position, positionAt } from "../../src/product/position";
import type { Market } from "../../src/market/market";
import { assess, type Assessment } from "../../src/analytics/assessment";
import type { Leg } from "../../src/analytics/hedging/portfolio";
import { replicatingPortfolio } from "../../src/analytics/hedging/strip";
import { readContract } from "../../src/tables/contract";
import { readTerms } from "../../src/tables/terms/readTerms";
import { guesswork, refuseGuesswork } from "../../src/analytics/guesswork";
import type { TradeInputs } from "../state";
import { type TradeCells, tradeCells } from "./tradeCells";

/** Options in a contract, as STRIP counts them by default. */
export const MULTIPLIER = 100;

export const NO_LIMITS = { cap: undefined, floor: undefined, knockOut: undefined };

export interface PricedTrade {
  readonly market: Market;
  readonly cells: TradeCells;
  readonly contract: Contract;
  readonly position: Position;
  readonly assessment: Omit<Assessment, "plainStrike">;
  /** Absent where STRIKE would refuse the plain swap, which needs quotes far beyond the corridor. */
  readonly plainStrike?: number;
  /** The price would be refused, had the user not allowed extrapolation. */
  readonly isGuesswork: boolean;
  /** With `position`, for the trade without any cap, floor or knock-out. */
  readonly legs: readonly Leg[];
  /** Present once `simulateTrade` has replaced the strike, the bid and the offer. */
  readonly simulated?: {
    readonly standardError: number;
    readonly paths: number;
    readonly replicatedStrike: number;
    readonly varianceNotional: number;
  };
}

/**
 * Prices by replication, and throws whatever STRIKE or STRIP would. Where the contract's method is simulation, the
 * strike leaves out any cap, floor or knock-out: pass the result to `simulateTrade`.
 */
export function priceTrade(market: Market, inputs: TradeInputs): PricedTrade {
  const cells = tradeCells(inputs, market.spot);
  const terms = readTerms(cells.terms);
  const contract = readContract(market, cells.expiry, cells.lower, cells.upper, terms);
  refuseGuesswork(market, contract, terms);
  const replicable = { ...contract, ...NO_LIMITS };
  const { plainStrike, ...assessment } = assess(market, replicable);
  const position = positionAt(terms.strike ?? assessment.strike, terms);
  const refusesPlain = !terms.extrapolate && guesswork(market, { ...contract, corridor: EVERYWHERE });
  return {
    market,
    cells,
    contract,
    position,
    assessment,
    plainStrike: refusesPlain ? undefined : plainStrike,
    isGuesswork: guesswork(market, contract) !== undefined,
    legs: replicatingPortfolio(market, replicable, position, terms.strikeStep),
  };
}

export function contractsOf(leg: Leg): number {
  return leg.quantity / MULTIPLIER;
}

/** A cap, a floor or a knock-out. */
export function hasLimits({ cap, floor, knockOut }: Contract): boolean {
  return [cap, floor, knockOut].some((limit) => limit !== undefined);
}
