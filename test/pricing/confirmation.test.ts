// The same rules in a price, a mark and a term sheet. Under a flat vol, what is still to come is σ² t.
import fc from "fast-check";
import { EXPLAIN, PAYOFF, STRIKE, SURFACE, TERMSHEET, TWOASSET, VALUE } from "../../src";
import type { Argument, Cell } from "../../src/tables/cells";
import { dated, squared as sq } from "../history/closes";
import { expectWithin, labelled, refusal, total } from "../support/cells";

const RATE = 0.05;
/** With no carry. */
const flat = (date: string, spot = 100) =>
  `model=blackscholes; vol=0.2; spot=${spot}; rate=${RATE}; dividend=${RATE}; date=${date}`;
const MONDAY = flat("2025-01-13");
/** Over so many calendar days. */
const variance = (days: number) => (0.04 * days) / 365;
const strikeOf = (sum: number, n: number) => 100 * Math.sqrt((252 * sum) / n);
const SIZE = "strike=20; varianceNotional=10";
const worth = (sum: number, n: number, daysToPayment: number, share = 1) =>
  Math.exp((-RATE * daysToPayment) / 365) * 10 * (strikeOf(sum, n) ** 2 - 400 * share);

const named = (underlying: string) =>
  SURFACE([
    ["Underlying", underlying],
    ["Date", "2025-01-13"],
    ["Spot", 100],
    ["Rate", RATE],
    ["Dividend yield", RATE],
    ["Strike", "1W", "3M"],
    ...["70%", "85%", "100%", "115%", "130%"].map((strike) => [strike, 20, 20]),
  ]);

