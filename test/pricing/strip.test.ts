import { EXPLAIN, STRIKE, STRIP, SURFACE, type Table } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { expectWithin, labelled, records, total } from "../support/cells";
import { normals, strikeAtTouch } from "../support/independent";

describe("on a chain", () => {
  const chain = sampleChain();
  let surface: Table;
  beforeAll(async () => (surface = await SURFACE(chain)));
  const trades = ["6M", "Dec-26", "5D"].flatMap((expiry) =>
    [
      [0.9, 1.1],
      [0, 0],
      [0.95, 0],
      [0, 1.02],
    ].flatMap(([lower, upper]) =>
      ["", "monitor=forward", "type=conditional"].map((terms) => ({ expiry, lower, upper, terms })),
    ),
  );

  test.each(trades)("$expiry $lower-$upper $terms: quoted options whose cost is the strike", async (trade) => {
    const args = [surface, trade.expiry, trade.lower, trade.upper, trade.terms] as const;
    const legs = records(await STRIP(...args));
    for (const leg of legs.filter((row) => row.Type !== "")) {
      const row = chain.find((cells) => cells[0] === leg.Expiry && cells[3] === leg.Strike)!;
      expect([leg.Bid, leg.Ask]).toEqual(leg.Type === "Call" ? row.slice(1, 3) : row.slice(4, 6));
      expect(leg.Bid).toBeGreaterThan(0);
    }
    const explained = labelled(await EXPLAIN(...args));
    const strike = (await STRIKE(...args)) as number;
    const share = trade.terms.includes("conditional") ? explained["Time in range"] : 1;
    const perVariance = (100_000 / (2 * strike)) * explained["Discount factor"];
    const cost = (isFixed: boolean) =>
      total(legs.filter((row) => (row.Leg === "fixed") === isFixed).map((row) => row.Cost));
    // Strikes 25 apart are coarse for a swap of five days.
    expectWithin(Math.sqrt(cost(false) / perVariance / share), strike, trade.expiry === "5D" ? 0.15 : 0.05);
    if (share < 1 && trade.expiry !== "5D") expectWithin(-cost(true) / perVariance / strike ** 2, share, 0.01);
    expect(explained.Bid).toBeLessThan(strike);
    expect(explained.Offer).toBeGreaterThan(strike);
    // Every row crosses its spread, and neither side is credited with the grid's cost. The sample's mids are on the fit.
    const [bid, mid, offer] = [-1, 0, 1].map((side) => strikeAtTouch(legs, side, perVariance, strike));
    expectWithin(explained.Bid, bid - Math.max(mid - strike, 0), 0.02);
    expectWithin(explained.Offer, offer + Math.max(strike - mid, 0), 0.02);
  });

  test("a conditional swap whose fixed leg is lost in the spreads has a bid and no offer", async () => {
    const widened = (row: Table[number]) => row.map((cell, i) => (i === 2 || i === 5 ? +cell + 30 : cell));
    const wide = chain.map((row) => (typeof row[3] === "number" ? widened(row) : row));
    const { Bid, Strike, Offer } = labelled(await EXPLAIN(wide, "6M", 0.99, 1.01, "type=conditional"));
    expect(Bid).toBeLessThan(Strike);
    expect(Offer).toBe("none");
  });

  test("quantities are 10,000 x notional x 2 dK / (T K²), with a part weight at a bound", async () => {
    const table = await STRIP(surface, "Sep-26", 4510, 5500, "varianceNotional=2000; monitor=forward; multiplier=50");
    expect(table[0]).toEqual(["Leg", "Expiry", "Strike", "Type", "Quantity", "Contracts", "Bid", "Mid", "Ask", "Cost"]);
    const strip = records(table).filter((row) => row.Leg === "strip");
    const partOf = (row: (typeof strip)[0]) => row.Quantity / ((1e4 * 2000 * 2 * 25) / ((191 / 365) * row.Strike ** 2));
    expect([strip[0].Strike, strip.at(-1)!.Strike]).toEqual([4500, 5500]);
    expectWithin(partOf(strip[0]), 0.6 ** 2 / 2, 0.005);
    expectWithin(partOf(strip.at(-1)!), 0.5, 0.005);
    for (const row of strip.slice(2, -1)) expectWithin(partOf(row), 1, 1e-4);
    expect(strip[5].Contracts).toBe(strip[5].Quantity / 50);
  });

  test("a short position sells what a long one buys", async () => {
    const [long, short] = await Promise.all(
      ["long", "short"].map((side) => STRIP(surface, "6M", 0.9, 1.1, `side=${side}`)),
    );
    expect(records(short).map((row) => -row.Quantity)).toEqual(records(long).map((row) => row.Quantity));
  });
});

describe.each(["spot", "forward"])("on simulated paths, monitoring the %s", (monitor) => {
  const [rate, dividend, years, lower, upper] = [0.08, 0.01, 0.5, 90, 110];
  const market = `model=blackscholes; spot=100; vol=0.2; rate=${rate}; dividend=${dividend}`;

  /** The root mean square miss of the strip and its hedge, as a share of the mean realized leg. */
  async function trackingError(steps: number, strikeStep: number) {
    const terms = `monitor=${monitor}; strikeStep=${strikeStep}; varianceNotional=1`;
    const legs = records(await STRIP(market, years, lower, upper, terms));
    const [dt, draw] = [years / steps, normals(11)];
    const clamp = (x: number) => Math.min(Math.max(x, lower), upper);
    const watched = (spot: number, i: number) =>
      spot * (monitor === "spot" ? 1 : Math.exp((rate - dividend) * (years - i * dt)));
    let [squares, mean] = [0, 0];
    for (let path = 0; path < 300; path++) {
      const spots = [100];
      let [realized, hedge] = [0, 0];
      for (let i = 0; i < steps; i++) {
        // Replication is free of the model, so the paths have a local vol that the pricer never saw.
        const vol = 0.25 * (100 / spots[i]) ** 1.5;
        spots.push(spots[i] * Math.exp((rate - dividend - (vol * vol) / 2) * dt + vol * Math.sqrt(dt) * draw()));
        const [before, after] = [watched(spots[i], i), watched(spots[i + 1], i + 1)];
        if (before === clamp(before)) realized += (1e4 / years) * Math.log(after / before) ** 2;
        const financed = monitor === "spot" ? before * Math.exp((rate - dividend) * dt) : before;
        hedge += (2e4 / years) * (1 / clamp(before) - 1 / clamp(watched(100, 0))) * (after - financed);
      }
      const pays = legs.map(({ Leg, Expiry, Strike, Type, Quantity }) => {
        const move = spots[Math.round(Expiry / dt)] - Strike;
        const unit = Leg === "cash" ? 1 : Leg === "forward" ? move : Math.max(Type === "Call" ? move : -move, 0);
        return Quantity * unit * Math.exp(rate * (years - Expiry));
      });
      squares += (total(pays) + hedge - realized) ** 2 / 300;
      mean += realized / 300;
    }
    return Math.sqrt(squares) / mean;
  }

  test("the error shrinks with the steps and the strike spacing", async () => {
    const [coarse, daily, fine] = [
      await trackingError(126, 10),
      await trackingError(126, 1),
      await trackingError(8000, 1),
    ];
    expect(daily).toBeLessThan(0.8 * coarse);
    expect(daily).toBeLessThan(0.06);
    // On spot an error remains, from trading the carry on a dozen dates.
    expect(fine).toBeLessThan(daily / (monitor === "spot" ? 2 : 4));
    expect(await trackingError(8000, 10)).toBeGreaterThan(4 * fine);
  });
});
