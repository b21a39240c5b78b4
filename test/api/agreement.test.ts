// The typed API against the worksheet functions, which have the references, and against closed forms.
import * as cvs from "../../src";
import { expectWithin, labelled, records, termsOf, total } from "../support/cells";
import { closes, CORRIDOR, history, PAIR, samples, secondHistory, STARTED } from "./samples";

let s: Awaited<ReturnType<typeof samples>>;
beforeAll(async () => (s = await samples()));

const FEW_PATHS = { paths: 1024, method: "lv" } as const;
const REGRESSION = { method: "regression", beta: 1.1 } as const;

/** A function's arguments after its markets. */
function cells(trade: cvs.TradeInput, options: object = {}) {
  const { expiry, lower, upper, ...terms } = trade;
  return [expiry as string, lower ?? null, upper ?? null, termsOf({ ...terms, ...options })] as const;
}

const NEW: [string, cvs.TradeInput, cvs.PricingOptions][] = [
  ["a corridor", CORRIDOR, {}],
  ["a daily up-variance", { expiry: "1Y", lower: 4800, type: "conditional", observe: "both", calendar: "NYSE" }, {}],
  ["a short forward start", { ...CORRIDOR, start: "1M", weight: "gamma", side: "short", strike: 15 }, {}],
  ["a capped swap", { expiry: "3M", cap: 1.3, strike: 16 }, FEW_PATHS],
];

test.each(NEW)("%s has the price of STRIKE, EXPLAIN and INRANGE", async (_, trade, options) => {
  const args = [s.table, ...cells(trade, options)];
  const rows = labelled(await cvs.EXPLAIN(...args));
  expect(await cvs.fairStrike(trade, s.one, options)).toBe(await cvs.STRIKE(...args));
  expect(await cvs.timeInRange(trade, s.one, options)).toBe(await cvs.INRANGE(...args));
  expect(await cvs.price(trade, s.one, options)).toEqual({
    ...{ strike: rows.Strike, bid: rows.Bid, offer: rows.Offer, method: options.method ?? rows.Method, warnings: [] },
    ...{ standardError: rows["Standard error"] ?? 0, paths: rows.Paths ?? 0 },
  });
});

describe.each<(typeof NEW)[number]>([
  ...NEW,
  ["a started corridor", STARTED, { dynamics: "sticky-moneyness" }],
  ["a started knock-out", { ...STARTED, expiry: "2026-05-15", knockOut: 5400 }, FEW_PATHS],
])("%s", (name, trade, options) => {
  const prices = name.includes("started") ? history : null;
  const args = (more = {}) => [s.table, ...cells(trade, { ...options, ...more }), prices];

  test("has the value of VALUE, and the Greeks of GREEKS", async () => {
    const { Value, Delta, Gamma, Vega, Skew, Theta, Rho } = labelled(await cvs.GREEKS(...args()));
    const marked = await cvs.value(trade, s.one, options);
    expect(marked).toMatchObject({
      value: await cvs.VALUE(...args()),
      realizedLeg: await cvs.VALUE(...args({ leg: "realized" })),
      fixedLeg: await cvs.VALUE(...args({ leg: "fixed" })),
    });
    expect(marked.standardError > 0).toBe("paths" in options);
    expect(await cvs.greeks(trade, s.one, options)).toEqual({
      ...{ value: Value, delta: Delta, gamma: Gamma, vega: Vega, skew: Skew, theta: Theta, rho: Rho },
      standardError: expect.closeTo(marked.standardError, 6),
    });
  });

  test("has the scenarios of SCENARIO", async () => {
    const [[down], [tilted]] = (await cvs.SCENARIO(...args(), [[-0.1], [0]], [[5], [0]], [[0], [1]])) as number[][];
    expect(await cvs.scenarios(trade, s.one, [{ spot: -0.1, vol: 5 }, { skew: 1 }], options)).toEqual([down, tilted]);
  });
});

test("vega buckets are the cells of VEGA", async () => {
  const [[, ...dates], ...rows] = await cvs.VEGA(s.table, ...cells(STARTED), history);
  const expected = rows
    .slice(0, -1)
    .flatMap(([strike, ...vegas]) => vegas.slice(0, -1).map((vega, j) => [strike, new Date(dates[j]), vega]));
  const buckets = await cvs.vegaBuckets(STARTED, s.one);
  expect(buckets.map(({ strike, expiry, vega }) => [strike, expiry, vega])).toEqual(expected);
});

test("the portfolio is STRIP's", async () => {
  const trade = { ...CORRIDOR, type: "conditional" } as const;
  const rows = records(await cvs.STRIP(s.table, ...cells(trade)));
  const holdings = await cvs.replicate(trade, s.one);
  expect(holdings.map((h) => [h.leg, h.expiry, h.strike ?? "", h.type, h.quantity, h.bid, h.mid, h.ask])).toEqual(
    rows.map((r) => {
      const type = /call|put/i.exec(r.Type)?.[0].toLowerCase();
      return [r.Leg, new Date(r.Expiry), r.Strike, type, r.Quantity, r.Bid, r.Mid, r.Ask];
    }),
  );
});

