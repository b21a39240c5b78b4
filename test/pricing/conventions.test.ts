import { DELTA, EXPLAIN, FORWARD, INRANGE, LOCALTIME, STRIKE, STRIP, SURFACE, type Table } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { expectWithin, labelled, records, refusal, total } from "../support/cells";
import { blackPrice, normals, simpson } from "../support/independent";

const number = async (result: Promise<unknown>) => (await result) as number;
const flat = "model=blackscholes; spot=100; vol=0.3; rate=0.06; dividend=0.01";
let surface: Table;
beforeAll(async () => (surface = await SURFACE(sampleChain())));

describe("weights", () => {
  test("gamma and arithmetic swaps have their closed forms", async () => {
    const average = (growth: number) => Math.expm1(2 * growth) / (2 * growth);
    expectWithin(await STRIKE(flat, 2, 0, 0, "weight=gamma"), 30 * Math.sqrt(average(0.05)), 1e-7);
    expectWithin(await STRIKE(flat, 2, 0, 0, "weight=arithmetic"), 30 * Math.sqrt(average(0.19)), 1e-7);
    expectWithin(await STRIKE(flat, 2, 0, 0, "weight=gamma; reference=25"), 60 * Math.sqrt(average(0.05)), 1e-7);
  });

  test("a curve that is a straight line is the gamma swap, and a steep one a corridor", async () => {
    const gamma = await number(STRIKE(surface, "1Y", 0.8, 1.2, "weight=gamma"));
    expectWithin(await STRIKE(surface, "1Y", 0.8, 1.2, "weight=50%:0.5 150%:1.5"), gamma, 1e-8);
    const box = "weight=89.99%:0 90.01%:1 109.99%:1 110.01%:0";
    expectWithin(await STRIKE(surface, "1Y", 0, 0, box), await number(STRIKE(surface, "1Y", 0.9, 1.1)), 1e-4);
  });
});

test("daily log returns at a huge vol have their closed form", async () => {
  const expected = 100 * Math.sqrt(16 + (0.1 - 8) ** 2 / 252);
  expectWithin(
    await STRIKE("model=blackscholes; spot=100; vol=4; rate=0.1", 2, 0, 0, "observe=previous"),
    expected,
    1e-4,
  );
});

describe("dates", () => {
  test("a forward start is the difference of two swaps", async () => {
    const accrued = async (days: number, terms = "") =>
      (await number(STRIKE(surface, `${days}D`, 0.9, 1.1, terms))) ** 2;
    expectWithin(
      220 * (await accrued(320, "start=100D")),
      320 * (await accrued(320)) - 100 * (await accrued(100)),
      1e-6,
    );
  });

  test("Expected N annualizes by 252/N, from days or a calendar", async () => {
    const dated = `${flat}; date=2025-12-31`;
    expectWithin(await STRIKE(dated, "1Y", 0, 0, "days=250"), 30 * Math.sqrt(252 / 250), 1e-8);
    // 2026 has 261 weekdays, and the NYSE closes on ten of them.
    expect(labelled(await EXPLAIN(dated, "1Y", 0, 0, "calendar=NYSE"))["Expected N"]).toBe(251);
    expectWithin(
      await STRIKE(dated, "1Y", 0, 0, "calendar=weekdays; annualization=260"),
      30 * Math.sqrt(260 / 261),
      1e-8,
    );
  });

  test("a rate curve sets the forwards, and a flat vol still gives itself", async () => {
    const curved = "model=blackscholes; spot=100; vol=0.3; rate=6M:0.1 2Y:0.01";
    expectWithin(await FORWARD(curved, 1), 100 * Math.exp(0.07), 1e-10);
    expectWithin(await STRIKE(curved, 3, 90, 120, "type=conditional"), 30, 1e-6);
  });

  test.each([
    ["start=2Y", /^start:.*not before the expiry/],
    ["start=2026-01-05", /^start:.*has begun/],
    ["payment=3M", /^payment:.*before the expiry/],
    ["method=fourier; observe=last", /^observe:.*continuous/],
  ])("%s is refused", (terms, message) => refusal(STRIKE(surface, "1Y", 0, 0, terms), message));
});

/** Daily Black-Scholes paths with cash dividends, and each contract's realized leg straight from its definition. */
function simulate(
  steps: number,
  paths: number,
  dividends: Record<number, number>,
  legs: ((before: number, after: number, cash: number, day: number) => number)[],
) {
  const [draw, dt] = [normals(21), 1 / 252];
  const sums = legs.map(() => [0, 0]);
  for (let path = 0; path < paths; path++) {
    const accrued = legs.map(() => 0);
    for (let [day, spot] = [1, 100]; day <= steps; day++) {
      const cash = dividends[day] ?? 0;
      const next = spot * Math.exp(0.005 * dt + 0.3 * Math.sqrt(dt) * draw()) - cash;
      for (let i = 0; i < legs.length; i++) accrued[i] += legs[i](spot, next, cash, day);
      spot = next;
    }
    accrued.forEach((x, i) => (sums[i] = [sums[i][0] + x / paths, sums[i][1] + (x * x) / paths]));
  }
  return sums.map(([mean, square]) => ({ mean, error: Math.sqrt((square - mean * mean) / paths) }));
}

