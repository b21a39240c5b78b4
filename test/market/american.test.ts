import { STRIKE, STRIP, SURFACE, type Table, VOL } from "../../src";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { isoDate } from "../../src/time/day";
import { expectWithin, impliedRate, records, refusal, total } from "../support/cells";
import { blackPrice } from "../support/independent";
import { binomial, forwardOf, skewedAmerican, type Stock } from "./binomial";

const TODAY = 46000;
const DAYS = [30, 91, 182, 365];
const volAt = (strike: number) => 0.26 - 0.06 * Math.tanh(2 * Math.log(strike / 100));
const strikesFor = (days: number, reach: number) =>
  Array.from(
    { length: 8 * reach + 1 },
    (_, i) => +(100 * Math.exp((i / 4 - reach) * 0.26 * Math.sqrt(days / 365))).toFixed(1),
  );

function chainOf(stock: Stock, isAmerican = true): Table {
  const rows = DAYS.flatMap((days) =>
    strikesFor(days, 3.5).flatMap((strike) =>
      [1, -1].map((sign) => {
        const price = binomial(stock, days, strike, sign, volAt(strike), isAmerican);
        const cents = [Math.max(Math.floor(100 * price - 1), 0), Math.ceil(100 * price + 1)];
        return [TODAY + days, strike, sign > 0 ? "C" : "P", cents[0] / 100, cents[1] / 100];
      }),
    ),
  );
  return [["Expiry", "Strike", "Type", "Bid", "Ask"], ...rows];
}

/** The largest miss, in points and within 1.5 deviations of the money, of the vols of the tree's European options. */
async function largestMiss(surface: Table, stock: Stock) {
  let largest = 0;
  for (const days of DAYS) {
    const [years, forward] = [days / 365, forwardOf(stock, days)];
    for (const strike of strikesFor(days, 1.5)) {
      const isCall = strike > forward;
      const price = binomial(stock, days, strike, isCall ? 1 : -1, volAt(strike), false) * Math.exp(stock.rate * years);
      let [low, high] = [0, 1];
      while (high - low > 1e-6) {
        const vol = (low + high) / 2;
        [low, high] = blackPrice(isCall, forward, strike, vol * Math.sqrt(years)) > price ? [low, vol] : [vol, high];
      }
      const fitted = (await VOL(surface, TODAY + days, strike, "bounds=level")) as number;
      largest = Math.max(largest, Math.abs(fitted - 100 * low));
    }
  }
  return largest;
}

const quarterly = (first: number, amount: number) => [0, 91, 182, 273].map((day) => [first + day, amount]);
const stock = (rate: number, q: number, cash: number[][] = []) => ({ spot: 100, rate, yield: q, cash }) as Stock;
const SETTINGS = `date=${TODAY}; spot=100`;

describe.each([
  ["no dividends", stock(0.05, 0)],
  ["a yield below the rate", stock(0.05, 0.02)],
  ["a yield above the rate", stock(0.01, 0.06)],
  ["dividends just before expiries", stock(0.05, 0, quarterly(25, 0.8))],
  ["dividends between expiries", stock(0.02, 0, quarterly(75, 1))],
  ["one large dividend", stock(0.03, 0, [[130, 4]])],
])("American quotes from a binomial tree, with %s", (_, underlying) => {
  let chain: Table;
  beforeAll(() => void (chain = chainOf(underlying)));
  const cash = underlying.cash.map(([day, amount]) => `${isoDate(TODAY + day)}:${amount}`).join(" ");
  const dividends = cash ? `cashDividends=${cash}` : `dividend=${underlying.yield}`;
  const rate = `rate=${underlying.rate}`;

  test.each([`exercise=american; ${rate}; ${dividends}`, `exercise=american; ${rate}`, dividends, ""])(
    "give the European vols within 0.1 points: %p",
    async (settings) => {
      const surface = await SURFACE(chain, `${SETTINGS}; ${settings}`);
      expect(readSurfaceTable(surface).exercise?.style).toBe("american");
      expect(await largestMiss(surface, underlying)).toBeLessThan(0.1);
    },
  );
});

describe("the exercise style", () => {
  const underlying = stock(0.05, 0, quarterly(25, 0.8));
  let chain: Table;
  beforeAll(() => void (chain = chainOf(underlying)));

  test("European quotes are taken as such, and the table says that this was assumed", async () => {
    const { exercise } = readSurfaceTable(await SURFACE(chainOf(underlying, false), SETTINGS));
    expect(exercise).toEqual({ style: "european", basis: expect.stringMatching(/^assumed/) });
  });

  test("the setting overrides the quotes, and ignoring early exercise is far off", async () => {
    await expect(SURFACE(chain, `${SETTINGS}; exercise=european`)).rejects.toThrow(/parity.*exercise=american/);
    const surface = await SURFACE(chain, `${SETTINGS}; exercise=european; checks=false`);
    expect(readSurfaceTable(surface).exercise).toEqual({ style: "european", basis: "the exercise setting" });
    expect(await largestMiss(surface, underlying)).toBeGreaterThan(0.5);
  });

  test("STRIP lists the real quotes, and costs the fair strike plus their premiums", async () => {
    const surface = await SURFACE(chain, SETTINGS);
    const args = [surface, TODAY + 365, 0.7, 1.3, "monitor=forward; varianceNotional=1"] as const;
    const legs = records(await STRIP(...args));
    const { quotes, discount } = readSurfaceTable(surface).expiries[3];
    const premiums = legs
      .filter((leg) => leg.Type)
      .map((leg) => {
        expect(chain).toContainEqual([TODAY + 365, leg.Strike, leg.Type[0], leg.Bid, leg.Ask]);
        return leg.Quantity * quotes.find(({ strike }) => strike === leg.Strike)!.premium!;
      });
    const cost = total(legs.map((leg) => leg.Cost));
    const strike = (await STRIKE(...args)) as number;
    expect(Math.sqrt(cost / discount)).toBeGreaterThan(strike + 0.2);
    // Strikes a quarter of a deviation apart overprice the payoff by about 0.15 points.
    expectWithin(Math.sqrt((cost - total(premiums)) / discount), strike, 0.2);
  });

  test("calls alone ask for the rate, and then give the vols", async () => {
    const plain = stock(0.01, 0.06);
    const calls = chainOf(plain).filter((row) => row[2] !== "P");
    await refusal(SURFACE(calls, `${SETTINGS}; exercise=american`), /^rate:/);
    const surface = await SURFACE(calls, `${SETTINGS}; exercise=american; rate=0.01; dividend=0.06`);
    for (const strike of [90, 100, 120]) expectWithin(await VOL(surface, 1, strike), 100 * volAt(strike), 0.1);
  });
});

test("quotes a cent wide, under a skew that the lattice lacks, give a rate within its stated error", async () => {
  const rows = [182, 365].flatMap((days) =>
    Array.from({ length: 17 }, (_, i) => 100 * Math.exp(0.05 * (i - 8))).flatMap((strike) =>
      [1, -1].map((sign) => {
        const price = skewedAmerican(0.05, days / 365, strike, sign);
        return [TODAY + days, strike, sign > 0 ? "C" : "P", Math.max(price - 0.005, 0), price + 0.005];
      }),
    ),
  );
  const surface = await SURFACE([["Expiry", "Strike", "Type", "Bid", "Ask"], ...rows], SETTINGS);
  const [rate, error] = impliedRate(surface);
  expectWithin(rate, 5, error);
  expect(error).toBeLessThan(1.5);
});
