import { badInput } from "../../errors";
import { integrateAdaptively } from "../../math/adaptiveQuadrature";
import { logScaledBesselI } from "../../math/bessel";
import { memoize } from "../../math/memo";
import { integratePanels } from "../../math/quadrature";
import { visitTail } from "../../math/tailNodes";
import type { Market } from "../market";
import { type Carry, carryCurves, movedCarry } from "./carry";
import { DefaultableSmile, type DefaultableLaw } from "./defaultableSmile";

/** The vol is vol (S / spot)^beta, and the price jumps to zero at the rate b + c vol(S)². */
export interface JdcevParameters {
  readonly vol: number;
  readonly beta: number;
  readonly b: number;
  readonly c: number;
}

const STEEPEST_BETA = -10;
/** Closer to zero than this, beta changes a vol by less than its rounding would cost. */
const FLAT_BETA = 1e-9;
const REMEMBERED_SMILES = 1024;

/** The limit beta = 0: a lognormal that defaults at a constant rate. `hazard` is that rate times the time. */
function flatLaw(variance: number, hazard: number): DefaultableLaw {
  const centre = hazard - variance / 2;
  const logScale = -hazard - Math.log(2 * Math.PI * variance) / 2;
  return {
    centre,
    width: Math.sqrt(variance),
    logDensity: (k) => logScale - (k - centre) ** 2 / (2 * variance),
    defaultProbability: () => -Math.expm1(-hazard),
  };
}

/**
 * E[1 - max(1 - G / limit, 0)^exponent] for a gamma variable G. This is one less Carr and Linetsky's survival
 * probability, with Kummer's function written as its integral so that a tiny result is not lost to cancellation.
 */
function gammaShortfall(shape: number, limit: number, exponent: number): number {
  // x is ln(G / shape), and the density is left unnormalized.
  const logDensity = (x: number): number => -shape * (Math.expm1(x) - x);
  const [edge, step] = [Math.log(limit / shape), 1 / Math.sqrt(shape)];
  const mass = (from: number, to: number): number => {
    let sum = 0;
    visitTail({ logDensity, from, to, step }, (_, part) => (sum += part));
    return sum;
  };
  const above = mass(0, Infinity);
  const total = above + mass(0, -Infinity);
  let lost = edge > 0 ? mass(edge, Infinity) : above + mass(0, edge);
  const reach = 40 / shape + 9 * step;
  if (exponent > 0 && edge > -reach) {
    const partly = (x: number): number =>
      -Math.expm1(exponent * Math.log1p(-Math.exp(x - edge))) * Math.exp(logDensity(x));
    const tolerance = 1e-13 * total * Math.min(1, (exponent * shape) / limit);
    const top = Math.min(edge, Math.log1p(reach));
    const middle = Math.max(top - 10, (top - reach) / 2);
    lost += integrateAdaptively(partly, [-reach, middle], tolerance);
    lost += integrateAdaptively(partly, [middle, top], tolerance);
  }
  return Math.min(lost / total, 1);
}

/**
 * Carr and Linetsky (2006): under the share measure, (S exp(-b t) / F)^|beta| is a Bessel process of index
 * (c + 1/2) / |beta| that starts at 1 and has run for the time beta² `variance`. `hazard` is b t.
 */
function besselLaw({ beta, c }: JdcevParameters, variance: number, hazard: number): DefaultableLaw {
  const [power, clock] = [-beta, beta * beta * variance];
  const [index, logClock] = [(c + 0.5) / power, Math.log(clock)];
  const logScale = Math.log(power) - logClock;
  const spread = (2 * index + 1) * clock;
  return {
    centre: hazard + Math.log1p(spread) / (2 * power),
    width: Math.sqrt(variance / (1 + spread)),
    logDensity(k: number): number {
      const logR = power * (k - hazard);
      const bessel = logScaledBesselI(index, logR - logClock);
      return logScale + (index + 2) * logR - Math.expm1(logR) ** 2 / (2 * clock) + bessel - k;
    },
    defaultProbability: () =>
      -Math.expm1(-hazard) + Math.exp(-hazard) * gammaShortfall(1 / (2 * power), 1 / (2 * clock), c / power),
  };
}

/** The jump-to-default extended CEV model. */
export function jdcev(carry: Carry, model: JdcevParameters): Market {
  const { vol, beta, b, c } = model;
  if (beta > 0 || beta < STEEPEST_BETA) {
    throw badInput(
      `beta: ${beta} is not valid for model=jdcev, whose vol is vol x (S/spot)^beta. ` +
        `Give a number from ${STEEPEST_BETA} to 0, such as -0.5.`,
    );
  }
  const curves = carryCurves(carry);
  const varianceAt = (level: number): number => vol * vol * (level / carry.spot) ** (2 * beta);

  function lawAt(t: number): DefaultableLaw {
    if (beta > -FLAT_BETA) return flatLaw(vol * vol * t, (b + c * vol * vol) * t);
    const alongDrift = (s: number): number => varianceAt(curves.forward(s) * Math.exp(b * s));
    return besselLaw(model, integratePanels(alongDrift, [0, t], 1 / (1 - beta), carry.knots), b * t);
  }

  return {
    ...curves,
    name: "JDCEV",
    smile: memoize((t) => new DefaultableSmile(curves.forward(t), lawAt(t)), REMEMBERED_SMILES),
    moved: (spot, rateShift) =>
      jdcev(movedCarry(carry, spot, rateShift), { ...model, vol: Math.sqrt(varianceAt(spot)) }),
    localVariance: (_, level) => varianceAt(level),
  };
}
