import { type Argument, EXPLAIN, FORWARD, INRANGE, STRIKE, STRIP, SURFACE, type Table, VOL } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { readTerms } from "../../src/tables/terms/readTerms";
import { expectWithin, labelled, refusal } from "../support/cells";

const chain = sampleChain();
const flat = "model=blackscholes; spot=100; vol=0.2";
let surface: Table;
beforeAll(async () => (surface = await SURFACE(chain)));

describe("expiries", () => {
  test.each<[Argument, string]>([
    ["6M", "2026-09-11"],
    ["2 weeks", "2026-03-25"],
    ["1y", "2027-03-11"],
    ["Dec-27", "2027-12-17"],
    ["2026-06-19", "2026-06-19"],
    ["19 Jun 2026", "2026-06-19"],
    [46192.7, "2026-06-19"],
    [[[2]], "2028-03-10"],
    ["0,2", "2026-05-23"],
  ])("%p is %s", async (expiry, date) => expect(labelled(await EXPLAIN(surface, expiry)).Expiry).toBe(date));

  test("with no date, a month is a twelfth of a year", async () =>
    expect(labelled(await EXPLAIN(flat, "6M")).Years).toBe(0.5));
});

describe("bounds", () => {
  test.each<[Argument, Argument, string]>([
    [0.9, 1.1, ""],
    ["90%", "110 %", ""],
    [4511.16, "5513,64", ""],
    [90, 110, "bounds=percent"],
    [0.9, 1.1, "bounds=percent"],
    [4511.16, 5513.64, "bounds=level; reference=1"],
  ])("%p to %p with %p", async (lower, upper, terms) => {
    expect(labelled(await EXPLAIN(surface, "6M", lower, upper, terms))).toMatchObject({
      Lower: 4511.16,
      Upper: 5513.64,
    });
  });

  test("a share refers to the reference", async () =>
    expect(labelled(await EXPLAIN(surface, "6M", 0.9, null, "reference=5000")).Lower).toBe(4500));

  test.each([0, "", null, undefined])("%p is no bound, and no terms", async (blank) => {
    expect(await STRIKE(surface, "6M", blank, blank, blank)).toBe(await STRIKE(surface, "6M"));
  });
});

describe("grids", () => {
  test("a column against a row is a table of the single cells, empty where the bounds cross", async () => {
    const [lowers, uppers] = [
      [0.8, 0.95, 1.05],
      [1, 1.1, 0],
    ];
    const grid = await STRIKE(
      surface,
      "6M",
      lowers.map((x) => [x]),
      [uppers],
    );
    const single = (lower: number, upper: number) =>
      upper && lower >= upper ? "" : STRIKE(surface, "6M", lower, upper);
    expect(grid).toEqual(
      await Promise.all(lowers.map((lower) => Promise.all(uppers.map((upper) => single(lower, upper))))),
    );
  });

  test("equal shapes pair up, and a blank expiry past the data gives an empty cell", async () => {
    expect(await INRANGE(surface, [["3M"], ["1Y"], [0]], [[0.9], [0.8], [0]])).toEqual([
      [await INRANGE(surface, "3M", 0.9)],
      [await INRANGE(surface, "1Y", 0.8)],
      [""],
    ]);
  });

  test("VOL and FORWARD", async () => {
    const vols = (await VOL(flat, [[0.5], [2]], [[70, "100%", 1.4]])) as number[][];
    expect(vols.flat()).toEqual(Array(6).fill(expect.closeTo(20, 9)));
    expectWithin(await FORWARD(`${flat}; rate=5%; dividend=0.01`, 2), 100 * Math.exp(0.08), 1e-10);
  });
});

describe("terms", () => {
  test.each<[Argument]>([
    ["type=conditional; cap=2,5; vegaNotional=50000"],
    ["TYPE = Conditional, Cap=2.5\nvega_notional=50,000;"],
    [
      [
        ["Term", "Value"],
        ["Type", "conditional"],
        [0, 0],
        ["cap", 2.5],
        ["Vega notional", 50000],
        ["strike", 0],
        [null, ""],
      ],
    ],
    [[["type=conditional"], ["cap=2.5; vegaNotional=50000"], [0]]],
  ])("%j", (terms) => expect(readTerms(terms)).toEqual({ type: "conditional", cap: 2.5, vegaNotional: 50000 }));

  test.each([0, "", null])("a curve reads the same as text and as rows, with blanks as %p", (blank) => {
    const rows = [
      ["correlation", "3M", 0.3],
      ["correlation", "1Y", 0],
      ["rate", 0.04, blank],
      [blank, blank, blank],
    ];
    expect(readTerms(rows)).toEqual(readTerms("correlation=3M:0,3 1Y:0; rate=4%"));
    expect(readTerms(rows).correlation).toEqual([
      { point: "3M", value: 0.3 },
      { point: "1Y", value: 0 },
    ]);
  });

  test("a strike is in vol points", () => {
    expect([
      readTerms("strike=18.9").strike,
      readTerms("strike=18.9%").strike,
      readTerms("strike=0.4%").strike,
    ]).toEqual([18.9, 18.9, 0.4]);
  });

  test("keys of other functions are ignored, and one block serves SURFACE and STRIKE", async () => {
    expect(await STRIKE(surface, "6M", 0.9, 1.1, "correlation=0.5; solve=upper; side=short")).toBe(
      await STRIKE(surface, "6M", 0.9, 1.1),
    );
    const block = "rate=3M:0.041 2Y:0.037; spot=5012; type=conditional";
    expect(await STRIKE(await SURFACE(chain, block), "6M", 0.9, 1.1, block)).toBe(
      await STRIKE(chain, "6M", 0.9, 1.1, block),
    );
  });
});

