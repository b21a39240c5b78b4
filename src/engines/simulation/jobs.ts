// The parts of a simulation that run in workers.
import type { Contract } from "../../product/contract";
import { PerMarket } from "../../market/perMarket";
import { marketAfter } from "../../market/moves";
import { type Basket, basketControls, runBasket } from "./basket";
import { type Book, bookOf } from "./accrualPlan";
import { exactControls } from "./controls";
import { runBook } from "./ledger";
import { withLeverage } from "./leverage";
import { type AssetMarkets, type AssetModel, type PathModel, pathModel } from "./pathModel";
import type { Batch } from "./sampling";
import { contractTimes } from "./timeSteps";
import { trialStrikes } from "./trialStrikes";
import { freshWorkspace, type KernelName } from "./workspace";
import { marketOf } from "../../tables/loadMarket";
import type { Asset, Question, World } from "../../worksheet/simulation/world";

/** What the paths are for. */
export type Task =
  | { readonly book: Book; readonly squaredStrikes: readonly number[] }
  | { readonly basket: Basket; readonly exact: readonly number[] };

export interface Plan<Kind extends Task = Task> {
  readonly model: PathModel;
  readonly task: Kind;
  readonly kernel: KernelName;
}

/** A new seed, correlation, corridor or corridor asset leaves the leverage as it is. */
const leverages = new PerMarket<AssetModel>(2);

function marketsOf({ source, move = {}, dynamics }: Asset): AssetMarkets {
  const unmoved = marketOf(source);
  const market = marketAfter(unmoved, move, dynamics);
  const keepsLocalVol = dynamics === "local-vol" && !unmoved.moved;
  return { market, volMarket: keepsLocalVol ? marketAfter(unmoved, { ...move, ratio: 1, rate: 0 }) : market };
}

function assetsOf({ variance, corridor }: World): AssetMarkets[] {
  return (corridor ? [variance, corridor] : [variance]).map(marketsOf);
}

function modelOf(world: World, dates: readonly number[], expiries: readonly number[], particles: number): PathModel {
  const { correlation, crossCorrelation } = world;
  if (world.process === "slv" && !world.factor) throw new Error("Stochastic local vol needs a factor.");
  const factor = world.process === "slv" ? world.factor : undefined;
  const assets = assetsOf(world);
  const model = pathModel({ assets, factor, correlation, crossCorrelation }, dates, expiries);
  if (!model.isLeveraged) return model;
  const space = freshWorkspace(world.kernel);
  const key = [assets[0].volMarket, JSON.stringify(factor), particles, space.name, model.times.join()];
  const leveraged = leverages.get(assets[0].market, key, () => withLeverage(space, model, particles).assets[0]);
  return { ...model, assets: [leveraged, ...model.assets.slice(1)] };
}

function planQuestions(input: {
  world: World;
  questions: readonly Question[];
  particles: number;
}): Plan<Extract<Task, { book: Book }>> {
  const { world, questions, particles } = input;
  const contracts = questions.map(({ contract }) => contract);
  const model = modelOf(
    world,
    contractTimes(contracts),
    contracts.map(({ expiry }) => expiry),
    particles,
  );
  const [book, space] = [bookOf(model, marketsOf(world.variance).market, questions), freshWorkspace(world.kernel)];
  return { model, task: { book, squaredStrikes: trialStrikes(space, model, book) }, kernel: space.name };
}

function planBasket({
  world,
  basket,
  particles,
}: {
  world: World;
  basket: Basket;
  particles: number;
}): Plan<Extract<Task, { basket: Basket }>> {
  const exact = basketControls(
    assetsOf(world).map(({ market }) => market),
    basket,
  );
  return {
    model: modelOf(world, [], [basket.years], particles),
    task: { basket, exact },
    kernel: freshWorkspace(world.kernel).name,
  };
}

function findControls({ world, contracts }: { world: World; contracts: readonly Contract[] }): Float64Array {
  return exactControls(
    assetsOf(world).map(({ market }) => market),
    contracts,
  );
}

function runPaths({ plan: { model, task, kernel }, batch }: { plan: Plan; batch: Batch }): Float64Array {
  const space = freshWorkspace(kernel);
  return "book" in task
    ? runBook(space, model, task.book, task.squaredStrikes, batch)
    : runBasket(space, model, task.basket, task.exact, batch);
}

export const simulationJobs = { planQuestions, planBasket, findControls, runPaths };
