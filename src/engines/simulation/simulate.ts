import type { Basket } from "../../product/payoff";
import { type Call, during } from "../../runtime/call";
import { SharedRuns } from "../../runtime/sharedRuns";
import type { Valuation } from "../engine";
import { figuresOf, type OpenTrade } from "./accrualPlan";
import { estimateOf } from "./estimate";
import { controlsJob, planBasketJob, planTradesJob, type Simulation } from "./jobs";
import { CONTROLS, FEW_FIGURES, momentCount, NO_CONTROLS, PAYOFF, Sample } from "./moments";
import { runPlan } from "./runPlan";
import { GROUPS, particlesFor } from "./sampling";

/** In vol points. */
export const TARGET_ERROR = 0.02;
const PILOT_PATHS = 8192;
/** The pilot measures the error roughly, so the run aims this far under the target. */
const MARGIN = 0.88;
/** A run that still misses has met heavy tails, and the next aims lower. */
const SECOND_MARGIN = 0.75;
/** Unasked, a run stops here, and reports the error that is left. */
const MOST_CHOSEN_PATHS = 2 ** 20;
/** The shares of the progress bar at which the set-up and the pilot end. */
const [PLANNED, PILOTED] = [0.1, 0.2];
const BASKET_PATHS = 400_000;

const estimates = new SharedRuns<Valuation[]>(256, 20_000_000);
const baskets = new SharedRuns<BasketPrice>(32, 5_000_000);

interface BasketPrice {
  readonly price: number;
  readonly standardError: number;
}

/** It names each market by its id, which is far shorter than its definition. */
function keyOf(simulation: Simulation, subject: unknown): string {
  const [variance, corridor] = [simulation.variance, simulation.corridor].map(
    (asset) => asset && { ...asset, data: asset.data.id },
  );
  return JSON.stringify([{ ...simulation, variance, corridor }, subject]);
}

/** Enough for the worst of the strikes. */
function pathsForTarget(found: readonly Valuation[]): number {
  const worst = found.reduce((most, { standardError }) => (standardError > most ? standardError : most), 0);
  if (worst <= TARGET_ERROR) return found[0].paths;
  const margin = found[0].paths === PILOT_PATHS ? MARGIN : SECOND_MARGIN;
  return Math.min(found[0].paths * (worst / (margin * TARGET_ERROR)) ** 2, MOST_CHOSEN_PATHS);
}

async function answer(call: Call, simulation: Simulation, trades: readonly OpenTrade[]): Promise<Valuation[]> {
  const { runner, signal } = call;
  const contracts = trades.map(({ contract }) => contract);
  let particles = particlesFor(simulation.paths ?? PILOT_PATHS);
  const [firstPlan, exact] = await Promise.all([
    runner.run(planTradesJob, { simulation, trades, particles }, signal),
    simulation.controlVariates ? runner.run(controlsJob, { simulation, contracts }, signal) : undefined,
  ]);
  let plan = firstPlan;
  call.onProgress?.(PLANNED);

  async function run(wanted: number, from: number, to: number): Promise<Valuation[]> {
    if (plan.model.isLeveraged && particles !== particlesFor(wanted)) {
      particles = particlesFor(wanted);
      plan = await runner.run(planTradesJob, { simulation, trades, particles }, signal);
    }
    const { accruals, squaredStrikes } = plan.task;
    const strikes = new Map(accruals.pathwise.map(({ index }, i) => [index, squaredStrikes[i]]));
    const figures = figuresOf(accruals);
    const { moments, paths } = await runPlan(during(call, from, to), plan, simulation.seed, wanted);
    return trades.map((trade, i) => {
      const controls = exact?.subarray(CONTROLS * i) ?? NO_CONTROLS;
      const sample = new Sample(moments.subarray(i * momentCount(figures)), figures, GROUPS, controls);
      return estimateOf(trade, sample, strikes.get(i) ?? NaN, paths);
    });
  }

  if (simulation.paths !== undefined) return run(simulation.paths, PLANNED, 1);
  // Each run starts afresh, so that asking for the count that was chosen gives the very same result.
  let found = await run(PILOT_PATHS, PLANNED, PILOTED);
  for (let left = 1 - PILOTED; pathsForTarget(found) > found[0].paths; left /= 10) {
    found = await run(pathsForTarget(found), 1 - left, 1 - left / 10);
  }
  return found;
}

/** One run for all the trades. The same simulation and trades give the same estimates, on any number of workers. */
export async function simulate(call: Call, simulation: Simulation, trades: readonly OpenTrade[]): Promise<Valuation[]> {
  if (trades.length === 0) return [];
  const found = await estimates.run(call, keyOf(simulation, trades), (shared) => answer(shared, simulation, trades));
  call.onProgress?.(1);
  return found.slice();
}

/** Undiscounted. */
export async function basketOption(call: Call, simulation: Simulation, basket: Basket): Promise<BasketPrice> {
  return baskets.run(call, keyOf(simulation, basket), async (shared) => {
    const { paths = BASKET_PATHS } = simulation;
    const input = { simulation, basket, particles: particlesFor(paths) };
    const plan = await shared.runner.run(planBasketJob, input, shared.signal);
    const { moments } = await runPlan(during(shared, PLANNED, 1), plan, simulation.seed, paths);
    const sample = new Sample(moments, FEW_FIGURES, GROUPS, simulation.controlVariates ? plan.task.exact : NO_CONTROLS);
    return { price: Math.max(sample.means[PAYOFF], 0), standardError: sample.standardError(PAYOFF) };
  });
}
