import type { Cell } from "../../src/tables/cells";
import { readTable } from "../../src/tables/file/readTable";
import { readObservations } from "../../src/tables/history/readObservations";
import { isoDate } from "../../src/time/day";
import { refusal } from "../support/cells";
import { column, dated, plainVol, realized, weekdays, withTerms } from "./closes";

const CLOSES = [38010, 38250, 37980.5, 38120, 38400, 38333, 38100];
const DAYS = weekdays(CLOSES.length);
const NA = { code: "#N/A" };
const rows = (row: (day: number, close: number, i: number) => Cell[]) => DAYS.map((day, i) => row(day, CLOSES[i], i));
const serials = rows((day, close) => [day, close]);
const across = (cells: Cell[][]) => cells[0].map((_, i) => cells.map((row) => row[i]));
const european = (day: number) => isoDate(day).split("-").reverse().join(".");

const LAYOUTS: [string, Cell[][], string?][] = [
  ["text dates", dated(CLOSES)],
  ["serials without a header", serials],
  ["serials with a time of day", rows((day, close) => [day + 0.6667, close])],
  ["yyyymmdd", rows((day, close) => [Number(isoDate(day).replaceAll("-", "")), close])],
  ["newest first", serials.toReversed()],
  ["closes before dates", rows((day, close) => [close, day])],
  ["a ticker as the heading", [["", "N225"], ...serials]],
  ["a bare column of closes that are also serials", column(CLOSES)],
  ["a headed column with a holiday", column(["NKY Index", ...CLOSES.slice(0, 3), NA, ...CLOSES.slice(3), NA])],
  ["a row", [CLOSES]],
  ["a labelled row", [["Close", ...CLOSES, 0, 0]]],
  ["dates across", across(dated(CLOSES))],
  ["serials across", across(serials)],
  ...[0, "", null].map((blank): [string, Cell[][]] => [
    `a range past its data, with ${JSON.stringify(blank)} for blanks`,
    [
      Array(4).fill(blank),
      ...dated(CLOSES).map((row) => [blank, ...row, blank]),
      ...Array(99).fill(Array(4).fill(blank)),
    ],
  ]),
  [
    "#N/A, null and . on days without a close",
    [...serials, [DAYS[6] + 1, NA], [DAYS[6] + 2, "null"], [DAYS[6] + 3, "."]],
  ],
  ["a row given twice", [...serials, serials[2]]],
  ["a row counter", [["", "Date", "NKY"], ...rows((day, close, i) => [i, isoDate(day), close])]],
  [
    "titles, a repeated header and a footer",
    [
      ["Start date", DAYS[0]],
      ["Base", 100],
      ["Date", "PX_LAST"],
      ...serials.slice(0, 3),
      ["Date", "PX_LAST"],
      ...serials.slice(3),
      ["Average", 38170],
    ],
  ],
  [
    "German text",
    [
      ["Datum", "Eröffnung", "Schlusskurs"],
      ...rows((day, close) => [european(day), "38.000,00", close.toLocaleString("de", { minimumFractionDigits: 2 })]),
    ],
  ],
  ["Japanese headings", [["日付", "始値", "終値", "出来高"], ...rows((day, close) => [day, 38000, close, 45000])]],
  ["Close beside Adj Close", dated(CLOSES, { "Adj Close": CLOSES.map((close) => close - 900) })],
  ["a column chosen by name", [["Date", "A", "B"], ...rows((day, close) => [day, 5, close])], "column=b"],
  ["a column chosen by place", rows((day, close) => [day, 5, close]), "column=3"],
  [
    "two assets with dates of their own",
    [
      ["SPX Index", "", "NKY Index", ""],
      ["Date", "PX_LAST", "Date", "PX_LAST"],
      ...rows((day, close) => [day - 70, 5, day, close]),
    ],
    "column=NKY Index; start=2025-01-13",
  ],
  ["a bad cell before the window", [[DAYS[0] - 3, "oops"], ...serials], "start=2025-01-13"],
];

test.each(LAYOUTS)("reads %s", async (...[, cells, terms]) => {
  expect(await realized(cells, null, null, terms)).toBeCloseTo(plainVol(CLOSES), 10);
});

test("reads a file with semicolons and decimal commas", async () => {
  const lines = rows((day, close) => [european(day), String(close).replace(".", ",")]).map((row) => row.join(";"));
  const cells = await readTable(Buffer.from(["Datum;Kurs", ...lines].join("\r\n"), "latin1"), "kurse.csv");
  expect(await realized(cells)).toBeCloseTo(plainVol(CLOSES), 10);
});

