import { badInput, missingData } from "../errors";
import type { CashDividend, Market } from "../market/market";
import { blackScholes } from "../market/models/blackScholes";
import type { Carry } from "../market/models/carry";
import { heston } from "../market/models/heston";
import { jdcev } from "../market/models/jdcev";
import type { Cells } from "./cells";
import { readTerms, termKey } from "./terms/readTerms";
import { formatTerm, pickTerms, type TermKey, type Terms } from "./terms/terms";
import { readCashDividends, readPaidDividends, readRate, readTimeCurve } from "./times";

type Parameter = (key: TermKey) => number;
type Build = (carry: Carry, parameter: Parameter, dividends: CashDividend[]) => Market;

/** A new model is one file under market/models, and one line here. */
const MODELS: Record<NonNullable<Terms["model"]>, Build> = {
  blackscholes: (carry, parameter, dividends) => blackScholes(carry, parameter("vol"), dividends),
  heston: (carry, parameter) =>
    heston(carry, {
      v0: parameter("v0"),
      kappa: parameter("kappa"),
      theta: parameter("theta"),
      xi: parameter("xi"),
      rho: parameter("rho"),
    }),
  jdcev: (carry, parameter) =>
    jdcev(carry, { vol: parameter("vol"), beta: parameter("beta"), b: parameter("b"), c: parameter("c") }),
};

/** What a model block may leave to the terms beside it. */
export const CARRY_TERMS = ["spot", "date", "rate", "dividend", "cashDividends"] as const;

/** The terms that bear on a model. Heston's parameters are not among them, as in terms they are a simulation's factor. */
export const MODEL_TERMS = [...CARRY_TERMS, "vol", "b", "c", "varianceSwaps"] as const;

/** True for terms, as text or as rows with a `model` key, rather than market data. */
export function isModelBlock(cells: Cells): boolean {
  return cells.slice(0, 200).some(([head]) => {
    if (typeof head !== "string") return false;
    return head.includes("=") ? /(^|[;,\s])(model|vol|v0)\s*=/i.test(head) : termKey(head) === "model";
  });
}

export function readModel(cells: Cells, terms: Terms): Market {
  const own = readTerms(cells, "market");
  if (terms.varianceSwaps)
    throw badInput("varianceSwaps: a model has no wings to fit to them. Remove it, or give a chain.");
  for (const key of MODEL_TERMS) {
    const [inBlock, inTerms] = [own[key], terms[key]];
    if (inBlock === undefined || inTerms === undefined || formatTerm(inBlock) === formatTerm(inTerms)) continue;
    throw badInput(
      `${key}: the terms say ${formatTerm(inTerms)}, but the model says ${formatTerm(inBlock)}. Remove one.`,
    );
  }
  const block: Terms = { ...pickTerms(terms, CARRY_TERMS), ...own };
  if (!block.model) {
    throw badInput(`market: the block names no model. Add model=… with one of ${Object.keys(MODELS).join(", ")}.`);
  }
  const parameter = (key: TermKey): number => {
    const value = block[key];
    if (typeof value === "number") return value;
    if (value === undefined) throw missingData(`market: model=${block.model} needs ${key}. Add ${key}=… to it.`, key);
    throw badInput(`${key}: a model takes one number, not the curve ${formatTerm(value)}.`);
  };
  const { rate = 0, dividend = 0, date } = block;
  const bends = (["rate", "dividend"] as const).flatMap((key) => {
    const curve = block[key];
    return typeof curve === "object" ? readTimeCurve(key, curve, date).map(({ years }) => years) : [];
  });
  const carry: Carry = {
    spot: parameter("spot"),
    rate: readRate("rate", rate, date),
    dividend: readRate("dividend", dividend, date),
    knots: [...new Set(bends)].sort((a, b) => a - b),
    date,
  };
  const dividends = readCashDividends(block, date);
  if (dividends.length > 0 && block.model !== "blackscholes") {
    throw badInput(
      `cashDividends: model=${block.model} takes no cash dividends. Give a yield, such as dividend=0.02, ` +
        "or use model=blackscholes.",
    );
  }
  return { ...MODELS[block.model](carry, parameter, dividends), paidDividends: readPaidDividends(block, date) };
}
