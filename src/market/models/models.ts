import { badInput } from "../../errors";
import type { Day } from "../../time/day";
import type { CashDividend, Market } from "../market";
import { blackScholes } from "./blackScholes";
import { HESTON_KEYS } from "./calibrateHeston";
import { type Carry, type Rate, rateByTime } from "./carry";
import { heston } from "./heston";
import { jdcev } from "./jdcev";

interface Model {
  readonly parameters: readonly string[];
  readonly takesCashDividends?: boolean;
  build(carry: Carry, parameters: never, cashDividends: readonly CashDividend[]): Market;
}

/** A new model is one file in this folder, and one entry here. */
export const MODELS = {
  blackscholes: {
    parameters: ["vol"],
    takesCashDividends: true,
    build: (carry, { vol }: { vol: number }, dividends): Market => blackScholes(carry, vol, dividends),
  },
  heston: { parameters: HESTON_KEYS, build: heston },
  jdcev: { parameters: ["vol", "beta", "b", "c"], build: jdcev },
} as const satisfies Record<string, Model>;

export interface ModelDefinition {
  readonly model: keyof typeof MODELS;
  readonly parameters: Readonly<Record<string, number>>;
  readonly spot: number;
  readonly date?: Day;
  readonly rate: Rate;
  readonly dividend: Rate;
}

export function modelMarket(definition: ModelDefinition, cashDividends: readonly CashDividend[]): Market {
  const { model, parameters, spot, date, rate, dividend } = definition;
  const { build, takesCashDividends }: Model = MODELS[model];
  if (cashDividends.length > 0 && !takesCashDividends) {
    throw badInput(
      `cashDividends: model=${model} takes no cash dividends. Give a yield, such as dividend=0.02, ` +
        "or use model=blackscholes.",
    );
  }
  const bends = [rate, dividend].flatMap((curve) => (typeof curve === "number" ? [] : curve.map(({ years }) => years)));
  const knots = [...new Set(bends)].sort((a, b) => a - b);
  const carry = { spot, date, knots, rate: rateByTime(rate), dividend: rateByTime(dividend) };
  return { ...build(carry, parameters as never, cashDividends), parameters: { model, ...parameters } };
}
