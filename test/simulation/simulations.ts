import type { MovedMarket } from "../../src/engines/scenario";
import type { Simulation } from "../../src/engines/simulation/jobs";
import { simulate } from "../../src/engines/simulation/simulate";
import { marketOf } from "../../src/market/marketData";
import type { Contract } from "../../src/product/contract";
import { resolveTrade } from "../../src/product/resolve";
import { constantCurve } from "../../src/time/stepCurve";
import { call } from "../support/call";
import { modelData, tradeOn } from "../support/markets";

export const assetOf = (block: string): MovedMarket => ({ data: modelData(block) });

/** From a reference file's description of a model. */
export function modelAsset({ heston, blackScholes }: any): MovedMarket {
  const terms = Object.entries(heston ?? blackScholes).map(([key, value]) => `${key}=${value}`);
  return assetOf([`model=${heston ? "heston" : "blackscholes"}`, ...terms].join("; "));
}

export const curveOf = (given: number | number[][] | null) =>
  typeof given === "number" ? constantCurve(given) : given?.map(([years, value]) => ({ years, value }));

export const simulationOf = (variance: MovedMarket, rest: Partial<Simulation> = {}): Simulation => ({
  variance,
  seed: 1,
  controlVariates: true,
  ...rest,
});

export const testedMarket = (simulation: Simulation) => marketOf((simulation.corridor ?? simulation.variance).data);

export const contractOn = (
  simulation: Simulation,
  expiry: any,
  lower: any = null,
  upper: any = null,
  terms = "",
): Contract => {
  const { trade, pricing } = tradeOn([(simulation.corridor ?? simulation.variance).data], expiry, lower, upper, terms);
  return resolveTrade(trade, pricing.markets).contract;
};

export const ask = (simulation: Simulation, contracts: Contract[]) =>
  simulate(
    call,
    simulation,
    contracts.map((contract) => ({ contract })),
  );

export const FACTOR = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
export const SKEWED = modelAsset({ heston: { ...FACTOR, spot: 100, rate: 0.05, dividend: 0.01 } });
export const FLAT_BLOCK = "model=blackscholes; spot=100; vol=0.25; rate=0.01; dividend=0.03";
export const FLAT = assetOf(FLAT_BLOCK);
