import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Simulation } from "../../src/engines/simulation/jobs";
import { simulate } from "../../src/engines/simulation/simulate";
import { freshWorkspace, Workspace } from "../../src/engines/simulation/workspace";
import { normalCdf } from "../../src/math/normal";
import { nodeRunner } from "../../src/node/nodeRunner";
import type { JobRunner } from "../../src/runtime/call";
import { constantCurve } from "../../src/time/stepCurve";
import { call } from "../support/call";
import { expectWithin, refusal } from "../support/cells";
import { ask, assetOf, contractOn, FACTOR, FLAT, FLAT_BLOCK, simulationOf, SKEWED } from "./simulations";

const pair = (rest: Partial<Simulation>) =>
  simulationOf(SKEWED, { corridor: FLAT, correlation: constantCurve(0.6), paths: 4096, ...rest });
const trades = [{ contract: contractOn(pair({}), 0.1, 90, 104) }];

function countingRunner() {
  const names: string[] = [];
  const runner: JobRunner = {
    async run(job, input) {
      names.push(job.name);
      await new Promise(setImmediate);
      return call.runner.run(job, input);
    },
  };
  return { names, runner };
}

test("the SIMD kernel's random numbers are normal, into the tails, and uncorrelated", () => {
  const space = new Workspace("simd");
  const count = 2 ** 21;
  const [state, out] = [
    space.store(Float32Array.from({ length: 16 }, (_, i) => Math.sin(i + 1))),
    space.allocate(count),
  ];
  space.kernel.normals(4 * count, out, state);
  const zs = space.view(out, count);
  const mean = (f: (z: number, i: number) => number) => zs.reduce((sum, z, i) => sum + f(z, i), 0) / count;
  for (const x of [-4, -2, -0.5, 0, 1, 3]) {
    expectWithin(
      mean((z) => Number(z < x)),
      normalCdf(x),
      4 * Math.sqrt((normalCdf(x) * normalCdf(-x)) / count),
    );
  }
  expectWithin(
    mean((z) => z * z),
    1,
    4 * Math.sqrt(2 / count),
  );
  for (const lag of [1, 4, 8])
    expectWithin(
      mean((z, i) => z * zs[(i + lag) % count]),
      0,
      4 / Math.sqrt(count),
    );
});

test.each([
  ["lv", undefined],
  ["Heston", FACTOR],
  ["slv", { ...FACTOR, xi: 0.4 }],
])("the plain kernel follows the same paths as the SIMD one: %s", async (_, factor) => {
  expect(freshWorkspace("simd").name).toBe("simd");
  const simulation = pair({ factor, controlVariates: false });
  const contracts = [91, 93, 95, 97, 99, 100].flatMap((lower) =>
    ["", "weight=gamma; observe=last"].map((terms) => contractOn(simulation, 0.05, lower, lower + 7.5, terms)),
  );
  const [simd, plain] = [
    await ask({ ...simulation, kernel: "simd" }, contracts),
    await ask({ ...simulation, kernel: "plain" }, contracts),
  ];
  simd.forEach((found, i) => expectWithin(plain[i].fairStrike, found.fairStrike, found.standardError / 10));
});

test("the result is the same to the last bit in place, on one thread and on three", async () => {
  // A market of its own keeps each run from being shared.
  const on = (runner: JobRunner) =>
    simulate({ runner }, pair({ paths: 200_000, corridor: assetOf(FLAT_BLOCK) }), trades);
  const inPlace = await on(call.runner);
  expect(await on(nodeRunner(1))).toEqual(inPlace);
  expect(await on(nodeRunner(3))).toEqual(inPlace);
});

test("a thread passes on a refusal, and stops when it is cancelled", async () => {
  const runner = nodeRunner(1);
  const defaults = assetOf("model=jdcev; spot=100; vol=0.3; beta=-1; b=0.02; c=1");
  await refusal(simulate({ runner }, pair({ corridor: defaults }), trades), /falls to zero/, "#VALUE!" as never);
  const stop = new AbortController();
  const onProgress = () => setImmediate(() => stop.abort("cancelled"));
  await expect(simulate({ runner, signal: stop.signal, onProgress }, pair({ paths: 2e7 }), trades)).rejects.toBe(
    "cancelled",
  );
  expect((await simulate({ runner }, pair({ seed: 7 }), trades))[0].paths).toBe(4096);
});

test("threads do not keep a process alive", () => {
  const script = `require("./src").STRIKE("model=blackscholes; spot=100; vol=0.2", 0.1, 0, 0, "cap=2").then(console.log)`;
  const options = { cwd: join(__dirname, "../.."), timeout: 60_000 };
  const started = `${script}; process.on("exit", () => console.log("ended"))`;
  const [strike, ended] = String(execFileSync(process.execPath, ["--import", "tsx", "--eval", started], options)).split(
    "\n",
  );
  expectWithin(Number(strike), 20, 0.01);
  expect(ended).toBe("ended");
});

test("callers share a run, each sees its progress, and it goes on until the last gives up", async () => {
  const { names, runner } = countingRunner();
  const [simulation, stop, shares] = [pair({ seed: 2 }), new AbortController(), [] as number[]];
  const first = simulate({ runner, signal: stop.signal }, simulation, trades);
  const second = simulate({ runner, onProgress: (share) => shares.push(share) }, simulation, trades);
  stop.abort("gone");
  await expect(first).rejects.toBe("gone");
  expect(await simulate({ runner }, simulation, trades)).toEqual(await second);
  await simulate({ runner }, simulation, trades);
  expect(names.filter((name) => name === "planTrades")).toHaveLength(1);
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect([shares.length > 2, shares.at(-1)]).toEqual([true, 1]);
});

test("a cancelled run starts no more jobs, and is not remembered", async () => {
  const { names, runner } = countingRunner();
  const [simulation, stop] = [pair({ seed: 3 }), new AbortController()];
  await expect(
    simulate({ runner, signal: stop.signal, onProgress: () => stop.abort("gone") }, simulation, trades),
  ).rejects.toBe("gone");
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(names).not.toContain("paths");
  expect((await simulate({ runner }, simulation, trades))[0].fairStrike).toBeGreaterThan(0);
});
