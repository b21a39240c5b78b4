import { badInput, CvsError, missingData } from "../errors";
import type { Market } from "../market/market";
import type { MarketDefinition } from "../market/marketData";
import { MODELS } from "../market/models/models";
import type { Cells } from "./cells";
import { readTerms, termKey } from "./terms/readTerms";
import { formatTerm, type MarketTerms, pickTerms, type TermKey, type Terms } from "./terms/terms";
import { readDividendSchedule, readRate } from "./times";

/** What a model block may leave to the terms beside it. */
export const CARRY_TERMS = ["spot", "date", "rate", "dividend", "cashDividends"] as const;

/** True for terms, as text or as rows with a `model` key, rather than market data. */
export function isModelBlock(cells: Cells): boolean {
  return cells.slice(0, 200).some(([head]) => {
    if (typeof head !== "string") return false;
    return head.includes("=") ? /(^|[;,\s"“])(model|vol|volatility|v0)\s*=/i.test(head) : termKey(head) === "model";
  });
}

function contradiction(key: string, inTerms: Terms[TermKey], inModel: Terms[TermKey]): CvsError {
  return badInput(
    `${key}: the terms say ${formatTerm(inTerms)}, but the model says ${formatTerm(inModel)}. Remove one.`,
  );
}

/** The terms cannot change a market's model, so they may only repeat it. */
export function refuseOtherModel(markets: readonly Market[], terms: Terms): void {
  // Heston's parameters are not here, as in terms they are a simulation's factor.
  for (const key of ["model", "vol", "beta", "b", "c"] as const) {
    const value = terms[key];
    if (value === undefined || (key === "beta" && terms.method === "regression")) continue;
    const own = markets.flatMap(({ parameters }) => parameters?.[key] ?? []);
    const other = own.find((each) => each !== value);
    if (other !== undefined) throw contradiction(key, value, other);
    // These two may be meant for the regression, and for CALIBRATE.
    if (own.length > 0 || key === "beta" || value === "heston") continue;
    throw badInput(
      `${key}: the market has no ${key}=${value} to follow. Remove it, or give such a model as the market.`,
    );
  }
}

/** `terms` are those beside the block. */
export function readModel(cells: Cells, terms: MarketTerms): MarketDefinition {
  const own = readTerms(cells, "market");
  if (terms.varianceSwaps)
    throw badInput("varianceSwaps: a model has no wings to fit to them. Remove it, or give a chain.");
  for (const { events, holidayWeight = 1 } of [terms, own]) {
    const key = events ? "events" : holidayWeight < 1 && "holidayWeight";
    if (key) throw badInput(`${key}: in a model every day is alike. Remove it, or give a chain or a vol grid.`);
  }
  for (const key of CARRY_TERMS) {
    const [inTerms, inBlock = inTerms] = [terms[key], own[key]];
    if (inTerms !== undefined && formatTerm(inBlock) !== formatTerm(inTerms))
      throw contradiction(key, inTerms, inBlock);
  }
  const block: Terms = { ...pickTerms(terms, CARRY_TERMS), ...own };
  const { model, rate = 0, dividend = 0, date } = block;
  if (!model) {
    throw badInput(`market: the block names no model. Add model=… with one of ${Object.keys(MODELS).join(", ")}.`);
  }
  const parameter = (key: TermKey): number => {
    const value = block[key];
    if (typeof value === "number") return value;
    if (value === undefined) throw missingData(`market: model=${model} needs ${key}. Add ${key}=… to it.`, key);
    throw badInput(`${key}: a model takes one number, not the curve ${formatTerm(value)}.`);
  };
  const [spot, rates, yields] = [parameter("spot"), readRate("rate", rate, date), readRate("dividend", dividend, date)];
  const parameters = Object.fromEntries(MODELS[model].parameters.map((key) => [key, parameter(key)]));
  const smiles = { model, parameters, spot, date, rate: rates, dividend: yields };
  return { smiles, ...readDividendSchedule(block, date) };
}
