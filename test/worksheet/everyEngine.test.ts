// Each method is followed or refused, and the analytics work for every trade that has a price.
import * as cvs from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { secondChain } from "../../src/sample/secondChain";
import { expectWithin, labelled, records, refusal, total } from "../support/cells";

const FLAT = "model=blackscholes; spot=100; vol=0.2";
const REGRESSION = "method=regression; beta=1.1";
/** Daily, since on a flat vol the continuous realized variance is certain and no cap binds. */
const DAILY = "observe=previous; paths=4096";
const CAPPED = `${DAILY}; cap=1.1`;

let one: cvs.Table;
let duo: cvs.Table;
beforeAll(async () => ([one, duo] = [await cvs.SURFACE(sampleChain()), await cvs.SURFACE(secondChain())]));

const number = (result: Promise<unknown>) => result as Promise<number>;
const explain = async (...args: cvs.Argument[]) => labelled(await cvs.EXPLAIN(...args));

describe("on one asset", () => {
  test("method=lv is the simulation with no vol of vol, and slv is the one with it", async () => {
    const [lv, still, slv, usual] = await Promise.all(
      ["method=lv", "xi=0", "method=slv", ""].map((more) => explain(one, "3M", 0, 0, `cap=1.5; paths=16384; ${more}`)),
    );
    expectWithin(lv.Strike, still.Strike, 3 * lv["Standard error"]);
    expect(slv.Strike).toBe(usual.Strike);
    // Vol of vol fattens the tail that the cap cuts off.
    expect(lv.Strike - slv.Strike).toBeGreaterThan(4 * Math.hypot(lv["Standard error"], slv["Standard error"]));
  });

  test("method=slv draws paths for a trade that needs none, and they reprice its options", async () => {
    const rows = await explain(one, "3M", 0.9, 1.1, "observe=previous; method=slv; paths=16384");
    expect(rows.Paths).toBe(16384);
    expect(rows["Standard error"]).toBeGreaterThan(0);
    // The formula's allowance for daily observation is good to a few hundredths.
    const replicated = await number(cvs.STRIKE(one, "3M", 0.9, 1.1, "observe=previous"));
    expectWithin(rows.Strike, replicated, 0.05 + 3 * rows["Standard error"]);
  });

  test.each(["copula", "regression"])("method=%s is refused", (method) =>
    refusal(cvs.STRIKE(FLAT, 1, 0.9, 1.1, `method=${method}`), new RegExp(`^method: ${method} prices two assets`)),
  );

  test("the terms may repeat a JDCEV block's beta, but not change it", async () => {
    const args = ["model=jdcev; spot=100; vol=0.2; beta=-1; b=0.02; c=1", 1, 0.9, 1.1];
    await refusal(cvs.STRIKE(...args, "beta=-0.5"), /^beta: the terms say -0.5, but the model says -1/);
    expect(await cvs.STRIKE(...args, "beta=-1")).toBe(await cvs.STRIKE(...args));
  });

  test.each([`${DAILY}; method=simulation`, CAPPED])("with %s, MENU is STRIKE and not replication", async (terms) => {
    const rows = records(await cvs.MENU(one, "3M", "95-up; 90-110; plain", terms));
    expect(rows).toHaveLength(3);
    for (const { Lower, Upper, "3M mid": mid } of rows) {
      expect(mid).toBe(await cvs.STRIKE(one, "3M", Lower, Upper, terms));
      expect(mid).not.toBeCloseTo(await number(cvs.STRIKE(one, "3M", Lower, Upper, DAILY)), 4);
    }
  });
});

describe("VEGA's total is the parallel vega", () => {
  const totalOf = (table: cvs.Table, label = "Total") => table.find(([head]) => head === label)!.at(-1) as number;
  const vegaOf = async (...args: cvs.Argument[]) => labelled(await cvs.GREEKS(...args)).Vega;

  test("which for a plain swap on a flat vol is its vega notional", async () => {
    expectWithin(totalOf(await cvs.VEGA(FLAT, 1)), 100_000, 100);
    expectWithin(await vegaOf(FLAT, 1), 100_000, 100);
  });

  test.each([
    [0.95, null],
    [null, 1.05],
  ])("from %s to %s", async (lower, upper) => {
    const vega = await vegaOf(one, "6M", lower, upper);
    expectWithin(totalOf(await cvs.VEGA(one, "6M", lower, upper)), vega, 0.002 * vega);
  });

  test.each([CAPPED, `${DAILY}; knockOut=103%`])("with %s, which takes much of it away", async (limit) => {
    const args = [FLAT, "1M", null, null, `${limit}; strike=20`];
    const vega = await vegaOf(...args);
    expect(vega).toBeLessThan(80_000);
    expectWithin(totalOf(await cvs.VEGA(...args)), vega, 0.02 * vega);
  });

  test("of each of two assets", async () => {
    const table = await cvs.VEGA(duo, "6M", 0.9, 1.1, REGRESSION, null, one);
    const greeks = labelled(await cvs.TWOGREEKS(duo, one, "6M", 0.9, 1.1, REGRESSION));
    for (const asset of ["variance asset", "corridor asset"]) {
      expect(Math.abs(greeks[`Vega ${asset}`])).toBeGreaterThan(5000);
      expect(totalOf(table, `Total ${asset}`) / greeks[`Vega ${asset}`]).toBeCloseTo(1, 2);
    }
  });
});

