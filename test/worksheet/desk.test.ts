import fc from "fast-check";
import {
  BREAKEVEN,
  EXPLAIN,
  GREEKS,
  MENU,
  PAYOFF,
  PAYOFFCURVE,
  REALIZED,
  ROLLING,
  SCENARIO,
  SOLVE,
  STRIKE,
  SURFACE,
  type Table,
  TERMSHEET,
  TWOASSET,
  VALUE,
} from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { expectWithin, labelled, records, refusal, termsOf } from "../support/cells";
import { normals } from "../support/independent";

const number = async (result: Promise<unknown>) => (await result) as number;
const SPOT = 5012.4;
let surface: Table;
beforeAll(async () => (surface = await SURFACE(sampleChain())));

describe("SOLVE", () => {
  const percent = (min: number, max: number) => fc.integer({ min, max }).map((x) => x / 1000);

  test("STRIKE at the solved bound is the target", () =>
    fc.assert(
      fc.asyncProperty(
        percent(750, 980),
        percent(1020, 1200),
        fc.constantFrom("lower", "upper", "width"),
        fc.constantFrom("", "type=conditional", "monitor=forward; weight=gamma", "observe=last"),
        async (lower, upper, solve, terms) => {
          const target = await number(STRIKE(surface, "6M", lower, solve === "width" ? 2 - lower : upper, terms));
          const x = await SOLVE(surface, "6M", target, lower, upper, `${terms}; solve=${solve}`);
          const bounds = { lower: [x, upper], upper: [lower, x], width: [SPOT * (1 - x), SPOT * (1 + x)] }[solve];
          expectWithin(await STRIKE(surface, "6M", bounds[0], bounds[1], terms), target, 1e-6);
        },
      ),
      { seed: 5, numRuns: 24 },
    ));

  test("the bound left blank is the one solved for", async () => {
    expect(await SOLVE(surface, "6M", 15, null, 1.1)).toBe(await SOLVE(surface, "6M", 15, 0.5, 1.1, "solve=lower"));
    expect(await SOLVE(surface, "6M", 15)).toBeLessThan(1);
    await refusal(SOLVE(surface, "6M", 15, 0.9, 1.1), /^solve: both bounds/);
  });

  test("of a conditional strike's two roots, it gives the one nearest spot, even just beside the turn", async () => {
    const lowers = Array.from({ length: 240 }, (_, i) => SPOT * (1 + i / 1000));
    const [strikes] = (await STRIKE(surface, "1Y", [lowers], 0, "type=conditional")) as number[][];
    const least = Math.min(...strikes);
    expect(strikes.at(-1)).toBeGreaterThan(least + 0.1);
    for (const target of [least + 0.1, least + 1e-4]) {
      const first = lowers[strikes.findIndex((strike) => strike < target)];
      expectWithin(await SOLVE(surface, "1Y", target, 0, 0, "type=conditional; solve=lower"), first - 2.6, 2.6);
    }
  });

  test("a target out of reach is refused with the range", async () => {
    const most = await number(STRIKE(surface, "6M", 0.9));
    await refusal(
      SOLVE(surface, "6M", 30, 0.9),
      new RegExp(`^target: 30 is out of reach.*from 0\\.\\d\\d to ${most.toFixed(2)}`),
    );
    await refusal(SOLVE(surface, "6M", 0.15, 0.9), /^target: 0.15 is below 1/);
  });
});

test("a grid equals its single cells", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom("", "type=conditional", "observe=both", "observe=carr-lewis; weight=gamma", "start=2M"),
      fc.integer({ min: 80, max: 400 }),
      async (terms, days) => {
        const [lowers, uppers] = [
          [0, 0.9, 0.995],
          [1.005, 1.1, 0],
        ];
        const grid = (await STRIKE(
          surface,
          `${days}D`,
          lowers.map((x) => [x]),
          [uppers],
          terms,
        )) as number[][];
        // A table with another blank row is another market to the caches.
        const fresh = [...surface, Array(days).fill("")];
        for (const i of [2, 1, 0])
          for (const j of [0, 1, 2])
            expectWithin(await STRIKE(fresh, `${days}D`, lowers[i], uppers[j], terms), grid[i][j], 1e-10);
      },
    ),
    { seed: 6, numRuns: 8 },
  ));