test.each(["lower", "upper", "width"] as const)("solving for %s gives SOLVE's answer, and a trade", async (unknown) => {
  const { value, ...bounds } = await cvs.solve({ expiry: "6M" }, s.one, unknown, 15);
  expect(value).toBe(await cvs.SOLVE(s.table, "6M", 15, null, null, `solve=${unknown}`));
  expect(await cvs.fairStrike({ expiry: "6M", ...bounds }, s.one)).toBeCloseTo(15, 5);
});

describe("on two assets", () => {
  test.each([REGRESSION, { correlation: 0.7, method: "copula" }, { correlation: 0.7, paths: 1024 }] as const)(
    "%j gives the strike of TWOASSET",
    async (options) => {
      const { strike } = await cvs.price({ ...CORRIDOR, ...PAIR }, s.both, options);
      expect(strike).toBe(await cvs.TWOASSET(s.secondTable, s.table, ...cells(CORRIDOR, options)));
    },
  );

  test.each([REGRESSION, { correlation: 0.7, paths: 1024 }])("%j marks as TWOGREEKS does", async (options) => {
    const trade = { ...STARTED, ...PAIR, expiry: "2026-05-15" };
    const args = [s.secondTable, s.table, ...cells(trade, options), secondHistory, history];
    const rows = labelled(await cvs.TWOGREEKS(...args));
    const [own, corridorAsset] = ["variance", "corridor"].map((asset) => {
      const [delta, gamma, vega] = ["Delta", "Gamma", "Vega"].map((name) => rows[`${name} ${asset} asset`]);
      return { delta, gamma, vega };
    });
    const found = await cvs.greeks(trade, s.both, options);
    expect(found).toMatchObject({ ...own, corridorAsset, value: rows.Value, theta: rows.Theta });
    expect(found.correlation).toBe("correlation" in options ? rows.Correlation : undefined);
    expect((await cvs.value(trade, s.both, options)).value).toBe(await cvs.TWOVALUE(...args));
  });

  test("with no bounds, skew and rho are those of the variance asset's own swap", async () => {
    const trade = { expiry: "6M", strike: 15 };
    const [alone, pair] = [await cvs.greeks(trade, s.duo), await cvs.greeks({ ...trade, ...PAIR }, s.both, REGRESSION)];
    for (const name of ["vega", "skew", "rho"] as const) {
      expect(pair[name] / alone[name]).toBeCloseTo(1, 2);
      expectWithin(pair.corridorAsset![name], 0, 1e-3 * Math.abs(alone[name]));
    }
  });

  test("each asset's skew and vega agree with a scenario and with the buckets", async () => {
    const trade = { ...CORRIDOR, ...PAIR };
    const found = await cvs.greeks(trade, s.both, REGRESSION);
    const buckets = await cvs.vegaBuckets(trade, s.both, REGRESSION);
    for (const [shift, { skew, vega }] of [["variance", found] as const, ["corridor", found.corridorAsset!] as const]) {
      const [up, down] = await cvs.scenarios(trade, s.both, [{ skew: 0.2 }, { skew: -0.2 }], { ...REGRESSION, shift });
      expect((up - down) / 0.4 / skew).toBeCloseTo(1, 1);
      expect(total(buckets.filter(({ asset }) => asset === shift).map((b) => b.vega)) / vega).toBeCloseTo(1, 1);
    }
  });
});

test("a mixed list keeps its order, and each trade has the value that it has alone", async () => {
  const trades: cvs.TradeInput[] = [
    { ...STARTED, underlying: "one" },
    { ...CORRIDOR, underlying: "duo", strike: 18 },
    { ...STARTED, ...PAIR },
    { ...STARTED, underlying: "duo" },
    { ...CORRIDOR, underlying: "one", strike: 18 },
    { ...STARTED, underlying: "one", start: "2026-02-02" },
    { ...STARTED, underlying: "one", lower: "98%", calendar: "NYSE", side: "short" },
    { ...STARTED, underlying: "one", cap: 1.1 },
    { ...STARTED, underlying: "one", corridorUnderlying: "duo" },
  ];
  const options = { correlation: 0.7, paths: 1024, xi: 0.5 };
  const together = await cvs.value(trades, s.both, options);
  expect(together).toEqual(await Promise.all(trades.map((trade) => cvs.value(trade, s.both, options))));
  expect(new Set(together.map(({ value }) => value)).size).toBe(trades.length);
  expect(await cvs.price([], s.one)).toEqual([]);
});

test.each([
  { model: "blackscholes", vol: 0.2, rate: 0.03 },
  { model: "heston", v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7, dividend: 0.02, date: "2026-03-11" },
  { model: "jdcev", vol: 0.2, beta: -1, b: 0.02, c: 1 },
] as const)("$model is the model block of the same terms", async (input) => {
  const market = await cvs.modelMarket({ ...input, spot: 100 });
  expect(await cvs.fairStrike(CORRIDOR, market)).toBe(
    await cvs.STRIKE(`spot=100; ${termsOf(input)}`, ...cells(CORRIDOR)),
  );
});

