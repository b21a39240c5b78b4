// Textbook formulas that share no code with the product.
import erfc from "@stdlib/math-base-special-erfc";

export const cdf = (x: number) => 0.5 * erfc(-x / Math.SQRT2);

/** Undiscounted. */
export function blackPrice(isCall: boolean, forward: number, strike: number, deviation: number) {
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  return isCall ? forward * cdf(d1) - strike * cdf(d1 - deviation) : strike * cdf(deviation - d1) - forward * cdf(-d1);
}

export function simpson(f: (x: number) => number, from: number, to: number, steps = 2000) {
  const h = (to - from) / steps;
  let sum = f(from) + f(to);
  for (let i = 1; i < steps; i++) sum += (i % 2 ? 4 : 2) * f(from + i * h);
  return (sum * h) / 3;
}

/** Seeded standard normals, by Box and Muller on a Lehmer generator. */
export function normals(seed: number) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/**
 * The strike at which STRIP's rows break even, bought (`side` 1) or sold (-1) across their spreads, or at mid (0).
 * `perVariance` is today's value of a squared vol point, and `strike` the one for which any `fixed` rows were sized.
 */
export function strikeAtTouch(rows: Record<string, any>[], side: number, perVariance: number, strike: number) {
  const cost = (isFixed: boolean) =>
    rows
      .filter((row) => (row.Leg === "fixed") === isFixed)
      .reduce(
        (sum, { Quantity, Bid, Ask }) => sum + (Quantity * (Bid + Ask) + side * Math.abs(Quantity) * (Ask - Bid)) / 2,
        0,
      );
  return Math.sqrt(cost(false) / (-cost(true) / strike ** 2 || perVariance));
}
