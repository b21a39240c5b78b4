// Histories as feeds deliver them: filled, failing, shifted, stacked, or under headings that say nothing.
import fc from "fast-check";
import type { Cell } from "../../src/tables/cells";
import { readObservations } from "../../src/tables/history/readObservations";
import { isoDate } from "../../src/time/day";
import { refusal } from "../support/cells";
import { column, dated, plainVol, realized, weekdays, withTerms } from "./closes";

const CLOSES = [5000.5, 5031, 4987, 4950, 5012, 5066, 5040, 4991, 4920, 4968, 4999];
const DAYS = weekdays(CLOSES.length);
const closesOf = (cells: Cell[][], terms = {}) => readObservations(cells, null, terms).closes;

describe("a close that repeats the one before", () => {
  const filled = CLOSES.with(5, CLOSES[4]);

  test("on a holiday or a weekend is no observation, once a calendar is set", () => {
    const everyDay = [...dated(filled), [isoDate(DAYS[4] + 1), CLOSES[4]], [isoDate(DAYS[4] + 2), CLOSES[4]]];
    const { closes, warnings } = readObservations(everyDay, null, { calendar: "NYSE" });
    expect(closes).toEqual(CLOSES.toSpliced(5, 1));
    expect(warnings).toEqual([
      "Holidays filled with the close before, which do not count: 3 in prices, first on 2025-01-18.",
    ]);
  });

  test("counts on a trading day, on the first day, and without a calendar", () => {
    expect(closesOf(dated(filled), { calendar: "LSE" })).toEqual(filled);
    expect(closesOf(dated(filled), { calendar: "NYSE", start: DAYS[5] })).toEqual(filled.slice(5));
    expect(closesOf(dated(filled))).toEqual(filled);
  });

  test("on the second asset's own holiday takes the day from both", () => {
    const other = [["Date", "SPX Index"], ...dated(filled).slice(1)];
    expect(readObservations(dated(CLOSES), other, { calendar: "Eurex" }).closes).toEqual(CLOSES.toSpliced(5, 1));
  });
});

test.each(["#N/A", "#N/A N/A", "#NV", "#N/D", { code: "#N/A" }])("%j is a day without a close", (cell) => {
  expect(closesOf(dated((CLOSES as Cell[]).with(3, cell)))).toEqual(CLOSES.toSpliced(3, 1));
});

