import fc from "fast-check";
import { dateReader, findDate, parseDate, parseMonth } from "../../src/tables/dates";
import { serial } from "./chainSamples";

const readDates = (column, order?) => column.map(dateReader(column, order));
test.each([
  46101,
  46101.7,
  "46101",
  20260320,
  1774008000,
  "2026-03-20",
  "2026/3/20",
  "2026-03-20T16:00:00Z",
  "2026-03-20 23:45:44-05:00",
  "3/20/26",
  "20/03/2026",
  "20.03.2026",
  "20-Mar-26",
  "20MAR2026",
  "Fri Mar 20 2026",
  "Friday, March 20th, 2026",
  "2026 Mar 20",
  "Mar 20 2026 @ 16:16 ET",
  "20. März 2026",
  "20 de marzo de 2026",
  "20 марта 2026 г.",
  "2026年3月20日",
  "2026년 3월 20일",
])("%j is 20 March 2026", (cell) => {
  expect(parseDate(cell)).toBe(serial("2026-03-20"));
});

test.each([
  [0],
  [0.5],
  [""],
  [null],
  ["6M"],
  ["Dec-27"],
  ["Dec 2027"],
  ["2026-02-30"],
  ["13/13/2026"],
  ["SPX 3/20/26 C200"],
  [NaN],
])("%j is no date", (cell) => expect(parseDate(cell)).toBeUndefined());

test("a lone date that reads two ways is refused, but dots put the day first", () => {
  expect(() => parseDate("03/04/2026")).toThrow(/2026-04-03 or 2026-03-04.*year first/);
  expect(parseDate("04/04/2026")).toBe(serial("2026-04-04"));
  expect(parseDate("03.04.2026")).toBe(serial("2026-04-03"));
});

test("months", () => {
  for (const text of ["Dec-27", "DEC27", "December 2027", "déc. 27", "2027-12"])
    expect(parseMonth(text)).toEqual({ year: 2027, month: 12 });
  for (const text of ["6M", "ABC27", "2027-13"]) expect(parseMonth(text)).toBeUndefined();
});

test("a date is found in a title", () => {
  expect(findDate("Quotes for ABC on 4/16/19 19:55:08")?.date).toBe("4/16/19");
});

test("a column settles its own order", () => {
  expect(readDates(["03/04/2026", "", "20/04/2026"])).toEqual([serial("2026-04-03"), undefined, serial("2026-04-20")]);
  expect(readDates(["03/04/2026", "04/20/2026"])[0]).toBe(serial("2026-03-04"));
  expect(readDates(["03/04/2026"], "mdy")).toEqual([serial("2026-03-04")]);
  expect(readDates(["26-03-20", "26-06-05"], "ymd")[1]).toBe(serial("2026-06-05"));
});

test.each([
  [["03/04/2026", "05/06/2026"], /dateOrder=dmy or dateOrder=mdy/],
  [["20/04/2026", "04/20/2026"], /same way/],
  [["26-03-20", "26-06-05"], /dateOrder=ymd/],
  [[serial("2026-04-03"), "03/20/2026"], /swapped their day and month/],
])("%j is refused", (column, message) => {
  expect(() => readDates(column)).toThrow(message);
});

test("reads a long date as each locale writes it", () => {
  const locales = fc.constantFrom(
    "en-US",
    "en-GB",
    "de",
    "fr",
    "es",
    "it",
    "pt",
    "nl",
    "pl",
    "ru",
    "sv",
    "ja",
    "zh",
    "ko",
  );
  fc.assert(
    fc.property(fc.integer({ min: 30000, max: 60000 }), locales, (day, locale) => {
      const text = new Date((day - 25569) * 864e5).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" });
      expect(parseDate(text)).toBe(day);
    }),
    { seed: 1, numRuns: 500 },
  );
});
