// The kernel's contracts against the settlement code, on the very same paths.
import fc from "fast-check";
import { STRIKE } from "../../src";
import type { OpenTrade } from "../../src/engines/simulation/accrualPlan";
import { closeTimes } from "../../src/product/closes";
import { planTradesJob, type Simulation } from "../../src/engines/simulation/jobs";
import { Paths } from "../../src/engines/simulation/paths";
import { forEachBlock, GROUPS } from "../../src/engines/simulation/sampling";
import { simulate } from "../../src/engines/simulation/simulate";
import { nodeOf } from "../../src/engines/simulation/timeSteps";
import { freshWorkspace } from "../../src/engines/simulation/workspace";
import { normalCdf } from "../../src/math/normal";
import { type Contract, dailyRules } from "../../src/product/contract";
import { settle } from "../../src/product/payoff";
import { positionAt } from "../../src/product/position";
import { accrue } from "../../src/product/realized";
import { powerWeight, tableWeight } from "../../src/product/weight";
import { constantCurve } from "../../src/time/stepCurve";
import { call } from "../support/call";
import { expectWithin, refusal, total } from "../support/cells";
import { ask, assetOf, contractOn, FACTOR, FLAT, FLAT_BLOCK, simulationOf, SKEWED } from "./simulations";

const PAYER = assetOf("model=blackscholes; spot=100; vol=0.4; rate=0.04; cashDividends=0.025:2");
const PATHS = 2048;

/** Each path's closes, as a history. */
function histories(simulation: Simulation, trade: OpenTrade) {
  const { model } = planTradesJob.run({ simulation, trades: [trade], particles: 65_536 });
  const nodes = closeTimes(trade.contract).map((t) => nodeOf(model.times, t));
  const isForward = trade.contract.monitor === "forward";
  const { dividends: cash, initial } = model.assets[0];
  const dividends = nodes.map((node, i) =>
    i === 0 || isForward ? 0 : initial * total([...cash.subarray(nodes[i - 1] + 1, node + 1)]),
  );
  const paths = new Paths(freshWorkspace(simulation.kernel), model);
  const all: any[] = [];
  for (let group = 0; group < GROUPS; group++) {
    forEachBlock(
      paths,
      { seed: simulation.seed, groupSize: PATHS / GROUPS, firstGroup: 0, groups: GROUPS },
      group,
      () => {
        const levels = model.assets.map(() => Array.from({ length: paths.count }, (): number[] => []));
        for (let node = 0; node < model.times.length; node++) {
          if (node > 0) paths.move(node - 1);
          if (!nodes.includes(node)) continue;
          model.assets.forEach(({ growth, initial }, i) =>
            paths.space
              .view(paths.assets[i].ys, paths.count)
              .forEach((y, path) => levels[i][path].push(initial * Math.exp(y + growth.at(isForward ? -1 : node)!))),
          );
        }
        all.push(...levels[0].map((closes, path) => ({ closes, corridorCloses: levels.at(-1)![path], dividends })));
      },
    );
  }
  return all;
}

const maybe = <T>(...values: T[]) => fc.constantFrom<T | undefined>(undefined, ...values);
const contracts = fc.record({
  start: fc.constantFrom(0, 0.01),
  corridor: fc.record({ lower: fc.constantFrom(0, 96, 100), upper: fc.constantFrom(102, 105, Infinity) }),
  weight: fc.constantFrom(
    powerWeight(0, 1),
    powerWeight(1, 90),
    powerWeight(2, 100),
    tableWeight([
      [95, 2],
      [104, 0.5],
    ]),
  ),
  type: fc.constantFrom("corridor", "conditional"),
  monitor: fc.constantFrom("spot", "spot", "forward"),
  observe: fc.constantFrom("previous", "last", "both", "carr-lewis"),
  returns: fc.constantFrom("log", "simple"),
  dividendAdjust: fc.constantFrom("none", "add", "subtract"),
  payoff: fc.record({ cap: maybe(1.2), floor: maybe(0.8) }),
  knockOut: maybe({ lower: 95, upper: Infinity }, { lower: 0, upper: 104 }),
});

