// The checks on one expiry's smile, before and after it is fitted.
import { blackVega } from "../../../math/black";
import { interpolate } from "../../../math/interpolation";
import { median } from "../../../math/statistics";
import type { Smile } from "../../market";
import { priceAt } from "../kind";
import type { Target, Targets } from "../targets";
import type { Guide } from "../wings";
import type { VolPoint } from "./termStructure";

/** In deviations at the money: how far "near the money" reaches, and the widest hole in the quotes across it. */
const NEAR = 1.5;
const WIDEST_HOLE = 3;
const FEWEST_NEAR = 3;
/** A half spread of over this share of the mid: the ask is three times the bid. */
const WIDEST_SPREAD = 0.5;
/** What a fit may miss by beyond the spread, in vol and as a share of the vol. Trades are of different moments. */
const ALLOWED = { quotes: [0.005, 0.025], vols: [0.01, 0.05], trades: [0.025, 0.125] } as const;
const MOST_MISSED = 1 / 3;

export type DataKind = keyof typeof ALLOWED;

export interface SmileData {
  readonly years: number;
  readonly targets: Targets;
  readonly guide: Guide;
}

function nearTheMoney({ targets: { prices }, guide: { width } }: SmileData): Target[] {
  const near = prices.filter(({ k }) => Math.abs(k) <= NEAR * width);
  return near.length >= FEWEST_NEAR ? near : [...prices].sort((a, b) => Math.abs(a.k) - Math.abs(b.k)).slice(0, FEWEST_NEAR);
}

/** False where the quotes leave a hole across the money, or are too wide there to show a vol. */
export function hasMarketAtTheMoney({ targets: { prices }, guide: { width } }: SmileData): boolean {
  const above = prices.findIndex(({ k }) => k >= 0);
  if (above <= 0) return true;
  const [put, call] = [prices[above - 1], prices[above]];
  if (call.k - put.k > WIDEST_HOLE * width && Math.min(call.k, -put.k) > width) return false;
  const around = prices.slice(Math.max(above - 2, 0), above + 2);
  return around.some(({ price, tolerance }) => tolerance <= WIDEST_SPREAD * price);
}

/** Undefined where the data lies all on one side of the money. */
export function volAtTheMoney({ years, targets: { prices }, guide: { width } }: SmileData, kind: DataKind): VolPoint | undefined {
  const strikes = prices.map(({ k }) => k);
  if (strikes[0] > width / 4 || strikes[strikes.length - 1] < -width / 4) return undefined;
  const halfSpread = interpolate(strikes, prices.map(({ tolerance }) => tolerance), 0) / blackVega(0, width);
  const [vol, doubt] = [width, halfSpread].map((deviation) => deviation / Math.sqrt(years));
  const noise = kind === "trades" ? (ALLOWED.trades[1] * vol) / 2 : 0;
  return { years, low: vol - doubt - noise, high: vol + doubt + noise };
}

/** Whether a smile on a forward of 1 passes near most of the data around the money. */
export function isNearItsData(smile: Smile, data: SmileData, kind: DataKind): boolean {
  const near = nearTheMoney(data);
  const [least, share] = ALLOWED[kind];
  const allowed = Math.max(least * Math.sqrt(data.years), share * median(near.map(({ deviation }) => deviation)));
  const missed = near.filter(
    ({ k, price, tolerance, deviation }) =>
      Math.abs(priceAt(smile, k) - price) > tolerance + allowed * blackVega(k, deviation),
  );
  return missed.length <= MOST_MISSED * near.length;
}