describe("TERMSHEET", () => {
  /** Evaluates the sheet's own formulas, with nothing but its rows and the closes. */
  function payoffFromRows(table: Table, P: number[], D: number[]) {
    const row = labelled(table) as Record<string, any>;
    const note = Object.fromEntries(table.map(([label, , text]) => [label, text as string]));
    const [lower, upper] = [+row["Lower Barrier"] || 0, +row["Upper Barrier"] || Infinity];
    const clamp = (x: number) => Math.min(Math.max(x, lower), upper);
    const inside = (t: number) => clamp(P[t]) === P[t];
    const I = (t: number) =>
      +({ last: inside(t), both: inside(t) && inside(t - 1) }[row["Observation Rule"] as string] ?? inside(t - 1));
    const evaluate = (formula: string, names: Record<string, unknown>) => {
      const code = formula
        .replace(/^[\w()]+ = /, "")
        .replace(/[A-Z][a-z]+( [A-Z][a-z]+)+/g, (label) => `(${row[label]})`)
        .replace(/ x /g, " * ")
        .replace(/\^/g, "**");
      return new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));
    };
    const w = (t: number) => {
      if (!row.Weight.includes(":")) return evaluate(note.Weight, { t, X: (i: number) => P[i] });
      const points = row.Weight.split(" ").map((pair: string) => pair.split(":").map(Number));
      const next = points.findIndex(([level]: number[]) => level > P[t]);
      if (next < 0) return points.at(-1)[1];
      const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
      return y0 + ((y1 - y0) * (P[t] - x0)) / (x1 - x0);
    };
    const isOut = (t: number) =>
      note["Knock-out Level"].includes("below") ? P[t] <= row["Knock-out Level"] : P[t] >= row["Knock-out Level"];
    const N = row["Expected N"];
    let [accrued, inRange, t] = [0, 0, 0];
    while (t < N && !isOut(t)) {
      accrued += evaluate(row["Daily Accrual"], {
        t: ++t,
        w,
        I,
        C: clamp,
        ln: Math.log,
        P: (i: number) => P[i],
        D: (i: number) => D[i],
      });
      inRange += I(t);
    }
    const V = evaluate(row["Realized Variance"].replace("sum of a(t)", "sum"), {
      A: row["Annualization Factor"],
      N,
      sum: accrued,
    });
    const F = /I\(t\)/.test(row["Fixed Leg Share"])
      ? inRange / N
      : /knock-out/.test(row["Fixed Leg Share"])
        ? t / N
        : 1;
    return (
      (row["Variance Buyer"] === "Party A" ? 1 : -1) *
      evaluate(row["Equity Amount"], { V, F, min: Math.min, max: Math.max })
    );
  }

  const optional = <T>(...values: T[]) => fc.constantFrom(undefined, ...values);
  const anyTerms = fc.record({
    type: optional("conditional"),
    observe: optional("last", "both", "carr-lewis"),
    returns: optional("simple"),
    weight: optional("gamma", "arithmetic", "95%:0 100%:2 104%:0.5"),
    dividendAdjust: optional("add", "subtract"),
    side: optional("short"),
    annualization: optional(260),
    strike: optional(17.5),
    vegaNotional: optional(25_000),
  });
  const limits = optional<object>(
    { cap: 1.2 },
    { floor: 0.9 },
    { cap: 1.1, floor: 0.95, knockOut: "96%" },
    { knockOut: 104 },
  );

  test("for random terms, its rows alone give PAYOFF", () =>
    fc.assert(
      fc.asyncProperty(
        anyTerms,
        limits,
        optional(0.97),
        optional(1.03),
        fc.integer({ min: 1e4, max: 1e9 }),
        async (some, limit, lower, upper, seed) => {
          const terms = termsOf({ ...some, ...limit, paths: 2000 });
          const sheet = await TERMSHEET(
            "model=blackscholes; spot=100; vol=0.2; date=46027",
            46055,
            lower,
            upper,
            terms,
          );
          const draw = normals(seed);
          const [closes, dividends] = [[100], Array.from({ length: 21 }, (_, i) => (i === 7 ? 0.8 : 0))];
          for (let i = 1; i <= 20; i++) closes.push(closes[i - 1] * Math.exp(0.014 * draw()) - dividends[i]);
          const prices = [
            ["Date", "Close", "Dividend"],
            ...closes.map((close, i) => [46027 + i + 2 * Math.floor(i / 5), close, dividends[i]]),
          ];
          const deal = termsOf({
            ...some,
            ...limit,
            strike: labelled(sheet)["Volatility Strike Price"],
            calendar: "weekdays",
          });
          expectWithin(payoffFromRows(sheet, closes, dividends), await PAYOFF(prices, lower, upper, deal), 1e-4);
        },
      ),
      { seed: 7, numRuns: 80 },
    ));

  test("it says what it assumed, prices that, and keeps names as text", async () => {
    const rows = labelled(
      await TERMSHEET(surface, "6M", 0.9, 1.1, [
        ["counterparty", "=1+1"],
        ["side", "short"],
      ]),
    );
    expect(rows).toMatchObject({
      Product: "Corridor variance swap",
      Assumed: "observe=previous; calendar=weekdays",
      "Variance Buyer": "=1+1",
      "Valuation Date": "2026-09-11",
      "Expected N": 132,
      "Lower Barrier": 4511.16,
      "Upper Barrier Percentage": expect.closeTo(1.1, 12),
      "Volatility Strike Price": await STRIKE(surface, "6M", 0.9, 1.1, "observe=previous; calendar=weekdays"),
    });
    await refusal(TERMSHEET(surface, "6M", 0, 0, "observe=continuous"), /^observe:/);
  });

  test("it warns of a Valuation Date on which the exchange is closed", async () => {
    const warning = async (expiry: string, terms: string) =>
      labelled(await TERMSHEET(surface, expiry, 0.9, 1.1, terms)).Warning;
    expect(await warning("2026-09-12", "")).toMatch(/2026-09-12, has no close, so the Valuation Date is 2026-09-14/);
    expect(await warning("2026-09-07", "calendar=NYSE")).toMatch(/2026-09-07/);
    expect(await warning("2026-09-07", "calendar=Eurex")).toBeUndefined();
  });

  test("with a second market it is a two-asset trade", async () => {
    const [other, terms] = [
      "model=blackscholes; spot=200; vol=0.25",
      "correlation=0.6; paths=20000; corridorUnderlying=XYZ",
    ];
    expect(labelled(await TERMSHEET(surface, "3M", 0.7, 1.1, terms, other))).toMatchObject({
      Product: "Two-asset corridor variance swap",
      "Corridor Underlying": "XYZ",
      "Upper Barrier": 220,
      "Volatility Strike Price": await TWOASSET(
        surface,
        other,
        "3M",
        0.7,
        1.1,
        `${terms}; observe=previous; calendar=weekdays`,
      ),
    });
  });
});

