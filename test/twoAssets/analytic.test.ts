import {
  BASKETCORR,
  CROSSFIT,
  CROSSREGRESS,
  CROSSVOL,
  GREEKS,
  IMPLIEDCORR,
  PAYOFF,
  SPREAD,
  STRIKE,
  SURFACE,
  type Table,
  TWOASSET,
  TWOGREEKS,
  TWOVALUE,
} from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { expectWithin, labelled, records, reference, refusal, termsOf } from "../support/cells";
import { blackPrice, cdf, normals, simpson } from "../support/independent";

const number = async (result: Promise<unknown>) => (await result) as number;
const example = reference("liang-example-3.json");
const [first, second] = [example.varianceAsset, example.corridorAsset].map(({ heston }) =>
  termsOf({ model: "heston", ...heston }),
);
const flat = (vol: number, more = "") => `model=blackscholes; spot=100; vol=${vol}; ${more}`;
let surface: Table;
beforeAll(async () => (surface = await SURFACE(sampleChain())));

describe("CROSSFIT", () => {
  const header = ["Expiry", "Lower", "Upper", "Strike"];

  test("gives Liang's approximation table from monthly quotes", async () => {
    const terms = await CROSSFIT(first, second, [
      header,
      ...example.monthlyQuotes.map(([t, strike]: number[]) => [t, 70, 110, strike]),
    ]);
    const bounds = (j: number) => [example.corridors.map((corridor: number[]) => corridor[j])];
    const table = (await TWOASSET(
      first,
      second,
      example.expiries.map((t: number) => [t]),
      bounds(0),
      bounds(1),
      terms,
    )) as number[][];
    table.forEach((row, i) => row.forEach((strike, j) => expectWithin(strike, example.approximation[i][j], 0.1)));
    for (const [t] of example.monthlyQuotes)
      expectWithin(await TWOASSET(first, second, t, 0, 0, terms), await number(STRIKE(first, t)), 1e-7);
  });

  test("recovers α, β and γ from two corridors an expiry, also from conditional quotes on dates", async () => {
    const truth = "method=regression; beta=Sep-26:0.8 Mar-27:0.6; gamma=Sep-26:0.1 Mar-27:0.3; type=conditional";
    const quotes = ["Sep-26", "Mar-27"].flatMap((expiry) =>
      [1.1, 1.3].map((upper) => [expiry, 0.9 - (upper - 1.1), upper] as const),
    );
    const rows = await Promise.all(
      quotes.map(async (quote) => [...quote, await number(TWOASSET(flat(0.24), surface, ...quote, truth))]),
    );
    const fitted = await CROSSFIT(flat(0.24), surface, [header, ...rows, [0, 0, 0, 0]], "type=conditional");
    expect(fitted.slice(3)).toEqual([
      ["beta", "2026-09-18", expect.closeTo(0.8, 6)],
      ["beta", "2027-03-19", expect.closeTo(0.6, 6)],
      ["gamma", "2026-09-18", expect.closeTo(0.1, 6)],
      ["gamma", "2027-03-19", expect.closeTo(0.3, 6)],
    ]);
  });

  test("quotes that say nothing, or are mistyped, are refused", async () => {
    await refusal(CROSSFIT(first, flat(0.2), [header, [1, 70, 110, 17]]), /^quotes: those for 1 do not determine/);
    await refusal(CROSSFIT(first, second, [header, [1, 70, 110, 0.17]]), /^quotes, row 2: strike: 0.17/);
    await refusal(
      CROSSFIT(first, second, [
        ["Expiry", "Strike"],
        [1, 17],
      ]),
      /no lower column/,
    );
  });
});

describe.each(["method=copula; correlation=1", "method=regression; beta=1"])("Liang's limits, with %s", (terms) => {
  test.each(["", "type=conditional", "weight=gamma", "monitor=forward; start=3M"])(
    "identical assets give the single-asset corridor: %s",
    async (more) => {
      for (const [lower, upper] of [
        [0.9, 1.1],
        [0, 0.95],
        [1.02, 0],
      ]) {
        const single = await number(STRIKE(surface, "9M", lower, upper, more));
        expectWithin(await TWOASSET(surface, surface, "9M", lower, upper, `${terms}; ${more}`), single, 0.01);
      }
    },
  );

  test("the widest corridor gives the variance swap, and an empty one nothing", async () => {
    const loose = terms.replace("=1", "=0.6");
    expectWithin(
      await TWOASSET(surface, flat(0.3, "rate=0.05"), "1Y", 0, 0, loose),
      await number(STRIKE(surface, "1Y")),
      1e-9,
    );
    expectWithin(await TWOASSET(surface, flat(0.3), "1Y", 100, 100.000001, loose), 0, 0.01);
  });
});

