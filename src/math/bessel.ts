import gammaln from "@stdlib/math-base-special-gammaln";

/** From this hypot(order, x) on, Debye's expansion reaches about 1e-13. */
const ASYMPTOTIC = 25;
const DEBYE_TERMS = 12;

/** Debye's u_k(p) / p^k as polynomials in p², from u_{k+1} = p² (1 - p²) u_k' / 2 + ∫ (1 - 5 p²) u_k / 8. */
const DEBYE: number[][] = [[1]];
for (let k = 0; k + 1 < DEBYE_TERMS; k++) {
  const next = new Array<number>(k + 2).fill(0);
  DEBYE[k].forEach((coefficient, j) => {
    const power = k + 2 * j;
    next[j] += coefficient * (power / 2 + 1 / (8 * (power + 1)));
    next[j + 1] -= coefficient * (power / 2 + 5 / (8 * (power + 3)));
  });
  DEBYE.push(next);
}

/** ln(exp(-x) I(order, x)), from ln x. In logs, since the orders and arguments met here overflow the function itself. */
export function logScaledBesselI(order: number, logX: number): number {
  const x = Math.exp(logX);
  const size = Math.sqrt(order * order + x * x);
  if (size < ASYMPTOTIC) {
    let [sum, term] = [1, 1];
    for (let n = 1; term > 1e-17 * sum; n++) sum += term *= (x * x) / (4 * n * (n + order));
    return order * (logX - Math.LN2) - gammaln(order + 1) + Math.log(sum) - x;
  }
  const p2 = (order / size) ** 2;
  let sum = 0;
  for (let k = 0, scale = 1; k < DEBYE_TERMS && scale > 1e-17; k++, scale /= size) {
    let polynomial = 0;
    for (let j = k; j >= 0; j--) polynomial = polynomial * p2 + DEBYE[k][j];
    sum += polynomial * scale;
  }
  const angle = x > order ? Math.asinh(order / x) : Math.log(order + size) - logX;
  return (order * order) / (size + x) - order * angle + Math.log(sum / Math.sqrt(2 * Math.PI * size));
}
