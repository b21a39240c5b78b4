import fc from "fast-check";
import { INRANGE, STRIKE, VOL } from "../../src";
import type { HestonParameters } from "../../src/market/market";
import { heston } from "../../src/market/models/heston";
import { explosionTime, hestonTransform, Transform } from "../../src/market/models/hestonTransform";
import { impliedVol, timeValue } from "../../src/market/smile";
import { expectWithin, reference, refusal, termsOf } from "../support/cells";
import { blackPrice, simpson } from "../support/independent";

const carry = (rate = 0, dividend = 0) => ({ spot: 100, rate: () => rate, dividend: () => dividend, knots: [] });
const USUAL = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const block = (changes = {}) => termsOf({ model: "heston", spot: 100, ...USUAL, ...changes });
const published = (id: string) => reference("published.json").cases.find((each: { id: string }) => each.id === id);
const models = fc.record({
  v0: fc.constantFrom(0.002, 0.04, 0.5),
  kappa: fc.constantFrom(0, 1e-8, 0.3, 2, 30),
  theta: fc.constantFrom(0, 0.06, 0.4),
  xi: fc.constantFrom(0, 1e-7, 0.3, 1, 3),
  rho: fc.constantFrom(-0.99, -0.7, 0, 0.5),
});

describe.each(["replication", "fourier"])("reference swaps by %s", (method) => {
  test("strikes, conditional strikes and time in range", async () => {
    for (const { heston: model, expiry, lower, upper, terms, ...expected } of reference("heston.json").cases) {
      const swap = [termsOf({ model: "heston", ...model }), expiry, lower, upper] as const;
      expectWithin(await STRIKE(...swap, termsOf({ ...terms, method })), expected.strike, 1e-6);
      const conditional = await STRIKE(...swap, termsOf({ ...terms, method, type: "conditional" }));
      expectWithin(conditional, expected.conditionalStrike, 1e-5);
      expectWithin(await INRANGE(...swap, termsOf({ ...terms, method })), expected.inRange, 1e-6);
    }
  }, 60_000);
});

test.each(["lewis-heston-1y", "lewis-heston-short"])("%s, to 1e-12 and to ten digits however small", (id) => {
  const { inputs, expected } = published(id);
  const market = heston(carry(inputs.rate, inputs.dividendYield), { ...inputs, xi: inputs.volOfVar });
  inputs.strikes.forEach((strike: number, i: number) => {
    for (const type of ["put", "call"] as const) {
      const price = expected[`${type}s`][i];
      const actual = market.discount(inputs.years) * market.smile(inputs.years).option(type, strike);
      expectWithin(actual, price, Math.min(1e-12, 1e-10 * price));
    }
  });
});

test("Kahl and Jäckel's ten-year call", () => {
  const { inputs, expected, tolerance } = published("kahl-jaeckel-heston");
  const smile = heston(carry(), { ...inputs, xi: inputs.volOfVar }).smile(10);
  expectWithin(smile.option("call", inputs.strike), expected.call, tolerance.absolute);
});

/** ln E[exp(z X)] by Runge-Kutta on the Riccati equations, which have no branch to choose. */
function riccati({ v0, kappa, theta, xi, rho }: HestonParameters, t: number, x: number, y: number) {
  const slope = ([a, b]: number[]) => [
    (x * x - y * y - x) / 2 + (rho * xi * x - kappa) * a - rho * xi * y * b + (xi * xi * (a * a - b * b)) / 2,
    (y * (2 * x - 1)) / 2 + (rho * xi * x - kappa) * b + rho * xi * y * a + xi * xi * a * b,
    kappa * theta * a,
    kappa * theta * b,
  ];
  const steps = 4000;
  const along = (from: number[], by: number[], share: number) => from.map((s, i) => s + (by[i] * share * t) / steps);
  let state = [0, 0, 0, 0];
  for (let step = 0; step < steps; step++) {
    const first = slope(state);
    const second = slope(along(state, first, 0.5));
    const third = slope(along(state, second, 0.5));
    const fourth = slope(along(state, third, 1));
    state = along(along(along(along(state, first, 1 / 6), second, 1 / 3), third, 1 / 3), fourth, 1 / 6);
  }
  return [v0 * state[0] + state[2], v0 * state[1] + state[3]];
}

test("the transform solves the Riccati equations, also beyond the strip of finite moments", () => {
  const [times, rhos] = [fc.constantFrom(1e-7, 0.1, 5), fc.constantFrom(-1, -0.7, 0, 0.9, 1)];
  const [xs, ys] = [fc.integer({ min: -4, max: 5 }), fc.constantFrom(1, 4, 12)];
  const law = fc.property(models, rhos, times, xs, ys, (others, rho, t, x, y) => {
    const { re, im } = hestonTransform({ ...others, rho }, t, x, y, new Transform());
    const expected = riccati({ ...others, rho }, t, x, y);
    expectWithin(Math.hypot(re - expected[0], im - expected[1]), 0, 1e-6 * Math.hypot(re, im));
  });
  fc.assert(law, { seed: 1, numRuns: 60 });
});

test("a moment explodes when its Riccati equation does", () => {
  for (const model of [0.9, 0, 1].map((rho) => ({ ...USUAL, kappa: 0.2, xi: 1.5, rho }))) {
    const t = explosionTime(model, 2);
    expect(riccati(model, 0.99 * t, 2, 0)[0]).toBeLessThan(100);
    expect(riccati(model, 1.01 * t, 2, 0)[0]).not.toBeLessThan(1e6);
  }
});

