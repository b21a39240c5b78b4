import fc from "fast-check";
import { powerWeight, within } from "../../src/product/weight";
import { blackScholes } from "../../src/market/models/blackScholes";
import { heston } from "../../src/market/models/heston";
import { jdcev } from "../../src/market/models/jdcev";
import { fourierAccruals } from "../../src/engines/closedForm/fourier";
import { replicatedAccruals } from "../../src/engines/closedForm/replication";
import { expectWithin } from "../support/cells";

const carry = (rate: number) => ({ spot: 100, rate: (t: number) => rate * (1 + t / 10), dividend: () => 0, knots: [] });
const YEAR = { start: 0, expiry: 1, monitor: "spot" } as const;

test("it agrees with replication for every weight, start and monitor, with and without carry", () => {
  const cases = fc.record({
    v0: fc.constantFrom(0.01, 0.04, 0.3),
    kappa: fc.constantFrom(0, 1, 8),
    theta: fc.constantFrom(0.02, 0.1),
    xi: fc.constantFrom(0, 0.3, 1.2),
    rho: fc.constantFrom(-0.95, -0.8, -0.6),
    rate: fc.constantFrom(0, 0.05, -0.03),
    expiry: fc.constantFrom(0.02, 1, 5),
    startShare: fc.constantFrom(0, 0.4),
    monitor: fc.constantFrom("spot" as const, "forward" as const),
    power: fc.constantFrom(0 as const, 1 as const, 2 as const),
    lower: fc.constantFrom(0, 70, 100),
    upper: fc.constantFrom(101, 130, Infinity),
  });
  const law = fc.property(cases, ({ rate, expiry, startShare, monitor, power, lower, upper, ...model }) => {
    const [market, period] = [heston(carry(rate), model), { start: startShare * expiry, expiry, monitor }];
    const [replicated, transformed] = [replicatedAccruals, fourierAccruals].map((route) => {
      const accruals = route(market, period);
      const variance = accruals.variance(within(powerWeight(power, 100), { lower, upper }));
      return [100 * Math.sqrt(variance / (expiry - period.start)), accruals.timeInRange({ lower, upper })];
    });
    expectWithin(transformed[0], replicated[0], 1e-4);
    expectWithin(transformed[1], replicated[1], 1e-6);
  });
  fc.assert(law, { seed: 3, numRuns: 60 });
}, 60_000);

test("on Black-Scholes a corridor accrues the variance for its time in range", () => {
  const market = { ...blackScholes(carry(0.05), 0.2), heston: { v0: 0.04, kappa: 0, theta: 0.04, xi: 0, rho: 0 } };
  const corridor = { lower: 90, upper: 103 };
  const variance = fourierAccruals(market, YEAR).variance(within(powerWeight(0, 100), corridor));
  expectWithin(variance, 0.04 * replicatedAccruals(market, YEAR).timeInRange(corridor), 1e-9);
});

test("a market with no characteristic function is refused", () => {
  const market = jdcev(carry(0), { vol: 0.3, beta: -1, b: 0, c: 0 });
  expect(() => fourierAccruals(market, YEAR)).toThrow(/^method: .*JDCEV.*method=replication/);
});

test("an integral that does not settle is refused, never cut short", () => {
  // With rho = -1 and no mean reversion, most of the mass ends up at a single price.
  const market = heston(carry(0), { v0: 0.01, kappa: 0, theta: 0, xi: 1.2, rho: -1 });
  const accruals = fourierAccruals(market, { ...YEAR, expiry: 5 });
  expect(() => accruals.timeInRange({ lower: 70, upper: 101 })).toThrow(/^method: .*does not settle/);
});
