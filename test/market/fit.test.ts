import { EXPLAIN, FORWARD, INRANGE, STRIKE, SURFACE, type Table, VOL } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { countArbitrage } from "../support/arbitrage";
import { expectWithin, hestonChain, labelled, reference, refusal } from "../support/cells";
import { blackPrice } from "../support/independent";

const FITS = ["fit=mixture", "fit=spline"];

describe.each(FITS)("from the Heston chain's quotes alone, %s", (fit) => {
  let chain: Table, surface: Table;
  beforeAll(async () => (surface = await SURFACE((chain = await hestonChain()), fit)));
  const cases: {
    expiry: string;
    lower: number;
    upper: number;
    strike: number;
    inRange: number;
    conditionalStrike: number;
  }[] = reference("heston-chain.json").cases;

  test.each(cases)(
    "$expiry, $lower to $upper",
    async ({ expiry, lower, upper, strike, inRange, conditionalStrike }) => {
      // The figures of docs/surface.md.
      const isListed = surface.some((row) => row[0] === expiry);
      const [onExpiry, between] = fit === "fit=spline" ? [0.003, 0.13] : [0.004, 0.08];
      expectWithin(await STRIKE(surface, expiry, lower, upper), strike, isListed ? onExpiry : 0.06);
      const tolerance = isListed ? 0.04 : between;
      expectWithin(await STRIKE(surface, expiry, lower, upper, "type=conditional"), conditionalStrike, tolerance);
      expectWithin(await INRANGE(surface, expiry, lower, upper), inRange, 0.0011);
    },
  );

  test("parity gives the model's forwards and rate", () => {
    for (const { years, forward, discount } of readSurfaceTable(surface).expiries) {
      expectWithin(forward, 5000 * Math.exp(0.032 * years), 0.1);
      expectWithin(-Math.log(discount) / years, 0.045, 2e-4);
    }
  });

  test("there is no arbitrage", async () =>
    expect(await countArbitrage(surface)).toEqual({ butterfly: 0, calendar: 0 }));

  test("stale quotes are dropped, counted, and move nothing", async () => {
    const dirty = chain.map((row, i) =>
      i > 3 && i % 37 === 0 ? [...row.slice(0, 3), +row[3] * 1.5 + 5, +row[4] * 1.5 + 5] : row,
    );
    const fitted = await SURFACE(dirty, fit);
    const { "far from the fitted smile": far, "breaks parity": broken } = readSurfaceTable(fitted).dropped;
    expect(far + broken).toBeGreaterThan(20);
    for (const { expiry, lower, upper, strike } of cases)
      expectWithin(await STRIKE(fitted, expiry, lower, upper), strike, 0.15);
  });

  test("calls alone ask for the rate, and those deep in the money show up a stale spot", async () => {
    const calls = [["Expiry", "Strike", "Type", "Price"]].concat(
      [10, 60].flatMap((days) =>
        Array.from({ length: 60 }, (_, i) => {
          const [years, strike] = [days / 365, 70 + i];
          const price = blackPrice(true, 100 * Math.exp(0.04 * years), strike, 0.2 * Math.sqrt(years));
          return [46000 + days, strike, "C", (price * Math.exp(-0.04 * years)).toFixed(4)].map(String);
        }),
      ),
    );
    await refusal(SURFACE(calls, `${fit}; date=46000; spot=99`), /^rate:/);
    const fitted = await SURFACE(calls, `${fit}; date=46000; spot=99; rate=0.04; dividend=0`);
    expect(readSurfaceTable(fitted).warnings.join()).toMatch(/99 looks stale: the options deep in the money imply 100/);
    expectWithin(await VOL(fitted, 60 / 365, 95), 20, 0.03);
  });

  test("a stale spot is reported, and prices in levels start from the implied one", async () => {
    const { expiry, lower, upper, strike } = cases[4];
    const rows = await EXPLAIN(chain, expiry, lower, upper, `${fit}; spot=5090`);
    expect(labelled(rows).Warning).toMatch(/5090 looks stale.*imply (4999\.9|5000)/);
    expectWithin(labelled(rows).Strike, strike, 0.05);
    await refusal(SURFACE(chain, "spot=2500"), /spot: 2500 does not fit.*Set spot=/);
  });
});

test.each(FITS)("the sample is fitted inside its spreads, without arbitrage or warnings, %s", async (fit) => {
  const surface = await SURFACE(sampleChain(), fit);
  expect(readSurfaceTable(surface).expiries.map((expiry) => expiry.inside)).toEqual(Array(12).fill(1));
  expect(readSurfaceTable(surface).warnings).toEqual([]);
  expect(await countArbitrage(surface)).toEqual({ butterfly: 0, calendar: 0 });
});

