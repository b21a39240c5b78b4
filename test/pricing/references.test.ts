import { DELTA, INRANGE, STRIKE } from "../../src";
import { expectWithin, reference, termsOf } from "../support/cells";

describe("daily observation without simulation", () => {
  test.each<any>(reference("daily.json").cases)("%#: $lower to $upper, $observe", async (given) => {
    const { days, lower, upper, observe } = given;
    const market = termsOf(
      given.heston ? { model: "heston", ...given.heston } : { model: "blackscholes", ...given.blackScholes },
    );
    const args = [market, days / 252, lower, upper, termsOf({ days, observe })] as const;
    expectWithin(await STRIKE(...args), given.strike, given.heston ? 0.05 : 0.01);
    expectWithin(await INRANGE(...args), given.inRange, given.heston ? 0.005 : 2e-4);
  });

  const exact = reference("daily-exact.json").cases.filter(({ market }: any) => market.startsWith("model=heston"));
  test.each<any>(exact)("Heston, exact: $days days, $lower to $upper, $observe", async (given) => {
    const { market, days, lower, upper, observe } = given;
    const args = [market, days / 252, lower, upper, termsOf({ days, observe })] as const;
    expectWithin(await STRIKE(...args), given.strike, 0.03);
    expectWithin(await INRANGE(...args), given.inRange, 0.001);
  });

  test.each(["xi=1e-6; rho=0", "xi=0.001; rho=-1", "xi=0.3; rho=1", "xi=0.3; rho=-1", "xi=2; rho=-0.99"])(
    "a factor at the edge of its range, %s, gives the simulated strike",
    async (edge) => {
      const market = `model=heston; spot=100; v0=0.04; kappa=2; theta=0.04; ${edge}`;
      const strikeBy = (method: string) => STRIKE(market, 0.25, 95, 105, `observe=both; ${method}`);
      expectWithin(await strikeBy(""), (await strikeBy("method=simulation; paths=131072")) as number, 0.15);
    },
  );
});

describe("Heston deltas", () => {
  const cases = reference("heston.json").cases.filter((given: any) => given.varianceDelta !== undefined);
  test.each<any>(cases)(
    "%#: $expiry years, $lower to $upper",
    async ({ heston, expiry, lower, upper, terms, varianceDelta }) => {
      const delta = await DELTA(
        termsOf({ model: "heston", ...heston }),
        expiry,
        lower,
        upper,
        termsOf({ ...terms, varianceNotional: 1 }),
      );
      // The reference is printed to four decimals.
      expectWithin(
        (delta as number) * Math.exp(heston.rate * expiry),
        varianceDelta,
        0.002 * Math.abs(varianceDelta) + 5e-5,
      );
    },
  );
});
