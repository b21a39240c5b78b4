import fc from "fast-check";
import { DELTA, EXPLAIN, GREEKS, INRANGE, PAYOFF, REALIZED, STRIKE, SURFACE, type Table, VALUE, VEGA } from "../../src";
import { struck } from "../../src/analytics/pricing";
import { greeksOf } from "../../src/analytics/risk/greeks";
import { type MarketData, marketOf } from "../../src/market/marketData";
import { sampleChain } from "../../src/sample/sampleChain";
import { expectWithin, labelled, refusal, termsOf } from "../support/cells";
import { normals } from "../support/independent";
import { modelData, tradeOn } from "../support/markets";

const number = async (result: Promise<unknown>) => (await result) as number;
const expectClose = (actual: unknown, expected: number, share: number, floor = 0) =>
  expectWithin(actual, expected, share * Math.abs(expected) + floor);
const MONDAY = 46027;
const heston = { model: "heston", v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
let surface: Table;
beforeAll(async () => (surface = await SURFACE(sampleChain())));

/** Weekday closes from 100 on a Monday. */
function history(seed: number, returns: number) {
  const draw = normals(seed);
  let close = 100;
  return Array.from({ length: returns + 1 }, (_, i) => [
    MONDAY + i + 2 * Math.floor(i / 5),
    i === 0 ? close : (close *= Math.exp(0.013 * draw())),
  ]);
}

const trades = fc.record({
  seed: fc.integer({ min: 1000, max: 1e9 }),
  returns: fc.integer({ min: 5, max: 80 }),
  lower: fc.constantFrom(0, 0.9, 0.97),
  upper: fc.constantFrom(0, 1.04, 1.15),
  terms: fc.record({
    type: fc.constantFrom("corridor", "conditional"),
    observe: fc.constantFrom("previous", "last", "both", "carr-lewis"),
    weight: fc.constantFrom("variance", "gamma"),
    side: fc.constantFrom("long", "short"),
  }),
});

describe("value", () => {
  test("a new trade at the fair strike is worth nothing, and its legs add up", () =>
    fc.assert(
      fc.asyncProperty(trades, async ({ lower, upper, terms }) => {
        const at = (extra: object) => number(VALUE(surface, "7M", lower, upper, termsOf({ ...terms, ...extra })));
        expectWithin(await at({ strike: await STRIKE(surface, "7M", lower, upper, termsOf(terms)) }), 0, 1e-6);
        expectWithin(
          (await at({ strike: 15, leg: "realized" })) + (await at({ strike: 15, leg: "fixed" })),
          await at({ strike: 15 }),
          1e-6,
        );
      }),
      { seed: 1, numRuns: 12 },
    ));

  test("a started trade is what has accrued plus the rest", () =>
    fc.assert(
      fc.asyncProperty(trades, async ({ seed, returns, lower, upper, terms }) => {
        const prices = history(seed, returns);
        const [date, spot] = prices[returns];
        const [expiry, rest] = [MONDAY + 182, 130 - returns];
        const market = termsOf({ model: "blackscholes", vol: 0.22, rate: 0.04, spot, date });
        const deal = termsOf({
          ...terms,
          strike: 19,
          varianceNotional: 1000,
          calendar: "weekdays",
          start: MONDAY,
          end: expiry,
        });
        const remaining = [
          market,
          expiry,
          100 * lower,
          100 * upper,
          termsOf({ ...terms, type: "corridor", reference: 100, days: rest }),
        ] as const;
        const fixed = 19 ** 2 * (terms.type === "conditional" ? await number(INRANGE(...remaining)) : 1);
        const toCome =
          (terms.side === "long" ? 1000 : -1000) * ((await number(STRIKE(...remaining))) ** 2 - fixed) * (rest / 130);
        const expected =
          ((await PAYOFF(prices, lower, upper, deal)) + toCome) * Math.exp((-0.04 * (expiry - date)) / 365);
        expectWithin(await VALUE(market, expiry, lower, upper, deal, prices), expected, 1e-5);
      }),
      { seed: 2, numRuns: 30 },
    ));

  test("on the last day VALUE is PAYOFF, whether or not the close is in the history yet", () =>
    fc.assert(
      fc.asyncProperty(
        trades,
        fc.constantFrom({}, { cap: 1.1 }, { floor: 0.95 }, { knockOut: 103 }),
        async (trade, limit) => {
          const { seed, returns, lower, upper, terms } = trade;
          const prices = history(seed, returns);
          const [date, spot] = prices[returns];
          const [market, deal] = [
            termsOf({ ...heston, spot, date }),
            termsOf({ ...terms, ...limit, strike: 17, days: returns }),
          ];
          const payoff = await PAYOFF(prices, lower, upper, deal);
          expectWithin(await VALUE(market, date, lower, upper, deal, prices), payoff, 1e-6);
          expectWithin(await VALUE(market, date, lower, upper, deal, prices.slice(0, -1)), payoff, 1e-6);
        },
      ),
      { seed: 3, numRuns: 60 },
    ));

  test("a later payment is only discounted further", async () => {
    const market = "model=blackscholes; spot=100; vol=0.2; rate=0.05";
    expectWithin(
      await VALUE(market, 1, 0, 0, "strike=18; varianceNotional=10; payment=3"),
      760 * Math.exp(-0.15),
      1e-6,
    );
  });

  test("a bare column of closes serves an undated model", async () => {
    const closes = history(77777, 63).map(([, close]) => [close]);
    const realized = await number(REALIZED(closes));
    const value = await VALUE(
      `model=blackscholes; vol=0.3; spot=${closes[63][0]}`,
      0.25,
      0,
      0,
      "strike=20; varianceNotional=1",
      closes,
    );
    // Each of the 63 returns to come has a mean of half its variance, whose square counts too.
    expectWithin(value, (realized ** 2 + 900 * (1 + 0.09 / 252 / 4)) / 2 - 400, 1e-6);
  });

  test.each<[string, object, string, RegExp]>([
    ["no strike", {}, "", /^strike: a started trade/],
    ["a stale history", { date: MONDAY + 42 }, "strike=20", /^prices: the last close is on.*days are missing/],
    ["another asset's history", { spot: 5000 }, "strike=20", /^prices:.*far from the market's spot/],
    ["too few days", {}, "strike=20; days=15", /^days: 15 is too few/],
  ])("%s is refused", (_, market, terms, message) =>
    refusal(
      VALUE(termsOf({ ...heston, spot: 100, date: MONDAY + 28, ...market }), "3M", 0, 0, terms, history(5555, 20)),
      message,
    ),
  );
});

describe("every Greek is a bump of VALUE", () => {
  test("on Black-Scholes, for new and started trades", () =>
    fc.assert(
      fc.asyncProperty(
        trades,
        fc.boolean(),
        fc.constantFrom("both", "realized", "fixed"),
        async (trade, started, leg) => {
          const { seed, returns, lower, upper, terms } = trade;
          const prices = started ? history(seed, returns) : null;
          const [date, spot] = prices?.[returns] ?? [MONDAY, 100];
          fc.pre([lower, upper].every((bound) => Math.abs(spot / 100 - bound) > 0.004));
          const base = { model: "blackscholes", vol: 0.22, rate: 0.04, dividend: 0.01, spot, date };
          const args = [
            MONDAY + 182,
            lower,
            upper,
            termsOf({ ...terms, leg, strike: 19, reference: 100 }),
            prices,
          ] as const;
          const at = (change: object) => number(VALUE(termsOf({ ...base, ...change }), ...args));
          // A new trade in range accrues a move: this much for each unit of its squared log.
          const isAccruing = !started && leg !== "fixed" && lower <= 1 && (upper === 0 || upper >= 1);
          const perSquare = (Math.exp((-0.04 * 182) / 365) * (1e5 / 38) * 1e4 * 365) / 182;
          const ofMove = isAccruing ? ((terms.side === "short" ? -1 : 1) * 0.02 * perSquare) / spot : 0;
          const greeks = labelled(await GREEKS(termsOf(base), ...args));
          const [value, up, down] = [
            await at({}),
            await at({ spot: spot * 1.0005 }),
            await at({ spot: spot * 0.9995 }),
          ];
          expect(greeks.Value).toBe(value);
          expectClose(greeks.Delta, (up - down) / (0.001 * spot), 2e-3, 1);
          expect(await DELTA(termsOf(base), ...args)).toBeCloseTo(greeks.Delta, 6);
          expectClose(greeks.Gamma, (0.01 * (up - 2 * value + down)) / (0.0005 ** 2 * spot) + ofMove, 0.01, 2);
          expectClose(greeks.Vega, ((await at({ vol: 0.221 })) - (await at({ vol: 0.219 }))) / 0.2, 2e-3, 20);
          expectClose(greeks.Rho, ((await at({ rate: 0.041 })) - (await at({ rate: 0.039 }))) / 20, 1e-3, 0.01);
        },
      ),
      { seed: 4, numRuns: 20 },
    ));

  test("theta is the value a quiet day later", async () => {
    const prices = history(31337, 21);
    const [date, spot] = prices[21];
    const terms = "strike=19; type=conditional; days=121";
    const market = (day: number) => termsOf({ ...heston, spot, rate: 0.03, date: day });
    const today = labelled(await GREEKS(market(date), 0.4, 0.8, 1.2, terms, prices));
    const tomorrow = await number(VALUE(market(date + 1), 0.396, 0.8, 1.2, terms, [...prices, [date + 1, spot]]));
    expectWithin(today.Theta, tomorrow - today.Value, 1e-6);
  });

  describe("on a vol grid", () => {
    const strikes = Array.from({ length: 31 }, (_, i) => 40 + 5 * i);
    const grid = (spot: number, vol: (strike: number) => number, rate = 0.03) =>
      SURFACE(
        [
          ["Expiry", ...strikes],
          ["1Y", ...strikes.map(vol)],
        ],
        termsOf({ spot, rate, dividend: 0, strikes: "level" }),
      );
    const smile = (strike: number) => 0.22 - 0.08 * Math.tanh(2 * Math.log(strike / 100));
    const args = (dynamics = "sticky-strike") =>
      [1, 85, 110, `strike=15; monitor=forward; dynamics=${dynamics}`] as const;
    const difference = async (market: (step: number) => Promise<Table>) =>
      ((await number(VALUE(await market(1), ...args()))) - (await number(VALUE(await market(-1), ...args())))) / 2;

    test("delta under both sticky rules, vega, skew and rho", async () => {
      const base = await grid(100, smile);
      const greeks = labelled(await GREEKS(base, ...args()));
      expectClose(greeks.Delta, await difference((step) => grid(100 + step, smile)), 0.02);
      const floating = await difference((step) => grid(100 + step, (strike) => smile((100 * strike) / (100 + step))));
      expectClose(await DELTA(base, ...args("sticky-moneyness")), floating, 0.02);
      expectClose(greeks.Vega, await difference((step) => grid(100, (strike) => smile(strike) + step / 100)), 0.005);
      expectClose(
        greeks.Skew,
        10 * (await difference((step) => grid(100, (strike) => smile(strike) + (step * (100 - strike)) / 1e4))),
        0.05,
      );
      expectClose(greeks.Rho, (await difference((step) => grid(100, smile, 0.03 + step / 200))) / 50, 0.02);
    });
  });
});

test.each([
  [70, 95, ""],
  [90, 140, "weight=gamma; start=3M"],
  [80, 110, "type=conditional; monitor=forward"],
])(
  "local-vol dynamics give the Greeks of the local-vol model behind a surface: %p to %p, %s",
  async (lower, upper, text) => {
    const [model, smilesOnly] = [0, 1].map(() =>
      modelData("model=jdcev; spot=100; vol=0.2; beta=-1; b=0; c=0; rate=0.02"),
    );
    Object.assign(marketOf(smilesOnly), { moved: undefined, localVariance: undefined });
    const greeksOn = async (data: MarketData) => {
      const { trade, pricing } = tradeOn([data], 1, lower, upper, `${text}; strike=18; dynamics=local-vol`);
      return (await greeksOf(await struck([trade], pricing), pricing, ["rho"]))[0].assets[0];
    };
    const [actual, expected] = [await greeksOn(smilesOnly), await greeksOn(model)];
    expectClose(actual.delta, expected.delta, 0.003);
    expectClose(actual.gamma, expected.gamma, 0.02);
    expectClose(actual.rho, expected.rho, 0.005);
  },
);

test.each(["previous", "both"])(
  "with a bound at spot and observe=%s, delta is the slope beside the jump",
  async (observe) => {
    const args = [0.5, 100, 0, `observe=${observe}; strike=14`] as const;
    const market = (spot: number) => `model=blackscholes; vol=0.2; spot=${spot}`;
    const slope = ((await number(VALUE(market(100.02), ...args))) - (await number(VALUE(market(100), ...args)))) / 0.02;
    const atSpot = labelled(await GREEKS(market(100), ...args));
    expectClose(atSpot.Delta, slope, 0.005);
    const [near, middle, far] = await Promise.all(
      [100, 100.07, 100.14].map((spot) => number(VALUE(market(spot), ...args))),
    );
    const ofMove = (2 * (1e5 / 28) * 1e4) / 0.5 / 100 ** 2;
    expectClose(atSpot.Gamma, (near - 2 * middle + far) / 0.07 ** 2 + ofMove, 0.01);
  },
);

describe("theta keeps each date where it is", () => {
  test("a plain swap on a surface pays about a day of its fixed leg, whatever the expiry", async () => {
    for (const days of [9, 10, 37, 40, 200]) {
      const { Theta, Value } = labelled(await GREEKS(surface, `${days}D`, 0, 0, "leg=fixed"));
      expectClose(labelled(await GREEKS(surface, `${days}D`)).Theta, Value / Math.round((252 * days) / 365), 0.05);
      expectWithin(Theta, 0, 2e-4 * -Value);
    }
  });

  test("no dividend enters or leaves the period", async () => {
    const market = "model=blackscholes; spot=100; vol=0.2; date=2024-03-04";
    const theta = async (terms: string) =>
      labelled(await GREEKS(market, "2024-09-04", 0, 0, `varianceNotional=2500; ${terms}`)).Theta;
    expectClose(await theta("cashDividends=2024-09-03:2"), await theta(""), 0.01);
    expectWithin(await theta("start=2024-06-04; cashDividends=2024-06-04:2"), 0, 100);
  });
});

test.each(["1W", "1M", "3M"])(
  "a fair trade to %s is still worth nothing with its first close as a history",
  async (expiry) => {
    const market = `model=blackscholes; spot=100; vol=0.2; date=${MONDAY}`;
    const strike = await STRIKE(market, expiry, 0.95, 1.05, "type=conditional; observe=previous");
    expectWithin(
      await VALUE(market, expiry, 0.95, 1.05, `strike=${strike}; type=conditional`, [[MONDAY, 100]]),
      0,
      1e-3,
    );
  },
);

test("a past dividend counts whether the terms or the market state it", async () => {
  const [market, dividend] = [
    `model=blackscholes; spot=95; vol=0.2; date=${MONDAY + 2}`,
    `cashDividends=${MONDAY + 2}:5`,
  ];
  const prices = [100, 100, 95].map((close, i) => [MONDAY + i, close]);
  const terms = "strike=20; dividendAdjust=add; varianceNotional=1; observe=continuous";
  const expected = 400 * (126 / 128 - 1);
  expectWithin(await VALUE(`${market}; ${dividend}`, 0.5, 0, 0, terms, prices), expected, 1e-9);
  expectWithin(await VALUE(market, 0.5, 0, 0, `${terms}; ${dividend}`, prices), expected, 1e-9);
});

test("vega by strike and expiry adds up to vega, and lies inside the corridor", async () => {
  const args = [surface, "9M", 0.9, 1.1, "start=3M"] as const;
  const table = await VEGA(...args);
  const vega = labelled(await GREEKS(...args)).Vega;
  expectClose(table.at(-1)!.at(-1), vega, 1e-3);
  const outside = table.filter(([strike]) => +strike < 0.84 * 5012 || +strike > 1.16 * 5012);
  expect(outside.length).toBeGreaterThan(4);
  for (const row of outside) expectWithin(row.at(-1), 0, 1e-3 * vega);
  expect(table.at(-1)![table[0].indexOf(labelled(await EXPLAIN(...args)).Start)]).toBeLessThan(0);
});
