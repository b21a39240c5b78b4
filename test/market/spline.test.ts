import fc from "fast-check";
import { Spline } from "../../src/market/spline";
import { SplineSmile } from "../../src/market/splineSmile";
import { expectWithin } from "../support/cells";

const knots = [-1.2, -0.6, -0.3, -0.1, 0, 0.1, 0.3, 0.7];
const svi = (k: number) => 0.02 + 0.1 * (-0.6 * k + Math.hypot(k, 0.25));
const smile = new SplineSmile(100, new Spline(knots, knots.map(svi)));

test("the digital and the density are the put's derivatives, on the knots' span and along the wings", () =>
  fc.assert(
    fc.property(fc.double({ min: 15, max: 250, noNaN: true }), (strike) => {
      const [below, at, above] = [-0.01, 0, 0.01].map((step) => smile.option("put", strike + step));
      expectWithin(smile.cdf(strike), (above - below) / 0.02, 1e-6);
      expectWithin(smile.density(strike), (above - 2 * at + below) / 1e-4, 1e-5);
    }),
    { seed: 1 },
  ));

test.each([0, 1, 2] as const)("the wings of power %p agree with a fine sum", (power) => {
  for (const type of ["put", "call"] as const) {
    for (const level of [70, 100, 125]) {
      let sum = 0;
      for (let x = 5e-4; x < 15; x += 1e-3) {
        const strike = level * Math.exp(type === "call" ? x : -x);
        sum += 1e-3 * strike ** (power - 1) * smile.option(type, strike);
      }
      expectWithin(smile.wing(type, level, power) / sum, 1, 2e-5);
    }
  }
});
