// The typed API: objects in and out, on the same analytics as the worksheet functions and the pane.
import { midOf } from "../analytics/hedging/portfolio";
import { replicable, replicatingPortfolio } from "../analytics/hedging/strip";
import { priceOf } from "../analytics/price";
import { fairStrikes, presentValues, priceable, struck, timesInRange } from "../analytics/pricing";
import { ALL_GREEKS, correlationGreeks, greeksOf } from "../analytics/risk/greeks";
import { valueChanges } from "../analytics/risk/shifts";
import { vegaBuckets as bucketsOf } from "../analytics/risk/vegaBuckets";
import { paymentDay, realizedVol, rulesOf, settlementAmount, settlementDays } from "../analytics/settlement";
import { solveFor, type Unknown } from "../analytics/solve";
import { methodFor } from "../engines/choose";
import type { Pricing } from "../engines/engine";
import { badInput, mapNamingIndex } from "../errors";
import { marketFor, warningsOf } from "../market/markets";
import { isBound } from "../product/corridor";
import { endedOn } from "../product/history";
import { accrue } from "../product/realized";
import { inTurn } from "../runtime/call";
import { readSettled, withBounds } from "../tables/readTrade";
import { readShifts } from "../tables/shifts";
import { unresolved, volPoints } from "../tables/terms/kinds";
import { TERM_KINDS } from "../tables/terms/terms";
import { readPaymentLag } from "../tables/times";
import { dayAt } from "../time/time";
import {
  cellOf,
  type Closes,
  closesAsCells,
  dateOf,
  described,
  type HistoryOptions,
  type MarkOptions,
  type PricingOptions,
  readFields,
  refuseUndated,
  type TradeInput,
} from "./inputs";
import type { MarketOptions, Markets } from "./market";
import { finite, HISTORY_KINDS, ofTrades, readOne, readStated } from "./readTrades";
import type { Expiring, Greeks, Holding, Price, Settlement, Solution, Value, VegaBucket } from "./results";

export type {
  Closes,
  Curve,
  DailyClose,
  HistoryOptions,
  Level,
  MarkOptions,
  PricingOptions,
  TradeInput,
  When,
} from "./inputs";
export { loadMarket, type Market, type MarketOptions, type Markets, type ModelInput, modelMarket } from "./market";
export type * from "./results";

const MARKS = { started: true };

/** In vol points, as STRIKE and TWOASSET give it. */
export const fairStrike = ofTrades(fairStrikes);

/** The expected share of time in the corridor, 0 to 1. */
export const timeInRange = ofTrades(timesInRange);

/** The fair strike with its bid, offer and standard error. Each trade of a list is priced alone, as in MENU. */
export const price = ofTrades(
  async (trades, pricing): Promise<Price[]> => {
    const [trade] = priceable(trades, pricing);
    const { strike, bid, offer, standardError, paths } = await priceOf(trade, pricing);
    const [method, warnings] = [methodFor(trade, pricing), [...warningsOf(trade, pricing.markets)]];
    return [{ strike, bid, offer, standardError, paths, method, warnings }];
  },
  { alone: true },
);

/** A trade with no strike is struck at its fair one. */
export const value = ofTrades<Value, MarkOptions>(
  async (trades, pricing): Promise<Value[]> =>
    (await presentValues(trades, pricing)).map(({ both, realized, fixed, standardError }) => {
      return { value: both, realizedLeg: realized, fixedLeg: fixed, standardError };
    }),
  MARKS,
);

export const greeks = ofTrades<Greeks, MarkOptions>(async (given, pricing): Promise<Greeks[]> => {
  const trades = await struck(given, pricing);
  const all = await greeksOf(trades, pricing, ALL_GREEKS);
  const quiet = { ...pricing.call, onProgress: undefined };
  return inTurn(quiet, [...all.entries()], async ([i, { value, standardError, theta, assets }], call) => {
    const [own, corridorAsset] = assets;
    const figures = { value, standardError, ...own, theta };
    if (!corridorAsset) return figures;
    const correlations = Object.entries(await correlationGreeks(trades[i], { ...pricing, call }));
    return { ...figures, corridorAsset, ...Object.fromEntries(correlations.filter(([, x]) => !Number.isNaN(x))) };
  });
}, MARKS);

function expiring(years: number, { markets: { today } }: Pricing): Expiring {
  return { years, expiry: today === undefined ? undefined : dateOf(dayAt(years, today)) };
}

/** Vega by strike and expiry. Each asset's buckets add up to its parallel vega. */
export async function vegaBuckets(
  trade: TradeInput,
  markets: Markets,
  options: MarkOptions = {},
): Promise<VegaBucket[]> {
  const [read, pricing] = readOne(trade, markets, options, MARKS);
  return finite(await bucketsOf(read, pricing)).flatMap(({ strikes, expiries, vegas }, second) => {
    const asset = second ? "corridor" : "variance";
    return strikes.flatMap((strike, i) =>
      expiries.map((years, j): VegaBucket => ({ asset, strike, ...expiring(years, pricing), vega: vegas[i][j] })),
    );
  });
}

