import type { Quote } from "../../market/chain";
import type { Market } from "../../market/market";
import { integrateTail } from "../../math/quadrature";
import type { Leg } from "./portfolio";

/** A payment that depends on the underlying's level on one date. */
export interface Claim {
  readonly years: number;
  readonly pays: (level: number) => number;
  /** Levels at which `pays` jumps or bends. */
  readonly breaks: readonly number[];
}

/** Beyond the last strike, tails worth less than this share of the forward are left out. */
const NEGLIGIBLE_PRICE = 1e-12;

/** How many of the outermost option are worth as much as what the claim pays beyond the line through that strike. */
function tailQuantity(market: Market, claim: Claim, outermost: Quote, slope: number, direction: 1 | -1): number {
  const smile = market.smile(claim.years);
  const { strike } = outermost;
  const price = smile.option(direction > 0 ? "call" : "put", strike);
  if (price < NEGLIGIBLE_PRICE * smile.forward) return 0;
  const atStrike = claim.pays(strike);
  const excess = (k: number): number => {
    const level = Math.exp(k);
    const [pays, line] = [claim.pays(level), atStrike + slope * (level - strike)];
    const rounding = 1e-9 * (Math.abs(pays) + Math.abs(atStrike));
    return Math.abs(pays - line) > rounding ? (pays - line) * smile.density(level) * level : 0;
  };
  return integrateTail(excess, Math.log(strike), direction, smile.width / 2, claim.breaks.map(Math.log)) / price;
}

/**
 * The options, forward and cash that pay the claim exactly at each quoted strike, in straight lines between them,
 * and as much on average beyond them. `quotes` are out of the money, at two or more rising strikes.
 */
export function span(market: Market, claim: Claim, quotes: readonly Quote[], leg: Leg["leg"]): Leg[] {
  const { years } = claim;
  const values = quotes.map((quote) => claim.pays(quote.strike));
  const slopes = values.slice(1).map((value, i) => (value - values[i]) / (quotes[i + 1].strike - quotes[i].strike));
  const last = quotes.length - 1;
  const steepest = slopes.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  const [forward, discount] = [market.forward(years), market.discount(years)];
  // The line of the first gap, from which each option bends the payoff as a call would.
  let slope = slopes[0];
  let atForward = values[0] + slope * (forward - quotes[0].strike);
  const options: Leg[] = [];
  quotes.forEach((quote, i) => {
    let quantity: number;
    if (i === 0) quantity = tailQuantity(market, claim, quote, slopes[0], -1);
    else if (i === last) quantity = tailQuantity(market, claim, quote, slopes[last - 1], 1);
    else quantity = slopes[i] - slopes[i - 1];
    if (Math.abs(quantity) <= 1e-9 * steepest) return;
    options.push({ leg, years, ...quote, quantity });
    // By parity, holding the other type of option changes only the linear part.
    const wanted = i === 0 ? "put" : "call";
    if (quote.type === wanted) return;
    const forwards = wanted === "call" ? quantity : -quantity;
    slope += forwards;
    atForward += forwards * (forward - quote.strike);
  });
  const isNoise = (amount: number): boolean => Math.abs(amount) <= 1e-8 * steepest;
  const linear: Leg[] = [
    { leg: "forward", years, strike: forward, quantity: isNoise(slope) ? 0 : slope, bid: 0, ask: 0 },
    { leg: "cash", years, quantity: isNoise(atForward / forward) ? 0 : atForward, bid: discount, ask: discount },
  ];
  return [...options, ...linear.map((row) => (leg === "fixed" ? { ...row, leg } : row))];
}
