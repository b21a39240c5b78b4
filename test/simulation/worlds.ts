import type { Contract } from "../../src/product/contract";
import { readContract } from "../../src/tables/contract";
import { readTerms } from "../../src/tables/terms/readTerms";
import { constantCurve } from "../../src/time/stepCurve";
import { marketOf } from "../../src/tables/loadMarket";
import { simulate } from "../../src/engines/simulation/simulate";
import type { Asset, World } from "../../src/worksheet/simulation/world";
import { call } from "../support/call";

export const assetOf = (block: string): Asset => ({ source: { cells: [[block]], terms: {} } });

/** From a reference file's description of a model. */
export function modelAsset({ heston, blackScholes }: any): Asset {
  const terms = Object.entries(heston ?? blackScholes).map(([key, value]) => `${key}=${value}`);
  return assetOf([`model=${heston ? "heston" : "blackscholes"}`, ...terms].join("; "));
}

export const curveOf = (given: number | number[][] | null) =>
  typeof given === "number" ? constantCurve(given) : given?.map(([years, value]) => ({ years, value }));

export const worldOf = (variance: Asset, rest: Partial<World> = {}): World => ({
  variance,
  process: rest.factor ? "slv" : "lv",
  seed: 1,
  controlVariates: true,
  ...rest,
});

export const testedMarket = (world: World) => marketOf((world.corridor ?? world.variance).source);

export const contractOn = (world: World, expiry: any, lower: any = null, upper: any = null, terms = ""): Contract =>
  readContract(testedMarket(world), expiry, lower, upper, readTerms(terms));

export const ask = (world: World, contracts: Contract[]) =>
  simulate(
    call,
    world,
    contracts.map((contract) => ({ contract })),
  );

export const FACTOR = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
export const SKEWED = modelAsset({ heston: { ...FACTOR, spot: 100, rate: 0.05, dividend: 0.01 } });
export const FLAT = assetOf("model=blackscholes; spot=100; vol=0.25; rate=0.01; dividend=0.03");
