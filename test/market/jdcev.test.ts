import { INRANGE, STRIKE } from "../../src";
import { jdcev, type JdcevParameters } from "../../src/market/models/jdcev";
import { solveTridiagonal } from "../../src/math/tridiagonal";
import { expectWithin, refusal, termsOf } from "../support/cells";
import { blackPrice, cdf, simpson } from "../support/independent";

const carry = (rate: (t: number) => number = () => 0) => ({ spot: 100, rate, dividend: () => 0, knots: [] });
const RISKY = { vol: 0.3, beta: -1, b: 0.02, c: 1 };
const block = (changes = {}) => termsOf({ model: "jdcev", spot: 100, ...RISKY, ...changes });

/** E[payoff, if no default] by Crank-Nicolson on the pricing equation, with Richardson's extrapolation. */
function byFiniteDifferences(
  model: JdcevParameters,
  drift: (t: number) => number,
  years: number,
  payoff: (s: number) => number,
) {
  const solve = (h: number) => {
    const levels = Array.from({ length: 700 / h }, (_, i) => (i + 1) * h);
    const steps = 200 / h;
    let values: ArrayLike<number> = levels.map(payoff);
    const advance = (t: number, dt: number, implicit: number) => {
      const rows = levels.map((s, i) => {
        const variance = model.vol ** 2 * (s / 100) ** (2 * model.beta);
        const hazard = model.b + model.c * variance;
        const [spread, push] = [(variance * s * s) / (2 * h * h), ((drift(t) + hazard) * s) / (2 * h)];
        return i === levels.length - 1
          ? [-2 * push, 2 * push - hazard, 0]
          : [spread - push, -2 * spread - hazard, spread + push];
      });
      const change = (row: number[], i: number) => row.reduce((sum, x, j) => sum + x * (values[i + j - 1] ?? 0), 0);
      const band = (j: number) => rows.map((row) => (j === 1 ? 1 : 0) - implicit * dt * row[j]);
      const right = rows.map((row, i) => values[i] + (1 - implicit) * dt * change(row, i));
      values = solveTridiagonal(band(0), band(1), band(2), right);
    };
    const dt = years / steps;
    for (let half = 0; half < 4; half++) advance(years - ((half + 0.5) * dt) / 2, dt / 2, 1);
    for (let step = 2; step < steps; step++) advance(years - (step + 0.5) * dt, dt, 0.5);
    return values[100 / h - 1];
  };
  return (4 * solve(1) - solve(2)) / 3;
}

test.each([RISKY, { vol: 0.25, beta: -0.3, b: 0.05, c: 0.5 }, { vol: 0.2, beta: -0.5, b: 0, c: 0 }])(
  "calls and the default probability solve the pricing equation, on a rate curve: %j",
  (model) => {
    const smile = jdcev(
      carry((t) => 0.02 + 0.01 * t),
      model,
    ).smile(1.5);
    const expected = (payoff: (s: number) => number) => byFiniteDifferences(model, (t) => 0.02 + 0.02 * t, 1.5, payoff);
    for (const strike of [60, 100, 140]) {
      expectWithin(
        smile.option("call", strike),
        expected((s) => Math.max(s - strike, 0)),
        2e-5,
      );
    }
    expectWithin(smile.defaultProbability, 1 - expected(() => 1), 1e-5);
  },
  30_000,
);

test("beta = -1 with no jump is Brownian motion absorbed at zero, down to the smallest probabilities", () => {
  const market = jdcev(carry(), { vol: 0.3, beta: -1, b: 0, c: 0 });
  for (const t of [0.02, 1, 10]) {
    const [smile, deviation] = [market.smile(t), 30 * Math.sqrt(t)];
    expectWithin(smile.defaultProbability! / (2 * cdf(-100 / deviation)), 1, 1e-9);
    for (const level of [1, 50, 99, 120]) {
      expectWithin(smile.cdf(level) / (cdf((level - 100) / deviation) + cdf((-level - 100) / deviation)), 1, 1e-9);
    }
  }
});

test("beta = 0 with no default is Black-Scholes, and a tiny beta is next to it", async () => {
  const flat = "model=blackscholes; spot=100; vol=0.3; rate=0.04";
  for (const beta of [0, -1e-8]) {
    const market = block({ beta, b: 0, c: 0, rate: 0.04 });
    expectWithin(await STRIKE(market, 1), 30, 1e-6);
    for (const terms of ["", "weight=gamma", "weight=arithmetic; start=0.5", "type=conditional"]) {
      expectWithin(await STRIKE(market, 1, 80, 102, terms), (await STRIKE(flat, 1, 80, 102, terms)) as number, 1e-6);
    }
    expectWithin(await INRANGE(market, 1, 80, 102), (await INRANGE(flat, 1, 80, 102)) as number, 1e-7);
  }
});

test("beta = 0 with default is Merton's jump to ruin", () => {
  const hazard = 0.02 + 0.09;
  for (const beta of [0, -1e-8]) {
    const smile = jdcev(carry(), { ...RISKY, beta }).smile(2);
    for (const strike of [50, 100, 300]) {
      const call = Math.exp(-2 * hazard) * blackPrice(true, 100 * Math.exp(2 * hazard), strike, 0.3 * Math.SQRT2);
      expectWithin(smile.option("call", strike), call, 1e-6);
    }
  }
});

test("wings differ by the strip between their levels, on either side of the forward", () => {
  for (const t of [1e-7, 0.1, 10]) {
    const smile = jdcev(carry(), RISKY).smile(t);
    const [from, to] = [-1.5, 1].map((n) => 100 * Math.exp(n * smile.width));
    for (const power of [0, 1, 2] as const) {
      for (const type of ["put", "call"] as const) {
        const strip = simpson((strike) => smile.option(type, strike) * strike ** (power - 2), from, to, 200);
        const difference = smile.wing!(type, to, power) - smile.wing!(type, from, power);
        expectWithin(Math.abs(difference) / strip, 1, 1e-7);
      }
    }
  }
});

test("a corridor on the forward is worth its option portfolio", async () => {
  const smile = jdcev(carry(), RISKY).smile(1);
  const strip = simpson((strike) => (2 * smile.option("put", strike)) / strike ** 2, 40, 90, 200);
  expectWithin(await STRIKE(block(), 1, 40, 90, "monitor=forward"), 100 * Math.sqrt(strip), 1e-7);
});

test("a moved market keeps the vol at each price level", () => {
  const moved = jdcev(carry(), RISKY).moved!(80, 0);
  expect(moved.spot).toBe(80);
  expectWithin(moved.localVariance!(1, 50), 0.6 ** 2, 1e-12);
});

test("a vol that rises with the price is refused", () =>
  refusal(STRIKE(block({ beta: 0.5 }), 1, 90, 110), /^beta: 0.5/));
