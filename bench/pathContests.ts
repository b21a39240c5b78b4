import { STRIKE } from "../src";
import { withLeverage } from "../src/engines/simulation/leverage";
import { pathModel, type PathModel } from "../src/engines/simulation/pathModel";
import { BLOCK, Paths } from "../src/engines/simulation/paths";
import { freshWorkspace } from "../src/engines/simulation/workspace";
import type { HestonParameters } from "../src/market/market";
import { marketData, marketOf } from "../src/market/marketData";
import { HESTON_KEYS } from "../src/market/models/calibrateHeston";
import { readModel } from "../src/tables/model";
import { formatTerms } from "../src/tables/terms/terms";
import { type Contest, type Sample, timed } from "./contest";
import { measure, type Timing } from "./measure";

const FACTOR: HestonParameters = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const HESTON = `model=heston; spot=100; ${formatTerms(FACTOR)}`;
const [VOL, BETA] = [0.2, -0.5];
const LOCAL_VOL = `model=jdcev; spot=100; vol=${VOL}; beta=${BETA}; b=0; c=0`;
const [PATHS, PARTICLES, STEPS] = [8192, 32_768, 252];

function modelOf(block: string, factor?: HestonParameters): PathModel {
  const market = marketOf(marketData(readModel([[block]], {})));
  return pathModel({ assets: [{ market, volMarket: market, isHeld: false }], factor }, [], [1]);
}

function overSteps(paths: Paths, seed: number, atStep: (step: number) => void): void {
  for (let block = 0; block < PATHS / BLOCK; block++) {
    paths.start(BLOCK, seed, block);
    for (let step = 0; step < paths.model.times.length - 1; step++) atStep(step);
  }
}

/** The root of the paths' mean realized variance over the year, in vol points. */
function realizedVol(model: PathModel, seed: number): number {
  const paths = new Paths(freshWorkspace(), model);
  let squares = 0;
  overSteps(paths, seed, (step) => {
    const before = paths.space.view(paths.assets[0].ys, BLOCK).slice();
    paths.move(step);
    const after = paths.space.view(paths.assets[0].ys, BLOCK);
    for (let i = 0; i < BLOCK; i++) squares += (after[i] - before[i]) ** 2;
  });
  return 100 * Math.sqrt(squares / PATHS);
}

async function stepContest(
  work: string,
  block: string,
  factor: HestonParameters | undefined,
  task: string,
  inputs: number[],
): Promise<Contest> {
  const [model, truth] = [modelOf(block, factor), (await STRIKE(block, 1)) as number];
  return {
    work,
    target: 50,
    runs: 7,
    warmUp: 2,
    async ours(seed): Promise<Sample> {
      const paths = new Paths(freshWorkspace(), model);
      const [ms] = await timed(() => overSteps(paths, seed, (step) => paths.move(step)));
      return { ms: ms / (PATHS * (model.times.length - 1)), error: realizedVol(model, seed) - truth };
    },
    async theirs(seed, quantLib): Promise<Sample> {
      const [ms, vol] = await quantLib.run(task, [PATHS, seed, ...inputs]);
      return { ms: ms / (PATHS * STEPS), error: vol - truth };
    },
  };
}

export async function* pathContests(): AsyncGenerator<Contest> {
  const factor = HESTON_KEYS.map((key) => FACTOR[key]);
  yield stepContest("A Heston path step, one thread", HESTON, FACTOR, "hestonPaths", factor);
  yield stepContest("A local-vol path step, one thread", LOCAL_VOL, undefined, "localVolPaths", [VOL, BETA]);
  const volOf = (index: number): number => VOL + index / 1000;
  yield {
    work: "Leverage calibration, 32,768 particles over a year, with its local vol",
    target: 20,
    runs: 3,
    warmUp: 2,
    async ours(index): Promise<Sample> {
      const block = `model=blackscholes; spot=100; vol=${volOf(index)}`;
      const [ms, model] = await timed(() => withLeverage(freshWorkspace(), modelOf(block, FACTOR), PARTICLES));
      return { ms, error: realizedVol(model, index) - 100 * volOf(index) };
    },
    async theirs(index, quantLib): Promise<Sample> {
      const [ms, vol] = await quantLib.run("leverage", [PARTICLES, index, volOf(index), ...factor]);
      return { ms, error: vol - 100 * volOf(index) };
    },
  };
}

/** How far a step is from the bare cost of its random numbers. Milliseconds a million read as nanoseconds each. */
export async function* kernelTimings(): AsyncGenerator<Timing> {
  const paths = new Paths(freshWorkspace(), modelOf(LOCAL_VOL));
  const { space, model } = paths;
  const [state, normals] = [space.store(Float32Array.from({ length: 16 }, (_, i) => i + 0.1)), space.allocate(BLOCK)];
  const { ys, values, slopes } = paths.assets[0];
  const parts: Record<string, (step: number) => void> = {
    "normal random numbers": () => space.kernel.normals(paths.bytes, normals, state),
    "with a step's arithmetic": () => {
      space.kernel.normals(paths.bytes, normals, state);
      space.kernel.advanceEvenly(paths.bytes, ys, values, slopes, normals, 1 / STEPS);
    },
    "with the look-up too: a whole local-vol step": (step) => paths.move(step),
  };
  for (const [part, atStep] of Object.entries(parts)) {
    const timing = await measure(`A million ${part}`, { runs: 20 }, (seed) => overSteps(paths, seed, atStep));
    yield { ...timing, times: timing.times.map((ms) => (ms * 1e6) / (PATHS * (model.times.length - 1))) };
  }
}