test("BNP's break-even: a corridor at 15 that realizes nothing loses what a plain swap at 25 loses at 20", async () => {
  const args = [surface, "6M", 0.9, 1.1, "strike=15; plainStrike=25; varianceNotional=1000"] as const;
  const rows = Object.fromEntries((await BREAKEVEN(...args)).map(([label, ...cells]) => [label, cells.slice(0, 2)]));
  expect(rows).toMatchObject({ "Worst loss": [225_000, 625_000], "Equal loss at": [0, 20] });
  const curve = records(await PAYOFFCURVE(...args));
  expect([curve[0].Corridor, curve.find((row) => row["Realized vol"] === 20)!.Plain]).toEqual([
    -225_000,
    expect.closeTo(-225_000, 6),
  ]);
  const atTwenty = [[100], [100 * Math.exp(0.2 / Math.sqrt(252))]];
  expectWithin(
    await PAYOFF(atTwenty, 0, 0, "strike=25; varianceNotional=1000"),
    await PAYOFF(atTwenty, 1.5, 2, "strike=15; varianceNotional=1000"),
    1e-6,
  );
});

test("MENU is EXPLAIN's bid, strike and offer, and is empty where STRIKE would refuse", async () => {
  const menu = records(await MENU(surface));
  expect(menu.map((row) => row.Structure)).toEqual(["90-up", "95-up", "105-down", "85-115", "90-110", "plain"]);
  const { Bid, Strike, Offer } = labelled(await EXPLAIN(surface, "6M", 0, 1.05));
  expect(menu[2]).toMatchObject({ Lower: "", Upper: 5263.02, "6M bid": Bid, "6M mid": Strike, "6M offer": Offer });
  expect((await MENU(surface, "1M; 9Y", [["97,5 - 102.5"]]))[1].slice(-4)).toEqual([expect.any(Number), "", "", ""]);
  expect(await MENU(surface, "3M,6M", "97,5-up, 90-110, plain")).toEqual(
    await MENU(surface, [["3M", "6M"]], [["97,5-up", "90-110", "plain"]]),
  );
  await refusal(MENU(surface, "6M", "110-90"), /^structures, "110-90": lower:.*Swap/);
  await refusal(MENU(surface, "6M", "wide"), /^structures: "wide"/);
});

