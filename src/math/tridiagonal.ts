/** Solves below[i] x[i-1] + diagonal[i] x[i] + above[i] x[i+1] = right[i], for a diagonally dominant system. */
export function solveTridiagonal(
  below: ArrayLike<number>,
  diagonal: ArrayLike<number>,
  above: ArrayLike<number>,
  right: ArrayLike<number>,
): Float64Array {
  const n = diagonal.length;
  const ratio = new Float64Array(n);
  const x = new Float64Array(n);
  let pivot = diagonal[0];
  x[0] = right[0] / pivot;
  for (let i = 1; i < n; i++) {
    ratio[i] = above[i - 1] / pivot;
    pivot = diagonal[i] - below[i] * ratio[i];
    x[i] = (right[i] - below[i] * x[i - 1]) / pivot;
  }
  for (let i = n - 2; i >= 0; i--) x[i] -= ratio[i + 1] * x[i + 1];
  return x;
}
