import type { Settings } from "../state";

export const METHOD_NAMES = {
  lv: "Local vol",
  slv: "Stochastic local vol",
  copula: "Copula",
  regression: "Regression",
};
export type SpreadMethod = keyof typeof METHOD_NAMES;

/** The terms that tie the two assets together. */
export const LINK_TERMS = ["correlation", "crossCorrelation", "alpha", "beta", "gamma"] as const;

/** What a spread needs besides the trade, as typed. */
export interface TwoAssetsInputs extends Readonly<Record<(typeof LINK_TERMS)[number], string>> {
  /** The SURFACE settings of the second market. */
  readonly settings: Settings;
  /** Which market the bounds refer to. The first is the one in the Market tab. */
  readonly corridorAsset: "first" | "second";
  readonly method: SpreadMethod;
  /** What is shown under the price, and inserted. */
  readonly output: "analysis" | "termSheet";
}

export const INITIAL_TWO_ASSETS: TwoAssetsInputs = {
  settings: {},
  corridorAsset: "first",
  method: "lv",
  output: "analysis",
  correlation: "",
  crossCorrelation: "",
  alpha: "",
  beta: "",
  gamma: "",
};
