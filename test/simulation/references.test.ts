import { expectWithin, reference } from "../support/cells";
import { ask, contractOn, curveOf, modelAsset, simulationOf } from "./simulations";

const PATHS = 65_536;

async function expectTable(example: any, strikes: number[][], tolerance: number) {
  const simulation = simulationOf(modelAsset(example.varianceAsset), {
    corridor: modelAsset(example.corridorAsset),
    factor: example.factor ?? undefined,
    correlation: curveOf(example.correlation),
    crossCorrelation: curveOf(example.crossCorrelation),
    paths: PATHS,
  });
  const contracts = example.expiries.flatMap((expiry: number) =>
    example.corridors.map(([lower, upper]: number[]) => contractOn(simulation, expiry, lower, upper)),
  );
  const found = await ask(simulation, contracts);
  strikes.flat().forEach((strike, i) => expectWithin(found[i].fairStrike, strike, tolerance));
}

test("Liang's example 3: the simulation table", async () => {
  const example = reference("liang-example-3.json");
  await expectTable({ ...example, factor: example.varianceAsset.heston }, example.simulation, 0.05);
});

test.each<any>(reference("two-asset.json").cases)("$name, cross correlation $crossCorrelation", (example) =>
  expectTable(example, example.strikes, 0.08),
);

test.each(["heston", "blackScholes"])("the daily rules and caps under %s", async (model) => {
  const cases = reference("daily.json").cases.filter((example: any) => example[model]);
  const simulation = simulationOf(modelAsset(cases[0]), { factor: cases[0].heston, paths: 2 * PATHS });
  const rows = cases.flatMap(({ days, lower, upper, observe, strike, inRange, cappedStrike = {} }: any) => {
    const contract = contractOn(simulation, days / 252, lower, upper, `days=${days}; observe=${observe}`);
    const capped = Object.entries(cappedStrike).map(([cap, value]) => [
      { ...contract, payoff: { cap: Number(cap) } },
      value,
      0.06,
      inRange,
    ]);
    return [[contract, strike, model === "heston" ? 0.04 : 0.015, inRange], ...capped];
  });
  const found = await ask(
    simulation,
    rows.map(([contract]: any) => contract),
  );
  rows.forEach(([, strike, tolerance, inRange]: any, i: number) => {
    expectWithin(found[i].fairStrike, strike, tolerance);
    expectWithin(found[i].timeInRange, inRange, 0.001);
  });
});