export interface Shift {
  /** A share of spot, such as -0.1. */
  readonly spot?: number;
  /** Vol points added to every implied vol. For 0.1 points or fewer, write "0.05%". */
  readonly vol?: number | `${number}%`;
  /** Vol points added at the 90% strike against the 100% strike. */
  readonly skew?: number | `${number}%`;
}

export interface ScenarioOptions extends MarkOptions {
  /** Which of two assets the shifts move. Both, where absent. */
  readonly shift?: "both" | "variance" | "corridor";
}

/** The change in value, in currency, under each shift. */
export async function scenarios(
  trade: TradeInput,
  markets: Markets,
  shifts: readonly Shift[],
  options: ScenarioOptions = {},
): Promise<number[]> {
  const [read, pricing] = readOne(trade, markets, options, { ...MARKS, own: ["shift"] });
  if (!Array.isArray(shifts))
    throw badInput(`shifts: ${described(shifts)} is not an array. Give one, such as [{ spot: -0.1, vol: 5 }].`);
  const moves = mapNamingIndex(shifts, (each: Shift) => {
    const given = readFields("shifts", each, { spot: unresolved, vol: unresolved, skew: unresolved });
    return readShifts([given.spot ?? null, given.vol ?? null, given.skew ?? null]);
  });
  const moved = TERM_KINDS.shift.read(cellOf("shift", options.shift ?? "both"), "shift");
  return finite(await valueChanges(read, pricing, moves, "both", moved));
}

/** Moves one bound, or the width around spot, until the fair strike is `target` vol points. */
export async function solve(
  trade: TradeInput,
  markets: Markets,
  unknown: Unknown,
  target: number,
  options: PricingOptions = {},
): Promise<Solution> {
  const [read, pricing] = readOne(trade, markets, options);
  const strike = volPoints.read(cellOf("target", target), "target");
  const found = await solveFor(read, pricing, strike, TERM_KINDS.solve.read(cellOf("unknown", unknown), "unknown"));
  const [lower, upper] = [found.corridor.lower, found.corridor.upper].map((at) => (isBound(at) ? at : undefined));
  return { value: found.value, lower, upper };
}

/** The static portfolio that, with the delta hedge, pays the realized leg of a new trade. */
export async function replicate(trade: TradeInput, markets: Markets, options: PricingOptions = {}): Promise<Holding[]> {
  const [read, pricing] = readOne(trade, markets, options);
  const { strikeStep } = pricing.settings;
  const [{ underlying, contract, position }] = await replicable([read], pricing);
  return replicatingPortfolio(marketFor(underlying, pricing.markets), contract, position, strikeStep).map((row) => {
    const { leg, years, strike, type, quantity, bid, ask } = row;
    return finite({ leg, ...expiring(years, pricing), strike, type, quantity, bid, mid: midOf(row), ask });
  });
}

export interface SettleOptions extends HistoryOptions, Pick<MarketOptions, "cashDividends"> {
  /** The history that the corridor tests: another asset's, or with `monitor: "forward"` the forward's. */
  readonly corridorCloses?: Closes;
}

const SETTLE_KINDS = { ...HISTORY_KINDS, cashDividends: TERM_KINDS.cashDividends };

/** What a trade realized and pays on its closes, from `start` to `expiry`, or else from the first to the last. */
export function settle(trade: Partial<TradeInput>, closes: Closes, options: SettleOptions = {}): Settlement {
  const { terms, cells } = readStated(trade);
  const reading = readFields("options", options, SETTLE_KINDS, ["corridorCloses"]);
  const { corridorCloses } = options;
  if (!corridorCloses && (trade.corridorUnderlying ?? trade.underlying) !== trade.underlying) {
    throw badInput(`corridorCloses: the corridor is on ${trade.corridorUnderlying}. Give its closes in the options.`);
  }
  refuseUndated(cells.expiry);
  const end = cells.expiry === null ? undefined : unresolved.read(cells.expiry, "expiry");
  const prices = closesAsCells("closes", closes);
  const corridorPrices = corridorCloses && closesAsCells("corridorCloses", corridorCloses);
  const settled = readSettled({ prices, corridorPrices }, { ...terms, ...reading, end });
  const [read, { history }] = [withBounds(settled, cells), settled];
  const accrued = accrue(history, rulesOf(read));
  const { returns, daysInRange, knockedOut } = accrued;
  const amount = read.position.strike === undefined ? undefined : settlementAmount(read, history);
  const vol = realizedVol(settlementDays(read, history), accrued);
  const lag = readPaymentLag(terms);
  const days = [endedOn(history), lag && paymentDay(history, lag)];
  const [valuationDate, paymentDate] = days.map((day) => (day === undefined ? undefined : dateOf(day)));
  const warnings = [...history.warnings];
  return finite({ realizedVol: vol, returns, daysInRange, knockedOut, amount, valuationDate, paymentDate, warnings });
}
