import type { Contract } from "../../product/contract";
import type { Market } from "../../market/market";
import { fairStrike } from "../../engines/closedForm/pricer";
import { type Estimator, strikeOf } from "./estimator";

/** Fair strikes by whichever method the terms chose. */
export async function fairStrikes(
  { market, simulator }: { market: Market; simulator?: Estimator },
  contracts: readonly Contract[],
): Promise<number[]> {
  if (!simulator) return contracts.map((contract) => fairStrike(market, contract));
  return (await simulator.estimate(contracts.map((contract) => ({ contract })))).map(strikeOf);
}
