// A trade's mark: its Greeks, what it has accrued day by day, and its delta by spot.
import { engineFor } from "../engines/choose";
import type { Pricing } from "../engines/engine";
import { marketFor } from "../market/markets";
import { dailyRules, type Past, type StruckTrade } from "../product/contract";
import { boundsOf } from "../product/corridor";
import type { Observations } from "../product/history";
import { POINTS_SQUARED } from "../product/position";
import { accrue } from "../product/realized";
import { closesOf } from "../product/resolve";
import { daysPassed } from "../product/schedule";
import { testedAsset, type Trade } from "../product/trade";
import { type Day, TRADING_DAYS_PER_YEAR } from "../time/day";
import { guesswork } from "./guesswork";
import { type LegChoice, type LegValues, struck, underScenarios } from "./pricing";
import { ALL_GREEKS, type Greeks, greeksOf, spotDelta } from "./risk/greeks";

export interface PathPoint {
  readonly date?: Day;
  readonly close: number;
  readonly inRange: boolean;
  /** The days by then on which the fixed leg has accrued. */
  readonly days: number;
  /** What each leg has accrued, in squared vol points over Expected N. */
  readonly realized: number;
  readonly fixed: number;
}

export interface Mark {
  readonly trade: StruckTrade;
  readonly greeks: Greeks;
  /** The value would be refused, had the settings not allowed extrapolation. */
  readonly isGuesswork: boolean;
  readonly started?: { readonly past: Past; readonly path: readonly PathPoint[]; readonly warnings: readonly string[] };
}

export type DeltaPoint = LegValues & { readonly level: number };

/** The delta profile reaches this many standard deviations each way, and to a bound within twice that. */
const REACH = 1.5;
const MOST_PROFILE_STEPS = 24;

function pathOf(history: Observations, given: Trade, { contract, position }: StruckTrade, past: Past): PathPoint[] {
  const { dates, closes } = history;
  const { annualization = TRADING_DAYS_PER_YEAR } = given.dayCount;
  const path = [{ date: dates?.[0], close: closes[0], inRange: true, days: 0, realized: 0, fixed: 0 }];
  accrue(history, dailyRules(contract), ({ variance, returns, daysInRange }, { inRange }) => {
    const realized = (POINTS_SQUARED * annualization * variance) / past.expectedDays;
    const passed = Math.min(daysPassed(given.agreed, dates, returns), past.expectedDays);
    const days = contract.type === "conditional" ? daysInRange : passed;
    const fixed = position.strike ** 2 * (days / past.expectedDays);
    path.push({ date: dates?.[returns], close: closes[returns], inRange, days, realized, fixed });
  });
  return path;
}

export async function markOf(given: Trade, pricing: Pricing, leg?: LegChoice): Promise<Mark> {
  const [trade] = await struck([given], pricing);
  const [greeks] = await greeksOf([trade], pricing, ALL_GREEKS, leg);
  const [{ past }, history] = [trade, closesOf(given, pricing.markets)];
  const started = past && history && { past, path: pathOf(history, given, trade, past), warnings: history.warnings };
  return { trade, greeks, started, isGuesswork: guesswork(trade, pricing.markets) !== undefined };
}

/**
 * Each leg's delta against spot, for a trade that is not over. The value can jump at a bound, as today's move counts
 * on one side only, so the levels lie either side of it and no bump straddles it.
 */
export async function deltaProfile(trade: StruckTrade, pricing: Pricing): Promise<DeltaPoint[]> {
  const asset = testedAsset(trade);
  const market = marketFor(asset, pricing.markets);
  const spot = market.forward(0);
  const reach = Math.min(REACH * market.smile(trade.contract.expiry).width, 0.5);
  const bounds = boundsOf(trade.contract.corridor).filter((level) => Math.abs(Math.log(level / spot)) < 2 * reach);
  const from = Math.min(spot * Math.exp(-reach), ...bounds.map((level) => level * Math.exp(-reach / 3)));
  const to = Math.max(spot * Math.exp(reach), ...bounds.map((level) => level * Math.exp(reach / 3)));
  const { resolution } = engineFor(trade, pricing);
  const steps = Math.min(MOST_PROFILE_STEPS, resolution.scanPoints);
  const even = Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
  const gap = 2 * resolution.spot(market, trade.contract.expiry) * spot;
  const clear = [...even, spot].filter((level) => bounds.every((bound) => Math.abs(level - bound) > gap));
  const beside = bounds.flatMap((bound) => [bound - gap, bound + gap]);
  const levels = [...new Set([...clear, ...beside])].sort((a, b) => a - b);
  const [points] = await underScenarios([trade], pricing, (_, valueUnder) =>
    levels.map((level) => {
      const [realized, fixed] = (["realized", "fixed"] as const).map((leg) =>
        spotDelta(trade, asset, pricing, (scenario) => valueUnder(scenario)[leg], level),
      );
      return { level, realized, fixed, both: realized + fixed };
    }),
  );
  return points;
}
