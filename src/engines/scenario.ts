// What a scenario does to the markets and to the trades, whichever engine values them.
import { badInput, CvsError, missingData } from "../errors";
import type { Market } from "../market/market";
import { type MarketData, marketOf } from "../market/marketData";
import { levelsOf } from "../market/markets";
import { type Dynamics, keepsLocalVol, marketAfter, type Move } from "../market/moves";
import { jumpsToDefault } from "../market/smile";
import { dayLater, freshPast, legsGiven, type Outlook, pastUpTo } from "../product/ageing";
import { type Contract, isOver, type ResolvedTrade } from "../product/contract";
import { realizedLeg } from "../product/payoff";
import { POINTS_SQUARED } from "../product/position";
import type { AssetId } from "../product/trade";
import { spotPerLevel } from "./closedForm/replication";
import type { Scenario, Valuation, ValuationRequest } from "./engine";

/** A market and its move, as plain data. */
export interface MovedMarket {
  readonly data: MarketData;
  readonly move?: Move;
  readonly dynamics?: Dynamics;
}

export const UNMOVED: Scenario = {};
/** Below this share of the fixed leg, a strike is the ratio of two rounding errors. */
const LEAST_FIXED_SHARE = 1e-7;
const NOTHING_TO_COME: Outlook = { variance: 0, timeInRange: 0 };

export function moveOf(asset: AssetId, { moves, elapsed }: Scenario): Move {
  return elapsed ? { ...moves?.[asset], elapsed } : (moves?.[asset] ?? {});
}

export function movedMarkets({ assets, settings }: ValuationRequest, scenario: Scenario): MovedMarket[] {
  return assets.map(({ id, data }) => ({ data, move: moveOf(id, scenario), dynamics: settings.dynamics }));
}

export function afterMove({ data, move = {}, dynamics }: MovedMarket): Market {
  return marketAfter(marketOf(data), move, dynamics);
}

export function losesSmiles({ data, move = {}, dynamics }: MovedMarket): boolean {
  return keepsLocalVol(marketOf(data), move, dynamics);
}

/** Each trade after the scenario's day has passed, and its move has accrued. */
export function tradesUnder(request: ValuationRequest, scenario: Scenario): ResolvedTrade[] {
  const markets = request.assets.map(({ data }) => marketOf(data));
  const spots = levelsOf(markets);
  const moved = scenario.moves ? levelsOf(movedMarkets(request, scenario).map(afterMove)) : spots;
  const hasMoved =
    !scenario.precedesStart && (moved.close !== spots.close || moved.corridorClose !== spots.corridorClose);
  return request.trades.map((given) => {
    if (!given.past && !hasMoved && !scenario.elapsed) return given;
    const scale = spotPerLevel(markets[markets.length - 1], given.contract, 0);
    const [before, now] = [spots, moved].map((levels) => ({ ...levels, corridorClose: levels.corridorClose / scale }));
    const trade = scenario.elapsed ? dayLater(given, before, scenario.elapsed) : given;
    const { contract, past = hasMoved && given.contract.start <= 0 ? freshPast(contract.steps, before) : undefined } =
      trade;
    return past ? { ...trade, past: pastUpTo(now, contract, past) } : trade;
  });
}

/** The strike, in vol points, at which a variance pays for a share of the fixed leg. NaN where none is paid. */
export function strikeFor(variance: number, fixedShare: number): number {
  return fixedShare < LEAST_FIXED_SHARE ? NaN : 100 * Math.sqrt(Math.max(variance, 0) / fixedShare);
}

/** A fair strike that is to be shown. */
export function checkedStrike(strike: number): number {
  if (!Number.isNaN(strike)) return strike;
  throw missingData(
    "lower, upper: the underlying is all but never in this corridor, so a conditional swap has no strike. " +
      "Move the bounds towards spot, or set type=corridor.",
  );
}

/** A cap binds on the outcome and not on its expectation, so a trade with one must be over. */
export function exactValuation(
  { contract, past, position }: ResolvedTrade,
  outlook: Outlook = NOTHING_TO_COME,
): Valuation {
  const legs = legsGiven(contract, past, outlook);
  const { strike } = position;
  const realized = strike ? realizedLeg(contract.payoff, legs, strike ** 2 / POINTS_SQUARED) : legs.variance;
  const [{ variance, timeInRange }, { fixedShare }] = [outlook, legs];
  const fairStrike = strikeFor(realized, fixedShare);
  return { variance, timeInRange, realized, fixedShare, fairStrike, standardError: 0, paths: 0 };
}

/** For an engine that draws no paths, given what it expects of a contract on the moved markets. */
export function exactValuations(
  request: ValuationRequest,
  pricerFor: (assets: MovedMarket[], scenario: Scenario) => (contract: Contract) => Outlook,
): Valuation[][] {
  return request.scenarios.map((scenario) => {
    const outlookOf = pricerFor(movedMarkets(request, scenario), scenario);
    return tradesUnder(request, scenario).map((trade) =>
      exactValuation(trade, isOver(trade) ? undefined : outlookOf(trade.contract)),
    );
  });
}

/** A price that never jumps cannot reprice options that are worth something for a jump to default. */
export function defaultRisk({ assets }: ValuationRequest): CvsError | undefined {
  const asset = assets.find(({ data }) => jumpsToDefault(marketOf(data)));
  return asset && badInput(`${asset.id}: this model can jump to default, which paths here do not. Set b=0 and c=0.`);
}
