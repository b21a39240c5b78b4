import { badInput } from "../../errors";
import { black, impliedDeviation, outOfTheMoney } from "../../math/black";
import { bracketsOf, findRoot } from "../../math/roots";
import { type Basket, copulaBasket } from "../../engines/twoAssets/copula";
import type { Argument } from "../../tables/cells";
import { singleCell } from "../../tables/grid";
import { between, volPoints } from "../../tables/terms/kinds";
import { readTerms } from "../../tables/terms/readTerms";
import type { Terms } from "../../tables/terms/terms";
import { readExpiry } from "../../tables/times";
import type { Call } from "../../runtime/call";
import { refusePastLastExpiry } from "../../analytics/guesswork";
import { basketOption } from "../../engines/simulation/simulate";
import { oneDraft } from "../tradeGrid";
import { conflictIn, loadTwoAssets, type TwoAssets } from "./methods";
import { refuseGuessedLeg } from "./pair";

const SCANNED = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 0.9, 1];
/** In vol points. A figure that moves less than this over all correlations says nothing about them. */
const LEAST_RANGE = 0.1;
const BASKET_PATHS = 400_000;

/** At a correlation of 0, so that a bump of the correlation is the correlation. */
function uncorrelated(call: Call, cells: readonly [Argument, Argument], terms: Terms): Promise<TwoAssets> {
  if (terms.method === "regression") throw badInput("method: regression has no correlation. Give lv, slv or copula.");
  return loadTwoAssets(call, cells, { ...terms, correlation: 0 });
}

/** The constant correlation at which a figure in vol points meets its quote. */
async function solveCorrelation(
  assets: TwoAssets,
  name: string,
  quote: number,
  terms: Terms,
  figureAt: (correlation: number) => Promise<number>,
): Promise<number> {
  const points = SCANNED.filter((correlation) => !conflictIn(assets.correlations({ correlation }), assets.factor?.rho));
  const misses: number[] = [];
  for (const correlation of points) misses.push((await figureAt(correlation)) - quote);
  const [lowest, highest] = [Math.min(...misses), Math.max(...misses)];
  const range = `${(quote + lowest).toFixed(2)} to ${(quote + highest).toFixed(2)}`;
  if (highest - lowest < LEAST_RANGE)
    throw badInput(`${name}: it hardly depends on the correlation, going only from ${range}. Use another quote.`);
  const roots: number[] = [];
  for (const bracket of bracketsOf(points, misses)) {
    roots.push(
      await findRoot(async (correlation) => (await figureAt(correlation)) - quote, bracket, { x: 1e-4, value: 1e-4 }),
    );
  }
  if (roots.length === 0)
    throw badInput(`${name}: no correlation gives ${quote}. From ${points[0]} to ${points.at(-1)} they give ${range}.`);
  const guess = terms.correlation;
  if (typeof guess === "number") return roots.reduce((a, b) => (Math.abs(b - guess) < Math.abs(a - guess) ? b : a));
  if (roots.length === 1) return roots[0];
  throw badInput(
    `${name}: correlations of ${roots.map((root) => root.toFixed(2)).join(" and ")} all give ${quote}. Set correlation near the one you mean.`,
  );
}

export async function impliedCorrelation(
  call: Call,
  first: Argument,
  second: Argument,
  expiry: Argument,
  quote: Argument,
  lower?: Argument,
  upper?: Argument,
  termCells?: Argument,
): Promise<number> {
  const terms = readTerms(termCells);
  const target = volPoints.read(singleCell("quote", quote), "quote");
  const assets = await uncorrelated(call, [first, second], terms);
  const { contract } = oneDraft(assets.pair.reading, { expiry, lower, upper }, terms);
  refuseGuessedLeg(assets.pair, contract, terms);
  const [{ paths }] = await assets.estimate([{ contract }]);
  return solveCorrelation(assets, "quote", target, terms, async (correlation) => {
    const [estimate] = await assets.estimate([{ contract }], { correlation, paths: paths || undefined });
    return estimate.fairStrike;
  });
}

export async function basketCorrelation(
  call: Call,
  first: Argument,
  second: Argument,
  expiry: Argument,
  strikeCell: Argument,
  vol: Argument,
  termCells?: Argument,
): Promise<number> {
  const terms = readTerms(termCells);
  const strike = between(0.1, 3, "100%").read(singleCell("strike", strikeCell), "strike");
  const target = volPoints.read(singleCell("vol", vol), "vol");
  const assets = await uncorrelated(call, [first, second], terms);
  const markets = [assets.variance, assets.corridor] as const;
  const years = readExpiry(singleCell("expiry", expiry), assets.pair.reading.date);
  for (const market of markets) refusePastLastExpiry(market, years, terms);
  const { basketWeight = 0.5, paths = BASKET_PATHS } = terms;
  const weights = [basketWeight, 1 - basketWeight] as const;
  const forward = markets.reduce(
    (total, market, i) => total + (weights[i] * market.forward(years)) / market.forward(0),
    0,
  );
  const k = Math.log(strike / forward);
  if (black(outOfTheMoney(k), k, (target / 100) * Math.sqrt(years)) < 1e-4) {
    throw badInput(
      `strike: at ${strike} the option is worth under a basis point, too little to imply anything. Choose one nearer 100%.`,
    );
  }
  const basket: Basket = { years, weights, strike, type: k >= 0 ? "call" : "put" };
  const byCopula = assets.method === "copula" ? copulaBasket(markets, basket) : undefined;
  return solveCorrelation(assets, "vol", target, terms, async (correlation) => {
    const price =
      byCopula?.(correlation) ?? (await basketOption(call, assets.world({ correlation, paths }), basket)).price;
    return (100 * impliedDeviation(k, price / forward)) / Math.sqrt(years);
  });
}
