import { useMemo } from "react";
import type { Call } from "../../src/runtime/call";
import type { LoadedMarket } from "../market/loadMarket";
import { attempt, type Outcome } from "../outcome";
import type { TradeInputs } from "../state";
import { type PricedTrade, priceTrade, priceTradeNow } from "./priceTrade";
import { type RunStatus, useRun } from "./useRun";

const SIMULATING = { problem: { message: "The strike is still being simulated." } };
const CANCELLED = { problem: { message: "The simulation was cancelled. Run it again in the Price tab." } };

/** The trade's price. One that needs a simulation has none until that ends, so no view shows the uncapped strike. */
export function usePrice(
  loaded: LoadedMarket | undefined,
  inputs: TradeInputs,
): { trade?: Outcome<PricedTrade>; pricing: RunStatus } {
  const atOnce = useMemo(() => loaded && attempt(() => priceTradeNow(loaded, inputs)), [loaded, inputs]);
  const work = useMemo(() => {
    if (!loaded || atOnce?.value || atOnce?.problem) return undefined;
    return (call: Call): Promise<PricedTrade> => priceTrade(call, loaded, inputs);
  }, [loaded, inputs, atOnce]);
  const pricing = useRun(work);
  const awaited = pricing.outcome ?? (pricing.isCancelled ? CANCELLED : SIMULATING);
  return { trade: work ? awaited : (atOnce as Outcome<PricedTrade> | undefined), pricing };
}
