// The parts of a simulation that run in workers.
import type { HestonParameters } from "../../market/market";
import { marketOf } from "../../market/marketData";
import { keepsLocalVol, marketAfter } from "../../market/moves";
import { WeakCache } from "../../math/memo";
import type { Basket } from "../../product/basket";
import type { Contract } from "../../product/contract";
import { job } from "../../runtime/call";
import type { Correlations } from "../correlations";
import type { MovedMarket } from "../scenario";
import { accrualPlan, type AccrualPlan, type OpenTrade } from "./accrualPlan";
import { basketControls, runBasket } from "./basket";
import { exactControls } from "./controls";
import { runAccruals } from "./ledger";
import { withLeverage } from "./leverage";
import { type AssetMarkets, type AssetModel, pathModel, type PathModel } from "./pathModel";
import type { Batch } from "./sampling";
import { contractTimes } from "./timeSteps";
import { trialStrikes } from "./trialStrikes";
import { freshWorkspace, type KernelName } from "./workspace";

/** What to simulate, as plain data. */
export interface Simulation extends Correlations {
  /** The asset whose variance accrues. */
  readonly variance: MovedMarket;
  /** The asset that is tested and weighted, always under local vol. Absent where that is the same asset. */
  readonly corridor?: MovedMarket;
  /** The variance asset's. Absent under local vol. */
  readonly factor?: HestonParameters;
  /** Where absent, enough for the standard error in `TARGET_ERROR`. */
  readonly paths?: number;
  readonly seed: number;
  readonly controlVariates: boolean;
  /** `plain` forces the fallback. Where absent, the SIMD kernel runs wherever it can. */
  readonly kernel?: KernelName;
}

/** What the paths are for. */
export type Task =
  | { readonly accruals: AccrualPlan; readonly squaredStrikes: readonly number[] }
  | { readonly basket: Basket; readonly exact: readonly number[] };

export interface PathPlan<Kind extends Task = Task> {
  readonly model: PathModel;
  readonly task: Kind;
  readonly kernel: KernelName;
}

/** A new seed, correlation, corridor or corridor asset leaves the leverage as it is. */
const leverages = new WeakCache<AssetModel>(2);

function assetMarkets({ data, move = {}, dynamics }: MovedMarket): AssetMarkets {
  const unmoved = marketOf(data);
  const market = marketAfter(unmoved, move, dynamics);
  const isHeld = keepsLocalVol(unmoved, move, dynamics);
  return { market, volMarket: isHeld ? marketAfter(unmoved, { ...move, ratio: 1, rate: 0 }) : market };
}

function allAssets({ variance, corridor }: Simulation): AssetMarkets[] {
  return (corridor ? [variance, corridor] : [variance]).map(assetMarkets);
}

function modelOf(
  simulation: Simulation,
  dates: readonly number[],
  expiries: readonly number[],
  particles: number,
): PathModel {
  const { factor, correlation, crossCorrelation } = simulation;
  const assets = allAssets(simulation);
  const model = pathModel({ assets, factor, correlation, crossCorrelation }, dates, expiries);
  if (!model.isLeveraged) return model;
  const space = freshWorkspace(simulation.kernel);
  const key = [assets[0].volMarket, JSON.stringify(factor), particles, space.name, model.times.join()];
  const leveraged = leverages.get(assets[0].market, key, () => withLeverage(space, model, particles).assets[0]);
  return { ...model, assets: [leveraged, ...model.assets.slice(1)] };
}

function planTrades(input: {
  simulation: Simulation;
  trades: readonly OpenTrade[];
  particles: number;
}): PathPlan<Extract<Task, { accruals: AccrualPlan }>> {
  const { simulation, trades, particles } = input;
  const contracts = trades.map(({ contract }) => contract);
  const model = modelOf(
    simulation,
    contractTimes(contracts),
    contracts.map(({ expiry }) => expiry),
    particles,
  );
  const [accruals, space] = [
    accrualPlan(model, assetMarkets(simulation.variance).market, trades),
    freshWorkspace(simulation.kernel),
  ];
  return { model, task: { accruals, squaredStrikes: trialStrikes(space, model, accruals) }, kernel: space.name };
}

function planBasket({
  simulation,
  basket,
  particles,
}: {
  simulation: Simulation;
  basket: Basket;
  particles: number;
}): PathPlan<Extract<Task, { basket: Basket }>> {
  const exact = basketControls(
    allAssets(simulation).map(({ market }) => market),
    basket,
  );
  return {
    model: modelOf(simulation, [], [basket.years], particles),
    task: { basket, exact },
    kernel: freshWorkspace(simulation.kernel).name,
  };
}

function findControls({
  simulation,
  contracts,
}: {
  simulation: Simulation;
  contracts: readonly Contract[];
}): Float64Array {
  return exactControls(
    allAssets(simulation).map(({ market }) => market),
    contracts,
  );
}

function runPaths({ plan: { model, task, kernel }, batch }: { plan: PathPlan; batch: Batch }): Float64Array {
  const space = freshWorkspace(kernel);
  return "accruals" in task
    ? runAccruals(space, model, task.accruals, task.squaredStrikes, batch)
    : runBasket(space, model, task.basket, task.exact, batch);
}

export const planTradesJob = job("planTrades", "parallel", planTrades);
export const planBasketJob = job("planBasket", "parallel", planBasket);
export const controlsJob = job("controls", "parallel", findControls);
export const pathsJob = job("paths", "parallel", runPaths);
export const SIMULATION_JOBS = [planTradesJob, planBasketJob, controlsJob, pathsJob];
