import { engineFor } from "../../engines/choose";
import type { Pricing, Scenario } from "../../engines/engine";
import { refuseManyScenarios } from "../../engines/workLimits";
import { assetsOf, testedAsset, type Trade } from "../../product/trade";
import { type LegChoice, resolved, struck, underScenarios } from "../pricing";

/** Spot as a share of itself; every vol, and the 90% strike's against the 100% one's, as decimals. */
export type Shift = Readonly<Record<"spot" | "vol" | "skew", number>>;

/** The change in value under each shift, of one of the trade's assets or of both. */
export async function valueChanges(
  trade: Trade,
  pricing: Pricing,
  shifts: readonly Shift[],
  leg: LegChoice = "both",
  shifted: "both" | "variance" | "corridor" = "both",
): Promise<number[]> {
  refuseManyScenarios(shifts.length, engineFor(resolved(trade, pricing), pricing).name === "simulation");
  const assets = { both: assetsOf(trade), variance: [trade.underlying], corridor: [testedAsset(trade)] }[shifted];
  const scenarioOf = ({ spot, vol, skew }: Shift): Scenario => ({
    moves: Object.fromEntries(assets.map((asset) => [asset, { ratio: 1 + spot, vol, skew }])),
  });
  const [changes] = await underScenarios(await struck([trade], pricing), pricing, (_, valueUnder) => {
    // As a shift of nothing, so that an engine takes the same route to it as to the others.
    const before = valueUnder(scenarioOf({ spot: 0, vol: 0, skew: 0 }))[leg];
    return shifts.map((shift) => valueUnder(scenarioOf(shift))[leg] - before);
  });
  return changes;
}
