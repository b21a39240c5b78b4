// The constant correlation behind a quote. Where several fit, the one nearest the settings' own is given.
import { methodFor, shareOut, valueTrades } from "../../engines/choose";
import { unlessInconsistent } from "../../engines/correlations";
import type { Pricing, PricingSettings, Scenario } from "../../engines/engine";
import { badInput } from "../../errors";
import { marketsOf } from "../../market/markets";
import { black, impliedDeviation, outOfTheMoney } from "../../math/black";
import { nearest } from "../../math/interpolation";
import { bracketsOf, findRoot } from "../../math/roots";
import { sum } from "../../math/statistics";
import type { Basket } from "../../product/payoff";
import type { ResolvedTrade } from "../../product/contract";
import type { Trade } from "../../product/trade";
import { constantCurve } from "../../time/stepCurve";
import { refusePastLastExpiry } from "../guesswork";
import { priceable, resolved, strikesIn } from "../pricing";

const SCANNED = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 0.9, 1];
/** In vol points. A figure that moves less than this over all correlations says nothing about them. */
const LEAST_RANGE = 0.1;
const TOLERANCE = { x: 1e-4, value: 1e-4 };
/** A basis point of the forward. */
const LEAST_BASKET_PRICE = 1e-4;

/** At a correlation of 0, so that a scenario's shift of the correlation is the correlation. */
function uncorrelated(trade: ResolvedTrade, pricing: Pricing): Pricing {
  const settings = { ...pricing.settings, correlation: constantCurve(0) };
  if (methodFor(trade, pricing) === "regression")
    throw badInput("method: regression has no correlation. Give lv, slv or copula.");
  return { ...pricing, settings };
}

async function solveCorrelation(
  name: string,
  quote: number,
  { correlation: guess }: PricingSettings,
  figureUnder: (scenario: Scenario) => Promise<number>,
): Promise<number> {
  const missAt = async (correlation: number): Promise<number> => (await figureUnder({ correlation })) - quote;
  const scanned = new Map<number, number>([[0, await missAt(0)]]);
  for (const correlation of SCANNED) {
    const miss = scanned.get(correlation) ?? (await missAt(correlation).catch(unlessInconsistent));
    if (miss !== undefined) scanned.set(correlation, miss);
  }
  const points = SCANNED.filter((correlation) => scanned.has(correlation));
  const misses = points.map((correlation) => scanned.get(correlation)!);
  const [lowest, highest] = [Math.min(...misses), Math.max(...misses)];
  const range = `${(quote + lowest).toFixed(2)} to ${(quote + highest).toFixed(2)}`;
  if (highest - lowest < LEAST_RANGE) {
    throw badInput(`${name}: it hardly depends on the correlation, going only from ${range}. Use another quote.`);
  }
  const roots: number[] = [];
  for (const bracket of bracketsOf(points, misses)) roots.push(await findRoot(missAt, bracket, TOLERANCE));
  if (roots.length === 0) {
    throw badInput(`${name}: no correlation gives ${quote}. From ${points[0]} to ${points.at(-1)} they give ${range}.`);
  }
  if (roots.length === 1 || guess?.length === 1) return nearest(roots, guess?.[0].value ?? 0);
  throw badInput(
    `${name}: correlations of ${roots.map((root) => root.toFixed(2)).join(" and ")} all give ${quote}. Set correlation near the one you mean.`,
  );
}

/** From a two-asset trade's strike, in vol points. */
export function impliedCorrelation(given: Trade, pricing: Pricing, quote: number): Promise<number> {
  const [trade] = priceable([given], pricing);
  const atZero = uncorrelated(trade, pricing);
  return solveCorrelation(
    "quote",
    quote,
    pricing.settings,
    async (scenario) => strikesIn((await valueTrades([trade], atZero, "strike", [scenario]))[0])[0],
  );
}

/** From the vol, in points, of an option on the trade's two assets' performances, to its expiry. */
export function basketCorrelation(
  given: Trade,
  pricing: Pricing,
  strike: number,
  vol: number,
  weight: number = 0.5,
): Promise<number> {
  const trade = resolved(given, pricing);
  const [atZero, { call, markets, settings }] = [uncorrelated(trade, pricing), pricing];
  const [years, weights] = [trade.contract.expiry, [weight, 1 - weight] as const];
  const pair = marketsOf(trade, markets);
  for (const market of pair) refusePastLastExpiry(market, years, settings);
  const forward = sum(pair.map((market, i) => (weights[i] * market.forward(years)) / market.forward(0)));
  const k = Math.log(strike / forward);
  if (black(outOfTheMoney(k), k, (vol / 100) * Math.sqrt(years)) < LEAST_BASKET_PRICE) {
    throw badInput(
      `strike: at ${strike} the option is worth under a basis point, too little to imply anything. Choose one nearer 100%.`,
    );
  }
  const basket: Basket = { years, weights, strike, type: k >= 0 ? "call" : "put" };
  return solveCorrelation("vol", vol, pricing.settings, async (scenario) => {
    const [{ engine, request }] = shareOut([trade], atZero, "strike", [scenario]);
    return (100 * impliedDeviation(k, (await engine.basketPrice!(call, request, basket)) / forward)) / Math.sqrt(years);
  });
}
