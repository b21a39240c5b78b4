import { readChain } from "../../src/tables/chain/readChain";
import { asRange, cellsOf, gridOf, refusal, serial, TITLES } from "./chainSamples";

const VOLS = [
  [0.25, 0.2, 0.18],
  [0.24, 0.21, 0.19],
];
const DATES = ["2026-04-16", "2027-01-16"];
const TIMES = { tenors: ["3M", "1Y"], words: ["3 Months", "1 Year"], dates: DATES };
const STRIKES = {
  levels: [4500, 5000, 5500],
  fractions: [0.9, 1, 1.1],
  percent: [90, 100, 110],
  "percent text": ["90%", "100%", "110%"],
  "ATM between": [90, "ATM", 110],
};
const UNITS = {
  decimals: (v) => v,
  points: (v) => Math.round(100 * v),
  "percent text": (v) => `${Math.round(100 * v)}%`,
};
const csv = (rows) => rows.map((row) => row.join(",")).join("\n");
const transpose = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));

describe.each(Object.entries(STRIKES))("strikes as %s", (name, strikes: any[]) => {
  const expected = DATES.map((date, i) => ({
    years: [90 / 365, 1][i],
    expiry: serial(date),
    strikeUnit: name === "levels" ? "level" : "spot",
    points: VOLS[i].map((vol, j) => ({ strike: (name === "levels" ? STRIKES.levels : STRIKES.fractions)[j], vol })),
  }));

  test.each(["down", "across", "long"])("expiries %s, in every unit, as a file and a range", async (layout) => {
    for (const times of Object.values(TIMES)) {
      for (const unit of Object.values(UNITS)) {
        const matrix = [["", ...strikes], ...times.map((time, i) => [time, ...VOLS[i].map(unit)])];
        const long = times.flatMap((time, i) => strikes.map((k, j) => [time, k === "ATM" ? 100 : k, unit(VOLS[i][j])]));
        const rows = { down: matrix, across: transpose(matrix), long: [["Expiry", "Strike", "Vol"], ...long] }[layout];
        const cells = await cellsOf(TITLES + csv(rows));
        for (const each of [cells, asRange(cells, 0), asRange(cells, null)]) {
          const grid = readChain(each);
          expect(grid).toMatchObject({ kind: "vols", spot: 5000, date: serial("2026-01-16") });
          expect(grid.expiries).toEqual(expected);
        }
      }
    }
  });
});

test("tenors and years need no date or spot", async () => {
  for (const text of [
    "Tenor,90%,100%\n3M,25,20\n1Y,24,21",
    ",0.9,1\n0.25,25,20\n1,24,21",
    "Strike,0.25,1\n0.9,25,24\n1,20,21",
    "100%,90%,Months\n20,25,3\n21,24,12",
  ]) {
    const { expiries, date } = await gridOf(text);
    expect(date).toBeUndefined();
    expect(expiries.map(({ years, strikeUnit, points }) => [years, strikeUnit, points[0]])).toEqual([
      [0.25, "spot", { strike: 0.9, vol: 0.25 }],
      [1, "spot", { strike: 0.9, vol: 0.24 }],
    ]);
  }
});

test("holes are passed over", async () => {
  const cells = await cellsOf(`${TITLES}Tenor,90,100,110\n3M,,20,#N/A\n6M,-,,\n1Y,24,21,19`);
  for (const each of [cells, asRange(cells, 0)]) {
    expect(readChain(each).expiries.map((expiry: any) => expiry.points.length)).toEqual([1, 3]);
  }
});