test("with a flat vol on the variance asset, any weight of the other is its expected value", async () => {
  const inside = (t: number, power: number) => {
    const d = (level: number) => (Math.log(level / 100) - (0.03 - 0.045 + power * 0.09) * t) / (0.3 * Math.sqrt(t));
    return t > 0 ? Math.exp(power * 0.03 * t + 0.045 * power * (power - 1) * t) * (cdf(d(120)) - cdf(d(80))) : 1;
  };
  for (const [power, weight] of ["variance", "gamma", "arithmetic"].entries()) {
    const expected = 15 * Math.sqrt(simpson((t) => inside(t, power), 0, 1));
    for (const method of ["copula; correlation=0.6", "regression; alpha=0.0225; beta=0"]) {
      expectWithin(
        await TWOASSET(flat(0.15), flat(0.3, "rate=0.03"), 1, 80, 120, `weight=${weight}; method=${method}`),
        expected,
        0.003,
      );
    }
  }
});

test("CROSSVOL is the local vol for identical assets", async () => {
  const cev = "model=jdcev; spot=100; vol=0.2; beta=-1; b=0; c=0";
  for (const terms of ["method=copula; correlation=1", "method=regression; alpha=0; beta=1"]) {
    for (const row of records(await CROSSVOL(cev, cev, 0.1, [[92, 100, 108]], terms)))
      expectWithin(row.Vol, 2000 / row.Level, 0.1);
  }
});

test("CROSSREGRESS finds the line between two assets' variances", async () => {
  const draw = normals(99991);
  const rows = [[100, 100]];
  for (let day = 0; day < 210; day++) {
    const move = 0.01 * (1 + Math.floor(day / 21) / 5) * draw();
    rows.push([
      rows[day][0] * Math.exp(Math.sign(draw()) * Math.sqrt(0.01 / 252 + 0.7 * move * move)),
      rows[day][1] * Math.exp(move),
    ]);
  }
  const terms = await CROSSREGRESS(
    rows.map(([a]) => [a]),
    rows.map(([, b]) => [b]),
  );
  expect(terms.slice(0, 4)).toEqual([
    ["method", "regression"],
    ["alpha", expect.closeTo(0.01, 10)],
    ["beta", expect.closeTo(0.7, 10)],
    ["rSquared", expect.closeTo(1, 10)],
  ]);
  // With no bounds it is the first asset's own swap, from a range of four rows too. Without rSquared, alpha is imposed.
  for (const given of [terms, terms.slice(0, 4)])
    expectWithin(await TWOASSET(flat(0.2), flat(0.3), 1, 0, 0, given), 20, 1e-7);
  expectWithin(await TWOASSET(flat(0.2), flat(0.3), 1, 0, 0, terms.slice(0, 3)), 100 * Math.sqrt(0.073), 1e-7);
});

test("CROSSREGRESS sees through closes that are half a day apart", async () => {
  const draw = normals(5);
  const halfDays = [[100]];
  while (halfDays.length < 8000) halfDays.push([halfDays.at(-1)![0] * Math.exp(0.007 * draw())]);
  const [early, late] = [0, 1].map((half) => halfDays.filter((_, i) => i % 2 === half));
  // One price, read at two hours: two returns over n days share all but half a day.
  const { dailyCorrelation, windowCorrelation } = labelled(await CROSSREGRESS(early, late));
  expectWithin(dailyCorrelation, 0.5, 0.03);
  expectWithin(windowCorrelation, 20.5 / 21, 0.01);
});

describe("implied correlation", () => {
  test("from a two-asset strike", async () => {
    const quote = await number(TWOASSET(first, second, 1, 56, 88, "method=copula; correlation=0.42"));
    expectWithin(await IMPLIEDCORR(first, second, 1, quote, 56, 88, "method=copula"), 0.42, 1e-3);
    await refusal(
      IMPLIEDCORR(first, second, 1, 30, 56, 88, "method=copula"),
      /^quote: no correlation gives 30. From -1 to 1 they give/,
    );
    await refusal(IMPLIEDCORR(flat(0.2), second, 1, 10, 56, 88, "method=copula"), /hardly depends/);
  });

  test.each([
    ["copula", 0.005],
    ["lv", 0.02],
  ])("from a basket option priced by conditioning, with %s", async (method, tolerance) => {
    const [a, b, rho] = [0.2, 0.35, 0.55];
    const given = (z: number) => {
      const rest = 1.05 - 0.4 * Math.exp(a * z - (a * a) / 2);
      const forward = 0.6 * Math.exp(b * rho * z - (b * rho) ** 2 / 2);
      return rest <= 0 ? forward - rest : blackPrice(true, forward, rest, b * Math.sqrt(1 - rho * rho));
    };
    const price = simpson((z) => (given(z) * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI), -8, 8);
    let [low, high] = [0.1, 0.5];
    while (high - low > 1e-9)
      [low, high] =
        blackPrice(true, 1, 1.05, (low + high) / 2) > price ? [low, (low + high) / 2] : [(low + high) / 2, high];
    expectWithin(
      await BASKETCORR(flat(a), flat(b), 1, "105%", 100 * low, `basketWeight=0.4; method=${method}; paths=100000`),
      rho,
      tolerance,
    );
  });
});

