// The one interface behind which every numerical route stands.
import { CvsError } from "../errors";
import type { HestonParameters } from "../market/market";
import type { MarketData } from "../market/marketData";
import type { Markets } from "../market/markets";
import type { Dynamics, Move } from "../market/moves";
import type { Outlook } from "../product/ageing";
import type { Basket } from "../product/payoff";
import type { ResolvedTrade } from "../product/contract";
import type { AssetId } from "../product/trade";
import type { Call } from "../runtime/call";
import type { StepCurve } from "../time/stepCurve";
import type { Resolution } from "./resolution";

export const METHODS = ["replication", "fourier", "simulation", "cboe", "lv", "slv", "copula", "regression"] as const;
export type Method = (typeof METHODS)[number];
export type CorrelationName = "correlation" | "crossCorrelation";

/** The others price continuous observation only. */
export function pricesDailyRules(method: Method = "replication"): boolean {
  return ["replication", "simulation", "lv", "slv"].includes(method);
}

/** How to price. Nothing here changes what a trade pays. */
export interface PricingSettings {
  readonly method?: Method;
  /** Allows a price that is mostly guesswork. */
  readonly extrapolate?: boolean;
  /** Where absent, enough for a standard error of 0.02 vol points. */
  readonly paths?: number;
  readonly seed?: number;
  readonly controlVariates?: boolean;
  /** A simulation's stochastic factor. What is left out is the model's own, or is fitted to the market. */
  readonly factor?: Partial<HestonParameters>;
  readonly dynamics?: Dynamics;
  /** The gap between the strikes of a strip, where the market has no quotes. */
  readonly strikeStep?: number;
  /** Spot to spot, and the corridor asset to the variance asset's factor. */
  readonly correlation?: StepCurve;
  readonly crossCorrelation?: StepCurve;
  /** The coefficients of the regression. Without `alpha`, the widest corridor is the variance asset's own swap. */
  readonly alpha?: StepCurve;
  readonly beta?: StepCurve;
  readonly gamma?: StepCurve;
}

/** All that a figure needs besides the trade. */
export interface Pricing {
  readonly call: Call;
  readonly markets: Markets;
  readonly settings: PricingSettings;
}

/** A change to what a value rests on. The trade's bounds, reference and strike stay. */
export interface Scenario {
  readonly moves?: Readonly<Record<AssetId, Move>>;
  /** A trade that starts today does so after the moves, and accrues none of them. */
  readonly precedesStart?: true;
  /** One trading day, of this many years, passes first, with each spot unchanged. */
  readonly elapsed?: number;
  /** Added to the whole curve. */
  readonly correlation?: number;
  readonly crossCorrelation?: number;
}

/** What is wanted: a fair strike, whatever the trade was struck at; or its value as struck. The rest may be NaN. */
export type Measure = "strike" | "timeInRange" | "value";

/** Trades on the same underlyings, as plain data. */
export interface ValuationRequest {
  readonly trades: readonly ResolvedTrade[];
  /** The variance asset, then the corridor asset where that is another. */
  readonly assets: readonly { readonly id: AssetId; readonly data: MarketData }[];
  readonly scenarios: readonly Scenario[];
  readonly settings: PricingSettings;
  readonly measure: Measure;
}

/** `variance` and `timeInRange` are of the time still to come, before any cap or floor. */
export interface Valuation extends Outlook {
  /** The expected realized leg of the whole trade, after any cap or floor: an annualized variance, as a decimal. */
  readonly realized: number;
  /** The share of the whole trade's fixed leg that is expected to be paid. */
  readonly fixedShare: number;
  /** In vol points: the strike at which it is worth nothing, with its error. NaN where no fixed leg is paid. */
  readonly fairStrike: number;
  readonly standardError: number;
  /** 0 where none were drawn. */
  readonly paths: number;
  /** The stochastic factor that the paths had. */
  readonly factor?: HestonParameters;
}

export interface Engine {
  readonly name: string;
  readonly resolution: Resolution;
  /** Those that its prices on two assets rest on. */
  readonly correlations?: readonly CorrelationName[];
  /** Why it cannot price the trades as stated. It never drops a term. */
  refusal(request: ValuationRequest): CvsError | undefined;
  /** By scenario, then by trade: all at once, so that it can share its work, and its random numbers. */
  value(call: Call, request: ValuationRequest): Promise<Valuation[][]>;
  /** The same, where it is quick enough to follow a pointer. */
  valueNow?(request: ValuationRequest): Valuation[][];
  /** The undiscounted price of an option on the two assets, under the request's one scenario. */
  basketPrice?(call: Call, request: ValuationRequest, basket: Basket): Promise<number>;
}