describe("against an independent simulation", () => {
  const inside = (x: number) => +(x >= 96 && x <= 105);
  const clamp = (x: number) => Math.min(Math.max(x, 96), 105);
  const log2 = (a: number, b: number) => Math.log(b / a) ** 2;
  const growth = (day: number) => Math.exp((0.05 * (21 - day)) / 252);

  async function compare(
    market: string,
    steps: number,
    dividends: Record<number, number>,
    cases: [number, number, string, Parameters<typeof simulate>[3][0]][],
  ) {
    const simulated = simulate(
      steps,
      4e6 / steps,
      dividends,
      cases.map((given) => given[3]),
    );
    for (const [i, [lower, upper, terms]] of cases.entries()) {
      const strike = await number(STRIKE(market, steps / 252, lower, upper, terms));
      const days = terms.includes("start") ? steps - 10 : steps;
      expect([
        terms,
        Math.abs((strike / 100) ** 2 * (days / 252) - simulated[i].mean) / simulated[i].error < 3.5,
      ]).toEqual([terms, true]);
    }
  }

  test("each observation rule, weight and kind of return", () =>
    compare(flat, 21, {}, [
      [96, 105, "observe=carr-lewis", (a, b) => log2(clamp(a), b) - log2(clamp(b), b)],
      [96, 105, "observe=both; returns=simple", (a, b) => inside(a) * inside(b) * (b / a - 1) ** 2],
      [96, 105, "observe=last; weight=arithmetic", (a, b) => inside(b) * (b / 100) ** 2 * log2(a, b)],
      [96, 105, "observe=previous; weight=gamma", (a, b) => inside(a) * (b / 100) * log2(a, b)],
      [
        96,
        105,
        "observe=last; monitor=forward",
        (a, b, _, day) => inside(b * growth(day)) * log2(a * growth(day - 1), b * growth(day)),
      ],
      [96, 105, `observe=both; start=${10 / 252}`, (a, b, _, day) => +(day > 10) * inside(a) * inside(b) * log2(a, b)],
      [99.5, 101, "observe=both", (a, b) => +(Math.min(a, b) >= 99.5 && Math.max(a, b) <= 101) * log2(a, b)],
      [100, 0, "observe=last", (a, b) => +(b >= 100) * log2(a, b)],
    ]));

  test("cash dividends, under each adjustment", () =>
    compare(`${flat}; cashDividends=${20 / 252}:3 ${45 / 252}:2.5`, 63, { 20: 3, 45: 2.5 }, [
      [0, 0, "observe=previous; dividendAdjust=add", (a, b, cash) => log2(a, b + cash)],
      [0, 0, "observe=previous", (a, b) => log2(a, b)],
      [96, 105, "observe=previous; dividendAdjust=add", (a, b, cash) => inside(a) * log2(a, b + cash)],
      [96, 105, "observe=previous; dividendAdjust=subtract", (a, b, cash) => inside(a) * log2(a - cash, b)],
      [96, 105, "observe=previous", (a, b) => inside(a) * log2(a, b)],
      [0, 0, "observe=previous; dividendAdjust=add; weight=gamma", (a, b, cash) => (b / 100) * log2(a, b + cash)],
    ]));
});

describe("daily rules on a fitted surface, whose local vol is high where it is seldom reached", () => {
  test("the rules differ less the further away the bound is", async () => {
    const uppers = [[1.03, 1.06, 1.09, 1.12, 1.15, 1.2, 1.3, 1.5]];
    const strikes = async (observe: string) =>
      ((await STRIKE(surface, "3M", 0, uppers, `observe=${observe}`)) as number[][])[0];
    const [previous, last, both] = [await strikes("previous"), await strikes("last"), await strikes("both")];
    const gaps = previous.map((strike, i) => strike - both[i]);
    gaps.slice(1).forEach((gap, i) => expect(gap).toBeLessThanOrEqual(gaps[i] + 1e-9));
    both.forEach((strike, i) => expect(strike).toBeLessThanOrEqual(last[i] + 1e-9));
    expect(gaps[4]).toBeLessThan(0.01);
  });

  test.each(["sticky-strike", "sticky-moneyness"])(
    "delta away from spot stays near that of the previous close, %s",
    async (dynamics) => {
      for (const level of [0.88, 0.92, 1.03, 1.08]) {
        const delta = (observe: string) =>
          number(
            DELTA(surface, "3M", 0.94, 1.06, `strike=16; observe=${observe}; dynamics=${dynamics}; level=${level}`),
          );
        expectWithin(await delta("both"), await delta("previous"), 500);
      }
    },
  );
});