describe("a capped trade", () => {
  test("is solved for the width at which STRIKE gives the target", async () => {
    const width = await number(cvs.SOLVE(FLAT, "1M", 17, null, null, CAPPED));
    const strikeWith = (terms: string) => cvs.STRIKE(FLAT, "1M", 1 - width, 1 + width, terms);
    expectWithin(await strikeWith(CAPPED), 17, 0.02);
    expect(await strikeWith(DAILY)).toBeGreaterThan(17.3);
  });

  test("has the scenario that VALUE gives on the moved market", async () => {
    const trade = ["1M", 95, 108, `${CAPPED}; strike=17`];
    const struckBefore = trade.with(3, `${trade[3]}; initialLevel=100`);
    const moved = await number(cvs.VALUE("model=blackscholes; spot=98; vol=0.25", ...struckBefore));
    const change = moved - (await number(cvs.VALUE(FLAT, ...trade)));
    // 0.03 vol points, for paths that are not quite the same.
    expectWithin(await cvs.SCENARIO(FLAT, ...trade, null, -0.02, 5), change, 3000);
  });
});

describe.each([REGRESSION, "correlation=0.7; paths=4096"])("two assets, with %s,", (terms) => {
  test("are solved for the bound at which TWOASSET gives the target", async () => {
    const lower = await number(cvs.SOLVE(duo, "3M", 15, null, null, `${terms}; solve=lower`, one));
    expectWithin(await cvs.TWOASSET(duo, one, "3M", lower, null, terms), 15, 0.02);
  });

  test("have TWOASSET's strikes in MENU", async () => {
    const mids = records(await cvs.MENU(duo, "3M", "95-up; 90-110", terms, one)).map((row) => row["3M mid"]);
    const strikeIn = (lower: number, upper?: number) => cvs.TWOASSET(duo, one, "3M", lower, upper, terms);
    expect(mids).toEqual([await strikeIn(0.95), await strikeIn(0.9, 1.1)]);
  });

  test("have the scenario that TWOVALUE gives on the moved markets", async () => {
    const flat = (spot: number, vol: number) => `model=blackscholes; spot=${spot}; vol=${vol}`;
    const trade = ["3M", 90, 110, `${terms}; strike=22`];
    const [first, second] = [flat(50, 0.25), flat(100, 0.2)];
    const struckBefore = trade.with(3, `${trade[3]}; initialLevel=50; corridorInitialLevel=100; bounds=level`);
    const moved = await number(cvs.TWOVALUE(flat(47.5, 0.28), flat(95, 0.23), ...struckBefore));
    const change = moved - (await number(cvs.TWOVALUE(first, second, ...trade)));
    expectWithin(await cvs.SCENARIO(first, ...trade, null, -0.05, 3, null, second), change, 3000);
    expect(Math.abs(change)).toBeGreaterThan(30_000);
  });
});

test("EXPLAIN's listed portfolio is STRIP's cost, at each strikeStep", async () => {
  const listed: number[] = [];
  for (const step of [2, 10]) {
    const args = [FLAT, 1, 0.8, 1.2, `strikeStep=${step}; varianceNotional=1`];
    const cost = total(records(await cvs.STRIP(...args)).map(({ Cost }) => Cost));
    listed.push((await explain(...args))["Listed portfolio"]);
    // With no rate and a variance notional of 1, the cost is the strike squared.
    expect(listed.at(-1)).toBeCloseTo(Math.sqrt(cost), 8);
  }
  expect(listed[1]).not.toBeCloseTo(listed[0], 2);
});

test("ROLLING counts a missing close's day under a calendar, as REALIZED does", async () => {
  // The NYSE was open on all 9 weekdays after 2 March 2026. The close of the 9th is missing.
  const closes = [100, 101, 99, 102, 103, 100, 98, 101, 102];
  const prices = [2, 3, 4, 5, 6, 10, 11, 12, 13].map((day, i) => [`2026-03-${`${day}`.padStart(2, "0")}`, closes[i]]);
  const squares = total(closes.slice(1).map((close, i) => Math.log(close / closes[i]) ** 2));
  for (const [terms, days] of [["calendar=NYSE", 9] as const, ["", 8] as const]) {
    const [{ Plain }] = records(await cvs.ROLLING(prices, 8, null, null, terms));
    expect(Plain).toBeCloseTo(100 * Math.sqrt((252 / days) * squares), 10);
    expect(Plain).toBeCloseTo(await number(cvs.REALIZED(prices, null, null, terms)), 10);
  }
});

describe("CROSSREGRESS finds a line that holds exactly only under", () => {
  const index = sampleHistory().slice(-253) as [string, number][];
  /** A stock whose close follows from its last and the index's ratio. It pays 2 every 50 days, if `pays`. */
  function stock(next: (last: number, ratio: number, dividend: number) => number, pays: boolean) {
    let close = 100;
    const rows = index.map(([date, level], i) => {
      const dividend = pays && i % 50 === 25 ? 2 : 0;
      if (i > 0) close = next(close, level / index[i - 1][1], dividend);
      return [date, close, dividend];
    });
    return [["Date", "Close", "Dividend"], ...rows];
  }

  // Each of its returns, so measured, is twice the index's. Its variance is then four times as much.
  test.each([
    ["returns=simple", stock((last, ratio) => last * (2 * ratio - 1), false)],
    ["dividendAdjust=add", stock((last, ratio, dividend) => last * ratio ** 2 - dividend, true)],
    ["dividendAdjust=subtract", stock((last, ratio, dividend) => (last - dividend) * ratio ** 2, true)],
  ])("%s", async (terms, prices) => {
    const [alpha, beta, rSquared] = [0, 4, 1].map((x) => expect.closeTo(x, 9));
    expect(labelled(await cvs.CROSSREGRESS(prices, index, terms))).toMatchObject({ alpha, beta, rSquared });
    expect(labelled(await cvs.CROSSREGRESS(prices, index)).beta).not.toBeCloseTo(4, 3);
  });
});