describe("SCENARIO", () => {
  test("is the change in VALUE on the shifted market, and what the move accrues", async () => {
    const [market, terms] = [
      (spot: number, vol: number) => termsOf({ model: "blackscholes", spot, vol, rate: 0.03 }),
      "strike=16",
    ];
    const grid = (await SCENARIO(
      market(100, 0.2),
      1,
      85,
      110,
      terms,
      null,
      [[-0.2], [0], ["10%"]],
      [[-3, 0, "5%"]],
    )) as number[][];
    const before = await number(VALUE(market(100, 0.2), 1, 85, 110, terms));
    for (const [i, spot] of [80, 100, 110].entries()) {
      const accrued = Math.exp(-0.03) * (1e5 / 32) * 1e4 * Math.log(spot / 100) ** 2;
      for (const [j, vol] of [0.17, 0.2, 0.25].entries())
        expectWithin(grid[i][j], (await number(VALUE(market(spot, vol), 1, 85, 110, terms))) - before + accrued, 0.5);
    }
  });

  test("a small shift of skew is the Greek, and a percent cell is refused", async () => {
    const { Skew } = labelled(await GREEKS(surface, "6M", 0.8, 1));
    expectWithin(await SCENARIO(surface, "6M", 0.8, 1, null, null, 0, 0, 0.2), 0.2 * Skew, 0.002 * Skew);
    await refusal(SCENARIO(surface, "6M", 0.8, 1, null, null, 0, 0.05), /^volShift: 0.05.*For 5 points/);
  });
});

test.each(["", "type=conditional; weight=gamma; observe=last"])(
  "each ROLLING window is REALIZED on its own dates: %s",
  async (terms) => {
    const prices = sampleHistory();
    const rows = records(await ROLLING(prices, "6M", 0.95, 1.05, terms));
    expect(rows.at(-1)).toMatchObject({ Start: "2025-09-11", End: "2026-03-11" });
    for (const row of [rows[0], rows[250], rows.at(-1)!]) {
      const window = `${terms}; start=${row.Start}; end=${row.End}`;
      expectWithin(row.Corridor, await number(REALIZED(prices, 0.95, 1.05, window)), 1e-9);
      expectWithin(row.Plain, await number(REALIZED(prices, 0, 0, window)), 1e-9);
    }
  },
);
