import type { Contract } from "../../contract/contract";
import type { Past } from "../../contract/trade";
import type { HestonParameters } from "../../market/market";
import type { Dynamics, Move } from "../../pricing/risk/scenario";
import type { StepCurve } from "../../time/stepCurve";
import type { MarketSource } from "../loadMarket";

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
}

/** In vol points. */
export const TARGET_ERROR = 0.02;
export const MOST_PATHS = 20_000_000;

export interface Question {
  /** What is still to come. Its bounds and weight are in levels of the corridor asset. */
  readonly contract: Contract;
  /** What a started trade has accrued, up to today's level. */
  readonly past?: Pick<Past, "variance" | "returns" | "daysInRange" | "expectedDays">;
  /** The vol strike that a cap or floor multiplies. Where absent, the fair one. */
  readonly strike?: number;
}

export interface Estimate {
  /** Expected to accrue from now on, before any cap or floor; not annualized. */
  readonly variance: number;
  /** The expected share of the time or days to come that count, 0 to 1. */
  readonly timeInRange: number;
  /** The expected realized leg of the whole trade, after any cap or floor: an annualized variance, as a decimal. */
  readonly realized: number;
  /** The share of the whole trade's fixed leg that is expected to be paid. */
  readonly fixedShare: number;
  /** In vol points: the strike at which the trade is worth nothing, and its standard error. */
  readonly fairStrike: number;
  readonly standardError: number;
  readonly paths: number;
}
