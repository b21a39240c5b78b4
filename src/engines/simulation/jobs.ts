// The parts of a simulation that run in workers.
import type { HestonParameters, Market } from "../../market/market";
import { marketOf } from "../../market/marketData";
import { keepsLocalVol, marketAfter } from "../../market/moves";
import { WeakCache } from "../../math/memo";
import type { Basket } from "../../product/payoff";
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
type TradesTask = { readonly accruals: AccrualPlan; readonly squaredStrikes: readonly number[] };
type BasketTask = { readonly basket: Basket; readonly exact: readonly number[] };
type Task = TradesTask | BasketTask;

/** `particles` calibrate the leverage. */
type PlanInput<Subject> = Subject & { readonly simulation: Simulation; readonly particles: number };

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
  return { market, isHeld, volMarket: isHeld ? marketAfter(unmoved, { ...move, ratio: 1, rate: 0 }) : market };
}

function allAssets({ variance, corridor }: Simulation): AssetMarkets[] {
  return (corridor ? [variance, corridor] : [variance]).map(assetMarkets);
}

function modelOf({ simulation, particles }: PlanInput<unknown>, dates: number[], expiries: number[]): PathModel {
  const { factor, correlation, crossCorrelation } = simulation;
  const assets = allAssets(simulation);
  const model = pathModel({ assets, factor, correlation, crossCorrelation }, dates, expiries);
  if (!model.isLeveraged) return model;
  const space = freshWorkspace(simulation.kernel);
  const key = [
    assets[0].volMarket,
    assets[0].isHeld,
    JSON.stringify(factor),
    particles,
    space.name,
    model.times.join(),
  ];
  const leveraged = leverages.get(assets[0].market, key, () => withLeverage(space, model, particles).assets[0]);
  return { ...model, assets: [leveraged, ...model.assets.slice(1)] };
}

function marketsIn(simulation: Simulation): Market[] {
  return allAssets(simulation).map(({ market }) => market);
}

function planTrades(input: PlanInput<{ trades: readonly OpenTrade[] }>): PathPlan<TradesTask> {
  const contracts = input.trades.map(({ contract }) => contract);
  const expiries = contracts.map(({ expiry }) => expiry);
  const model = modelOf(input, contractTimes(contracts), expiries);
  const accruals = accrualPlan(model, marketsIn(input.simulation)[0], input.trades);
  const space = freshWorkspace(input.simulation.kernel);
  return { model, task: { accruals, squaredStrikes: trialStrikes(space, model, accruals) }, kernel: space.name };
}

function planBasket(input: PlanInput<{ basket: Basket }>): PathPlan<BasketTask> {
  const { simulation, basket } = input;
  const task = { basket, exact: basketControls(marketsIn(simulation), basket) };
  return { model: modelOf(input, [], [basket.years]), task, kernel: freshWorkspace(simulation.kernel).name };
}

function findControls({ simulation, contracts }: { simulation: Simulation; contracts: Contract[] }): Float64Array {
  return exactControls(marketsIn(simulation), contracts);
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
