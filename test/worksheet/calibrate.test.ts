import { CALIBRATE, FORWARD, STRIKE, SURFACE, type Table, VOL } from "../../src";
import { fitHeston } from "../../src/market/models/calibrateHeston";
import { expectWithin, hestonChain, labelled, reference, refusal, termsOf } from "../support/cells";

const TRUTH = { v0: 0.03, kappa: 2, theta: 0.05, xi: 0.55, rho: -0.72 };
let surface: Table;
beforeAll(async () => (surface = await SURFACE(await hestonChain())));

test("it recovers the parameters behind a chain, from the chain or its surface", async () => {
  const block = await CALIBRATE(surface);
  for (const [key, value] of Object.entries(TRUTH)) expectWithin(labelled(block)[key] / value, 1, 0.002);
  expect(labelled(block).error).toBeLessThan(0.01);
  expect(await CALIBRATE(await hestonChain())).toEqual(block);
});

test("its block is a market, with the same forwards and the true strikes", async () => {
  const block = await CALIBRATE(surface);
  expect(block.map(([key]) => key).join(" ")).toBe("model v0 kappa theta xi rho error spot date rate dividend");
  for (const { expiry, lower, upper, strike } of reference("heston-chain.json").cases) {
    expectWithin(await STRIKE(block, expiry, lower, upper), strike, 0.01);
  }
  expectWithin(await FORWARD(block, "2026-12-18"), (await FORWARD(surface, "2026-12-18")) as number, 1e-5);
});

test("parameters in the terms are held, even at zero or all at once", async () => {
  const held = labelled(await CALIBRATE(surface, "kappa=5; rho=0"));
  expect([held.kappa, held.rho]).toEqual([5, 0]);
  expect(held.error).toBeGreaterThan(1);
  const all = labelled(await CALIBRATE(surface, termsOf(TRUTH)));
  expect(all).toMatchObject(TRUTH);
  expect(all.error).toBeLessThan(0.01);
});

test.each([
  { v0: 0.3, kappa: 6, theta: 0.05, xi: 2.5, rho: -0.9 },
  { v0: 0.01, kappa: 0.3, theta: 0.1, xi: 0.2, rho: 0.5 },
  { v0: 0.04, kappa: 1, theta: 0.04, xi: 1.5, rho: 0 },
])("a model is recovered from its own smiles, with its rate curve: %j", async (model) => {
  const market = termsOf({ model: "heston", spot: 50, rate: "3M:0.01 2Y:0.04", dividend: 0.02, ...model });
  const block = await CALIBRATE(market);
  for (const [key, value] of Object.entries(model)) expectWithin(labelled(block)[key], value, 1e-4);
  expectWithin(await FORWARD(block, 0.7), (await FORWARD(market, 0.7)) as number, 1e-7);
});

test("a flat vol stays flat", async () => {
  const block = await CALIBRATE("model=blackscholes; spot=100; vol=0.2");
  expectWithin(await VOL(block, 1, 70), 20, 1e-3);
});

test("one smile leaves the term structure flat", () => {
  const points = [80, 90, 100, 110].map((strike, i) => ({ strike, vol: [0.28, 0.24, 0.2, 0.175][i] }));
  const { parameters, error } = fitHeston([{ years: 0.5, forward: 100, points }]);
  expect(parameters).toMatchObject({ kappa: 2, theta: parameters.v0 });
  expect(error).toBeLessThan(0.3);
});

test("it reaches the published error on Sepp's DAX surface", () => {
  const { inputs, expected } = reference("published.json").cases.find(({ id }: { id: string }) => /^sepp/.test(id));
  const slices = inputs.days.map((days: number, column: number) => {
    const years = (7 * Math.floor((days + 3) / 7)) / 365;
    const points = inputs.strikes.map((strike: number, i: number) => ({ strike, vol: inputs.volsByStrike[i][column] }));
    return { years, forward: inputs.spot * Math.exp(inputs.zeroRates[column] * years), points };
  });
  const count = inputs.days.length * inputs.strikes.length;
  expectWithin(fitHeston(slices).error ** 2 * count, expected.sumSquaredVolPointErrors, 0.05);
});

test("terms that it cannot honour are refused", async () => {
  await refusal(CALIBRATE(surface, "model=jdcev"), /^model: /);
  await refusal(CALIBRATE(surface, "v0=0; theta=0"), /^v0: /);
  await refusal(CALIBRATE(surface, "spot=4000"), /^spot: /);
});