test.each([{ code: "#BLOCKED!" }, { code: "#FIELD!" }, "#N/A Daily Capacity", "#N/A Invalid Security", "#WERT!"])(
  "%j is a feed's error, wherever it stands",
  async (cell) => {
    const closes = CLOSES as Cell[];
    for (const cells of [dated(closes.with(3, cell)), column(closes.with(0, cell)), column(closes.with(10, cell))]) {
      await refusal(realized(cells), /the close .*#.* is not a positive number/);
    }
    await refusal(realized(dated(CLOSES).with(4, [cell, cell])), /row 5: it has no date/);
  },
);

test.each<Cell>([null, 0, "n/a", "pending", { code: "#N/A" }, "#N/A Requesting Data..."])(
  "a first close dated %j is refused",
  (cell) =>
    refusal(realized(dated(CLOSES).with(1, [cell, CLOSES[0]])), /row 2: the close 5000.5 (has no date|is dated)/),
);

test("a number that heads the closes is none of them", () => {
  expect(closesOf([["", 225], ...dated(CLOSES).slice(1)])).toEqual(CLOSES);
});

test.each([
  ["zeros", [500, 505, 498, 251, 249, 252], Array(6).fill(0)],
  ["ones", [500, 505, 498, 251, 249, 252], Array(6).fill(1)],
  ["another split, and a price that comes back", [500, 505, 251, 503, 499, 502], [1.1]],
  ["another split, and other units", [500, 505, 5.03], [1.1]],
])("a column of splits with %s hides no bad price", (_, closes, Splits) =>
  refusal(realized(dated(closes, { Splits })), /unadjusted split or a bad price/),
);

describe("dates in another time zone", () => {
  const shifted = (by: number, time = "") => DAYS.map((day, i) => [isoDate(day + by) + time, CLOSES[i]]);

  test("are refused where a calendar, the underlying or the stamps show it", async () => {
    await refusal(withTerms(shifted(-1), "calendar=weekdays"), /Sundays and none on Fridays.*a day early.*2025-01-13/);
    await refusal(withTerms(shifted(1), "calendar=Eurex"), /Saturdays and none on Mondays.*a day late/);
    await refusal(withTerms([["", "SX5E Index"], ...shifted(-1)], "start=2025-01-14"), /a day early/);
    await refusal(withTerms(shifted(-1, "T15:00:00Z"), "end=2025-01-21"), /a day early/);
  });

  test("are not suspected of a Sunday market, or of one special session", () => {
    expect(closesOf(shifted(-1), { start: DAYS[1] - 1, days: 9 })).toEqual(CLOSES.slice(1));
    expect(closesOf([...shifted(0), [isoDate(DAYS[4] + 2), 5020]], { calendar: "weekdays" })).toHaveLength(12);
  });
});

test.each([
  ["Day", (i: number) => 10 - i, true],
  ["t", (i: number) => -i, true],
  ["Days ago", (i: number) => i, true],
  ["Day", (i: number) => i + 1, false],
  ["Days left", (i: number) => 10 - i, false],
])("closes beside a count headed %s run as it says (%#)", (heading, count, isReversed) => {
  const cells = [[heading, "Close"], ...CLOSES.map((close, i) => [count(i), close])];
  expect(closesOf(cells)).toEqual(isReversed ? CLOSES.toReversed() : CLOSES);
});

describe("several symbols in one table", () => {
  const other = CLOSES.toReversed().map((close) => close / 10);
  const block = (label: (i: number) => Cell[], closes: number[]) =>
    DAYS.map((day, i) => [...label(i), isoDate(day), closes[i], closes[i] - 1]);
  const header = (...labels: string[]) => [...labels, "date", "close", "adj close"];
  const [first, second] = [block(() => ["AAA", 10107], CLOSES), block(() => ["LOW", 61399], other)];
  const stacked = [header("ticker", "permno"), ...first, ...second];

  test.each([
    ["one under another", stacked],
    ["taking turns", [stacked[0], ...first.flatMap((row, i) => [row, second[i]])]],
    [
      "named on their first rows",
      [header(""), ...block((i) => [i ? "" : "AAA"], CLOSES), ...block((i) => [i ? "" : "LOW"], other)],
    ],
    [
      "named above their blocks",
      [["AAA"], header(), ...block(() => [], CLOSES), [], ["LOW"], header(), ...block(() => [], other)],
    ],
  ])("%s are chosen by column", async (_, cells) => {
    await refusal(realized(cells), /^column: prices holds the closes of AAA, LOW\. Choose one, as in column=AAA/);
    expect([closesOf(cells, { column: "aaa" }), closesOf(cells, { column: "LOW" })]).toEqual([CLOSES, other]);
  });

  test("by number, with a heading, and one for each asset", async () => {
    expect(await withTerms(stacked, "column=61399")).toBeCloseTo(plainVol(other), 10);
    expect(closesOf(stacked, { column: "AAA Adj Close" })).toEqual(CLOSES.map((close) => close - 1));
    expect(readObservations(stacked, stacked, { column: "AAA, LOW" })).toMatchObject({
      closes: CLOSES,
      corridorCloses: other,
    });
    await refusal(withTerms(stacked, "column=CCC"), /no column "CCC".*a symbol, one of AAA, LOW/);
  });
});

describe("where headings are unknown", () => {
  const draws = (seed: number) =>
    fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), { seed, numRuns: 300 }).map((n) => n / 1000);
  /** Open, high, low, close, volume and change, for 60 days. */
  function bars(seed: number) {
    const noise = draws(seed);
    let close = 100;
    return weekdays(60).map((day) => {
      const [before, open] = [close, close * (1 + 0.004 * noise.pop()!)];
      close = open * (1 + 0.02 * noise.pop()!);
      const [high, low] = [
        Math.max(open, close) + Math.abs(noise.pop()!),
        Math.min(open, close) - Math.abs(noise.pop()!),
      ];
      return [isoDate(day), open, high, low, close, Math.round(1e6 * Math.exp(noise.pop()!)), close - before];
    });
  }

  test.each([1, 2, 3, 4, 5, 6])("a day's bar shows which is the close (%d)", (seed) => {
    const order = fc.sample(fc.shuffledSubarray([1, 2, 3, 4, 5, 6], { minLength: 6 }), { seed, numRuns: 1 })[0];
    const rows = bars(seed).map((row) => [row[0], ...order.map((i) => row[i])]);
    const cells = [[..."qwxyzjk"], ...(seed % 2 ? rows : rows.toReversed())];
    expect(closesOf(cells)).toEqual(bars(seed).map((row) => row[4]));
  });

  test("a volume or a change is no close, but four assets stay a choice", async () => {
    expect(closesOf(bars(1).map((row) => [row[0], ...row.slice(4)]))).toEqual(bars(1).map((row) => row[4]));
    const assets = [1, 2, 3, 4].map(bars);
    const cells = assets[0].map(([date], day) => [
      date,
      ...assets.map((rows, i) => +rows[day][4] + [-15, 0, 0, 15][i]),
    ]);
    await refusal(realized(cells), /several columns could be the close/);
  });

  test("a column that is another a day late is yesterday's close, whatever its heading", () => {
    const rows = DAYS.map((day, i) => [day, CLOSES[i - 1] ?? 4900, CLOSES[i]]);
    expect(closesOf([["Date", "Close", "Last"], ...rows])).toEqual(CLOSES);
    expect(closesOf([["Date", "A", "B"], ...rows.toReversed()])).toEqual(CLOSES);
    expect(closesOf([["Date", "Close", "Target"], ...rows])).toEqual(rows.map((row) => row[1]));
  });
});
