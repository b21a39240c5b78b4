import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { SURFACE } from "../src";
import type { Simulation } from "../src/engines/simulation/jobs";
import { simulate, TARGET_ERROR } from "../src/engines/simulation/simulate";
import { marketData, type MarketData } from "../src/market/marketData";
import { median } from "../src/math/statistics";
import { nodeRunner } from "../src/node/nodeRunner";
import { resolveTrade } from "../src/product/resolve";
import type { JobRunner } from "../src/runtime/call";
import type { Table } from "../src/tables/cells";
import { loadMarket } from "../src/tables/loadMarket";
import { readModel } from "../src/tables/model";
import { readTrade } from "../src/tables/readTrade";
import { constantCurve } from "../src/time/stepCurve";
import { fullChain } from "./fullChain";
import { measure, type Timing } from "./measure";

const FACTOR = { v0: 0.02, kappa: 3, theta: 0.05, xi: 0.5, rho: -0.75 };
const LEAST_SPEED_UP = 1.7;
const CORRIDOR_MODEL = "model=heston; spot=100; v0=0.04; kappa=1; theta=0.06; xi=0.25; rho=-0.85";

function modelData(block: string): MarketData {
  return marketData(readModel([[block]], {}));
}

function hestonBlock(spot: number): string {
  const terms = Object.entries(FACTOR).map(([key, value]) => `${key}=${value}`);
  return `model=heston; spot=${spot}; ${terms.join("; ")}`;
}

/** A one-year 70/110 corridor, or a square grid of corridors. */
async function price(runner: JobRunner, simulation: Simulation, side: number = 1): Promise<void> {
  const markets = { assets: { corridor: simulation.corridor!.data } };
  const { contract } = resolveTrade(readTrade(markets, { expiry: 1, lower: "70%", upper: "110%" }, {}), markets);
  const { lower, upper } = contract.corridor;
  const trades = Array.from({ length: side * side }, (_, i) => ({
    contract: {
      ...contract,
      corridor: { lower: lower * (1 + (i % side) / 400), upper: upper * (1 + Math.floor(i / side) / 400) },
    },
  }));
  const [{ standardError }] = await simulate({ runner }, simulation, trades);
  if (!simulation.paths && !(standardError <= TARGET_ERROR)) throw new Error(`The standard error is ${standardError}.`);
}

/** TWOASSET as the first call of a process, where its peak memory is its own and no compiler's. */
function firstCall(method: string, target: number): Timing {
  const folder = mkdtempSync(join(tmpdir(), "cvs-bench-"));
  const entryPoints = { index: join(__dirname, "../src/index.ts"), thread: join(__dirname, "../src/node/thread.ts") };
  // A factor other than the market's own needs its leverage calibrated.
  const cells = [hestonBlock(100), CORRIDOR_MODEL, 1, 70, 110, `method=${method}; correlation=0.7; xi=0.8`];
  const script = `const { TWOASSET } = require("./index.js"), started = performance.now();
    TWOASSET(...${JSON.stringify(cells)}).then(() => console.log(performance.now() - started, process.resourceUsage().maxRSS));`;
  try {
    buildSync({ entryPoints, outdir: folder, bundle: true, platform: "node", logLevel: "error" });
    const runs = [1, 2, 3].map(() =>
      String(execFileSync(process.execPath, ["--eval", script], { cwd: folder }))
        .split(" ")
        .map(Number),
    );
    const megabytes = Math.round(Math.max(...runs.map((run) => run[1])) / 1024);
    return {
      work: `TWOASSET ${method} as a process's first call (peak ${megabytes} MB)`,
      times: runs.map((run) => run[0]),
      target,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function* simulationTimings(): AsyncGenerator<Timing> {
  yield firstCall("lv", 1000);
  yield firstCall("slv", 3000);

  const chain = fullChain();
  const surfaces: Table[] = [];
  for (let i = 0; i < 23; i++) surfaces.push(await SURFACE(chain, `spot=${5012 + i / 100}`));

  // Every run has markets of its own, so its local vol, leverage and controls are all timed.
  let runs = 0;
  const simulationOf = (variance: MarketData, rest: Partial<Simulation> = {}): Simulation => ({
    variance: { data: variance },
    corridor: { data: modelData(`${CORRIDOR_MODEL}; rate=${++runs / 1e6}`) },
    correlation: constantCurve(0.7),
    seed: 1,
    controlVariates: true,
    ...rest,
  });
  const [one, two] = [nodeRunner(1), nodeRunner(2)];
  yield measure("1Y two-asset lv strike to 0.02, on new Heston markets", { runs: 8, target: 500 }, (i) =>
    price(two, simulationOf(modelData(hestonBlock(100 + i)))),
  );
  yield measure("The same on a new fitted surface", { runs: 12, target: 500 }, async (i) =>
    price(two, simulationOf(await loadMarket({ runner: two }, surfaces[i], {}))),
  );
  yield measure("The same with slv, leverage included", { runs: 6, target: 3000 }, async (i) =>
    price(two, simulationOf(await loadMarket({ runner: two }, surfaces[15 + i], {}), { factor: FACTOR })),
  );
  const many = (): Simulation => simulationOf(modelData(hestonBlock(100)), { paths: 2 ** 18 });
  // In turns, so that a drift in the machine's speed falls on both.
  const { times } = await measure("", { runs: 12 }, (i) => price(i % 2 === 1 ? one : two, many()));
  const [alone, shared] = [0, 1].map((turn) => times.filter((_, i) => i % 2 === turn));
  yield { work: "262,144 two-asset lv paths, one worker", times: alone };
  yield {
    work: `The same on two workers: ${(median(alone) / median(shared)).toFixed(2)} times as fast`,
    times: shared,
    target: Math.round(median(alone) / LEAST_SPEED_UP),
  };
  yield measure("The same for a 100 x 100 grid of corridors", { runs: 3 }, () => price(two, many(), 100));
}
