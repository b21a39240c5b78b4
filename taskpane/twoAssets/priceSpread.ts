// The pane prices the very cells that it would write, so the sheet cannot come to another number.
import type { Corridor } from "../../src/product/corridor";
import { badInput } from "../../src/errors";
import { scaleOf } from "../../src/tables/contract";
import { readBounds } from "../../src/tables/levels";
import { readTerms } from "../../src/tables/terms/readTerms";
import { CROSSVOL, SPREAD } from "../../src/worksheet";
import type { Call } from "../../src/runtime/call";
import type { LoadedMarket } from "../market/loadMarket";
import { type Outcome, problemOf } from "../outcome";
import { figureIn, warningsIn } from "../price/simulateTrade";
import { filledRows, type TermRow, type TradeCells, tradeCells } from "../price/tradeCells";
import type { TradeInputs } from "../state";
import { LINK_TERMS, type Method, METHODS, type TwoAssetsInputs } from "./inputs";

export interface MarketPair {
  readonly variance: LoadedMarket;
  readonly corridor: LoadedMarket;
}

/** SPREAD's rows. Strikes and the error are in vol points. */
export interface SpreadFigures {
  readonly ownLeg: number;
  readonly crossLeg: number;
  readonly spread: number;
  readonly timeInRange: number;
  readonly standardError: number;
  readonly paths: number;
  readonly warnings: readonly string[];
}

export interface PricedSpread {
  readonly pair: MarketPair;
  /** Without the method, which each formula adds. */
  readonly cells: TradeCells;
  readonly method: Method;
  /** Those whose terms are given, `method` among them. */
  readonly methods: readonly Method[];
  readonly corridor: Corridor;
  readonly figures: SpreadFigures;
}

export interface CrossPoint {
  readonly level: number;
  /** In vol points, and NaN where the level is hardly reached. */
  readonly vol: number;
  readonly standardError: number;
  readonly isExtrapolated: boolean;
}

export interface Comparison {
  readonly byMethod: readonly (readonly [Method, Outcome<SpreadFigures>])[];
  readonly crossVols: Outcome<CrossPoint[]>;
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

function termsUnder({ terms }: TradeCells, method: Method): TermRow[] {
  return [...terms, ["method", method]];
}

async function figuresUnder(call: Call, pair: MarketPair, cells: TradeCells, method: Method): Promise<SpreadFigures> {
  const { expiry, lower, upper } = cells;
  const terms = termsUnder(cells, method);
  const rows = await SPREAD(call, pair.variance.table, pair.corridor.table, expiry, lower, upper, terms);
  const figure = (label: string): number => figureIn(rows, label)!;
  return {
    ownLeg: figure("Single-asset leg"),
    crossLeg: figure("Two-asset leg"),
    spread: figure("Spread"),
    timeInRange: figure("Time in range"),
    standardError: figure("Standard error"),
    paths: figure("Paths"),
    warnings: warningsIn(rows).map((warning) => withNames(warning, pair)),
  };
}

export async function priceSpread(
  call: Call,
  pair: MarketPair,
  trade: TradeInputs,
  inputs: TwoAssetsInputs,
): Promise<PricedSpread> {
  const { market } = pair.corridor;
  const own = tradeCells(trade, market.spot);
  const cells = { ...own, terms: [...own.terms, ...filledRows(LINK_TERMS.map((key) => [key, inputs[key]]))] };
  const terms = readTerms(cells.terms);
  if (terms.method) throw badInput(`more terms: remove method=${terms.method}, and choose it under Method.`);
  const { method } = inputs;
  const figures = await figuresUnder(call, pair, cells, method);
  const methods = (Object.keys(METHODS) as Method[]).filter(
    (each) => terms[each === "regression" ? "beta" : "correlation"] !== undefined,
  );
  const corridor = readBounds(cells.lower, cells.upper, scaleOf(market, terms));
  return { pair, cells, method, methods, corridor, figures };
}

async function crossPoints(call: Call, { pair, cells, method }: PricedSpread): Promise<CrossPoint[]> {
  const terms = termsUnder(cells, method);
  const [, ...rows] = await CROSSVOL(call, pair.variance.table, pair.corridor.table, cells.expiry, null, terms);
  return rows.map(([level, , , vol, standardError, note]) => ({
    level: Number(level),
    vol: vol === "" ? NaN : Number(vol),
    standardError: Number(standardError),
    isExtrapolated: note === "extrapolated",
  }));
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
  const byMethod: [Method, Outcome<SpreadFigures>][] = [];
  for (const method of priced.methods) {
    const figures = await step(async (part) =>
      method === priced.method ? priced.figures : figuresUnder(part, priced.pair, priced.cells, method),
    );
    byMethod.push([method, figures]);
  }
  return { byMethod, crossVols: await step((part) => crossPoints(part, priced)) };
}