describe("refusals name the argument, the value and the fix", () => {
  const nearTheMoney = chain.filter((row) => typeof row[3] !== "number" || Math.abs(row[3] - 5012) < 130);

  test.each<[string, () => Promise<unknown>, RegExp]>([
    ["swapped bounds", () => STRIKE(surface, "6M", 1.1, 0.9), /^lower: 5513.64 is not below upper, 4511.16. Swap/],
    ["percent points", () => STRIKE(surface, "6M", 0.9, 110), /^upper: 110 is 2.2% of spot 5012.4.*110%.*bounds=level/],
    [
      "a level or a share",
      () => STRIKE("model=blackscholes; spot=2; vol=0.2", 1, 1.5),
      /^lower: 1.5.*bounds=level or bounds=percent/,
    ],
    ["a negative bound", () => STRIKE(surface, "6M", -1), /^lower: -1 is not a price/],
    [
      "a past expiry",
      () => STRIKE(surface, "2026-01-16"),
      /^expiry: 2026-01-16 is not after.*2026-03-11. Give a later/,
    ],
    [
      "a late expiry",
      () => FORWARD(surface, "5Y"),
      /^expiry: 2031-03-11 is past the last.*2028-12-15.*extrapolate=true/,
    ],
    ["no expiry", () => STRIKE(surface, null), /^expiry: it is blank/],
    ["a word for an expiry", () => STRIKE(surface, "soon"), /^expiry: "soon" is not a time/],
    ["a date on an undated model", () => STRIKE(flat, "2026-06-19"), /^expiry:.*Set its date/],
    [
      "an unknown term",
      () => STRIKE(surface, "6M", 0, 0, "moniter=forward"),
      /"moniter" is not a term. Did you mean monitor/,
    ],
    ["an unknown value", () => STRIKE(surface, "6M", 0, 0, "type=up"), /^type: "up".*corridor, conditional/],
    ["a term set twice", () => STRIKE(flat, 1, 0, 0, "side=long; side=short"), /^side: it is set twice/],
    ["a strike in a percent cell", () => STRIP(flat, 1, 0, 0, [["strike", 0.189]]), /^strike: 0.189.*type 18.9/],
    [
      "two notionals",
      () => STRIP(flat, 1, 0, 0, "vegaNotional=1000; varianceNotional=1000"),
      /^varianceNotional:.*only one/,
    ],
    ["a setting too late", () => STRIKE(surface, "6M", 0, 0, "rate=0.01"), /^rate:.*Give it to SURFACE/],
    ["a vol in points", () => STRIKE("model=blackscholes; spot=100; vol=20", 1), /^vol: "20".*0.2 or 20%/],
    ["a model without its vol", () => STRIKE("model=blackscholes; spot=100", 1), /needs vol/],
    [
      "a range that is no chain",
      () =>
        STRIKE(
          [
            ["Name", "Desk"],
            ["a", 1],
          ],
          "6M",
        ),
      /Strike/,
    ],
    ["another vol in the terms", () => STRIKE(flat, 1, 0, 0, "vol=0.3"), /^vol: the terms say 0.3/],
    ["a blank market", () => STRIKE(0, "6M"), /^market: it is blank/],
    ["an error cell", () => STRIKE(surface, "6M", { code: "#N/A" }), /^lower: the cell holds #N\/A/],
    [
      "ranges that differ",
      () => STRIKE(surface, [["1M"], ["2M"]], [[0.7], [0.8], [0.9]]),
      /expiry is 2 x 1, lower is 3 x 1/,
    ],
    ["a range for one value", () => STRIP(surface, [["1M", "2M"]]), /^expiry:.*1 x 2/],
    ["a bad cell in a grid", () => STRIKE(surface, [["1M"], ["x"]]), /Row 2, column 1/],
    ["a corridor never reached", () => STRIKE(flat, 0.01, 200, 300, "type=conditional"), /never in this corridor/],
    [
      "a plain swap on few strikes",
      () => STRIKE(nearTheMoney, "6M"),
      /\d+% of this variance.*4900 to 5125.*extrapolate=true/,
    ],
    ["time in range beyond few strikes", () => INRANGE(nearTheMoney, "6M", 0.9), /^lower: 4511.16 lies beyond/],
  ])("%s", (_, call, message) => refusal(call(), message));

  test("extrapolate=true overrides, and EXPLAIN always answers", async () => {
    const explained = labelled(await EXPLAIN(nearTheMoney, "6M"));
    expect(explained["Extrapolated share"]).toBeGreaterThan(0.5);
    expect(explained.Warning).toMatch(/beyond the quoted strikes/);
    expect(await STRIKE(nearTheMoney, "6M", 0, 0, "extrapolate=true")).toBe(explained.Strike);
    expect(labelled(await EXPLAIN(flat, 0.01, 200, 300, "type=conditional")).Warning).toMatch(/never in this corridor/);
  });
});
