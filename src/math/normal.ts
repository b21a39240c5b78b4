import erfc from "@stdlib/math-base-special-erfc";

const SQRT_2PI = Math.sqrt(2 * Math.PI);

/** Accurate in relative terms far into the lower tail. */
export function normalCdf(x: number): number {
  return x > 8.3 ? 1 : 0.5 * erfc(-x * Math.SQRT1_2);
}

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / SQRT_2PI;
}
