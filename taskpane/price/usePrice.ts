import { useMemo } from "react";
import type { Call } from "../../src/runtime/call";
import type { LoadedMarket } from "../market/loadMarket";
import { attempt, type Outcome } from "../outcome";
import type { TradeInputs } from "../state";
import { type PricedTrade, priceTrade } from "./priceTrade";
import { simulateTrade } from "./simulateTrade";
import { type RunStatus, useRun } from "./useRun";

const SIMULATING = { problem: { message: "The strike is still being simulated." } };
const CANCELLED = { problem: { message: "The simulation was cancelled. Run it again in the Price tab." } };

/** The trade's price. One that needs a simulation has none until that ends, so no view shows the uncapped strike. */
export function usePrice(
  loaded: LoadedMarket | undefined,
  inputs: TradeInputs,
): { trade?: Outcome<PricedTrade>; pricing: RunStatus } {
  const replicated = useMemo(() => loaded && attempt(() => priceTrade(loaded.market, inputs)), [loaded, inputs]);
  const work = useMemo(() => {
    const trade = replicated?.value;
    if (!loaded || trade?.contract.method !== "simulation") return undefined;
    return (call: Call): Promise<PricedTrade> => simulateTrade(call, loaded.table, trade);
  }, [loaded, replicated]);
  const pricing = useRun(work);
  return { trade: work ? (pricing.outcome ?? (pricing.isCancelled ? CANCELLED : SIMULATING)) : replicated, pricing };
}
