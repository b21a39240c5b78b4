/** The index of the first entry of a rising list that is at least x, or the list's length. */
export function firstAtLeast(xs: ArrayLike<number>, x: number): number {
  let [low, high] = [0, xs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (xs[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Straight lines through points of rising x, flat beyond them. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const i = firstAtLeast(xs, x);
  if (i === 0) return ys[0];
  if (i === xs.length) return ys[i - 1];
  return ys[i] + ((ys[i - 1] - ys[i]) * (xs[i] - x)) / (xs[i] - xs[i - 1]);
}

/** The first of the values that are nearest the target. */
export function nearest(values: readonly number[], target: number): number {
  return values.reduce((a, b) => (Math.abs(b - target) < Math.abs(a - target) ? b : a));
}
