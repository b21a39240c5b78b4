// Work past a limit is refused, and work inside one is done in full. The times are in `npm run bench scale`.
import { BACKTEST, FORWARD, MENU, SCENARIO, SOLVE, STRIKE, STRIP, VEGA, VOL } from "../../src";
import { dayOf, isoDate } from "../../src/time/day";
import { expectWithin, records, refusal, total } from "../support/cells";

const flat = "model=blackscholes; spot=5000; vol=0.2; date=2026-03-11";
const payer = (count: number) =>
  `${flat}; cashDividends=${Array.from({ length: count }, (_, i) => `${isoDate(dayOf(2026, 3, 12 + i))}:0.1`).join(" ")}`;
const column = (count: number) => Array.from({ length: count }, (_, i) => [0.5 + i / 1000]);
const closes = Array.from({ length: 250 }, (_, i) => [5000 + 50 * Math.sin(i)]);
const row = (count: number) => [column(count).flat()];

test.each<[string, () => Promise<unknown>, RegExp]>([
  ["a price over 1,250 dividends", () => STRIKE(payer(1250), "4Y"), /^cashDividends: 1250 .* over 520/],
  ["a vol over 9,000", () => VOL(payer(9000), "25Y", 5000), /^cashDividends: 9000 .* over 520/],
  ["vega buckets over 250", () => VEGA(payer(250), "1Y", 0, 0, "strike=20"), /250 ex-dates times .* over 4000/],
  ["solving over 250", () => SOLVE(payer(250), "1Y", 15), /250 ex-dates times/],
  ["a large grid over 4", () => STRIKE(payer(4), "1Y", column(400), [Array(400).fill(1.1)]), /over 25000/],
  ["400 x 400 scenarios", () => SCENARIO(flat, 1, 0, 0, 0, 0, column(400), row(400)), /160000 scenarios .* 2000/],
  [
    "simulated ones",
    () => SCENARIO(flat, 1, 0, 0, "cap=2.5", 0, column(30), row(30)),
    /the 500 that one call simulates/,
  ],
  ["a fine strip", () => STRIP(`${flat}; rate=0.03`, 1, 0, 0, "strikeStep=0.1"), /^strikeStep: 0.1 .* over 150000/],
  ["a menu of them", () => MENU(flat, 0, 0, "strikeStep=1"), /^strikeStep: 1 .* over 500000/],
  ["a fine hedge", () => BACKTEST(flat, 1, 0, 0, "strikeStep=0.1; hedgeVol=0.2", closes), /^strikeStep:.*deltas/],
])("%s is refused", (_, call, message) => refusal(call(), message));

test("only the dividends before the expiry count, and a forward takes any number", async () => {
  expectWithin(await FORWARD(payer(9000), "25Y"), 5000 - 900, 1e-6);
  expectWithin(await STRIKE(payer(9000), "60D", 0, 0, "dividendAdjust=add"), 20, 1e-4);
});

test("a fine strip runs out to both wings, with 2 dK / K² of each option", async () => {
  const rows = records(await STRIP(flat, 1, 0, 0, "strikeStep=0.5; varianceNotional=1"));
  const options = rows.filter(({ Type }) => Type).slice(1, -1);
  expect(options[0].Strike).toBeLessThan(5000 * Math.exp(-4 * 0.2));
  expect(options.at(-1)!.Strike).toBeGreaterThan(5000 * Math.exp(4 * 0.2));
  for (const { Strike, Quantity } of options.filter((_, i) => i % 500 === 0)) {
    expectWithin((Quantity * Strike ** 2) / 1e4, 1, 1e-5);
  }
});

test("with no step, a very wide market's strip reaches its far wing in growing gaps", async () => {
  const rows = records(await STRIP("model=blackscholes; spot=100; vol=2", 1, 0, 0, "varianceNotional=1"));
  expect(Math.max(...rows.map(({ Strike }) => Number(Strike)))).toBeGreaterThan(100 * Math.exp(3 * 2));
  expectWithin(Math.sqrt(total(rows.map(({ Cost }) => Cost))), 200, 2);
});