test("forwards, rates and dividends go with their expiry, wherever they stand", async () => {
  const rows = [
    ["Tenor", "Forward", "Rate (%)", 4500, 5000, "Dividend"],
    ["3M", 5020, 3, 25, 20, 0.01],
    ["1Y", 5100, 3.5, 24, 21, 0.015],
  ];
  const [header, forwards, ...rest] = transpose(rows);
  for (const table of [rows, transpose(rows), [forwards, header, ...rest]]) {
    expect((await gridOf(TITLES + csv(table))).expiries).toMatchObject([
      { forward: 5020, rate: 0.03, dividend: 0.01, points: [{ strike: 4500 }, { strike: 5000 }] },
      { forward: 5100, rate: 0.035, dividend: 0.015, points: [{ vol: 0.24 }, { vol: 0.21 }] },
    ]);
  }
});

test("a title's numbers are not the header, and its rate holds for all expiries", async () => {
  const grid = await gridOf("ABC,5000,12\nRate,3%\nDividend yield,0.01\nTenor,90,100,110\n3M,25,20,18\n1Y,24,21,19");
  expect(grid).toMatchObject({ rate: 0.03, dividend: 0.01, expiries: [{ points: { length: 3 } }, {}] });
});

test("strikes that look like serials stay strikes", async () => {
  const grid = await gridOf(
    `Date,2026-01-16\n,45000,46500\n${serial("2026-03-20")},25,20\n${serial("2026-06-19")},24,21`,
  );
  expect(grid.expiries[0]).toMatchObject({ years: 63 / 365, points: [{ strike: 45000 }, { strike: 46500 }] });
});

test("of a call's and a put's vol, the one out of the money counts, and Vol beside IV is volume", async () => {
  const grid = await gridOf(
    `${TITLES}Expiry,Strike,Type,Vol,IV\n3M,4500,C,7,30\n3M,4500,P,7,25\n3M,5500,C,7,18\n3M,5500,P,7,14`,
  );
  expect(grid.expiries[0].points.map(({ vol }) => vol)).toEqual([0.25, 0.18]);
});

test("a heading or a setting makes strikes shares of the forward", async () => {
  expect((await gridOf("Tenor,K/F,IV\n3M,0.9,25\n3M,1,20")).expiries[0].strikeUnit).toBe("forward");
  expect((await gridOf("Tenor,90,100\n3M,25,20", { strikes: "forward" })).expiries[0].strikeUnit).toBe("forward");
});

test.each([
  ["Spot,105\nTenor,90,100,110\n3M,25,20,18", "strikes", { strikes: "level" }, { strikeUnit: "level" }],
  ["Spot,150\nStrike,3M\n90,25\n100,20\n110,18", "strikes", { strikes: "spot" }, { strikeUnit: "spot" }],
  [",0.5,1\n0.9,25,24\n1.1,20,21", "expiries", { expiries: "across" }, { years: 0.5 }],
  ["Expiry,90%,100%\n2026-04-16,25,20", "date", { date: serial("2026-01-16") }, { years: 90 / 365 }],
])("%j asks for %s", async (text, setting, settings: any, first) => {
  expect(await refusal(() => gridOf(text))).toMatchObject({ setting, message: expect.stringContaining(`${setting}=`) });
  expect((await gridOf(text, settings)).expiries[0]).toMatchObject(first);
});

test.each([
  ["days with no unit", "Expiry,90%,100%\n30,25,20\n90,24,21", /days, months or years/],
  ["deltas", "Delta,25,50,75\n3M,25,20,18", /by delta/],
  ["deltas as text", "Tenor,25D,50D\n3M,25,20", /both sides.*25P/],
  ["offsets", "Tenor,-10%,5%,10%\n3M,25,20,18", /offset/],
  ["prices", `${TITLES}Tenor,4500,5000,5500\n3M,520,150,12\n1Y,600,250,30`, /to be vols/],
  ["two grids", "Tenor,90,100\n3M,25,20\n\nTenor,90,100\n3M,26,21", /two vols/],
  ["a grid cut below its header", "3M,25,20,18\n6M,24,21,19\n1Y,24,21,20", /no header/],
])("refuses %s", async (_, text, message) => {
  expect((await refusal(() => gridOf(text))).message).toMatch(message);
});
