import type { HestonParameters } from "../market";

/** The transform of X = ln(S / F) at one complex z. Callers reuse one record, since this is the inner loop. */
export class Transform {
  /** ln E[exp(z X)]. */
  re = 0.5;
  im = 0.5;
  /** E[v exp(z X)] / E[exp(z X)], where v is the variance at that time. */
  varianceRe = 0.5;
  varianceIm = 0.5;
}

/** (1 - exp(-x)) / x. */
function decayShare(x: number): number {
  return x === 0 ? 1 : -Math.expm1(-x) / x;
}

/** E ∫ v dt. With `power` 1 it is taken under the share measure, where v reverts at kappa - rho xi. */
export function expectedVariance({ v0, kappa, theta, xi, rho }: HestonParameters, t: number, power: 0 | 1 = 0): number {
  const x = (kappa - power * rho * xi) * t;
  const inflow = Math.abs(x) < 1e-3 ? 1 / 2 - x / 6 + (x * x) / 24 - (x * x * x) / 120 : (1 - decayShare(x)) / x;
  return t * (v0 * decayShare(x) + kappa * theta * t * inflow);
}

/**
 * Solves Heston's Riccati equations at z = x + iy, in the form whose logarithm stays on its principal branch. With
 * q = z (z - 1), β = κ - ρ ξ z, d² = β² - ξ² q, E = (1 - exp(-d t)) / d and g = (β - d) E / 2,
 *
 *     ln E[exp(z X)] = v0 q E / (2 + 2 g) + κ θ q (t - E ln(1 + g) / g) / (β + d).
 *
 * Nothing here divides by a small ξ, κ or t, so it holds at their limits.
 */
export function hestonTransform(model: HestonParameters, t: number, x: number, y: number, out: Transform): Transform {
  const { v0, kappa, theta, xi, rho } = model;
  const xi2 = xi * xi;
  const qRe = x * (x - 1) - y * y;
  const qIm = y * (2 * x - 1);
  const betaRe = kappa - rho * xi * x;
  const betaIm = -rho * xi * y;

  // Expanded, so that the z² terms cancel exactly where |rho| = 1.
  const linear = xi2 - 2 * kappa * rho * xi;
  const square = xi2 * (1 - rho) * (1 + rho);
  const d2Re = kappa * kappa + linear * x - square * (x * x - y * y);
  const d2Im = y * (linear - 2 * square * x);
  const dNorm = Math.sqrt(d2Re * d2Re + d2Im * d2Im);
  const larger = Math.sqrt((dNorm + Math.abs(d2Re)) / 2);
  const smaller = larger === 0 ? 0 : Math.abs(d2Im) / (2 * larger);
  const dRe = d2Re >= 0 ? larger : smaller;
  const dIm = (d2Im < 0 ? -1 : 1) * (d2Re >= 0 ? smaller : larger);

  // 1 - exp(-d t), without cancellation at small d t.
  let fallRe = 1;
  let fallIm = 0;
  if (dRe * t < 40) {
    const shrink = Math.expm1(-dRe * t);
    const sine = Math.sin((dIm * t) / 2);
    fallRe = 2 * sine * sine * (1 + shrink) - shrink;
    fallIm = 2 * sine * Math.cos((dIm * t) / 2) * (1 + shrink);
  }
  const isStill = dNorm * t * t < 1e-34;
  const eRe = isStill ? t : (fallRe * dRe + fallIm * dIm) / dNorm;
  const eIm = isStill ? 0 : (fallIm * dRe - fallRe * dIm) / dNorm;

  // r = q / (β + d) = (β - d) / ξ², by whichever does not cancel.
  const sumRe = betaRe + dRe;
  const sumIm = betaIm + dIm;
  const sumNorm = sumRe * sumRe + sumIm * sumIm;
  let rRe = 0;
  let rIm = 0;
  if (betaRe * dRe + betaIm * dIm > 0) {
    rRe = (qRe * sumRe + qIm * sumIm) / sumNorm;
    rIm = (qIm * sumRe - qRe * sumIm) / sumNorm;
  } else if (xi2 > 0) {
    rRe = (betaRe - dRe) / xi2;
    rIm = (betaIm - dIm) / xi2;
  }

  const gRe = (xi2 * (rRe * eRe - rIm * eIm)) / 2;
  const gIm = (xi2 * (rRe * eIm + rIm * eRe)) / 2;
  const gNorm = gRe * gRe + gIm * gIm;
  const oneNorm = (1 + gRe) * (1 + gRe) + gIm * gIm;
  let ratioRe = 1 - gRe / 2;
  let ratioIm = -gIm / 2;
  if (gNorm > 1e-18) {
    const logRe = (gNorm < 0.01 ? Math.log1p(2 * gRe + gNorm) : Math.log(oneNorm)) / 2;
    const logIm = Math.atan2(gIm, 1 + gRe);
    ratioRe = (logRe * gRe + logIm * gIm) / gNorm;
    ratioIm = (logIm * gRe - logRe * gIm) / gNorm;
  }
  const lagRe = t - (eRe * ratioRe - eIm * ratioIm);
  const lagIm = -(eRe * ratioIm + eIm * ratioRe);

  // u = 1 / (1 + g) and s = E u.
  const uRe = (1 + gRe) / oneNorm;
  const uIm = -gIm / oneNorm;
  const sRe = eRe * uRe - eIm * uIm;
  const sIm = eRe * uIm + eIm * uRe;
  const inflow = kappa * theta;
  out.re = (v0 * (qRe * sRe - qIm * sIm)) / 2 + inflow * (rRe * lagRe - rIm * lagIm);
  out.im = (v0 * (qRe * sIm + qIm * sRe)) / 2 + inflow * (rRe * lagIm + rIm * lagRe);
  const u2Re = uRe * uRe - uIm * uIm;
  const u2Im = 2 * uRe * uIm;
  out.varianceRe = inflow * sRe + v0 * ((1 - fallRe) * u2Re + fallIm * u2Im);
  out.varianceIm = inflow * sIm + v0 * ((1 - fallRe) * u2Im - fallIm * u2Re);
  return out;
}

/** The time from which E[S^power] is infinite. */
export function explosionTime({ kappa, xi, rho }: HestonParameters, power: number): number {
  if (xi === 0 || (power >= 0 && power <= 1)) return Infinity;
  const beta = kappa - rho * xi * power;
  const d2 = kappa * kappa + xi * power * (xi - 2 * kappa * rho - xi * (1 - rho) * (1 + rho) * power);
  const d = Math.sqrt(Math.abs(d2));
  if (d2 < 0) return (2 * Math.atan2(d, -beta)) / d;
  if (beta >= 0) return Infinity;
  return d === 0 ? -2 / beta : Math.log1p((2 * d * (d - beta)) / (xi * xi * power * (power - 1))) / d;
}

/** How far above 1 (side 1) or below 0 (side -1) the moments of S stay finite at time t. */
export function momentRoom(model: HestonParameters, t: number, side: 1 | -1): number {
  const isFiniteAt = (room: number): boolean => explosionTime(model, side > 0 ? 1 + room : -room) > t;
  let [low, high] = [1e-15, 1e15];
  if (isFiniteAt(high)) return Infinity;
  while (high > low * (1 + 1e-10)) {
    const middle = Math.sqrt(low * high);
    if (isFiniteAt(middle)) low = middle;
    else high = middle;
  }
  return low;
}