test("with no vol of variance it is Black-Scholes, out to 30 deviations at any time", () => {
  const market = heston(carry(0.03), { v0: 0.04, kappa: 0, theta: 0, xi: 0, rho: -1 });
  for (const t of [1e-7, 1e-3, 1, 10]) {
    const [forward, deviation] = [market.forward(t), 0.2 * Math.sqrt(t)];
    for (const n of [-30, -5, -0.5, 0, 2, 30]) {
      const strike = forward * Math.exp(n * deviation);
      expectWithin(timeValue(market.smile(t), strike) / blackPrice(n >= 0, forward, strike, deviation), 1, 1e-6);
      expectWithin(market.localVariance!(t, strike), 0.04, 1e-12);
    }
  }
});

test("density, digital, option and wings are each other's integrals, to their own size in the tails", () => {
  const [times, places] = [fc.constantFrom(1e-7, 1e-3, 0.3, 10), fc.constantFrom(-20, -6, -1, -0.1, 0.1, 1, 5)];
  const law = fc.property(models, times, places, (model, t, n) => {
    const smile = heston(carry(), model).smile(t);
    const [from, to] = [n, n + 0.002].map((x) => 100 * Math.exp(x * smile.width));
    const type = n < 0 ? "put" : "call";
    const check = (slope: (x: number) => number, area: (x: number) => number, size = area(from)) =>
      expectWithin(simpson(slope, from, to, 20), area(to) - area(from), 1e-8 * Math.abs(size) + 1e-290);
    check(smile.density.bind(smile), smile.cdf.bind(smile));
    const option = (x: number) => smile.option(type, x);
    check((x) => smile.cdf(x) - (n < 0 ? 0 : 1), option, n < 0 ? option(from) : 100 * smile.width);
    for (const power of explosionTime(model, 2.5) > t ? ([0, 1, 2] as const) : ([0] as const)) {
      check(
        (x) => (n < 0 ? 1 : -1) * option(x) * x ** (power - 2),
        (x) => smile.wing!(type, x, power),
      );
    }
  });
  fc.assert(law, { seed: 2, numRuns: 150 });
});

test("with rho = -1 the price has a ceiling, and options beyond it are worth nothing", () => {
  const smile = heston(carry(), { ...USUAL, rho: -1 }).smile(1);
  const ceiling = 100 * Math.exp((0.04 + 1.5 * 0.06) / 0.6);
  expect(smile.option("call", 0.99 * ceiling)).toBeGreaterThan(0);
  expect([smile.option("call", 1.001 * ceiling), smile.cdf(1.001 * ceiling)]).toEqual([0, 1]);
});

test("implied vol rises steadily down the put wing, far past where prices round to nothing", () => {
  const market = heston(carry(), USUAL);
  const vols = Array.from({ length: 60 }, (_, i) => impliedVol(market, 0.01, 99 - i));
  expect(market.smile(0.01).option("put", 40)).toBeLessThan(1e-50);
  vols.slice(1).forEach((vol, i) => expect(vol).toBeGreaterThan(vols[i]));
});

test("local variance is Dupire's ratio, and stays positive and gradual at any distance", () => {
  const market = heston(carry(), USUAL);
  for (const t of [0.02, 0.5, 5]) {
    for (const level of [60, 95, 100, 115]) {
      const [earlier, later] = [1 - 1e-6, 1 + 1e-6].map((share) => timeValue(market.smile(t * share), level));
      const dupire = (later - earlier) / (1e-6 * t) / (level * level * market.smile(t).density(level));
      expectWithin(market.localVariance!(t, level) / dupire, 1, 1e-6);
    }
  }
  for (const t of [1e-7, 1e-3, 0.1]) {
    const logs = Array.from({ length: 3000 }, (_, i) =>
      Math.log(market.localVariance!(t, 100 * Math.exp(i / 500 - 3))),
    );
    expect(Math.max(...logs.slice(1).map((log, i) => Math.abs(log - logs[i])))).toBeLessThan(0.06);
  }
});

test("a moved market keeps v0, so its smile moves with spot", () => {
  const market = heston(carry(0.02), USUAL);
  const moved = market.moved!(110, 0.01);
  expectWithin(moved.forward(2), 110 * Math.exp(0.06), 1e-12);
  expectWithin(impliedVol(moved, 2, 0.9 * moved.forward(2)), impliedVol(market, 2, 0.9 * market.forward(2)), 1e-12);
});

test("an arithmetic swap is refused once its second moment explodes, while a variance swap still prices", async () => {
  const market = block({ kappa: 0.2, xi: 1.5, rho: 0.9 });
  await refusal(STRIKE(market, 3, null, null, "weight=arithmetic"), /^weight: .*explodes/);
  await refusal(STRIKE(market, 3, null, null, "weight=arithmetic; method=fourier"), /^weight: .*explodes/);
  const meanVariance = 0.06 - (0.02 * (1 - Math.exp(-0.6))) / 0.6;
  expectWithin(await STRIKE(market, 3), 100 * Math.sqrt(meanVariance), 1e-8);
});

test("a block that cannot be priced says why", async () => {
  await refusal(VOL(block({ xi: null }), 1, 100), /needs xi/);
  await refusal(VOL(block({ v0: 0, kappa: 0 }), 1, 100), /^v0: /);
  await refusal(VOL(block({ cashDividends: "0.5:1" }), 1, 100), /^cashDividends: .*blackscholes/);
  await refusal(VOL(block({ model: null }), 1, 100), /names no model/);
});
