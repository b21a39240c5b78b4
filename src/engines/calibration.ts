import { shown } from "../errors";
import type { HestonParameters } from "../market/market";
import { type MarketData, marketOf } from "../market/marketData";
import { calibrateHeston, HESTON_KEYS, type HestonFit } from "../market/models/calibrateHeston";
import { refuseStillPrice } from "../market/models/heston";
import { type Call, job } from "../runtime/call";
import { SharedRuns } from "../runtime/sharedRuns";

const DIGITS = 8;
const calibrations = new SharedRuns<HestonFit>(16);

export const calibrationJob = job("calibration", "long", ([data, held]: [MarketData, Partial<HestonParameters>]) => {
  refuseStillPrice(held);
  const { parameters, error } = calibrateHeston(marketOf(data), held);
  // As a model block states them, so that the block gives the same paths.
  const stated = HESTON_KEYS.map((key) => [key, held[key] ?? shown(parameters[key], DIGITS)]);
  return { parameters: Object.fromEntries(stated) as HestonParameters, error };
});

/** The Heston model nearest the market's vols. The parameters that are given are held. */
export function fittedHeston(call: Call, data: MarketData, held: Partial<HestonParameters> = {}): Promise<HestonFit> {
  return calibrations.run(call, JSON.stringify([data.id, held]), ({ runner, signal }) =>
    runner.run(calibrationJob, [data, held], signal),
  );
}
