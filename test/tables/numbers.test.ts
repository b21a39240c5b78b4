import fc from "fast-check";
import { numberReader, parseNumber } from "../../src/tables/numbers";

test.each([
  [2.5, 2.5],
  ["2,5", 2.5],
  [" 90% ", 0.9],
  ["18,925 %", 0.18925],
  ["0,215", 0.215],
  ["1.234", 1.234],
  ["100,000", 1e5],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1\u00a0234,5", 1234.5],
  ["1'234.5", 1234.5],
  ["12,34,567", 1234567],
  ["−.5", -0.5],
  ["(2.5)", -2.5],
  ["$4.10", 4.1],
  ["1e-05", 1e-5],
  ["１２", 12],
  [0, 0],
])("%j is %d", (cell, value) => {
  expect(parseNumber(cell)).toBe(value);
});

test.each([
  [""],
  ["%"],
  ["-"],
  ["6M"],
  ["0x10"],
  ["Infinity"],
  ["1e999"],
  ["1,2,3"],
  ["16.01.2026"],
  ["2026-01-16"],
  [null],
  [true],
  [NaN],
])("%j is no number", (cell) => expect(parseNumber(cell)).toBeUndefined());

test("a comma before three digits is settled by the table, or refused", () => {
  expect(() => parseNumber("2,125")).toThrow(/2125 or 2.125/);
  expect(numberReader([["2,125", "0,5"]])("2,125")).toBe(2.125);
  expect(numberReader([["2,125", "0.5"]])("2,125")).toBe(2125);
  expect(numberReader([["2.125", "0,5"]])("2.125")).toBe(2125);
});

test("reads a price as any locale writes it", () => {
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE");
  fc.assert(
    fc.property(fc.integer({ min: -1e9, max: 1e9 }), locales, (cents, locale) => {
      expect(parseNumber((cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 }))).toBe(cents / 100);
    }),
    { seed: 1 },
  );
});
