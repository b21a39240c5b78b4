import { WeakCache } from "../math/memo";
import { type Clock, EVEN_CLOCK } from "../time/clock";
import type { Market } from "./market";

const views = new WeakCache<Market>(1);

export function clockOf(market: Market): Clock {
  return market.clock ?? EVEN_CLOCK;
}

/** The market with its clock's readings in place of years. Its smiles then grow with no pause for a weekend. */
export function inClockTime(market: Market): Market {
  const { clock } = market;
  if (!clock) return market;
  return views.get(market, [], () => {
    // A reading must lead back to an ex-date exactly, and not to a rounding error before it.
    const knots = new Map(market.knots.map((t) => [clock.at(t), t]));
    const timeAt = (reading: number): number => knots.get(reading) ?? clock.timeAt(reading);
    const read = <Dated extends { years: number }>(item: Dated): Dated => ({ ...item, years: clock.at(item.years) });
    return {
      ...market,
      clock: undefined,
      knots: [...knots.keys()],
      listings: market.listings.map(read),
      cashDividends: market.cashDividends?.map(read),
      forward: (reading) => market.forward(timeAt(reading)),
      discount: (reading) => market.discount(timeAt(reading)),
      smile: (reading) => market.smile(timeAt(reading)),
    };
  });
}

/** The length of a period, as time in range counts it. */
export function ordinaryTime(market: Market, { start, expiry }: { start: number; expiry: number }): number {
  const { ordinary } = clockOf(market);
  return ordinary(expiry) - ordinary(start);
}
