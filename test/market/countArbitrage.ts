import type { Table } from "../../src";
import { surfaceMarket } from "../../src/market/surface";
import { readSurfaceTable } from "../../src/tables/surfaceTable";

/** Counts arbitrages in a table's option prices, on and between its expiries, from 10% to 300% of the forward. */
export async function countArbitrage(table: Table) {
  const market = surfaceMarket(readSurfaceTable(table));
  const listed = market.knots;
  const times = listed.flatMap((t, i) => [0.1, 0.5, 0.9].map((a) => (1 - a) * (listed[i - 1] ?? 0) + a * t).concat(t));
  const moneyness = Array.from({ length: 600 }, (_, i) => Math.exp(0.03 * Math.sinh(-5.03 + i * 0.0155)));
  const found = { butterfly: 0, calendar: 0 };
  // Rounding, relative and at the point where numbers underflow.
  const exceeds = (a: number, b: number) => !(a <= b * (1 + 1e-9) + 1e-290);
  let earlier = moneyness.map(() => 0);
  for (const t of times) {
    const smile = market.smile(t);
    const price = (isCall: boolean, i: number) =>
      smile.option(isCall ? "call" : "put", moneyness[i] * smile.forward) / smile.forward;
    const prices = moneyness.map((x, i) => price(x >= 1, i));
    moneyness.forEach((x, i) => {
      if (exceeds(earlier[i], prices[i])) found.calendar++;
      if (i === 0 || i === moneyness.length - 1) return;
      const share = (x - moneyness[i - 1]) / (moneyness[i + 1] - moneyness[i - 1]);
      if (exceeds(prices[i], (1 - share) * price(x >= 1, i - 1) + share * price(x >= 1, i + 1))) found.butterfly++;
    });
    earlier = prices;
  }
  return found;
}
