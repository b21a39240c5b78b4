// The pane prices the very cells that it would write, so the sheet cannot come to another number.
import { type CrossVariance, crossVariances, type Spread, spreadOf } from "../../src/analytics/twoAssets/spread";
import { pricesDailyRules } from "../../src/engines/engine";
import { badInput } from "../../src/errors";
import type { Corridor } from "../../src/product/corridor";
import type { Call } from "../../src/runtime/call";
import { readBounds, scaleAt } from "../../src/tables/levels";
import { readTerms } from "../../src/tables/terms/readTerms";
import type { LoadedMarket } from "../market/loadMarket";
import { type Outcome, problemOf } from "../outcome";
import { readInputs, type TradeReading } from "../price/readInputs";
import { CONTINUOUS, filledRows, isUsual, type TermRow, tradeCells, type TradeCells } from "../price/tradeCells";
import type { TradeInputs } from "../state";
import { LINK_TERMS, METHOD_NAMES, type SpreadMethod, type TwoAssetsInputs } from "./inputs";

export interface MarketPair {
  readonly variance: LoadedMarket;
  readonly corridor: LoadedMarket;
}

export interface PricedSpread {
  readonly pair: MarketPair;
  /** Without the method, which each formula adds. */
  readonly cells: TradeCells;
  readonly method: SpreadMethod;
  /** Those whose terms are given, `method` among them. */
  readonly methods: readonly SpreadMethod[];
  readonly corridor: Corridor;
  readonly figures: Spread;
}

export interface Comparison {
  readonly byMethod: readonly (readonly [SpreadMethod, Outcome<Spread>])[];
  readonly crossVols: Outcome<CrossVariance[]>;
}

export function pairOf(first: LoadedMarket, second: LoadedMarket, { corridorAsset }: TwoAssetsInputs): MarketPair {
  return corridorAsset === "first" ? { variance: second, corridor: first } : { variance: first, corridor: second };
}

export function nameOf({ market, source }: LoadedMarket): string {
  return market.name || source.name;
}

/** A message with each market's name in place of its argument's. */
export function withNames(message: string, { variance, corridor }: MarketPair): string {
  return message.replace(/^(variance|corridor)Market(?=:)/, (_, role) =>
    nameOf(role === "variance" ? variance : corridor),
  );
}

/** What the chosen method lacks, in words. */
export function stillNeeded(inputs: TwoAssetsInputs, { more }: TradeInputs): string | undefined {
  const key = inputs.method === "regression" ? "beta" : "correlation";
  const isGiven = inputs[key].trim() !== "" || more.toLowerCase().includes(key);
  return isGiven ? undefined : key === "beta" ? "the regression's beta" : "a correlation";
}

/** A method with no daily rule prices the pane's usual one as continuous, and is labelled so. It refuses the others. */
export function termsUnder({ terms }: TradeCells, method: SpreadMethod): TermRow[] {
  const isApproximated = ([key, value]: TermRow): boolean =>
    key === "observe" && isUsual(key, String(value)) && !pricesDailyRules(method);
  return [...terms.map((row) => (isApproximated(row) ? CONTINUOUS : row)), ["method", method]];
}

export function methodLabel(cells: TradeCells, method: SpreadMethod): string {
  return METHOD_NAMES[method] + (termsUnder(cells, method).includes(CONTINUOUS) ? " (continuous)" : "");
}

function readUnder(call: Call, pair: MarketPair, cells: TradeCells, method: SpreadMethod): TradeReading {
  return readInputs(call, [pair.variance, pair.corridor], { ...cells, terms: termsUnder(cells, method) });
}

async function figuresUnder(call: Call, pair: MarketPair, cells: TradeCells, method: SpreadMethod): Promise<Spread> {
  const { trade, pricing } = readUnder(call, pair, cells, method);
  const spread = await spreadOf(trade, pricing);
  return { ...spread, warnings: spread.warnings.map((warning) => withNames(warning, pair)) };
}

export async function priceSpread(
  call: Call,
  pair: MarketPair,
  trade: TradeInputs,
  inputs: TwoAssetsInputs,
): Promise<PricedSpread> {
  const { market } = pair.corridor;
  const own = tradeCells(trade, market);
  const cells = { ...own, terms: [...own.terms, ...filledRows(LINK_TERMS.map((key) => [key, inputs[key]]))] };
  const terms = readTerms(cells.terms);
  if (terms.method) throw badInput(`more terms: remove method=${terms.method}, and choose it under Method.`);
  const { method } = inputs;
  const figures = await figuresUnder(call, pair, cells, method);
  const methods = (Object.keys(METHOD_NAMES) as SpreadMethod[]).filter(
    (each) => terms[each === "regression" ? "beta" : "correlation"] !== undefined,
  );
  const corridor = readBounds(cells.lower, cells.upper, scaleAt(market.spot, terms));
  return { pair, cells, method, methods, corridor, figures };
}

function crossPoints(call: Call, { pair, cells, method }: PricedSpread): Promise<CrossVariance[]> {
  const { trade, pricing } = readUnder(call, pair, cells, method);
  return crossVariances(trade, pricing);
}

/** The other methods and the cross local variance. One that is refused does not stop the rest. */
export async function compareMethods(call: Call, priced: PricedSpread): Promise<Comparison> {
  let done = 0;
  async function step<Value>(calculate: (part: Call) => Promise<Value>): Promise<Outcome<Value>> {
    const from = done++;
    const onProgress = (share: number): void => call.onProgress?.((from + share) / (priced.methods.length + 1));
    try {
      return { value: await calculate({ ...call, onProgress }) };
    } catch (error) {
      call.signal?.throwIfAborted();
      return { problem: { message: withNames(problemOf(error).message, priced.pair) } };
    }
  }
  const byMethod: [SpreadMethod, Outcome<Spread>][] = [];
  for (const method of priced.methods) {
    const figures = await step(async (part) =>
      method === priced.method ? priced.figures : figuresUnder(part, priced.pair, priced.cells, method),
    );
    byMethod.push([method, figures]);
  }
  return { byMethod, crossVols: await step((part) => crossPoints(part, priced)) };
}