test("curves are pairs, whose points may be Dates", async () => {
  // prettier-ignore
  const [rate, cashDividends, weight] = [[["3M", 0.02], [2, 0.05]], [[new Date("2026-06-12"), 3]], [["90%", 0], [105, 1]]] as const;
  const flat = { model: "blackscholes", spot: 100, vol: 0.2, date: "2026-03-11" } as const;
  const market = await cvs.modelMarket({ ...flat, rate, cashDividends });
  const block = `${termsOf(flat)}; rate=3M:0.02 2:0.05; cashDividends=2026-06-12:3`;
  expect(await cvs.fairStrike({ expiry: 1, weight }, market)).toBe(
    await cvs.STRIKE(block, 1, null, null, "weight=90%:0 105:1"),
  );
  expect(market).toMatchObject({ spot: 100, date: new Date("2026-03-11") });
});

describe("settle", () => {
  const days = [100, 102, 97, 111, 108].map((close, i) => ({ date: new Date(2026, 0, 5 + i), close }));
  const volOf = (ratios: number[]) => 100 * Math.sqrt((252 / 4) * total(ratios.map((x) => Math.log(x) ** 2)));

  test("counts the days that began in range, and pays up to the cap", () => {
    const trade = { upper: 110, strike: 20, varianceNotional: 10 };
    const vol = volOf([102 / 100, 97 / 102, 111 / 97]);
    expect(cvs.settle(trade, days)).toMatchObject({
      ...{ realizedVol: expect.closeTo(vol, 10), amount: expect.closeTo(10 * (vol ** 2 - 400), 6) },
      ...{ returns: 4, daysInRange: 3, knockedOut: false },
    });
    expect(cvs.settle({ ...trade, cap: 2 }, days).amount).toBeCloseTo(10 * (1600 - 400), 6);
    expect(cvs.settle({ knockOut: 110 }, days)).toMatchObject({ knockedOut: true, amount: undefined });
  });

  test("adds back dividends, from the closes or from the options", () => {
    const trade = { dividendAdjust: "add" } as const;
    const paying = (dividend: number) => days.with(2, { ...days[2], dividend } as never);
    const vol = volOf([102 / 100, 101 / 102, 111 / 97, 108 / 111]);
    expect(cvs.settle(trade, paying(4)).realizedVol).toBeCloseTo(vol, 10);
    expect(cvs.settle(trade, days, { cashDividends: [[days[2].date, 4]] }).realizedVol).toBeCloseTo(vol, 10);
    expect(cvs.settle(trade, paying(0)).realizedVol).toBe(cvs.settle({}, days).realizedVol);
  });

  test("is REALIZED and PAYOFF, on one asset and on two", async () => {
    const trade = { ...STARTED, start: "2025-03-03", expiry: "2025-09-19", calendar: "weekdays" } as const;
    const terms = "start=2025-03-03; end=2025-09-19; strike=17; calendar=weekdays";
    for (const corridorCloses of [undefined, secondHistory]) {
      const args = [history, "90%", "110%", terms, corridorCloses];
      expect(cvs.settle(trade, closes, { corridorCloses })).toMatchObject({
        realizedVol: await cvs.REALIZED(...args),
        amount: await cvs.PAYOFF(...args),
      });
    }
  });
});

test("a mark follows the dividends and the splits in its closes", async () => {
  const trade = { ...STARTED, dividendAdjust: "add" } as const;
  const at = closes.length - 10;
  const paying = closes.map((day, i) => ({ ...day, dividend: i === at ? 80 : 0 }));
  const table = [["Date", "Close", "Dividend"], ...paying.map(Object.values)];
  const [{ value }, plain] = [await cvs.value(trade, s.one.withCloses(paying)), await cvs.value(trade, s.one)];
  expect(value).toBe(await cvs.VALUE(s.table, ...cells(trade), table));
  expect(value).not.toBe(plain.value);

  const unsplit = closes.map(({ date, close }, i) => ({ date, close: i < at ? 4 * close : close }));
  const splits = [[closes[at].date, 4]] as const;
  await expect(cvs.value(trade, s.one.withCloses(unsplit))).rejects.toThrow("splits");
  expect((await cvs.value(trade, s.one.withCloses(unsplit), { splits })).value).toBeCloseTo(plain.value, 4);
  expect(cvs.settle({}, unsplit, { splits })).toMatchObject({
    realizedVol: expect.closeTo(cvs.settle({}, closes).realizedVol, 8),
    warnings: expect.arrayContaining([expect.stringContaining(closes[at].date)]),
  });
});

test("a market keeps its closes when the caller's change", async () => {
  const rows = structuredClone(history);
  const market = s.one.withCloses(rows);
  rows.at(-5)![1] = 4000;
  expect(await cvs.value(STARTED, market)).toEqual(await cvs.value(STARTED, s.one));
});
