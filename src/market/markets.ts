import { badInput, missingData } from "../errors";
import type { History } from "../product/history";
import type { Close } from "../product/realized";
import { type AssetId, assetsOf, type Trade, type Underlyings } from "../product/trade";
import { type Day, isoDate } from "../time/day";
import type { Market } from "./market";
import { type MarketData, marketOf } from "./marketData";

export interface TradeCloses extends History {
  /** Cash that went ex after the last close, up to the day of valuation. */
  readonly dividendSince: number;
}

/** What trades are valued on. */
export interface Markets {
  readonly assets: Readonly<Record<AssetId, MarketData>>;
  /** The day of valuation. Each market is taken as of that day, with its vols by time to expiry. */
  readonly today?: Day;
  /** A started trade's closes, up to its expiry or to today. Absent where no history was given. */
  readonly closes?: (trade: Trade) => TradeCloses;
}

/** Enough for time zones, a weekend and a holiday. */
const MOST_DAYS_APART = 7;

function datesOf(assets: Markets["assets"]): Day[] {
  return [...new Set(Object.values(assets).flatMap((data) => marketOf(data).date ?? []))];
}

function differing(dates: readonly Day[]): string {
  return `The markets' dates differ: ${dates.map(isoDate).join(" and ")}.`;
}

/** The latest of the markets' dates. Only with `extrapolate` may they be far apart. */
export function valuationDay(assets: Markets["assets"], extrapolate: boolean = false): Day | undefined {
  const dates = datesOf(assets);
  if (dates.length < 2) return dates[0];
  if (extrapolate || Math.max(...dates) - Math.min(...dates) <= MOST_DAYS_APART) return Math.max(...dates);
  throw badInput(
    `${Object.keys(assets).at(-1)}: ${differing(dates)} Give two of the same week, or set extrapolate=true.`,
  );
}

export function dataFor(asset: AssetId, { assets }: Markets): MarketData {
  if (Object.hasOwn(assets, asset)) return assets[asset];
  throw missingData(
    `underlying: "${asset}" has no market. Give it one, or name one of ${Object.keys(assets).join(", ")}.`,
  );
}

export function marketFor(asset: AssetId, markets: Markets): Market {
  return marketOf(dataFor(asset, markets));
}

/** The variance asset's, then the corridor asset's where that is another. */
export function marketsOf(trade: Underlyings, markets: Markets): Market[] {
  return assetsOf(trade).map((asset) => marketFor(asset, markets));
}

/** Where one asset, or two, stand today. */
export function levelsOf([variance, corridor = variance]: readonly Market[]): Close {
  return { close: variance.forward(0), corridorClose: corridor.forward(0) };
}

/** Those of the trade's markets. With two, each says whose it is. */
export function warningsOf(trade: Underlyings, markets: Markets): readonly string[] {
  if (trade.corridorUnderlying === undefined) return marketFor(trade.underlying, markets).warnings;
  const dates = datesOf(markets.assets);
  const taken = `${differing(dates)} Both are taken as of the later one, each with its vols by time to expiry.`;
  return [
    ...(dates.length > 1 ? [taken] : []),
    ...assetsOf(trade).flatMap((asset) => marketFor(asset, markets).warnings.map((warning) => `${asset}: ${warning}`)),
  ];
}
