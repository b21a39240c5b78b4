import type { Contract } from "../../product/contract";
import { UNIT_WEIGHT } from "../../product/weight";
import { badInput } from "../../errors";
import type { Basket } from "./basket";
import { refuseTooManyTallies } from "./accrualPlan";
import { estimateOf } from "./estimate";
import { CONTROLS, FEW_FIGURES, figuresOf, momentCount, NO_CONTROLS, PAYOFF, Sample } from "./moments";
import { GROUPS, particlesFor } from "./sampling";
import type { Call } from "../../runtime/call";
import { marketOf } from "../../tables/loadMarket";
import { runPlan } from "./runPlan";
import { SharedRuns } from "../../runtime/sharedRuns";
import { type Estimate, MOST_PATHS, type Question, TARGET_ERROR, type World } from "../../worksheet/simulation/world";

const PILOT_PATHS = 8192;
/** The pilot measures the error roughly, so the run aims this far under the target. */
const MARGIN = 0.88;
/** A run that still misses has met heavy tails, and the next aims lower. */
const SECOND_MARGIN = 0.75;
/** Unasked, a run stops here, and reports the error that is left. */
const MOST_CHOSEN_PATHS = 2 ** 20;
/** The shares of the progress bar at which the set-up and the pilot end. */
const [PLANNED, PILOTED] = [0.1, 0.2];
/** For the functions whose result is not a strike. */
const DEFAULT_PATHS = 2 ** 17;

const estimates = new SharedRuns<Estimate[]>(256, 20_000_000);
const baskets = new SharedRuns<BasketPrice>(32, 5_000_000);

export interface BasketPrice {
  readonly price: number;
  readonly standardError: number;
}

function refuseBadPaths({ paths }: World): void {
  if (paths === undefined || (paths >= 1 && paths <= MOST_PATHS)) return;
  throw badInput(`paths: ${paths} is not from 1 to ${MOST_PATHS}. Give a count in that range, or remove it.`);
}

/** The call, with its progress mapped to a part of the bar. */
function during(call: Call, from: number, to: number): Call {
  return { ...call, onProgress: (share) => call.onProgress?.(from + share * (to - from)) };
}

/** Enough for the worst of the strikes. */
function pathsForTarget(found: readonly Estimate[]): number {
  const worst = found.reduce((most, { standardError }) => (standardError > most ? standardError : most), 0);
  if (worst <= TARGET_ERROR) return found[0].paths;
  const margin = found[0].paths === PILOT_PATHS ? MARGIN : SECOND_MARGIN;
  return Math.min(found[0].paths * (worst / (margin * TARGET_ERROR)) ** 2, MOST_CHOSEN_PATHS);
}

async function answer(call: Call, world: World, questions: readonly Question[]): Promise<Estimate[]> {
  const { runner, signal } = call;
  const contracts = questions.map(({ contract }) => contract);
  let particles = particlesFor(world.paths ?? PILOT_PATHS);
  const [firstPlan, exact] = await Promise.all([
    runner.run("planQuestions", { world, questions, particles }, signal),
    world.controlVariates ? runner.run("findControls", { world, contracts }, signal) : undefined,
  ]);
  let plan = firstPlan;
  call.onProgress?.(PLANNED);

  async function run(wanted: number, from: number, to: number): Promise<Estimate[]> {
    if (plan.model.isLeveraged && particles !== particlesFor(wanted)) {
      particles = particlesFor(wanted);
      plan = await runner.run("planQuestions", { world, questions, particles }, signal);
    }
    const { book, squaredStrikes } = plan.task;
    const strikes = new Map(book.tallies.map(({ index }, i) => [index, squaredStrikes[i]]));
    const figures = figuresOf(book);
    const { moments, paths } = await runPlan(during(call, from, to), plan, world.seed, wanted);
    return questions.map((question, i) => {
      const controls = exact?.subarray(CONTROLS * i) ?? NO_CONTROLS;
      const sample = new Sample(moments.subarray(i * momentCount(figures)), figures, GROUPS, controls);
      return estimateOf(question, sample, strikes.get(i) ?? NaN, paths);
    });
  }

  if (world.paths !== undefined) return run(world.paths, PLANNED, 1);
  // Each run starts afresh, so that asking for the count that was chosen gives the very same result.
  let found = await run(PILOT_PATHS, PLANNED, PILOTED);
  for (let left = 1 - PILOTED; pathsForTarget(found) > found[0].paths; left /= 10) {
    found = await run(pathsForTarget(found), 1 - left, 1 - left / 10);
  }
  return found;
}

/** One run for all the questions. The same world and questions give the same estimates, on any number of workers. */
export async function simulate(call: Call, world: World, questions: readonly Question[]): Promise<Estimate[]> {
  refuseBadPaths(world);
  refuseTooManyTallies(questions);
  if (questions.length === 0) return [];
  const found = await estimates.run(call, JSON.stringify([world, questions]), (shared) =>
    answer(shared, world, questions),
  );
  call.onProgress?.(1);
  return found.slice();
}

/** The window around a level, in widths of the smile, and the one before the time, as a share of it. */
const [LEVEL_WINDOW, TIME_WINDOW] = [0.1, 0.01];
const FEWEST_ARRIVALS = 50;

/** E[σ₁² | S₂ = level] at a time, as decimals: the strike of a short and narrow conditional swap. NaN where too few paths arrive. */
export async function crossLocalVariance(
  call: Call,
  world: World,
  years: number,
  levels: readonly number[],
): Promise<{ variance: number; standardError: number }[]> {
  const market = marketOf((world.corridor ?? world.variance).source);
  const reach = Math.exp(LEVEL_WINDOW * market.smile(years).width);
  const contractAt = (level: number): Contract => ({
    start: years * (1 - TIME_WINDOW),
    expiry: years,
    payment: years,
    corridor: { lower: level / reach, upper: level * reach },
    weight: UNIT_WEIGHT,
    type: "conditional",
    monitor: "spot",
    reference: market.spot,
    observe: "continuous",
    returns: "log",
    // An ex-dividend drop is no part of σ².
    dividendAdjust: "add",
    steps: 1,
    annualizer: 1 / (years * TIME_WINDOW),
    method: "simulation",
  });
  const questions = levels.map((level) => ({ contract: contractAt(level) }));
  const found = await simulate(call, { ...world, paths: world.paths ?? DEFAULT_PATHS }, questions);
  return found.map(({ fairStrike, standardError, timeInRange, paths }) => {
    if (timeInRange * paths < FEWEST_ARRIVALS) return { variance: NaN, standardError: NaN };
    const variance = (fairStrike / 100) ** 2;
    return { variance, standardError: ((fairStrike + standardError) / 100) ** 2 - variance };
  });
}

/** Undiscounted, on w1 S₁/S₁₀ + w2 S₂/S₂₀. */
export async function basketOption(call: Call, world: World, basket: Basket): Promise<BasketPrice> {
  refuseBadPaths(world);
  return baskets.run(call, JSON.stringify([world, basket]), async (shared) => {
    const { paths = DEFAULT_PATHS } = world;
    const plan = await shared.runner.run(
      "planBasket",
      { world, basket, particles: particlesFor(paths) },
      shared.signal,
    );
    const { moments } = await runPlan(during(shared, PLANNED, 1), plan, world.seed, paths);
    const sample = new Sample(moments, FEW_FIGURES, GROUPS, world.controlVariates ? plan.task.exact : NO_CONTROLS);
    return { price: Math.max(sample.means[PAYOFF], 0), standardError: sample.standardError([[PAYOFF, 1]]) };
  });
}
