import { median } from "../../math/statistics";
import type { Quote } from "../chain";

/** An option this many at-the-money deviations in the money has next to no time value. */
const DEEP = 4;

/** The forward that each option far in the money implies by itself, for an expiry with only calls or only puts. */
export function deepForwards(quotes: readonly Quote[], discount: number): number[] {
  const priced = quotes
    .filter(({ bid }) => bid > 0)
    .map(({ type, strike, bid, ask }) => ({
      strike,
      sign: type === "call" ? 1 : -1,
      price: (bid + ask) / (2 * discount),
    }));
  if (priced.length === 0) return [];
  const forwardOf = ({ strike, sign, price }: (typeof priced)[number]): number => strike + sign * price;
  const dearest = [...priced].sort((a, b) => b.price - a.price).slice(0, 5);
  const rough = median(dearest.map(forwardOf));
  const nearest = priced.reduce((a, b) => (Math.abs(b.strike - rough) < Math.abs(a.strike - rough) ? b : a));
  // An option at the money is worth 0.4 deviations.
  const width = (nearest.price - (nearest.sign * (rough - nearest.strike)) / 2) / (0.4 * rough);
  return priced
    .filter(({ strike, sign }) => width > 0 && sign * Math.log(rough / strike) > DEEP * width)
    .map(forwardOf);
}