describe("a trade on two assets", () => {
  const terms = "method=copula; correlation=0.6; strike=15";

  test("its Greeks are bumps of its value", async () => {
    const corridor = (change = {}) => termsOf({ model: "blackscholes", spot: 100, vol: 0.25, ...change });
    const value = (market: string, text = terms) => number(TWOVALUE(surface, market, "9M", 85, 110, text));
    const greeks = labelled(await TWOGREEKS(surface, corridor(), "9M", 85, 110, terms));
    const expectClose = (actual: number, expected: number) =>
      expectWithin(actual, expected, 0.005 * Math.abs(expected));
    expect(greeks.Value).toBe(await value(corridor()));
    expectClose(
      greeks["Delta corridor asset"],
      ((await value(corridor({ spot: 101 }))) - (await value(corridor({ spot: 99 })))) / 2,
    );
    expectClose(
      greeks["Vega corridor asset"],
      (await value(corridor({ vol: 0.255 }))) - (await value(corridor({ vol: 0.245 }))),
    );
    expectClose(
      greeks.Correlation,
      ((await value(corridor(), terms.replace("0.6", "0.61"))) -
        (await value(corridor(), terms.replace("0.6", "0.59")))) /
        2,
    );
    const [plain, single] = [
      labelled(await TWOGREEKS(surface, corridor(), "9M", 0, 0, terms)),
      labelled(await GREEKS(surface, "9M", 0, 0, terms.replace("method=copula", ""))),
    ];
    expectWithin(plain["Delta variance asset"], single.Delta, 0.02 * Math.abs(single.Delta));
    expectWithin(plain["Vega variance asset"], single.Vega, 0.005 * single.Vega);
  });

  test("once started it is what has accrued plus the rest", async () => {
    const [prices, corridorPrices] = [
      [50, 51, 49, 50.5, 50],
      [100, 104, 112, 108, 100],
    ].map((closes) => closes.map((close, i) => [46027 + i, close]));
    const markets = ["model=blackscholes; spot=50; vol=0.3; date=46031", flat(0.2, "date=46031")] as const;
    const deal = `${terms}; days=24; varianceNotional=100`;
    const rest = await number(TWOASSET(...markets, 46059, 90, 110, `${terms}; days=20`));
    const expected = (await PAYOFF(prices, 0.9, 1.1, deal, corridorPrices)) + (100 * (rest ** 2 - 225) * 20) / 24;
    expectWithin(await TWOVALUE(...markets, 46059, 0.9, 1.1, deal, prices, corridorPrices), expected, 1e-6);
    await refusal(TWOVALUE(...markets, 46059, 0.9, 1.1, deal, prices), /^corridorPrices: a started trade/);
  });
});

test("SPREAD is the single-asset leg less the two-asset one, and warns of different dates", async () => {
  const args = [flat(0.15, "date=2026-03-13"), surface, "6M", 0.9, 1.1, "method=copula; correlation=0.5"] as const;
  const rows = labelled(await SPREAD(...args));
  expectWithin(rows["Two-asset leg"], 15 * Math.sqrt(rows["Time in range"]), 0.003);
  expectWithin(
    rows.Spread,
    (await number(STRIKE(surface, "184D", 0.9, 1.1))) - (await number(TWOASSET(...args))),
    1e-12,
  );
  expect(rows.Warning).toMatch(/dates differ: 2026-03-13 and 2026-03-11/);
});

test.each([
  ["", /^correlation: method=lv needs it/],
  ["correlation=1.2", /^correlation:.*from -1 to 1/],
  ["method=slv; correlation=0.3; crossCorrelation=0.5", /^crossCorrelation: 0.5.*from -0.856 to 0.406/],
  ["method=slv; correlation=3M:0.3 1Y:0; crossCorrelation=-0.7", /correlation 0 and.*from -0.661 to 0.661/],
  ["correlation=0.5; paths=1e9", /^paths: 1000000000 is outside/],
  ["method=regression", /^beta:/],
  ["method=regression; alpha=-0.5; beta=1", /negative variance/],
  ["method=copula; correlation=0.5; cap=2.5", /^cap:.*method=lv/],
  ["method=fourier", /^method: fourier prices one asset/],
  ["correlation=0.5; spot=100", /^spot: with two markets/],
])("%p is refused", (terms, message) => refusal(TWOASSET(first, second, 1, 70, 110, terms), message));

test("a refusal names the market that it is about", async () => {
  await refusal(TWOASSET(first, "model=heston; spot=100", 1, 0, 0, "correlation=0"), /^corridorMarket:.*needs/);
  await refusal(
    TWOASSET(flat(0.2, "date=2026-01-05"), surface, 1, 0, 0, "correlation=0"),
    /dates differ.*extrapolate=true/,
  );
});
