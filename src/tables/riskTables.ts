import type { Greeks } from "../analytics/risk/greeks";
import type { VegaBuckets } from "../analytics/risk/vegaBuckets";
import { sum } from "../math/statistics";
import type { Day } from "../time/day";
import { formatTime } from "../time/time";
import type { Table } from "./cells";

export const GREEK_LABELS = {
  value: ["Value", "currency"],
  delta: ["Delta", "units of the underlying"],
  gamma: ["Gamma", "change in delta for 1% of spot"],
  vega: ["Vega", "currency per vol point"],
  skew: ["Skew", "currency per vol point between the 90% and 100% strikes"],
  theta: ["Theta", "currency per trading day"],
  rho: ["Rho", "currency per basis point"],
} as const;
export type GreekName = keyof typeof GREEK_LABELS;

const ASSET_ROLES = ["variance asset", "corridor asset"];

export function greekRow(name: GreekName, figure: number, asset?: number): Table[number] {
  const [label, unit] = GREEK_LABELS[name];
  return [asset === undefined ? label : `${label} ${ASSET_ROLES[asset]}`, figure, unit];
}

/** Of a trade on one asset, in the order of its rows. */
export function namedGreeks({ value, theta, assets: [own] }: Greeks): [GreekName, number][] {
  return (Object.keys(GREEK_LABELS) as GreekName[]).map((name) => [name, { ...own, value, theta }[name]]);
}

/** With two assets, a block for each, one under the other. */
export function vegaTable(all: readonly VegaBuckets[], today: Day | undefined): Table {
  return all.flatMap(({ strikes, expiries, vegas }, asset) => {
    const byExpiry = expiries.map((_, j) => sum(vegas.map((row) => row[j])));
    const labelled = (label: string): string => (all.length > 1 ? `${label} ${ASSET_ROLES[asset]}` : label);
    return [
      [labelled("Strike"), ...expiries.map((years) => formatTime(years, today)), "Total"],
      ...strikes.map((strike, i) => [strike, ...vegas[i], sum(vegas[i])]),
      [labelled("Total"), ...byExpiry, sum(byExpiry)],
    ];
  });
}
