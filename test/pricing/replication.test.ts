import fc from "fast-check";
import { INRANGE, STRIKE, SURFACE, type Table } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { expectWithin, termsOf } from "../support/cells";
import { cdf, simpson } from "../support/independent";

const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
const number = async (result: Promise<unknown>) => (await result) as number;

describe("under Black-Scholes", () => {
  const world = fc.record({ rate: between(-0.05, 0.2), dividend: between(0, 0.15), years: between(0.01, 10) });

  test("a flat 20% gives 20, for any carry", () =>
    fc.assert(
      fc.asyncProperty(world, between(50, 100), between(101, 160), async ({ years, ...carry }, lower, upper) => {
        const market = termsOf({ model: "blackscholes", spot: 100, vol: 0.2, ...carry });
        expectWithin(await STRIKE(market, years), 20, 1e-6);
        expectWithin(await STRIKE(market, years, null, null, "monitor=forward"), 20, 1e-6);
        expectWithin(await STRIKE(market, years, lower, upper, "type=conditional"), 20, 1e-6);
        expectWithin(await STRIKE(market, years, null, upper, "type=conditional"), 20, 1e-6);
      }),
      { seed: 2, numRuns: 200 },
    ));

  test("a corridor's variance is vol² times its time in range, found by direct integration", () =>
    fc.assert(
      fc.asyncProperty(world, between(0.03, 0.8), fc.constantFrom("spot", "forward"), async (w, vol, monitor) => {
        const { years, rate, dividend } = w;
        const inside = (root: number) => {
          const t = root * root;
          const drift = (rate - dividend) * (monitor === "spot" ? t : years) - (vol * vol * t) / 2;
          const below = (level: number) => cdf((Math.log(level / 100) - drift) / (vol * root));
          return root > 0 ? 2 * root * (below(120) - below(95)) : 0;
        };
        const share = simpson(inside, 0, Math.sqrt(years), 4000) / years;
        const market = termsOf({ model: "blackscholes", spot: 100, vol, rate, dividend });
        expectWithin(await INRANGE(market, years, 95, 120, `monitor=${monitor}`), share, 1e-6);
        expectWithin(
          (await number(STRIKE(market, years, 95, 120, `monitor=${monitor}`))) ** 2,
          1e4 * vol * vol * share,
          1e-3,
        );
      }),
      { seed: 3, numRuns: 60 },
    ));

  test("a strike does not depend on the unit of price", async () => {
    const at = (spot: number) => STRIKE(`model=blackscholes; spot=${spot}; vol=0.3; rate=0.05`, "9M", "85%", "105%");
    for (const spot of [0.004, 1.3, 4e6]) expectWithin(await at(spot), await number(at(100)), 1e-9);
  });
});

describe("on a fitted surface", () => {
  let surface: Table;
  beforeAll(async () => (surface = await SURFACE(sampleChain())));

  test("corridors add, in variance and in time", () =>
    fc.assert(
      fc.asyncProperty(
        between(0.02, 2.5),
        between(0.8, 0.94),
        between(0.95, 1.04),
        between(1.05, 1.2),
        fc.boolean(),
        async (years, a, b, c, onSpot) => {
          const terms = `monitor=${onSpot ? "spot" : "forward"}; extrapolate=true`;
          const [lowers, uppers] = [[[0, a, b, c, 0]], [[a, b, c, 0, 0]]];
          const [variances] = (await STRIKE(surface, years, lowers, uppers, terms)) as number[][];
          expectWithin(
            variances.slice(0, 4).reduce((sum, x) => sum + x * x, 0),
            variances[4] ** 2,
            1e-8,
          );
          const [times] = (await INRANGE(surface, years, lowers, uppers, terms)) as number[][];
          expectWithin(times[0] + times[1] + times[2] + times[3], 1, 1e-9);
        },
      ),
      { seed: 4, numRuns: 40 },
    ));

  test("accrued variance rises with time, and is continuous at a listed expiry", async () => {
    const times = Array.from({ length: 200 }, (_, i) => (i + 1) / 75);
    const [strikes] = (await STRIKE(surface, [times], 0.9, 1.1)) as number[][];
    times.slice(1).forEach((t, i) => expect(strikes[i + 1] ** 2 * t).toBeGreaterThan(strikes[i] ** 2 * times[i]));
    const listed = await number(STRIKE(surface, "Sep-26", 0.9, 1.1));
    for (const days of [190.99, 191.01]) expectWithin(await STRIKE(surface, days / 365, 0.9, 1.1), listed, 1e-3);
  });
});
