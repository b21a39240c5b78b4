// Each Greek is a difference of values, with the bounds, the reference and the strike held.
import { engineFor } from "../../engines/choose";
import { sumsCrossings } from "../../engines/closedForm/daily";
import { spotPerLevel } from "../../engines/closedForm/replication";
import { unlessInconsistent } from "../../engines/correlations";
import type { CorrelationName, Pricing, Scenario } from "../../engines/engine";
import { UNMOVED } from "../../engines/scenario";
import { marketFor } from "../../market/markets";
import { tradingDay } from "../../product/closes";
import type { Contract, ResolvedTrade, StruckTrade } from "../../product/contract";
import { contains } from "../../product/corridor";
import { knocksOut } from "../../product/realized";
import { type AssetId, assetsOf, testedAsset, type Trade } from "../../product/trade";
import { type LegChoice, type PresentValue, struck, underScenarios } from "../pricing";

export interface SpotGreeks {
  /** Units of the underlying. */
  readonly delta: number;
  /** The change in delta for 1% of spot. */
  readonly gamma: number;
}

/** In currency: per vol point on every implied vol, per vol point between the 90% and 100% strikes, and per basis point. */
export type MarketGreek = "vega" | "skew" | "rho";

export interface Greeks<Name extends MarketGreek = MarketGreek> extends Pick<PresentValue, "standardError" | "paths"> {
  readonly value: number;
  /** Currency, for one trading day on which nothing moves. */
  readonly theta: number;
  /** The variance asset's, then the corridor asset's where that is another. */
  readonly assets: readonly (SpotGreeks & Readonly<Record<Name, number>>)[];
}

export type CorrelationGreeks = Partial<Record<CorrelationName, number>>;

/** What each moves, and how many of its units make 1. */
const MARKET_GREEKS = { vega: ["vol", 100], skew: ["skew", 100], rho: ["rate", 10_000] } as const;
export const ALL_GREEKS = Object.keys(MARKET_GREEKS) as MarketGreek[];
const CORRELATION_BUMP = 0.05;

/**
 * The middle one of the three multiples of the bump at which to value a trade. Under a daily rule or a knock-out, the value
 * jumps where spot passes a barrier, so near one all three lie on spot's own side of it.
 */
function middleStep(contract: Contract, level: number, bump: number): number {
  const side = (step: number): string => {
    const moved = level * (1 + step * bump);
    return `${contract.observe !== "continuous" && contains(contract.corridor, moved)} ${knocksOut(contract, moved)}`;
  };
  return contract.start > 0 ? 0 : Number(side(-1) !== side(0)) - Number(side(1) !== side(0));
}

/** From the parabola through three values, with the asset's spot at `level`. */
function spotGreek(
  name: keyof SpotGreeks,
  trade: ResolvedTrade,
  asset: AssetId,
  pricing: Pricing,
  valueUnder: (scenario: Scenario) => number,
  level?: number,
): number {
  const [market, { contract }] = [marketFor(asset, pricing.markets), trade];
  // The ripples in the days that cross a bound are too small to show in delta.
  const readsLocalVol = pricing.settings.dynamics === "local-vol" || (name === "gamma" && sumsCrossings(contract));
  const bump = engineFor(trade, pricing).resolution.spot(market, contract.expiry, readsLocalVol);
  const spot = level ?? market.forward(0);
  const monitored = spot / spotPerLevel(market, contract, 0);
  const middle = asset === testedAsset(trade) ? middleStep(contract, monitored, bump) : 0;
  const [down, at, up] = [middle - 1, middle, middle + 1].map((step) =>
    valueUnder({ moves: { [asset]: { ratio: (spot / market.forward(0)) * (1 + step * bump) } } }),
  );
  const curvature = (up - 2 * at + down) / bump ** 2;
  const slope = (up - down) / (2 * bump) - middle * bump * curvature;
  return (name === "delta" ? slope : 0.01 * curvature) / spot;
}

/** With spot at `level`, or where it is. A new trade starts there, and the square of its first move has no slope. */
export function spotDelta(
  trade: ResolvedTrade,
  asset: AssetId,
  pricing: Pricing,
  valueUnder: (scenario: Scenario) => number,
  level?: number,
): number {
  const startsToday = !trade.past && trade.contract.start <= 0;
  const under = (scenario: Scenario): number => {
    const isMoved = scenario.moves![asset].ratio !== 1;
    return valueUnder(startsToday && isMoved ? { ...scenario, precedesStart: true } : scenario);
  };
  return spotGreek("delta", trade, asset, pricing, under, level);
}

/** In the asset that is tested. */
export async function deltas(
  trades: readonly Trade[],
  pricing: Pricing,
  leg: LegChoice = "both",
  level?: number,
): Promise<number[]> {
  return underScenarios(await struck(trades, pricing), pricing, (trade, valueUnder) =>
    spotDelta(trade, testedAsset(trade), pricing, (scenario) => valueUnder(scenario)[leg], level),
  );
}

export function greeksOf<Name extends MarketGreek>(
  trades: readonly StruckTrade[],
  pricing: Pricing,
  names: readonly Name[],
  leg: LegChoice = "both",
): Promise<Greeks<Name>[]> {
  return underScenarios(trades, pricing, (trade, valueUnder) => {
    const under = (scenario: Scenario): number => valueUnder(scenario)[leg];
    const slope = (asset: AssetId, name: Name): number => {
      const [key, units] = MARKET_GREEKS[name];
      const bump = engineFor(trade, pricing).resolution[key];
      const [up, down] = [bump, -bump].map((shift) => under({ moves: { [asset]: { [key]: shift } } }));
      return (up - down) / (2 * bump * units);
    };
    const { [leg]: value, standardError, paths } = valueUnder(UNMOVED);
    const assets = assetsOf(trade).map((asset) => ({
      delta: spotDelta(trade, asset, pricing, under),
      gamma: spotGreek("gamma", trade, asset, pricing, under),
      ...(Object.fromEntries(names.map((name) => [name, slope(asset, name)])) as Record<Name, number>),
    }));
    return { value, standardError, paths, assets, theta: under({ elapsed: tradingDay(trade.contract) }) - value };
  });
}

/**
 * Currency per 0.01, for each that the method uses. At the edge of its allowed range the difference is one-sided, and
 * it is NaN where the other correlations leave no room.
 */
export async function correlationGreeks(
  trade: StruckTrade,
  pricing: Pricing,
  leg: LegChoice = "both",
): Promise<CorrelationGreeks> {
  const figures: CorrelationGreeks = {};
  for (const name of engineFor(trade, pricing).correlations ?? []) {
    const at = async (shift: number): Promise<number[]> =>
      (await underScenarios([trade], pricing, (_, under) => [shift, under({ [name]: shift })[leg]]))[0];
    const side = async (shift: number): Promise<number[]> => (await at(shift).catch(unlessInconsistent)) ?? at(0);
    const [[up, above], [down, below]] = [await side(CORRELATION_BUMP), await side(-CORRELATION_BUMP)];
    figures[name] = (0.01 * (above - below)) / (up - down);
  }
  return figures;
}
