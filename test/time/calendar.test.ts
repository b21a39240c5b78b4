import fc from "fast-check";
import { type CalendarName, calendarRange, isTradingDay, tradingDays } from "../../src/time/calendar";
import { dayOf, isoDate, isWeekend } from "../../src/time/day";

const EXCHANGES: CalendarName[] = ["NYSE", "Eurex", "JPX", "HKEX", "LSE"];
const daysAfter = (from: number, count: number) => Array.from({ length: count }, (_, i) => from + 1 + i);

test.each([
  ["NYSE", "01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25"],
  ["Eurex", "01-01 04-18 04-21 05-01 12-24 12-25 12-26 12-31"],
  ["LSE", "01-01 04-18 04-21 05-05 05-26 08-25 12-25 12-26"],
  ["HKEX", "01-01 01-29 01-30 01-31 04-04 04-18 04-21 05-01 05-05 07-01 10-01 10-07 10-29 12-25 12-26"],
  [
    "JPX",
    "01-01 01-02 01-03 01-13 02-11 02-24 03-20 04-29 05-05 05-06 07-21 08-11 09-15 09-23 10-13 11-03 11-24 12-31",
  ],
] as const)("%s's holidays in 2025", (name, expected) => {
  const closed = daysAfter(dayOf(2024, 12, 31), 365).filter((day) => !isWeekend(day) && !isTradingDay(name, day));
  expect(closed.map((day) => isoDate(day).slice(5)).join(" ")).toBe(expected);
});

test("a count is of the trading days after one date, up to and including another", () => {
  const starts = fc.integer({ min: dayOf(2014, 1, 1), max: dayOf(2044, 1, 1) });
  fc.assert(
    fc.property(fc.constantFrom(...EXCHANGES), starts, fc.nat(400), (name, from, length) => {
      const days = daysAfter(from, length);
      expect(tradingDays(name, from, from + length)).toBe(days.filter((day) => isTradingDay(name, day)).length);
      expect(tradingDays("weekdays", from, from + length)).toBe(days.filter((day) => !isWeekend(day)).length);
    }),
    { seed: 1 },
  );
});

test.each(EXCHANGES)("%s refuses a date beyond its range, and names the range", (name) => {
  const [first, last] = calendarRange(name);
  const range = `${isoDate(first)} to ${isoDate(last)}`;
  expect(() => isTradingDay(name, first - 1)).toThrow(range);
  expect(() => tradingDays(name, last - 9, last + 1)).toThrow(range);
  expect(isTradingDay(name, first)).toBe(false);
});

test("Hong Kong keeps the lunar new year, and Tokyo an equinox, up to their last year", () => {
  const holidays = (name: CalendarName, from: number, count: number) =>
    tradingDays("weekdays", from, from + count) - tradingDays(name, from, from + count);
  for (let year = 2025; year <= 2045; year++) {
    expect(holidays("HKEX", dayOf(year, 1, 20), 34)).toBeGreaterThanOrEqual(2);
    expect(holidays("JPX", dayOf(year, 3, 19), 3) + holidays("JPX", dayOf(year, 9, 21), 3)).toBeGreaterThanOrEqual(1);
  }
});
