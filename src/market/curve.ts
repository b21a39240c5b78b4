import { firstAtLeast } from "../math/interpolation";

/** A forward or discount curve: log-linear between its points, and at a constant rate after the last. */
export function growthCurve(
  initial: number,
  points: readonly { readonly years: number; readonly value: number }[],
): (t: number) => number {
  const times = [0, ...points.map((point) => point.years)];
  const values = [initial, ...points.map((point) => point.value)];
  const last = times.length - 1;
  // The closing rate is that of the later half, as two close expiries would give a noisy one.
  const half = Math.max(0, firstAtLeast(times, times[last] / 2) - 1);
  const rates = times.map((time, i) => {
    const [from, to] = i < last ? [i, i + 1] : [half, last];
    return from === to ? 0 : Math.log(values[to] / values[from]) / (times[to] - times[from]);
  });
  return (t) => {
    const next = firstAtLeast(times, t);
    const i = times[next] === t ? next : Math.max(0, next - 1);
    return values[i] * Math.exp(rates[i] * (t - times[i]));
  };
}
