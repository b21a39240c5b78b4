import { DELTA, INRANGE, STRIKE } from "../../src";
import { expectWithin, reference, termsOf } from "../support/cells";

describe("daily observation without simulation", () => {
  test.each<any>(reference("daily.json").cases)("%#: $lower to $upper, $observe", async (given) => {
    const { days, lower, upper, observe } = given;
    const market = termsOf(
      given.heston ? { model: "heston", ...given.heston } : { model: "blackscholes", ...given.blackScholes },
    );
    const args = [market, days / 252, lower, upper, termsOf({ days, observe })] as const;
    expectWithin(await STRIKE(...args), given.strike, given.heston ? 0.25 : 0.01);
    expectWithin(await INRANGE(...args), given.inRange, given.heston ? 0.005 : 2e-4);
  });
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
