import { badInput, missingData } from "../errors";
import type { Market } from "../market/market";
import { blackScholes } from "../market/models/blackScholes";
import type { Carry } from "../market/models/carry";
import { heston } from "../market/models/heston";
import type { Cells } from "./cells";
import { readTerms, termKey } from "./terms/readTerms";
import { formatTerm, pickTerms, type TermKey, type Terms } from "./terms/terms";
import { readRate, readTimeCurve } from "./times";

type Parameter = (key: TermKey) => number;

/** A new model is one file under market/models, and one line here. */
const MODELS: Partial<Record<NonNullable<Terms["model"]>, (carry: Carry, parameter: Parameter) => Market>> = {
  blackscholes: (carry, parameter) => blackScholes(carry, parameter("vol")),
  heston: (carry, parameter) =>
    heston(carry, {
      v0: parameter("v0"),
      kappa: parameter("kappa"),
      theta: parameter("theta"),
      xi: parameter("xi"),
      rho: parameter("rho"),
    }),
};

/** What a model block may leave to the terms beside it. */
export const CARRY_TERMS = ["spot", "date", "rate", "dividend", "cashDividends"] as const;

/** True for terms, as text or as rows with a `model` key, rather than market data. */
export function isModelBlock(cells: Cells): boolean {
  return cells.slice(0, 200).some(([head]) => {
    if (typeof head !== "string") return false;
    return head.includes("=") ? /(^|[;,\s])(model|vol|v0)\s*=/i.test(head) : termKey(head) === "model";
  });
}

export function readModel(cells: Cells, terms: Terms): Market {
  const own = readTerms(cells, "market");
  for (const key of CARRY_TERMS) {
    const [inBlock, inTerms] = [own[key], terms[key]];
    if (inBlock === undefined || inTerms === undefined || formatTerm(inBlock) === formatTerm(inTerms)) continue;
    throw badInput(
      `${key}: the terms say ${formatTerm(inTerms)}, but the model says ${formatTerm(inBlock)}. Remove one.`,
    );
  }
  const block: Terms = { ...pickTerms(terms, CARRY_TERMS), ...own };
  const build = block.model && MODELS[block.model];
  if (!build || block.cashDividends) {
    throw badInput(`market: this version prices only model=${Object.keys(MODELS).join(", ")}, with a dividend yield.`);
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
  return build(carry, parameter);
}
