import erfc from "@stdlib/math-base-special-erfc";

const SQRT_2PI = Math.sqrt(2 * Math.PI);

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / SQRT_2PI;
}

// A fit calls the CDF millions of times, and erfc took over half its time. So erfc fills a table of Taylor series.
const REACH = 9;
const NODES_A_UNIT = 32;
const TERMS = 10;
const series = new Float64Array((2 * REACH * NODES_A_UNIT + 1) * TERMS);
for (let node = 0; node * TERMS < series.length; node++) {
  const x = node / NODES_A_UNIT - REACH;
  series[node * TERMS] = 0.5 * erfc(-x * Math.SQRT1_2);
  // The density's own Taylor coefficients follow from φ' = -x φ.
  let [previous, current] = [0, normalDensity(x)];
  for (let n = 1; n < TERMS; n++) {
    series[node * TERMS + n] = current / n;
    [previous, current] = [current, -(x * current + previous) / n];
  }
}

/** Laplace's continued fraction for the tail below -z, folded into one ratio. */
function farTail(z: number): number {
  if (z > 38) return 0;
  const y = z * z;
  const ratio =
    (z * (2895 + y * (2640 + y * (588 + y * (44 + y))))) / (945 + y * (4725 + y * (3150 + y * (630 + y * (45 + y)))));
  return normalDensity(z) * ratio;
}

/** To about 1e-13 in relative terms, far into the lower tail. */
export function normalCdf(x: number): number {
  if (x >= REACH) return 1;
  if (!(x > -REACH)) return farTail(-x);
  const node = ((x + REACH) * NODES_A_UNIT + 0.5) | 0;
  const step = x - (node / NODES_A_UNIT - REACH);
  const i = node * TERMS;
  const square = step * step;
  // Even and odd terms apart, so that the two chains of multiplications overlap.
  const even =
    series[i] + square * (series[i + 2] + square * (series[i + 4] + square * (series[i + 6] + square * series[i + 8])));
  const odd =
    series[i + 1] +
    square * (series[i + 3] + square * (series[i + 5] + square * (series[i + 7] + square * series[i + 9])));
  return even + step * odd;
}

/** The x at which the CDF is p, held within ±8. */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (!(p > 6e-16)) return -8;
  // Newton on the log of the CDF, which is concave, so it closes in from one side.
  let x = -Math.sqrt(-2 * Math.log(2 * p));
  for (let step = 0; step < 20; step++) {
    const cdf = normalCdf(x);
    const change = (Math.log(cdf / p) * cdf) / normalDensity(x);
    x -= change;
    if (Math.abs(change) < 1e-8) break;
  }
  return x;
}
