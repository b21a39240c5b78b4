import type { Market } from "../market/market";
import { isoDate } from "../time/day";
import type { TimePoint } from "../time/stepCurve";
import { formatTime, isWholeDays } from "../time/time";
import type { Table } from "./cells";

/** Enough to keep a forward to nine digits. */
const DECIMALS = 10;

/** With no exponent and no trailing zeros. */
function plain(value: number): string {
  return value.toFixed(DECIMALS).replace(/\.?0+$/, "");
}

/** One number where the curve is flat, and otherwise text. */
function curveCell(points: readonly TimePoint[], { date }: Market): string | number {
  const rounded = (value: number): number => Number(value.toFixed(DECIMALS)) + 0;
  if (points.every(({ value }) => Math.abs(value - points[0].value) < 1e-9)) return rounded(points[0]?.value ?? 0);
  const time = (years: number): string =>
    date !== undefined && isWholeDays(years) ? String(formatTime(years, date)) : plain(years);
  return points.map(({ years, value }) => `${time(years)}:${plain(value)}`).join(" ");
}

/** The rows of a model block that keep a market's forwards and discount factors at its expiries and knots. */
export function carryRows(market: Market): Table {
  const listed = market.listings.map(({ years }) => years);
  // A model has no last expiry, and its cash dividends thin out as a yield after the last of them.
  const times = new Set(listed.length > 0 ? listed : [...market.knots.filter((t) => t > 0), 1, 2, 3, 5, 10]);
  const spot = Number(market.forward(0).toPrecision(12));
  const rates = [...times]
    .sort((a, b) => a - b)
    .map((years) => ({ years, value: -Math.log(market.discount(years)) / years }));
  const yields = rates.map(({ years, value }) => ({
    years,
    value: value - Math.log(market.forward(years) / spot) / years,
  }));
  // A gap of 0.3% to tomorrow's forward is a yield of over 100%, which no block may state.
  const readable = (points: TimePoint[]): TimePoint[] => points.filter(({ value }) => Math.abs(value) < 0.999);
  return [
    ["spot", spot],
    ...(market.date === undefined ? [] : [["date", isoDate(market.date)]]),
    ["rate", curveCell(readable(rates), market)],
    ["dividend", curveCell(readable(yields), market)],
  ];
}
