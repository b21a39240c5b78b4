import fc from "fast-check";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { records, total } from "../support/cells";
import { accrual, dated, payoff, realized } from "./closes";

const options = { seed: 7, numRuns: 60 };
const paths = fc.array(fc.integer({ min: -600, max: 600 }), { minLength: 2, maxLength: 40 }).map((moves) => {
  let close = 100;
  return [close, ...moves.map((move) => (close *= 1 + move / 10_000))];
});
/** Off the first close, which two neighbouring corridors would both count. */
const levels = fc.integer({ min: 85, max: 115 }).map((level) => level + 0.123_456_7);
const conventions = (...observe: string[]) =>
  fc
    .tuple(fc.constantFrom(...observe), fc.constantFrom("log", "simple"), fc.constantFrom("variance", "gamma"))
    .map(([rule, returns, weight]) => `observe=${rule}; returns=${returns}; weight=${weight}; bounds=level`);
const anyConventions = conventions("previous", "last", "both", "carr-lewis");

test("corridors add under previous, last and carr-lewis", () =>
  fc.assert(
    fc.asyncProperty(paths, levels, conventions("previous", "last", "carr-lewis"), async (closes, level, terms) => {
      const variance = async (lower: number, upper: number) =>
        (await realized(dated(closes), lower, upper, terms)) ** 2;
      expect((await variance(80, level)) + (await variance(level, 120))).toBeCloseTo(await variance(80, 120), 7);
    }),
    options,
  ));

test("the units of the closes do not matter", () =>
  fc.assert(
    fc.asyncProperty(paths, levels, anyConventions, fc.constantFrom(0.01, 7, 400), async (closes, level, terms, by) => {
      const scaled = dated(closes.map((close) => by * close));
      expect(await realized(scaled, by * level, 0, terms)).toBeCloseTo(
        await realized(dated(closes), level, 0, terms),
        8,
      );
    }),
    options,
  ));

test("the order of the rows does not matter", () =>
  fc.assert(
    fc.asyncProperty(paths, anyConventions, fc.gen(), async (closes, terms, draw) => {
      const [header, ...rows] = dated(closes);
      const shuffled = draw(() => fc.shuffledSubarray(rows, { minLength: rows.length }));
      const expected = await realized([header, ...rows], 95, 105, terms);
      expect(await realized([header, ...shuffled], 95, 105, terms)).toBe(expected);
      expect(await realized(rows.toReversed(), 95, 105, terms)).toBe(expected);
    }),
    options,
  ));

test("the accrual table sums to REALIZED and ends on PAYOFF", () => {
  const extras = fc.subarray(["type=conditional", "knockOut=108", "cap=2.5", "floor=0.5", "days=60", "side=short"]);
  return fc.assert(
    fc.asyncProperty(paths, anyConventions, extras, async (closes, convention, extra) => {
      const args = [dated(closes), 95, 105, [convention, "strike=20", ...extra].join("; ")] as const;
      const rows = records(await accrual(...args));
      expect(total(rows.slice(1).map((row) => row.Contribution))).toBeCloseTo((await realized(...args)) ** 2, 7);
      expect(rows.at(-1)!.Payoff).toBeCloseTo(await payoff(...args), 6);
    }),
    options,
  );
});

test("the sample history ends where the sample chain stands, and its vol clusters", async () => {
  const [history, chain] = [sampleHistory(), sampleChain()];
  expect(history.at(-1)).toEqual([chain[1][1], chain[2][1]]);
  expect(history[1][0]).toMatch(/Synthetic/);
  const sizes = records(await accrual(history))
    .slice(1)
    .map((row) => Math.abs(row.Return));
  expect(sizes.length).toBeGreaterThan(750);
  const gaps = sizes.map((size) => size - total(sizes) / sizes.length);
  const correlation = total(gaps.slice(1).map((gap, i) => gap * gaps[i])) / total(gaps.map((gap) => gap ** 2));
  expect(correlation).toBeGreaterThan(2 / Math.sqrt(sizes.length));
});