describe.each(FITS)("vol grids, %s", (fit) => {
  const strikes = [40, 60, 80, 90, 100, 110, 120, 150, 200];
  const grid = (vol: (strike: number, row: number) => number, tenors = ["1M", "6M", "2Y"]) => [
    ["Expiry", ...strikes],
    ...tenors.map((tenor, row) => [tenor, ...strikes.map((strike) => vol(strike, row))]),
  ];
  const settings = `${fit}; spot=100; rate=0.07; dividend=0.02; strikes=level`;

  test.each([0.02, 0.3, 0.5, 1.7])("a flat 20% gives 20 at %p years", async (years) => {
    const surface = await SURFACE(
      grid(() => 0.2),
      settings,
    );
    expectWithin(await STRIKE(surface, years), 20, 1e-6);
    expectWithin(await STRIKE(surface, years, 90, 110, "type=conditional"), 20, 1e-6);
    expectWithin(await FORWARD(surface, years), 100 * Math.exp(0.05 * years), 1e-8);
  });

  test("total variance is linear in time between flat smiles", async () => {
    const surface = await SURFACE(
      grid((_, row) => [0.3, 0.2, 0.25][row]),
      settings,
    );
    expectWithin(await VOL(surface, 1, 120), 100 * Math.sqrt((2 / 3) * 0.02 + (1 / 3) * 0.125), 1e-6);
  });

  test("a skewed grid is repriced, and a grid with calendar arbitrage is refused, or mended and flagged", async () => {
    const skew = (strike: number) => 0.2 - 0.1 * Math.tanh(1.5 * Math.log(strike / 100));
    const surface = await SURFACE(grid(skew), settings);
    for (const strike of [80, 90, 100, 110, 120])
      expectWithin(await VOL(surface, "6M", strike), 100 * skew(strike), 0.03);
    const falling = grid((strike, row) => skew(strike) * [1, 0.8][row], ["11M", "1Y"]);
    await refusal(SURFACE(falling, settings), /^chain: .*variance at the money falls.*checks=false/);
    const crossed = await SURFACE(falling, `${settings}; checks=false`);
    expect(await countArbitrage(crossed)).toEqual({ butterfly: 0, calendar: 0 });
    expect(readSurfaceTable(crossed).warnings.join()).toMatch(/misses.*arbitrage/);
  });

  test("what a grid lacks is asked for by name", async () => {
    await refusal(
      SURFACE(
        grid(() => 0.2),
        "spot=100; strikes=level",
      ),
      /^rate:/,
    );
    await refusal(
      SURFACE(
        grid(() => 0.2),
        "rate=0; strikes=level",
      ),
      /^spot:/,
    );
  });
});

test.each([
  [37.5, 0.9, -0.01],
  [23_000, 0.08, 0.12],
])("single prices rounded to a cent, at spot %p, vol %p and rate %p", async (spot, vol, rate) => {
  const rows = [30, 365].flatMap((days) => {
    const [years, deviation] = [days / 365, vol * Math.sqrt(days / 365)];
    const forward = spot * Math.exp(rate * years);
    return Array.from({ length: 61 }, (_, i) => +(forward * Math.exp((i / 6 - 5) * deviation)).toFixed(2)).flatMap(
      (strike) =>
        ["C", "P"].map((type) => {
          const price = Math.exp(-rate * years) * blackPrice(type === "C", forward, strike, deviation);
          return [46000 + days, strike, type, +price.toFixed(2)];
        }),
    );
  });
  const surface = await SURFACE([["Expiry", "Strike", "Type", "Price"], ...rows], `date=46000; spot=${spot}`);
  for (const years of [30 / 365, 0.5, 1]) expectWithin(await STRIKE(surface, years), 100 * vol, 0.4 * vol);
});

describe("across a wide gap, where the later wings leave no room to stretch the earlier", () => {
  // A stock at 25%, with a 1% chance of news before the first expiry that moves it by a deviation of 50%.
  const price = (isCall: boolean, strike: number, years: number) =>
    0.99 * blackPrice(isCall, 100, strike, Math.sqrt(0.25 ** 2 * years)) +
    0.01 * blackPrice(isCall, 100, strike, Math.sqrt(0.25 ** 2 * years + 0.5 ** 2));
  const rows = [45, 225].flatMap((days) =>
    Array.from({ length: 80 }, (_, i) => 30 + 2.5 * i).flatMap((strike) =>
      ["C", "P"].map((type) => [46000 + days, strike, type, +price(type === "C", strike, days / 365).toFixed(4)]),
    ),
  );
  let surface: Table;
  beforeAll(async () => {
    surface = await SURFACE([["Expiry", "Strike", "Type", "Price"], ...rows], "date=46000; spot=100; rate=0");
  });
  const callAt = async (table: Table, days: number, strike: number) => {
    const vol = (await VOL(table, 46000 + days, strike)) as number;
    return blackPrice(true, 100, strike, (vol / 100) * Math.sqrt(days / 365));
  };

  test.each([75, 105, 135, 195])("the vols after %p days are the stock's own, to 0.15 points", async (days) => {
    const vega = 0.4 * Math.sqrt(days / 365);
    for (const strike of [90, 100, 110])
      expectWithin(await callAt(surface, days, strike), price(true, strike, days / 365), 0.15 * vega);
  });

  test("there is no arbitrage, and the plain swap accrues evenly", async () => {
    expect(await countArbitrage(surface)).toEqual({ butterfly: 0, calendar: 0 });
    const accrued = async (days: number) => days * ((await STRIKE(surface, 46000 + days)) as number) ** 2;
    expectWithin((await accrued(90)) / (0.75 * (await accrued(45)) + 0.25 * (await accrued(225))), 1, 1e-6);
  });

  test("a stored reach of 0 still mixes prices", async () => {
    const column = surface.at(-3)!.indexOf("Reach");
    const stored = surface.with(-1, surface.at(-1)!.with(column, 0));
    expectWithin(await callAt(stored, 135, 100), (price(true, 100, 45 / 365) + price(true, 100, 225 / 365)) / 2, 0.005);
  });
});