describe("a new trade", () => {
  test.each([
    ["2025-01-18", "calendar=NYSE", variance(8), 5],
    ["2025-01-18", "days=5", variance(7), 5],
    ["2025-01-17", "calendar=NYSE; disrupted=2025-01-17", variance(8), 4],
    ["2025-01-17", "calendar=NYSE; disrupted=2025-01-15", variance(4), 4],
    ["2025-01-17", "calendar=NYSE; initialLevel=98", variance(4) + sq(98, 100), 4],
  ])("to %s with %s", async (expiry, terms, sum, n) => {
    expectWithin(await STRIKE(MONDAY, expiry, null, null, terms), strikeOf(sum, n), 1e-6);
  });

  test("with neither days nor calendar, its expiry stays where it is", async () => {
    expect(labelled(await EXPLAIN(MONDAY, "2025-01-18")).Expiry).toBe("2025-01-18");
  });

  test("a conditional swap's fixed leg misses a disrupted day", async () => {
    const terms = `${SIZE}; type=conditional; days=4; disrupted=2025-01-15`;
    expectWithin(await VALUE(MONDAY, "2025-01-17", null, null, terms), worth(variance(4), 4, 4, 3 / 4), 1e-5);
  });

  test("its bounds are shares of the initial level, and a first move from outside them does not count", async () => {
    const rows = labelled(await EXPLAIN(MONDAY, "3M", "90%", "110%", "initialLevel=98; days=60"));
    expect(rows).toMatchObject({ Lower: 88.2, Upper: 107.8, Reference: 98 });
    expectWithin(rows["Opening variance"], strikeOf(sq(98, 100), 60) ** 2, 1e-9);
    expectWithin(rows.Strike ** 2, rows["Expected variance"] + rows["Opening variance"], 1e-8);
    expect(await STRIKE(MONDAY, "3M", 99, 110, "initialLevel=98")).toBe(await STRIKE(MONDAY, "3M", 99, 110));
  });

  test("on two assets, the first return is the underlying's", async () => {
    const terms = "method=regression; alpha=0.04; beta=0; days=4; initialLevel=98; corridorInitialLevel=51";
    const strike = await TWOASSET(MONDAY, flat("2025-01-13", 50), "2025-01-17", null, null, terms);
    expectWithin(strike, strikeOf(variance(4) + sq(98, 100), 4), 1e-6);
  });

  test.each([
    ["payment=T+0", 4],
    ["payment=T+2", 8],
    ["payment=t + 2; calendar=NYSE", 9],
  ])("with %s is discounted over %d days", async (terms, days) => {
    const value = await VALUE(MONDAY, "2025-01-17", null, null, `${SIZE}; days=4; ${terms}`);
    expectWithin(value, worth(variance(4), 4, days), 1e-6);
  });

  test("a cap level prices as the multiple that it is", async () => {
    const value = (cap: string) => VALUE(MONDAY, "1M", null, null, `${SIZE}; observe=previous; paths=2000; ${cap}`);
    const [byLevel, byMultiple, uncapped] = [await value("capLevel=22"), await value("cap=1.1"), await value("")];
    expectWithin(byLevel, +byMultiple, 1e-6);
    expect(+uncapped - +byLevel).toBeGreaterThan(50);
  });

  test("one return's capped strike is a normal integral", async () => {
    // E min(z², 1.5²) for a standard normal z, from Φ(1.5) = 0.9331928 and φ(1.5) = 0.1295176.
    const capped = 2 * 0.9331928 - 1 - 2 * 1.5 * 0.1295176 + 2 * 2.25 * (1 - 0.9331928);
    const terms = "observe=previous; days=1; annualization=365; capLevel=30; paths=100000";
    expectWithin(await STRIKE(MONDAY, "1D", null, null, terms), 20 * Math.sqrt(capped), 0.06);
  });

  test.each([
    ["finalLevel=100", /^finalLevel: 100 .*not ended/],
    ["initialLevel=1000", /^initialLevel: 1000 is too far from the market's spot, 100/],
    ["initialLevel=98; start=1W", /^initialLevel: 98 .*forward start.*reference/],
    ["initialLevel=98; monitor=forward", /^initialLevel: 98 .*monitor=forward/],
    ["disrupted=2025-01-10", /^disrupted: 2025-01-10 is outside the trade/],
    ["calendar=NYSE; disrupted=2025-01-20", /^disrupted: 2025-01-20 is not a scheduled day/],
    ["capLevel=15; paths=1000", /^capLevel: 15 is not above the fair strike with no cap, 20/],
    ["capLevel=40; method=replication", /^capLevel: method=replication/],
    ["payment=T-2", /^payment: "T-2" is not valid/],
    ["payment=T+2.5", /^payment: "T\+2.5" is not valid/],
    ["payment=T+200", /^payment: "T\+200" is not valid/],
  ])("with %s is refused", (terms, message) => refusal(STRIKE(MONDAY, "1M", null, null, terms), message));
});

describe("a started trade", () => {
  const CLOSES = [100, 101, 99, 100, 102, null, 107];
  const toThursday = sq(100, 101) + sq(101, 99) + sq(99, 100);
  const mark = (market: Argument, closes: Cell[], terms: string) =>
    VALUE(market, "2025-01-17", null, null, `${SIZE}; payment=T+2; ${terms}`, dated(closes));
  /** A daily return has a mean of half its variance, and the square of that counts too. */
  const daily = (days: number, steps: number) => variance(days) + variance(days) ** 2 / (4 * steps);

  test.each(["calendar=NYSE", "days=4"])(
    "with %s, runs on from an initial level and over a disruption",
    async (count) => {
      const terms = `${count}; initialLevel=98; disrupted=2025-01-14; type=conditional`;
      const value = await mark(flat("2025-01-15", 99), CLOSES, terms);
      expectWithin(value, worth(sq(98, 99) + daily(2, 2), 4, count === "days=4" ? 6 : 7, 3 / 4), 1e-3);
    },
  );

  test("has not ended on a disrupted valuation date, and is paid that much later", async () => {
    const value = await mark(flat("2025-01-17", 102), CLOSES, "calendar=NYSE; disrupted=2025-01-17");
    expectWithin(value, worth(toThursday + sq(100, 102) + daily(4, 1), 4, 6), 1e-3);
  });

  test("ends on the next close, and is worth its payoff until it is paid", async () => {
    const [closes, sum] = [CLOSES.with(4, null), toThursday + sq(100, 107)];
    expectWithin(await mark(flat("2025-01-22", 90), closes, "calendar=NYSE"), worth(sum, 4, 1), 1e-7);
    await refusal(mark(flat("2025-01-24"), closes, "calendar=NYSE"), /^expiry: the trade was paid/);
  });

  test("ends on its final level, before that day's close is in", async () => {
    const value = await mark(flat("2025-01-17", 102), CLOSES.slice(0, 4), "calendar=NYSE; finalLevel=103");
    expectWithin(value, worth(toThursday + sq(100, 103), 4, 5), 1e-7);
    await refusal(mark(flat("2025-01-16"), CLOSES, "calendar=NYSE; finalLevel=103"), /^finalLevel: 103 .*not ended/);
  });

  test("with any closes missing or disrupted, its last mark and its payoff are one sum", async () => {
    // The seven scheduled days from 14 to 23 January. The valuation date is the fourth.
    const dates = [14, 15, 16, 17, 21, 22, 23].map((day) => `2025-01-${day}`);
    const day = fc.record({
      close: fc.integer({ min: 95, max: 105 }),
      state: fc.constantFrom("in", "in", "missing", "disrupted"),
    });
    const terms = fc.record({
      count: fc.constantFrom("calendar=NYSE", "days=4"),
      type: fc.constantFrom("corridor", "conditional"),
    });
    const law = fc.asyncProperty(
      fc.array(day, { minLength: 7, maxLength: 7 }),
      terms,
      async (days, { count, type }) => {
        const last = days.findIndex(({ state }, i) => i >= 3 && state === "in");
        fc.pre(last >= 0);
        const closes = [101, ...days.slice(0, last).flatMap(({ close, state }) => (state === "in" ? close : [])), 99];
        const counted = closes.slice(1).flatMap((close, i) => (closes[i] <= 102 ? sq(closes[i], close) : []));
        const amount = worth(total(counted), 4, 0, type === "conditional" ? counted.length / 4 : 1);
        const history = [
          ["2025-01-13", 100],
          ...days.map(({ close, state }, i) => [dates[i], state === "missing" ? null : close]),
        ];
        const disrupted = dates.filter((_, i) => i < last && days[i].state === "disrupted").join(" ");
        const text = `${SIZE}; ${count}; type=${type}; initialLevel=101; finalLevel=99; disrupted=${disrupted}`;
        expectWithin(await PAYOFF(history, null, 102, `${text}; end=${dates[3]}`), amount, 1e-7);
        expectWithin(await VALUE(flat(dates[last]), dates[3], null, 102, text, history), amount, 1e-7);
      },
    );
    await fc.assert(law, { seed: 1, numRuns: 200 });
  });

  test("is not settled on the close before, when the history stops short", () =>
    refusal(mark(flat("2025-01-20"), CLOSES.slice(0, 4), "days=4"), /^prices: .*valuation date, 2025-01-17/));

  test("tests the previous close on the days to come, as on those past", async () => {
    // The last close is above the corridor, so the one day left cannot count, wherever the price goes.
    const value = (terms: string) =>
      VALUE(flat("2025-01-16"), "2025-01-17", null, 99.9, `${SIZE}; days=4${terms}`, dated(CLOSES));
    expectWithin(await value(""), worth(sq(99, 100), 4, 1), 1e-6);
    expect(+(await value("; observe=continuous")) - worth(sq(99, 100), 4, 1)).toBeGreaterThan(100);
  });
});

describe("with no calendar set", () => {
  test.each([
    ["SPX", "NYSE", 9, "2025-01-22"],
    ["SX5E Index", "Eurex", 10, "2025-01-21"],
    ["ABC", "weekdays", 10, "2025-01-21"],
  ])("%s goes by %s", async (underlying, calendar, n, payment) => {
    const market = await named(underlying);
    const rows = labelled(await TERMSHEET(market, "2025-01-27", "90%", "110%"));
    expect(rows).toMatchObject({ "Expected N": n, Assumed: `observe=previous; calendar=${calendar}` });
    expect(labelled(await EXPLAIN(market, "2025-01-17", null, null, "payment=T+2")).Payment).toBe(payment);
    expect(labelled(await EXPLAIN(market, "2025-01-27"))).toMatchObject({
      Observe: "continuous",
      "Expected N": "none",
    });
  });

  test("a known exchange shows that a close is missing", async () => {
    const history = [
      ["2025-01-07", 99],
      ["2025-01-08", 100],
    ];
    await refusal(VALUE(await named("SPX"), "1M", null, null, SIZE, history), /^prices: .*1 days are missing/);
    // The exchange was shut on the 9th.
    const value = VALUE(await named("SPX"), "1M", null, null, `${SIZE}; disrupted=2025-01-10`, history);
    await expect(value).resolves.toEqual(expect.any(Number));
  });
});

test("the term sheet states each term, in rows after the others", async () => {
  const terms = "strike=20; calendar=NYSE; paths=1000";
  const agreed = "initialLevel=98; finalLevel=103; disrupted=2025-01-15 2025-01-17; capLevel=36.95; payment=T+2";
  const table = await TERMSHEET(MONDAY, "2025-01-17", "90%", null, `${terms}; ${agreed}`);
  expect(table.slice(-5).map((row) => row.slice(0, 2))).toEqual([
    ["Agreed Initial Level", 98],
    ["Final Level", 103],
    ["Disrupted Days", "2025-01-15 2025-01-17"],
    ["Cap Level", 36.95],
    ["Payment Lag", "T+2"],
  ]);
  expect(labelled(table)).toMatchObject({
    "Valuation Date": "2025-01-21",
    "Cash Settlement Payment Date": "2025-01-23",
    "Expected N": 4,
    "Initial Level": 98,
    "Lower Barrier": 88.2,
    Cap: 36.95 / 20,
    "Variance Cap Amount": 36.95 ** 2,
    "Equity Amount": expect.stringContaining("Variance Cap Amount"),
    Warning: expect.stringMatching(/^A Final Level is stated for a trade that has not ended/),
  });
});
