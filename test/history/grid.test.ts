import fc from "fast-check";
import { accrueEach } from "../../src/analytics/corridorSums";
import { accrue, type DailyRules } from "../../src/product/realized";
import { powerWeight } from "../../src/product/weight";

// Few levels, so that closes often repeat and lie on a bound.
const level = fc.integer({ min: 92, max: 108 });
const day = fc.record({ close: level, other: level, dividend: fc.constantFrom(0, 0, 1) });
const corridor = fc
  .tuple(fc.oneof(level, fc.constantFrom(0, 99.5)), fc.oneof(level, fc.constantFrom(100.25, Infinity)))
  .map(([lower, upper]) => ({ lower, upper }))
  .filter(({ lower, upper }) => lower < upper);
const rules = fc.record<Omit<DailyRules, "corridor">>({
  weight: fc.constantFrom(powerWeight(0, 100), powerWeight(1, 100)),
  observe: fc.constantFrom("previous", "last", "both", "carr-lewis"),
  returns: fc.constantFrom("log", "simple"),
  dividendAdjust: fc.constantFrom("none", "add", "subtract"),
  knockOut: fc.constantFrom(undefined, undefined, { lower: 0, upper: 108 }),
});

test("a grid of corridors accrues what each does day by day", () => {
  const inputs = [
    fc.array(day, { minLength: 1, maxLength: 30, size: "max" }),
    fc.boolean(),
    rules,
    fc.array(corridor, { minLength: 2 }),
  ] as const;
  fc.assert(
    fc.property(...inputs, (days, hasTwoAssets, daily, corridors) => {
      const history = {
        closes: days.map(({ close }) => close),
        corridorCloses: days.map(({ close, other }) => (hasTwoAssets ? other : close)),
        dividends: days.map(({ dividend }) => dividend),
      };
      const expected = corridors.map((each) => accrue(history, { ...daily, corridor: each }));
      expect(accrueEach(history, { ...daily, corridor: corridors[0] }, corridors)).toEqual(
        expected.map((sums) => ({ ...sums, variance: expect.closeTo(sums.variance, 12) })),
      );
    }),
    { seed: 12, numRuns: 500 },
  );
});