test("a few whole closes near 40,000 are not taken for dates", async () => {
  expect(await realized(column([38000, 38001, 38006]))).toBeCloseTo(plainVol([38000, 38001, 38006]), 10);
});

const twoTickers = rows((day, close) => [day, 5, close]);
const SPLIT = [500, 505, 498, 251, 249, 252];
const REFUSALS: [string, Cell[][], RegExp, string?][] = [
  ["an empty range", [[0], [0]], /^prices: there are no closes/],
  ["an error", [[NA]], /^prices: the cell holds #N\/A/],
  ["dates alone", column(DAYS), /^prices: there are dates but no closes/],
  ["one close", [[100]], /two closes/],
  ["several candidates", [["Date", "A", "B"], ...twoTickers], /Set column to one of A, B/],
  ["several under one merged heading", [["", "Close", ""], ["Date", "A", "B"], ...twoTickers], /one of A, B/],
  ["an unknown column", dated(CLOSES), /^column: prices has no column "Last".*Close/, "column=Last"],
  ["no close among the columns", [["Date", "Open", "Volume"], ...twoTickers], /no column is headed as a close/],
  ["a date with two closes", [...serials, [DAYS[2], 38000]], /row 8 \(2025-01-15\).*38000.*row 3 has 37980.5/],
  ["a negative close", dated([100, -101, 102]), /row 3 \(2025-01-14\): the close -101/],
  ["text for a close", column([100, "1O1", 102]), /row 2: the close "1O1"/],
  ["a broken formula", column([100, 101, { code: "#REF!" }]), /row 3: the close #REF!/],
  ["a close without a date", [...dated(CLOSES), ["", 38000]], /row 9: the close 38000 has no date/],
  ["a date that does not exist", [["Date", "Close"], ["2025-02-30", 9], ...dated(CLOSES).slice(1)], /"2025-02-30"/],
  [
    "day and month either way",
    [
      ["01/02/2025", 9],
      ["01/03/2025", 10],
    ],
    /dateOrder=dmy or dateOrder=mdy/,
  ],
  [
    "years of two digits that span 1970",
    [
      ["12/30/69", 9],
      ["12/31/69", 9],
      ["01/02/70", 10],
    ],
    /four digits/,
  ],
  ["a window on bare closes", column(CLOSES), /^start: prices has no dates/, "start=2025-01-14"],
  ["weekly closes", Array.from({ length: 9 }, (_, i) => [DAYS[0] + 7 * i, 100 + i]), /7 days apart/],
  ["an undeclared split", dated(SPLIT), /row 5 .*498 to 251, which looks like an unadjusted split/],
  ["a declared split", dated([300, 303, 201, 200], { Splits: [0, 0, 0, "3:2"] }), /split of 1.5 for 1 in row 5/],
];

test.each(REFUSALS)("refuses %s", (...[, cells, message, terms]) => refusal(withTerms(cells, terms ?? ""), message));

test("a halving counts where the history shows it to be real, and a split outside the window does no harm", async () => {
  const listingOthers = [...dated(SPLIT, { Splits: [] }), ["2020-06-01", null, 3]];
  expect(await realized(listingOthers)).toBeCloseTo(plainVol(SPLIT), 10);
  const ranges = { High: [501, 506, 506, 480, 252, 253], Low: SPLIT };
  expect(await realized(dated(SPLIT, ranges))).toBeCloseTo(plainVol(SPLIT), 10);
  expect(await withTerms(dated(SPLIT), "start=2025-01-16")).toBeCloseTo(plainVol(SPLIT.slice(3)), 10);
});

test("a market's date cuts a history off, down to one close", () => {
  expect(readObservations(serials, null, {}, { today: DAYS[2] }).closes).toEqual(CLOSES.slice(0, 3));
  expect(readObservations(serials, null, { start: DAYS[2] }, { today: DAYS[2] })).toMatchObject({ dates: [DAYS[2]] });
  expect(() => readObservations(serials, null, { start: DAYS[3] }, { today: DAYS[2] })).toThrow(
    /after the market's date/,
  );
});

test("an end without a close is reported", () => {
  const { warnings } = readObservations(dated([100, 101, null, 102]), null, { end: DAYS[2] });
  expect(warnings).toEqual(["There is no close on end, 2025-01-15, so the last is that of 2025-01-14."]);
});
