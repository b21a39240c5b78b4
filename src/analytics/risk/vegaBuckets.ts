import { engineFor } from "../../engines/choose";
import type { Pricing } from "../../engines/engine";
import { marketFor } from "../../market/markets";
import type { Contract } from "../../product/contract";
import { assetsOf, type Trade } from "../../product/trade";
import { type LegChoice, struck, underScenarios } from "../pricing";

export interface VegaBuckets {
  readonly strikes: readonly number[];
  readonly expiries: readonly number[];
  /** Currency per vol point, by strike and then by expiry. They add up to the parallel vega. */
  readonly vegas: readonly (readonly number[])[];
}

const MONEYNESS = [0.5, 0.7, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2, 1.3, 1.5];
const TENORS = [1 / 12, 0.25, 0.5, 1, 2, 3, 5, 10];
/** A tenor this near the start or the expiry, as a share of that time, gives way to it. */
const NEAR = 0.2;

function bucketExpiries({ start, expiry }: Contract): number[] {
  const isApart = (t: number): boolean => t < (1 - NEAR) * expiry && Math.abs(t - start) > NEAR * start;
  return [...TENORS.filter(isApart), ...(start > 0 ? [start] : []), Math.max(expiry, 0)].sort((a, b) => a - b);
}

/** The variance asset's, then the corridor asset's where that is another. */
export async function vegaBuckets(given: Trade, pricing: Pricing, leg: LegChoice = "both"): Promise<VegaBuckets[]> {
  const [buckets] = await underScenarios(await struck([given], pricing), pricing, (trade, valueUnder) =>
    assetsOf(trade).map((asset) => {
      const [market, expiries] = [marketFor(asset, pricing.markets), bucketExpiries(trade.contract)];
      const [strikes, years] = [MONEYNESS.map((x) => x * market.spot), expiries.at(-1)!];
      const vol = engineFor(trade, pricing).resolution.bucket(years && market.smile(years).width * Math.sqrt(years));
      // One bucket after another goes from down to up, so the errors of neighbours cancel in the totals.
      const upTo = (count: number): number =>
        valueUnder({ moves: { [asset]: { vol, buckets: { strikes, expiries, count } } } })[leg];
      const vegaOf = (cell: number): number => (upTo(cell + 1) - upTo(cell)) / (200 * vol);
      const vegas = strikes.map((_, row) => expiries.map((_, column) => vegaOf(column * strikes.length + row)));
      return { strikes, expiries, vegas };
    }),
  );
  return buckets;
}
