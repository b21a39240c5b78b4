import type { HestonParameters } from "../../market/market";
import type { Dynamics, Move } from "../../market/moves";
import type { KernelName } from "../../engines/simulation/workspace";
import type { StepCurve } from "../../time/stepCurve";
import type { MarketSource } from "../../tables/loadMarket";

export type { Question } from "../../engines/simulation/accrualPlan";
export type { Estimate } from "../../engines/simulation/estimate";

/** One simulated asset: a market, after any bump. */
export interface Asset {
  readonly source: MarketSource;
  readonly move?: Move;
  readonly dynamics?: Dynamics;
}

/** What to simulate. Plain data, so that it can go to a worker. */
export interface World {
  /** The asset whose variance accrues. */
  readonly variance: Asset;
  /** The asset that is tested and weighted, always under local vol. Absent where that is the same asset. */
  readonly corridor?: Asset;
  /** How the variance asset moves. */
  readonly process: "lv" | "slv";
  /** The stochastic factor of `slv`. */
  readonly factor?: HestonParameters;
  /** With two assets: spot to spot, and the corridor asset to the factor. They are known to hold together. */
  readonly correlation?: StepCurve;
  readonly crossCorrelation?: StepCurve;
  /** Where absent, enough for the standard error in `TARGET_ERROR`. */
  readonly paths?: number;
  readonly seed: number;
  readonly controlVariates: boolean;
  /** `plain` forces the fallback. Where absent, the SIMD kernel runs wherever it can. */
  readonly kernel?: KernelName;
}

/** In vol points. */
export const TARGET_ERROR = 0.02;
export const MOST_PATHS = 20_000_000;
