import { shown } from "../errors";
import { inClockTime } from "../market/clockTime";
import type { HestonParameters } from "../market/market";
import { type MarketData, marketOf } from "../market/marketData";
import { calibrateHeston, HESTON_KEYS, type HestonFit } from "../market/models/calibrateHeston";
import { refuseStillPrice } from "../market/models/heston";
import { type Call, job } from "../runtime/call";
import { SharedRuns } from "../runtime/sharedRuns";

const DIGITS = 8;
const calibrations = new SharedRuns<HestonFit>(16);

/** A model block runs in calendar time. A stochastic factor runs on its market's clock, where an event is no burst of vol. */
type Use = "model" | "factor";

export const calibrationJob = job(
  "calibration",
  "long",
  ([data, use, held]: [MarketData, Use, Partial<HestonParameters>]) => {
    refuseStillPrice(held);
    const market = marketOf(data);
    const { parameters, error } = calibrateHeston(use === "factor" ? inClockTime(market) : market, held);
    // As a model block states them, so that without a clock the block gives the same paths.
    const stated = HESTON_KEYS.map((key) => [key, held[key] ?? shown(parameters[key], DIGITS)]);
    return { parameters: Object.fromEntries(stated) as HestonParameters, error };
  },
);

/** The Heston model nearest the market's vols. The parameters that are given are held. */
export function fittedHeston(
  call: Call,
  data: MarketData,
  use: Use,
  held: Partial<HestonParameters>,
): Promise<HestonFit> {
  return calibrations.run(
    call,
    JSON.stringify([data.id, marketOf(data).clock ? use : "model", held]),
    ({ runner, signal }) => runner.run(calibrationJob, [data, use, held], signal),
  );
}
