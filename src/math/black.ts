import { normalCdf, normalDensity } from "./normal";

/** 1 for a call, -1 for a put. */
export type Sign = 1 | -1;

/** Black's undiscounted price on a forward of 1. `k` is ln(strike / forward), and `deviation` is vol x sqrt(time). */
export function black(sign: Sign, k: number, deviation: number): number {
  if (deviation <= 0) return Math.max(-sign * Math.expm1(k), 0);
  const d1 = -k / deviation + deviation / 2;
  return sign * (normalCdf(sign * d1) - Math.exp(k) * normalCdf(sign * (d1 - deviation)));
}

export function outOfTheMoney(k: number): Sign {
  return k >= 0 ? 1 : -1;
}

/** d(price)/d(deviation). */
export function blackVega(k: number, deviation: number): number {
  return normalDensity(-k / deviation + deviation / 2);
}

/** The deviation at which the out-of-the-money option costs `price`: 0 with no time value, NaN past its ceiling. */
export function impliedDeviation(k: number, price: number): number {
  if (!(price > 0)) return 0;
  if (price >= Math.min(1, Math.exp(k))) return NaN;
  const sign = outOfTheMoney(k);
  const logPrice = Math.log(price);
  let [low, high] = [0, Infinity];
  let deviation = Math.max(2.5 * price, Math.abs(k) / Math.sqrt(1 - 2 * logPrice));
  // Newton on the log price, which is close to linear where the price itself is flat, inside a bracket.
  for (let step = 0; step < 100; step++) {
    const value = black(sign, k, deviation);
    if (value > price) high = deviation;
    else low = deviation;
    const next = deviation - ((Math.log(value) - logPrice) * value) / blackVega(k, deviation);
    if (Math.abs(next - deviation) <= 1e-12 * deviation) return next;
    deviation = next > low && next < high ? next : high < Infinity ? (low + high) / 2 : 2 * deviation;
  }
  return deviation;
}
