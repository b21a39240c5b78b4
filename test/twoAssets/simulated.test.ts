// The engine's own accuracy is tested in test/simulation. These go through the worksheet functions.
import {
  CROSSVOL,
  DELTA,
  EXPLAIN,
  GREEKS,
  SPREAD,
  STRIKE,
  STRIP,
  SURFACE,
  type Table,
  TWOASSET,
  TWOGREEKS,
  VALUE,
} from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { expectWithin, labelled, records, reference, refusal, termsOf } from "../support/cells";

const number = async (result: Promise<unknown>) => (await result) as number;
const example = reference("liang-example-3.json");
const [first, second] = [example.varianceAsset, example.corridorAsset].map(({ heston }) =>
  termsOf({ model: "heston", ...heston }),
);
let surface: Table;
beforeAll(async () => (surface = await SURFACE(sampleChain())));

test("Liang's simulation table, as one grid", async () => {
  const bounds = (j: number) => [example.corridors.map((corridor: number[]) => corridor[j])];
  const terms = "method=slv; correlation=0.3; crossCorrelation=-0.5; paths=600000";
  const table = (await TWOASSET(
    first,
    second,
    example.expiries.map((t: number) => [t]),
    bounds(0),
    bounds(1),
    terms,
  )) as number[][];
  table.forEach((row, i) => row.forEach((strike, j) => expectWithin(strike, example.simulation[i][j], 0.05)));
});

test("with zero correlation the copula agrees with lv", async () => {
  const rows = labelled(await SPREAD(surface, second, "9M", 80, 105, "correlation=0"));
  expect(rows["Standard error"]).toBeLessThan(0.025);
  expectWithin(
    await TWOASSET(surface, second, "9M", 80, 105, "correlation=0; method=copula"),
    rows["Two-asset leg"],
    0.06,
  );
});

test("CROSSVOL on identical assets is the local vol", async () => {
  const cev = "model=jdcev; spot=100; vol=0.2; beta=-1; b=0; c=0";
  for (const row of records(await CROSSVOL(cev, cev, 0.1, [[94, 100, 106]], "correlation=1")))
    expectWithin(row.Vol, 2000 / row.Level, 0.2);
});

test("simulated Greeks on two assets are near the copula's, which needs no paths", async () => {
  const greeks = async (method: string) =>
    labelled(
      await TWOGREEKS(
        "model=blackscholes; spot=50; vol=0.15",
        "model=blackscholes; spot=100; vol=0.25",
        0.5,
        85,
        105,
        `correlation=0.5; strike=12; method=${method}`,
      ),
    );
  const [simulated, exact] = [await greeks("lv"), await greeks("copula")];
  for (const label of ["Delta corridor asset", "Vega variance asset", "Vega corridor asset"]) {
    expectWithin(simulated[label], exact[label], 0.02 * Math.abs(exact[label]));
  }
  expectWithin(simulated.Correlation, 0, 50);
});

describe("one asset", () => {
  const { heston, cappedStrike } = reference("daily.json").cases.at(-1);
  const market = termsOf({ model: "heston", ...heston });

  test("a cap selects simulation, and a trade at its capped strike is worth nothing", async () => {
    const terms = "observe=previous; days=126; cap=1.5; paths=400000";
    const explained = labelled(await EXPLAIN(market, 0.5, 0, 0, terms));
    expectWithin(explained.Strike, cappedStrike["1.5"], 0.06);
    expect(explained).toMatchObject({ Method: "simulation", Strike: await STRIKE(market, 0.5, 0, 0, terms) });
    expectWithin(await VALUE(market, 0.5, 0, 0, `${terms}; strike=${explained.Strike}`), 0, 200);
    await refusal(STRIP(market, 0.5, 0, 0, terms), /^cap: no portfolio/);
    await refusal(DELTA(market, 0.5, 0, 0, `${terms}; delta=hedge`), /^cap: no holding/);
  });

  test("on a surface, the stochastic factor makes a cap worth more than local vol does", async () => {
    const capped = (more: string) => number(STRIKE(surface, "6M", 0.7, 1.2, `cap=1.5; ${more}`));
    expect(await capped("")).toBeLessThan((await capped("v0=0.04; kappa=1; theta=0.04; xi=0; rho=0")) - 0.05);
  });

  test("a cap that never binds leaves the Greeks of replication", async () => {
    const args = ["model=blackscholes; spot=100; vol=0.2; rate=0.03", 0.5, 85, 105] as const;
    const [simulated, exact] = [
      labelled(await GREEKS(...args, "strike=16; cap=10")),
      labelled(await GREEKS(...args, "strike=16")),
    ];
    for (const label of ["Delta", "Vega", "Rho", "Theta"])
      expectWithin(simulated[label], exact[label], 0.05 * Math.abs(exact[label]));
  });
});
