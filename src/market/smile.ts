import { impliedDeviation } from "../math/black";
import { integrateTail } from "../math/quadrature";
import type { OptionType } from "./chain";
import type { Market, Power, Smile } from "./market";

export function outOfTheMoneyType(forward: number, strike: number): OptionType {
  return strike < forward ? "put" : "call";
}

export function timeValue(smile: Smile, strike: number): number {
  return smile.option(outOfTheMoneyType(smile.forward, strike), strike);
}

/** Black's vol x sqrt(time). */
export function smileDeviation(smile: Smile, strike: number): number {
  if (smile.deviation) return smile.deviation(strike);
  return impliedDeviation(Math.log(strike / smile.forward), timeValue(smile, strike) / smile.forward);
}

/** As a decimal. 0 where the option is too far out of the money to have a price. */
export function impliedVol(market: Market, t: number, strike: number): number {
  return smileDeviation(market.smile(t), strike) / Math.sqrt(t);
}

/** P(S <= level), for a level that may be 0 or Infinity. */
export function probabilityBelow(smile: Smile, level: number): number {
  return level <= 0 ? 0 : level === Infinity ? 1 : smile.cdf(level);
}

/** ∫ K^(power-2) option(K) dK over the puts below `level` or the calls above it. */
export function wing(smile: Smile, type: OptionType, level: number, power: Power): number {
  if (level <= 0 || level === Infinity) return 0;
  if (smile.wing) return smile.wing(type, level, power);
  const integrand = (k: number): number => Math.exp((power - 1) * k) * smile.option(type, Math.exp(k));
  return integrateTail(integrand, Math.log(level), type === "call" ? 1 : -1, smile.width / 2);
}

/** The distribution of factor x S. */
export function scaledSmile(smile: Smile, factor: number): Smile {
  return {
    forward: factor * smile.forward,
    width: smile.width,
    option: (type, strike) => factor * smile.option(type, strike / factor),
    cdf: (level) => smile.cdf(level / factor),
    density: (level) => smile.density(level / factor) / factor,
    wing: (type, level, power) => factor ** power * wing(smile, type, level / factor, power),
  };
}

/** E f(S), for an f that is smooth between the `breaks`. */
export function expectation(smile: Smile, f: (level: number) => number, breaks: readonly number[]): number {
  const integrand = (k: number): number => {
    const level = Math.exp(k);
    const value = f(level);
    const mass = value === 0 ? 0 : smile.density(level) * level;
    return mass > 0 ? mass * value : 0;
  };
  const [middle, logBreaks] = [Math.log(smile.forward), breaks.filter((x) => x > 0 && x < Infinity).map(Math.log)];
  const half = (direction: 1 | -1): number => integrateTail(integrand, middle, direction, smile.width / 2, logBreaks);
  return half(-1) + half(1);
}

/** A chance of zero below one in a billion moves no strike, whatever level stands in for zero. */
export function reachesZero(market: Market, t: number): boolean {
  return market.listings.length === 0 && (market.smile(t).defaultProbability ?? 0) > 1e-9;
}

/** No diffusion reaches zero within a day. */
export function jumpsToDefault(market: Market): boolean {
  return reachesZero(market, 1 / 365);
}
