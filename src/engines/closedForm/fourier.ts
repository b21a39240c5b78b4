import { badInput } from "../../errors";
import type { HestonParameters, Market, Power } from "../../market/market";
import { stripMoment } from "../../market/models/hestonSmile";
import { hestonTransform, momentRoom, Transform } from "../../market/models/hestonTransform";
import { integrateAdaptively } from "../../math/adaptiveQuadrature";
import { type Accruals, accrualsFrom, type Period } from "./replication";
import { type TimeNode, timeNodes } from "./timeGrid";

/** The absolute error allowed in one panel of an integral, whose value is of order 1 at most. */
const TOLERANCE = 1e-11;
const MOST_EVALUATIONS = 400_000;
/** Calls are damped only where the moments stay finite this far past the last pole. */
const LEAST_DAMPING = 0.05;
const MOST_DAMPING = 1e7;

/** The log of E[exp(z X)] at a real z, for X = ln(S / forward). */
function logMoment(model: HestonParameters, t: number, z: number): number {
  return hestonTransform(model, t, z, 0, new Transform()).re;
}

/** Where a function with one minimum between two positive numbers has it, to about a percent. */
function lowestPoint(f: (x: number) => number, low: number, high: number): number {
  while (high > 1.02 * low) {
    const middle = Math.sqrt(low * high);
    if (f(middle) < f(middle * 1.005)) high = middle;
    else low = middle;
  }
  return low;
}

/**
 * (1 / π) ∫ Re[E exp(z (X - k)) / ∏ (z - pole)] du, along z = a + iu to the right of every pole: Lee (2008), equation
 * 5, with its two integrals on one line. Below the forward that line would swing wildly, so it is moved to the left
 * of the poles, and their `residues` are added.
 */
function lineIntegral(model: HestonParameters, t: number, k: number, poles: Power[], residues: () => number): number {
  const lastPole = Math.max(1, ...poles);
  const roomRight = k < 0 ? 0 : momentRoom(model, t, 1) + 1 - lastPole;
  const isRight = roomRight > LEAST_DAMPING;
  const room = Math.min(isRight ? roomRight : momentRoom(model, t, -1), MOST_DAMPING);
  const lineAt = (damping: number): number => (isRight ? lastPole + damping : -damping);
  const logSize = (a: number): number =>
    poles.reduce((sum: number, pole) => sum - Math.log(Math.abs(a - pole)), logMoment(model, t, a) - a * k);
  // Lee's α and β are arbitrary, so take the line on which the integrand starts smallest.
  const damping = lowestPoint((x) => logSize(lineAt(x)), Math.min(1e-3, room / 100), 0.9 * room);
  const a = lineAt(damping);

  const transform = new Transform();
  let [evaluations, size] = [0, 0];
  const integrand = (u: number): number => {
    if (++evaluations > MOST_EVALUATIONS) {
      throw badInput(
        `method: the Fourier integral does not settle under xi=${model.xi} and rho=${model.rho}. ` +
          "Use method=replication.",
      );
    }
    hestonTransform(model, t, a, u, transform);
    let [re, im] = [1, 0];
    for (const pole of poles) [re, im] = [re * (a - pole) - im * u, re * u + im * (a - pole)];
    const norm = Math.sqrt(re * re + im * im);
    const phase = transform.im - u * k;
    size = Math.exp(transform.re - a * k) / norm / Math.PI;
    return (size * (re * Math.cos(phase) + im * Math.sin(phase))) / norm;
  };
  let sum = 0;
  for (let from = 0, to = Math.min(damping, room - damping); ; [from, to] = [to, 2 * to]) {
    sum += integrateAdaptively(integrand, [from, to], TOLERANCE);
    if (!(size * to > TOLERANCE / 10)) break;
  }
  return isRight ? sum : sum + residues();
}

/** Lee (2008), equation 6, and its like for the other powers: E ∫ (S / F)^power σ² dt from today to t. */
function wholeVariance(model: HestonParameters, t: number, power: Power): number {
  // Called for its refusal of a moment that has exploded.
  stripMoment(model, t, power);
  if (power === 2) return Math.expm1(logMoment(model, t, 2));
  const nudge = 1e-9;
  const slope = hestonTransform(model, t, power, nudge, new Transform()).im / nudge;
  return power === 0 ? -2 * slope : 2 * slope;
}

/** E λ(S), where λ'' = 2 S^(power-2) above the level exp(k) F and λ is 0 below it, in units of level^power. */
function upPayoff(model: HestonParameters, t: number, k: number, power: Power): number {
  const [ratio, whole] = [Math.exp(-k), t > 0 ? wholeVariance(model, t, power) : 0];
  const certain = [2 * (ratio - 1 + k), 2 * (1 - ratio * (1 + k)), (ratio - 1) ** 2][power];
  if (t === 0) return k < 0 ? certain : 0;
  return 2 * lineIntegral(model, t, k, [0, 1, power], () => (certain + ratio ** power * whole) / 2);
}

/** E[λ'(S) S] for the same λ: what the carry acts on in Lee (2009), equation 7a. */
function upHolding(model: HestonParameters, t: number, k: number, power: Power): number {
  const [ratio, whole] = [Math.exp(-k), wholeVariance(model, t, power)];
  const residues = [ratio - 1, ratio * (whole / 2 - k), ratio * (ratio * (1 + whole) - 1)][power];
  return 2 * lineIntegral(model, t, k, [1, power], () => residues);
}

/** Continuous monitoring from the characteristic function alone: it takes no option, digital or strip from a smile. */
export function fourierAccruals(market: Market, { start, expiry, monitor }: Period): Accruals {
  const model = market.heston;
  if (!model || market.cashDividends?.length) {
    throw badInput(
      `method: fourier needs a characteristic function, and this market (${market.name}` +
        `${market.cashDividends?.length ? ", with cash dividends" : ""}) has none. ` +
        "Use method=replication, or a Heston model such as CALIBRATE returns.",
    );
  }
  let cachedNodes: TimeNode[] | undefined;
  const nodes = (): TimeNode[] => (cachedNodes ??= timeNodes(market, start, expiry));
  /** The mean at time t of whatever is monitored. */
  const meanAt = (t: number): number => market.forward(monitor === "spot" ? t : expiry);

  /** Lee (2009), equation 7: the change in a claim's value, less the carry on its holding. */
  function accrued(claim: (t: number) => number, holding: (t: number) => number): number {
    let sum = claim(expiry) - claim(start);
    if (monitor === "spot") for (const { t, dt, carry } of nodes()) if (carry !== 0) sum -= carry * dt * holding(t);
    return sum;
  }

  function varianceAbove(level: number, power: Power): number {
    if (level === Infinity) return 0;
    if (level <= 0) {
      const whole = (t: number): number => (t > 0 ? meanAt(t) ** power * wholeVariance(model!, t, power) : 0);
      return accrued(whole, (t) => power * whole(t));
    }
    const k = (t: number): number => Math.log(level / meanAt(t));
    const claim = (t: number): number => upPayoff(model!, t, k(t), power);
    return level ** power * accrued(claim, (t) => upHolding(model!, t, k(t), power));
  }

  function timeBelow(level: number): number {
    let above = 0;
    for (const { t, dt } of nodes()) above += dt * lineIntegral(model!, t, Math.log(level / meanAt(t)), [0], () => 1);
    return 1 - above / (expiry - start);
  }

  return accrualsFrom((level, power) => -varianceAbove(level, power), timeBelow);
}