test.each(["simd", "plain"] as const)("every daily contract pays what settlement says: %s kernel", (kernel) => {
  const simulations = [
    simulationOf(PAYER),
    simulationOf(SKEWED, { factor: FACTOR }),
    simulationOf(PAYER, { corridor: SKEWED, correlation: constantCurve(0.5) }),
  ];
  const past = { variance: 0.002, returns: 5, daysInRange: 3, expectedDays: 15 };
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...simulations),
      contracts,
      maybe(past),
      maybe(25),
      async (base, terms, past, strike) => {
        const simulation = { ...base, kernel, paths: PATHS, controlVariates: false };
        const contract = { ...contractOn(simulation, 0.04, null, null, "days=10"), ...terms } as Contract;
        const trade = { contract, past, strike };
        const [found] = await simulate(call, simulation, [trade]);
        const position = positionAt(strike ?? found.fairStrike, { varianceNotional: 1 });
        const legs = histories(simulation, trade).map((history) => {
          const { variance, returns, daysInRange } = accrue(history, dailyRules(contract));
          const days =
            contract.type === "conditional" ? daysInRange + (past?.daysInRange ?? 0) : returns + (past?.returns ?? 0);
          return {
            variance: (variance + (past?.variance ?? 0)) * contract.annualizer,
            fixedShare: days / (past?.expectedDays ?? 10),
          };
        });
        expectWithin(found.fixedShare, total(legs.map((each) => each.fixedShare)) / PATHS, 3e-4);
        // In squared vol points, of which a leg has several hundred. A fair strike is worth nothing, save for what
        // one Newton step leaves of a fixed point: a small part of the standard error.
        const value = total(legs.map((each) => settle(each, position, contract.payoff))) / PATHS;
        expectWithin(
          value,
          strike ? 1e4 * found.realized - strike ** 2 * found.fixedShare : 0,
          0.2 + (strike ? 0 : 0.1 * 2 * found.fairStrike * found.standardError),
        );
      },
    ),
    { seed: 4, numRuns: kernel === "simd" ? 50 : 15 },
  );
});

test("under continuous observation, idle limits change nothing, and a knock-out stops both legs", async () => {
  const simulation = simulationOf(FLAT, { paths: 8192 });
  const [free, idle, stopped] = await ask(simulation, [
    contractOn(simulation, 0.25, 90, 105),
    contractOn(simulation, 0.25, 90, 105, "cap=10; knockOut=500"),
    contractOn(simulation, 0.25, null, null, "knockOut=105"),
  ]);
  expectWithin(idle.fairStrike, free.fairStrike, 1e-3);
  expectWithin(stopped.fairStrike, 25, 1e-3);
  // Broadie, Glasserman and Kou: daily closes act as a continuous barrier 0.5826 daily deviations further out.
  const [barrier, drift] = [Math.log(1.05) + 0.5826 * 0.25 * Math.sqrt(1 / 252), -0.02 - 0.25 ** 2 / 2];
  const survives = (t: number) =>
    normalCdf((barrier - drift * t) / (0.25 * Math.sqrt(t))) -
    Math.exp((2 * drift * barrier) / 0.25 ** 2) * normalCdf((-barrier - drift * t) / (0.25 * Math.sqrt(t)));
  expectWithin(stopped.fixedShare, total(Array.from({ length: 63 }, (_, day) => survives(day / 252))) / 63, 0.012);
});

test("a conditional swap that is never in range has no strike, and does not spoil the others", async () => {
  const simulation = simulationOf(FLAT);
  const [never, usual] = await ask(simulation, [
    contractOn(simulation, 0.1, 300, 400, "type=conditional"),
    contractOn(simulation, 0.1, 90, 110, "type=conditional"),
  ]);
  expect(never).toMatchObject({ fairStrike: NaN, fixedShare: 0, realized: 0 });
  expectWithin(usual.fairStrike, 25, 1e-3);
});

test("too many paths, or too many cells that are priced one by one, are refused", async () => {
  await refusal(STRIKE(FLAT_BLOCK, 1, 90, 110, "cap=2; paths=1e9"), /paths: 1000000000 is outside .* to 20000000/);
  await refusal(
    STRIKE(FLAT_BLOCK, 1, Array(1001).fill([90]), 110, "cap=2"),
    /at most 1000 cells, and this grid has 1001/,
  );
});
