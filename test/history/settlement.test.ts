import { records, refusal, total } from "../support/cells";
import { accrual, column, dated, payoff, realized, squared, vol, withTerms } from "./closes";

const CLOSES = [100, 104, 111, 108, 110];
const [a, b, c, d] = CLOSES.slice(1).map((close, i) => squared(CLOSES[i], close));
const prices = dated(CLOSES);
const SIZE = "strike=20; varianceNotional=10";
/** Ten a squared point, for a sum of squared returns and the days of fixed leg, out of n. */
const paid = (sum: number, fixedDays: number, n: number) => 10 * (vol(sum, n) ** 2 - (400 * fixedDays) / n);

describe("realized vol", () => {
  test.each([
    ["", vol(a + b + d, 4)],
    ["observe=last", vol(a + c + d, 4)],
    ["observe=both", vol(a + d, 4)],
    ["observe=both; type=conditional; days=9", vol(a + d, 2)],
    ["observe=carr-lewis", vol(a + b - squared(110, 111) + squared(110, 108) + d, 4)],
    ["returns=simple", vol(0.04 ** 2 + (7 / 104) ** 2 + (2 / 108) ** 2, 4)],
    ["weight=gamma", vol(1.04 * a + 1.11 * b + 1.1 * d, 4)],
    ["weight=arithmetic", vol(1.04 ** 2 * a + 1.11 ** 2 * b + 1.1 ** 2 * d, 4)],
    ["weight=100%:0 110%:1", vol(0.4 * a + b + d, 4)],
    ["days=10; annualization=260", 100 * Math.sqrt(26 * (a + b + d))],
    ["calendar=NYSE; end=2025-01-24", vol(a + b + d, 8)],
    ["calendar=weekdays; end=2W", vol(a + b + d, 10)],
    ["start=2025-01-14; end=2025-01-16", vol(b + c, 2)],
    ["reference=95", vol(a + b, 4)],
    ["cap=1.1; strike=5", vol(a + b + d, 4)],
  ])("in 90%% to 110%% with terms '%s'", async (terms, expected) => {
    expect(await realized(prices, 0.9, 1.1, terms)).toBeCloseTo(expected, 10);
  });

  test("a conditional swap that is never in range realizes 0 and pays nothing", async () => {
    expect(await realized(prices, 50, 60, "type=conditional")).toBe(0);
    expect(await payoff(prices, 50, 60, `${SIZE}; type=conditional; floor=0.5`)).toBe(0);
  });

  test("a column against a row spills a grid, empty where the bounds cross", async () => {
    expect(await realized(prices, [[90], [109]], [[105, 120]])).toEqual([
      [expect.closeTo(vol(a + b, 4), 10), expect.closeTo(vol(a + b + c + d, 4), 10)],
      ["", expect.closeTo(vol(c, 4), 10)],
    ]);
  });

  test("a second asset is tested and weighted on the common dates, against its own first close", async () => {
    const other = dated([2000, 2100, null, 2500, 2050]);
    const expected = vol(1.05 * a + 1.25 * squared(104, 108), 3);
    expect(await realized(prices, 0.9, 1.1, "weight=gamma", other)).toBeCloseTo(expected, 10);
    const bare = await realized(column(CLOSES), 0.9, 1.1, "", column([50, 60, 50, 60, 50]));
    expect(bare).toBeCloseTo(vol(a + c, 4), 10);
    await refusal(realized(prices, 0.9, 1.1, "observe=carr-lewis", other), /^observe: carr-lewis/);
  });

  test("a monitored forward needs its history, and percent bounds stay shares of spot", async () => {
    await refusal(withTerms(prices, "monitor=forward"), /^monitor: .*corridorPrices/);
    const forwards = dated([108, 111, 116, 109, 110]);
    expect(await realized(prices, 0.9, 1.1, "monitor=forward", forwards)).toBeCloseTo(vol(a + d, 4), 10);
  });

  test.each([
    ["observe=continuous", /^observe: continuous/],
    ["knockOut=100%", /^knockOut: 100 is the reference/],
    ["start=2025-01-12", /^start: prices has no close on 2025-01-12.*2025-01-13/],
    ["start=3M", /^start: "3M" is not a date/],
    ["start=2025-01-17", /no day's return/],
    ["end=2025-01-10", /^end: 2025-01-10 is not after/],
    ["days=1", /^days: Expected N is 1, but prices has 4 returns/],
    ["calendar=NYSE; end=2060-01-02", /^calendar: NYSE covers 1971-01-01 to 2045-12-31/],
  ])("refuses %s", (terms, message) => refusal(withTerms(prices, terms), message));
});

describe("dividends", () => {
  const closes = [100, 98, 99];
  const listed = dated(closes, { Dividend: [5, 3, 0] });
  const rest = squared(98, 99);

  test.each([
    ["none", squared(100, 98)],
    ["add", squared(100, 101)],
    ["subtract", squared(97, 98)],
    ["add; returns=simple", 0.01 ** 2 + (1 / 98) ** 2 - rest],
    ["subtract; observe=carr-lewis", squared(97, 98)],
  ])("dividendAdjust=%s, from a column or from cashDividends", async (how, first) => {
    const terms = `dividendAdjust=${how}`;
    const stated = `${terms}; cashDividends=2025-01-13:5 2025-01-14:3 2025-06-13:4`;
    expect(await withTerms(listed, terms)).toBeCloseTo(vol(first + rest, 2), 10);
    expect(await withTerms(dated(closes), stated)).toBeCloseTo(vol(first + rest, 2), 10);
    expect(await withTerms(listed, stated)).toBeCloseTo(vol(first + rest, 2), 10);
  });

  test("one that goes ex on a day without a close belongs to the return that spans it", async () => {
    const history = dated([100, null, 99], { Dividend: [0, 3, 0] });
    expect(await withTerms(history, "dividendAdjust=add")).toBeCloseTo(vol(squared(100, 102), 1), 10);
  });

  test("are never missing, doubled or in other units without a word", async () => {
    await refusal(withTerms(dated(closes), "dividendAdjust=add"), /needs dividends/);
    await refusal(withTerms(listed, "dividendAdjust=add; cashDividends=2025-01-15:3"), /Make them agree/);
    await refusal(withTerms(dated(closes), "dividendAdjust=add; cashDividends=3M:3"), /"3M" is not a date/);
    await refusal(withTerms(dated(closes, { Div: [0, 300, 0] }), "dividendAdjust=add"), /row 3.*not below/);
    const yfinance = dated(closes, { Dividends: [0, 3, 0], "Stock Splits": [0, 0, 0] });
    await refusal(withTerms(yfinance, "dividendAdjust=add"), /already adjusted/);
    yfinance[0][1] = "Unadjusted close";
    expect(await withTerms(yfinance, "dividendAdjust=add")).toBeCloseTo(vol(squared(100, 101) + rest, 2), 10);
  });
});

describe("payoff", () => {
  test.each([
    ["", paid(a + b + d, 4, 4)],
    ["side=short", -paid(a + b + d, 4, 4)],
    ["type=conditional", paid(a + b + d, 3, 4)],
    ["cap=2.5", 10 * (50 ** 2 - 400)],
    ["cap=2.5; type=conditional", 10 * (50 ** 2 - 400) * (3 / 4)],
    ["cap=5", paid(a + b + d, 4, 4)],
    ["days=10", paid(a + b + d, 4, 10)],
    ["days=10; end=2025-01-17", paid(a + b + d, 4, 10)],
    ["days=10; cap=2.5", 10 * (50 ** 2 - 400) * (4 / 10)],
    ["calendar=NYSE; end=2025-01-24", paid(a + b + d, 4, 8)],
    ["knockOut=111", paid(a + b, 2, 4)],
    ["knockOut=104%; days=10", paid(a, 1, 10)],
    ["knockOut=111; cap=2.5", 10 * (50 ** 2 - 400) * (2 / 4)],
    ["knockOut=111.01", paid(a + b + d, 4, 4)],
    ["knockOut=104; reference=105; bounds=level", 0],
  ])("with terms '%s'", async (terms, expected) => {
    expect(await payoff(prices, 90, 110, `${SIZE}; ${terms}`)).toBeCloseTo(expected, 7);
  });

  test("a floor limits the loss, and a knock-out may lie below", async () => {
    expect(await payoff(prices, 50, 60, `${SIZE}; floor=0.5`)).toBeCloseTo(10 * (100 - 400), 9);
    const falling = dated([100, 95, 90, 99]);
    const expected = paid(squared(100, 95) + squared(95, 90), 2, 3);
    expect(await payoff(falling, null, null, `${SIZE}; knockOut=0.9`)).toBeCloseTo(expected, 7);
  });

  test("a vega notional is 2 x strike variance notionals", async () => {
    expect(await payoff(prices, 90, 110, "strike=20; vegaNotional=400")).toBeCloseTo(paid(a + b + d, 4, 4), 7);
  });

  test.each([
    ["calendar=NYSE; end=2025-01-17", 4, 4],
    ["calendar=NYSE; end=2025-01-20", 4, 5],
    ["days=4; end=2025-01-17", 4, 4],
    ["days=4", 3, 4],
    ["calendar=NYSE; end=2025-01-24", 4, 8],
  ])("over a disrupted day, with %s, the fixed leg has %d days of %d", async (terms, fixedDays, n) => {
    const sum = a + squared(104, 108) + d;
    const result = await payoff(dated([100, 104, null, 108, 110]), null, null, `${SIZE}; ${terms}`);
    expect(result).toBeCloseTo(paid(sum, fixedDays, n), 7);
  });

  test("nothing has accrued on the first day", async () => {
    expect(await payoff(dated([100]), 0.9, 1.1, `${SIZE}; days=20`)).toBe(0);
  });

  test("needs a strike, and the length of a trade that is still running", async () => {
    await refusal(payoff(prices), /^strike:/);
    await refusal(payoff(prices, null, null, `${SIZE}; end=2025-06-20`), /Set calendar, or days/);
  });
});

describe("the accrual table", () => {
  test("shows each day, and ends on REALIZED and PAYOFF", async () => {
    const rows = records(await accrual(prices, 90, 110, `${SIZE}; weight=gamma; days=10`));
    const sum = 1.04 * a + 1.11 * b + 1.1 * d;
    expect(rows.map((row) => row["In range"])).toEqual(["", 1, 1, 0, 1]);
    expect(rows[2]).toMatchObject({ Date: "2025-01-15", Close: 111, Return: Math.log(111 / 104), "Days in range": 2 });
    expect(rows[2].Weight).toBeCloseTo(1.11, 12);
    expect(total(rows.slice(1).map((row) => row.Contribution))).toBeCloseTo(vol(sum, 10) ** 2, 8);
    expect(rows[4].Realized).toBeCloseTo(vol(sum, 10), 10);
    expect(rows[4].Payoff).toBeCloseTo(paid(sum, 4, 10), 7);
  });

  test("flags what a middle office should look at, and stops at a knock-out", async () => {
    const history = dated([100, 100, null, 101, 102, 103, 130, 131]);
    const rows = records(await accrual(history, null, null, "calendar=NYSE; knockOut=120"));
    expect(rows.map((row) => row.Flags)).toEqual([
      expect.stringMatching(/^First close; Days without a close/),
      "Repeated close",
      "Missed trading day: 2025-01-15",
      "",
      "Not a trading day",
      "Large move; Knocked out",
    ]);
  });
});