describe("cash dividends", () => {
  test("with the dividend added back, a flat vol gives itself", async () => {
    const market = `${flat}; cashDividends=3M:2 6M:2 9M:4`;
    expectWithin(await STRIKE(market, 1, 0, 0, "dividendAdjust=add"), 30, 2e-3);
    expectWithin(await STRIKE(market, 1, 85, 105, "dividendAdjust=add; type=conditional"), 30, 2e-3);
  });

  test("a chain on a stock that pays cash gives back its vol, through its listed forwards", async () => {
    // Options after one drop, by integrating Black's price over the level on the ex-date.
    const [vol, cash, exDate] = [0.25, 4, 100 / 365];
    const price = (isCall: boolean, strike: number, years: number) => {
      if (years < exDate) return blackPrice(isCall, 100, strike, vol * Math.sqrt(years));
      const after = (z: number) => 100 * Math.exp(vol * Math.sqrt(exDate) * z - (vol * vol * exDate) / 2) - cash;
      const rest = vol * Math.sqrt(years - exDate);
      return simpson(
        (z) => (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * blackPrice(isCall, after(z), strike, rest),
        -7,
        7,
        140,
      );
    };
    const rows = [30, 91, 182, 365].flatMap((days) =>
      Array.from({ length: 90 }, (_, i) => 30 + 2.5 * i).flatMap((strike) =>
        ["C", "P"].map((type) => [46000 + days, strike, type, +price(type === "C", strike, days / 365).toFixed(4)]),
      ),
    );
    const fitted = await SURFACE(
      [["Expiry", "Strike", "Type", "Price"], ...rows],
      "date=46000; spot=100; cashDividends=100D:4",
    );
    for (const [days, forward] of [
      [99, 100],
      [100, 96],
      [365, 96],
    ])
      expectWithin(await FORWARD(fitted, `${days}D`), forward, 0.01);
    expectWithin(await STRIKE(fitted, "1Y", 0, 0, "dividendAdjust=add"), 25, 0.05);
    expectWithin(await STRIKE(fitted, "1Y", 85, 105, "dividendAdjust=add; type=conditional"), 25, 0.05);
    const drop = simpson(
      (z) =>
        (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * Math.log(1 - 0.04 * Math.exp(0.00856 - 0.13085 * z)) ** 2,
      -7,
      7,
    );
    expectWithin(await STRIKE(fitted, "1Y"), 100 * Math.sqrt(0.0625 + drop), 0.05);
  });
});

describe("STRIP follows the contract", () => {
  test.each([
    "weight=gamma",
    "weight=arithmetic; monitor=forward",
    "weight=90%:0 100%:2 110%:1",
    "start=2026-06-19",
    "start=4M; monitor=forward",
    "start=4M; type=conditional; observe=both",
    "payment=18M; days=250; observe=last",
    "cashDividends=2M:30 8M:30",
  ])("%s", async (terms) => {
    const args = [sampleChain(), "Mar-27", 0.85, 1.1, `${terms}; varianceNotional=1`] as const;
    const [legs, explained] = [records(await STRIP(...args)), labelled(await EXPLAIN(...args))];
    const cost = (isFixed: boolean) =>
      total(legs.filter((leg) => (leg.Leg === "fixed") === isFixed).map((leg) => leg.Cost)) /
      explained["Discount factor"];
    const share = terms.includes("conditional") ? await number(INRANGE(...args)) : 1;
    expectWithin(Math.sqrt(cost(false) / share), await number(STRIKE(...args)), 0.05);
    if (share < 1) expectWithin(cost(true) / cost(false), -1, 0.01);
  });

  test("a forward start buys one strip and sells another", async () => {
    const strip = records(await STRIP(surface, "Mar-27", 0.9, 1.1, "start=Jun-26")).filter(
      (leg) => leg.Leg === "strip",
    );
    expect([...new Set(strip.map((leg) => `${leg.Expiry} ${Math.sign(leg.Quantity)}`))]).toEqual([
      "2026-06-19 -1",
      "2027-03-19 1",
    ]);
  });

  test("a gamma swap's strip falls as 1/K", async () => {
    const strip = records(await STRIP(flat, 1, 80, 120, "weight=gamma; strikeStep=1; varianceNotional=1")).filter(
      (leg) => leg.Leg === "strip",
    );
    for (const leg of strip.slice(1, -1)) expectWithin(leg.Quantity * leg.Strike, 200, 0.01);
  });
});

test("local time is vol² times the occupation density, and adds up to the corridor", async () => {
  const density = (root: number) =>
    root > 0
      ? (2 * Math.exp(-((Math.log(0.9) - 0.005 * root ** 2) ** 2) / (0.18 * root ** 2))) /
        (0.3 * Math.sqrt(2 * Math.PI))
      : 0;
  const [row] = records(await LOCALTIME(flat, 1, 90));
  expectWithin(row["Time per 1%"], 0.01 * simpson(density, 0, 1), 1e-7);
  expectWithin(row["Variance per 1%"], 9 * simpson(density, 0, 1), 1e-4);
  const levels = Array.from({ length: 200 }, (_, i) => 5012.4 * Math.exp(-0.1 + (i + 0.5) / 1000));
  const summed = total(records(await LOCALTIME(surface, "6M", [levels])).map((each) => each["Variance per 1%"] / 10));
  expectWithin(Math.sqrt(summed), await number(STRIKE(surface, "6M", Math.exp(-0.1), Math.exp(0.1))), 1e-3);
});
