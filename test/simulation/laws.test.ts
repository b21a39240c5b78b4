import { type CrossVariance, crossVariances } from "../../src/analytics/twoAssets/spread";
import { localVolChange } from "../../src/engines/closedForm/localVolMove";
import { accruedVariance, fairStrike, timeInRange } from "../../src/engines/closedForm/pricer";
import type { Simulation } from "../../src/engines/simulation/jobs";
import { basketOption, TARGET_ERROR } from "../../src/engines/simulation/simulate";
import { type MarketData, marketOf } from "../../src/market/marketData";
import { marketAfter } from "../../src/market/moves";
import { normalCdf } from "../../src/math/normal";
import { loadMarket } from "../../src/tables/loadMarket";
import { constantCurve } from "../../src/time/stepCurve";
import { call } from "../support/call";
import { expectWithin, hestonChain, refusal, total } from "../support/cells";
import { tradeOn } from "../support/markets";
import { ask, assetOf, contractOn, FACTOR, FLAT, simulationOf, SKEWED, testedMarket } from "./simulations";

const OTHER_FACTOR = { v0: 0.05, kappa: 2, theta: 0.04, xi: 0.8, rho: -0.5 };
const pair = (rest: Partial<Simulation> = {}) =>
  simulationOf(SKEWED, { corridor: FLAT, correlation: constantCurve(0.6), paths: 8192, ...rest });
const skewed = marketOf(SKEWED.data);

describe.each([
  ["lv", undefined],
  ["Heston", FACTOR],
  ["slv", OTHER_FACTOR],
])("%s", (_, factor) => {
  test("the widest corridor is the first asset's swap, an empty one is zero, and corridors add", async () => {
    const simulation = pair({ factor });
    const whole = contractOn(simulation, 0.5);
    const empty = { ...whole, corridor: { lower: 100, upper: 100 } };
    const [widest, nothing] = await ask(simulation, [whole, empty]);
    expectWithin(widest.fairStrike, fairStrike(skewed, whole), 1e-4);
    expect(widest.standardError).toBeLessThan(1e-4);
    expect(nothing.fairStrike).toBe(0);
    const parts = [
      contractOn(simulation, 0.5, null, 93),
      contractOn(simulation, 0.5, 93, 104),
      contractOn(simulation, 0.5, 104),
    ];
    const [sum, ...found] = await ask({ ...simulation, controlVariates: false }, [whole, ...parts]);
    expect(total(found.map(({ variance }) => variance)) / sum.variance).toBeCloseTo(1, 5);
  });

  test("with no control variate, it reprices its market's corridors, weights and dates", async () => {
    const simulation = simulationOf(SKEWED, { factor, controlVariates: false, paths: 65_536 });
    const contracts = [
      "",
      "weight=gamma",
      "weight=arithmetic",
      "weight=80:2 120:0",
      "start=0.2",
      "monitor=forward",
      "type=conditional",
    ].flatMap((terms) => [contractOn(simulation, 0.5, 80, 105, terms), contractOn(simulation, 0.5, 100, null, terms)]);
    (await ask(simulation, contracts)).forEach((found, i) => {
      expectWithin(found.fairStrike, fairStrike(skewed, contracts[i]), 0.02 + 3 * found.standardError);
      expectWithin(found.timeInRange, timeInRange(skewed, contracts[i]), 0.005);
    });
  });
});

test.each([undefined, { ...FACTOR, xi: 0 }])(
  "identical assets give the single-asset corridor (factor %j)",
  async (factor) => {
    const simulation = pair({
      corridor: SKEWED,
      correlation: constantCurve(1),
      crossCorrelation: constantCurve(FACTOR.rho),
      factor,
    });
    const contract = contractOn(simulation, 0.5, 85, 105, "weight=gamma");
    expectWithin((await ask(simulation, [contract]))[0].fairStrike, fairStrike(skewed, contract), 1e-4);
  },
);

test.each([
  ["lv", pair({ paths: 4096 }), ""],
  ["slv, conditional", pair({ paths: 4096, factor: OTHER_FACTOR }), "type=conditional"],
  ["a cap's fixed point", simulationOf(SKEWED, { paths: 4096, factor: FACTOR }), "observe=both; cap=1.3"],
])("over 30 seeds the scatter matches the standard error: %s", async (_, simulation, terms) => {
  const contract = contractOn(simulation, 0.1, 92, 103, terms);
  const found = [];
  for (let seed = 1; seed <= 30; seed++) found.push(...(await ask({ ...simulation, seed }, [contract])));
  const mean = total(found.map((each) => each.fairStrike)) / 30;
  const scatter = Math.sqrt(total(found.map((each) => (each.fairStrike - mean) ** 2)) / 29);
  // The ratio has a standard deviation of 1 / sqrt(58).
  expectWithin(scatter / (total(found.map((each) => each.standardError)) / 30), 1, 0.35);
});

test("left to choose its paths it meets the target, and that count gives the same result", async () => {
  const simulation = pair({ paths: undefined });
  const contracts = [contractOn(simulation, 0.25, 70, 98)];
  const [chosen] = await ask(simulation, contracts);
  expect(chosen.standardError).toBeLessThanOrEqual(TARGET_ERROR);
  expect(chosen.standardError).toBeGreaterThan(TARGET_ERROR / 2);
  expect(await ask({ ...simulation, paths: chosen.paths }, contracts)).toEqual([chosen]);
});

