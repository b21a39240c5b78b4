import { black } from "../math/black";
import type { Table } from "../tables/cells";
import { parseDate } from "../tables/dates";
import { isoDate, thirdFriday, yearsBetween } from "../time/day";
import { sampleRows } from "./sampleChain";

// A second invented index: lower, more volatile and less skewed than the first. Nothing here comes from a real market.
const SPOT = 3184.6;
const [RATE, DIVIDEND_YIELD] = [0.022, 0.031];
const MONTHS = [4, 5, 6, 9, 12, 15, 18, 24, 36];
const [RHO, CURVATURE] = [-0.55, 0.9];

/** Vol x sqrt(time), on an SSVI surface. */
function deviationAt(k: number, years: number): number {
  const atTheMoney = (0.205 - 0.02 * Math.exp(-2 * years)) ** 2 * years;
  const x = (CURVATURE * k) / Math.sqrt(atTheMoney * (1 + atTheMoney));
  return Math.sqrt((atTheMoney / 2) * (1 + RHO * x + Math.sqrt(x * x + 2 * RHO * x + 1)));
}

function quotesAt(expiry: number, years: number): Table {
  const forward = SPOT * Math.exp((RATE - DIVIDEND_YIELD) * years);
  const width = deviationAt(0, years);
  const step = years < 0.6 ? 25 : 100;
  return Array.from({ length: 8000 / step }, (_, i) => 500 + i * step).flatMap((strike) => {
    const k = Math.log(strike / forward);
    if (k < -9 * width || k > 3.2 * width) return [];
    const [call, put] = ([1, -1] as const).map((sign) => {
      const price = Math.exp(-RATE * years) * forward * black(sign, k, deviationAt(k, years));
      const half = 0.05 + 0.06 * Math.sqrt(price);
      return [Math.max(Math.floor(10 * (price - half)), 0) / 10, Math.ceil(10 * (price + half)) / 10];
    });
    return [[isoDate(expiry), ...call, strike, ...put]];
  });
}

/** A synthetic chain on another index, with the date and the layout of `sampleChain`, for trying two assets. */
export function secondChain(): Table {
  const own: Table = [
    ["Underlying", "DUO (synthetic)"],
    ["Spot", SPOT],
  ];
  const heading = sampleRows([], () => 1).map(([label, value, ...rest]) => [
    ...(own.find(([key]) => key === label) ?? [label, value]),
    ...rest,
  ]);
  const date = parseDate(heading.find(([label]) => label === "Date")![1])!;
  const expiries = MONTHS.map((month) => thirdFriday(2026, month));
  return [...heading, ...expiries.flatMap((expiry) => quotesAt(expiry, yearsBetween(date, expiry)))];
}
