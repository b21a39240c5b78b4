import { accruedVariance, type ClosedForm, timeInRange } from "../engines/closedForm/pricer";
import type { Market } from "../market/market";
import type { Contract } from "../product/contract";
import { POINTS_SQUARED } from "../product/position";

/** What accrues near one price level, for each 1% of price. */
export interface LevelDensity {
  readonly level: number;
  /** Squared vol points of the realized leg. */
  readonly variance: number;
  /** A share of the period. */
  readonly time: number;
}

/** In logs, as a share of the smile's width. */
const HALF_BAND = 1e-3;

/** Expected local time: a narrow corridor over its log width. Lee (2008), property 1. */
export function localTime(market: Market, contract: Contract, level: number, method?: ClosedForm): LevelDensity {
  const half = HALF_BAND * market.smile(contract.expiry).width;
  const band: Contract = {
    ...contract,
    observe: "continuous",
    corridor: { lower: level * Math.exp(-half), upper: level * Math.exp(half) },
  };
  const perPercent = 0.01 / (2 * half);
  return {
    level,
    variance: POINTS_SQUARED * accruedVariance(market, band, method) * band.annualizer * perPercent,
    time: timeInRange(market, band, method) * perPercent,
  };
}

/** Round shares of spot that cover most of the variance. */
export function typicalLevels(market: Market, expiry: number): number[] {
  const { width } = market.smile(expiry);
  const step = [0.001, 0.0025, 0.005, 0.01, 0.025].find((x) => x >= width / 14) ?? 0.05;
  const [from, to] = [Math.exp(-4 * width), Math.min(Math.exp(2.5 * width), 4)].map((x) =>
    Math.max(1, Math.round(x / step)),
  );
  return Array.from({ length: to - from + 1 }, (_, i) => Number(((from + i) * step * market.spot).toPrecision(12)));
}