test("a cell of a grid equals the same corridor alone", async () => {
  const simulation = pair();
  const grid = Array.from({ length: 400 }, (_, i) =>
    contractOn(simulation, 0.25, 80 + (i % 20), 100 + Math.floor(i / 20) / 3),
  );
  const found = await ask(simulation, grid);
  for (const i of [0, 19, 217, 399])
    expectWithin((await ask(simulation, [grid[i]]))[0].fairStrike, found[i].fairStrike, 1e-4);
});

test("a CEV model and cash dividends are repriced too", async () => {
  for (const block of [
    "model=jdcev; spot=100; vol=0.2; beta=-1; b=0; c=0; rate=0.02",
    "model=blackscholes; spot=100; vol=0.2; rate=0.02; cashDividends=0.1:3 0.3:3",
  ]) {
    const simulation = simulationOf(assetOf(block), { controlVariates: false, paths: 32_768 });
    const contracts = ["", "dividendAdjust=add"].map((terms) => contractOn(simulation, 0.5, 85, 102, terms));
    (await ask(simulation, contracts)).forEach((found, i) =>
      expectWithin(
        found.fairStrike,
        fairStrike(testedMarket(simulation), contracts[i]),
        0.01 + 3 * found.standardError,
      ),
    );
  }
});

test.each([{ kappa: 0 }, { theta: 0 }, { xi: 5 }])("a factor that sticks at zero is refused: %j", (change) => {
  const simulation = simulationOf(SKEWED, { factor: { ...FACTOR, ...change } });
  return refusal(ask(simulation, [contractOn(simulation, 1)]), /xi: .* sticks at zero/);
});

test("a model that can default is refused", () => {
  const simulation = simulationOf(assetOf("model=jdcev; spot=100; vol=0.3; beta=-1; b=0.02; c=1"));
  return refusal(ask(simulation, [contractOn(simulation, 1, 80, 120, "cap=2")]), /market: this model falls to zero/);
});

describe("on a fitted surface, bumps on common random numbers", () => {
  const bumped = async (moves: object[], dynamics: any) => {
    const data = await loadMarket(call, await hestonChain(), {});
    const simulation = simulationOf({ data }, { controlVariates: false, paths: 32_768 });
    const contract = contractOn(simulation, 0.5, "85%", "105%");
    const [up, down] = await Promise.all(
      moves.map((move) => ask({ ...simulation, variance: { data, move, dynamics } }, [contract])),
    );
    return { change: up[0].variance - down[0].variance, market: marketOf(data), contract };
  };

  test.each([
    [{ ratio: 1.01 }, { ratio: 0.99 }],
    [{ vol: 0.01 }, { vol: -0.01 }],
  ])("match replication for %j", async (...moves) => {
    const { change, market, contract } = await bumped(moves, "sticky-strike");
    const [up, down] = moves.map((move) => accruedVariance(marketAfter(market, move), contract));
    expectWithin(change / (up - down), 1, 0.06);
  });

  test("match the backward equation when local vol stays fixed", async () => {
    const { change, market, contract } = await bumped([{ ratio: 1.01 }, { ratio: 0.99 }], "local-vol");
    const [up, down] = [1.001, 0.999].map((ratio) => localVolChange(market, contract, ratio, 0).variance);
    expectWithin(change / (10 * (up - down)), 1, 0.06);
  });
});

test("cross local variance is local variance for one asset, and flat for independent ones", async () => {
  const at = (data: MarketData[], terms: string, levels: number[]) => {
    const { trade, pricing } = tradeOn(data, 0.25, null, null, terms);
    return crossVariances(trade, pricing, levels);
  };
  const errorOf = ({ vol, standardError }: CrossVariance) => (2 * vol * standardError) / 1e4;
  const levels = [85, 100, 108];
  const own = await at([SKEWED.data], "method=slv", [...levels, 300]);
  levels.forEach((level, i) =>
    expectWithin(own[i].variance, skewed.localVariance!(0.25, level), 4 * errorOf(own[i]) + 2e-4),
  );
  expect(own[3].variance).toBeNaN();
  const { v0, kappa, theta } = FACTOR;
  for (const found of await at([SKEWED.data, FLAT.data], "correlation=0; paths=65536", levels)) {
    expectWithin(found.variance, theta + (v0 - theta) * Math.exp(-kappa * 0.25), 4 * errorOf(found));
  }
});

test("an option to exchange two lognormal assets has Margrabe's price", async () => {
  const simulation = simulationOf(assetOf("model=blackscholes; spot=40; vol=0.3"), {
    corridor: assetOf("model=blackscholes; spot=70; vol=0.2"),
    correlation: constantCurve(0.4),
    paths: 2 ** 17,
  });
  const found = await basketOption(call, simulation, { years: 0.25, weights: [1, -1], strike: 0, type: "call" });
  const deviation = Math.sqrt((0.09 + 0.04 - 2 * 0.4 * 0.06) * 0.25);
  expectWithin(found.price, 2 * normalCdf(deviation / 2) - 1, 3.5 * found.standardError);
  expect(found.standardError).toBeLessThan(2e-4);
});
