// Trades to strikes and values, by whichever engine applies. All the other analytics are written on these.
import { shareOut, valueTrades } from "../engines/choose";
import { type Measure, type Pricing, pricesDailyRules, type Scenario, type Valuation } from "../engines/engine";
import { checkedStrike, moveOf, strikeFor, UNMOVED } from "../engines/scenario";
import { refuseHeavyDividends } from "../engines/workLimits";
import { mapNamingIndex } from "../errors";
import { marketFor, marketsOf } from "../market/markets";
import { marketAfter } from "../market/moves";
import { legsGiven } from "../product/ageing";
import type { ResolvedTrade, StruckTrade } from "../product/contract";
import { nonlinearTerm, refuseLowCap, settle } from "../product/payoff";
import { positionAt } from "../product/position";
import { resolveTrade } from "../product/resolve";
import type { Trade } from "../product/trade";
import { during, inTurn } from "../runtime/call";
import { yearsTo } from "../time/time";
import { guesswork } from "./guesswork";

/** Present values in currency, signed for our side. */
export type LegValues = Readonly<Record<"both" | "realized" | "fixed", number>>;
export type LegChoice = keyof LegValues;

/** The share of a progress bar that finding the strike takes, before the scenarios. */
const STRIKING = 0.1;

export function resolved(trade: Trade, { markets, settings }: Pricing): ResolvedTrade {
  return resolveTrade(trade, markets, settings.extrapolate, pricesDailyRules(settings.method));
}

/** Before each of the trades, which are on the same underlyings, is valued so many times. */
export function refuseHeavy(trades: readonly Trade[], { markets }: Pricing, times: number = 1): void {
  if (trades.length === 0) return;
  const last = trades.reduce(
    (latest, { dates }) => Math.max(latest, yearsTo("expiry", dates.expiry, markets.today)),
    0,
  );
  refuseHeavyDividends(marketsOf(trades[0], markets), last, trades.length * times);
}

/** Refuses those whose figure would be mostly guesswork. */
export function priceable(trades: readonly Trade[], pricing: Pricing, measure: Measure = "strike"): ResolvedTrade[] {
  return mapNamingIndex(trades, (given) => {
    const trade = resolved(given, pricing);
    const doubt = pricing.settings.extrapolate ? undefined : guesswork(trade, pricing.markets, measure);
    if (doubt) throw doubt;
    return trade;
  });
}

/** Refuses one that its engine does not price, but not one that is guesswork. */
export function withEngine(given: Trade, pricing: Pricing): ResolvedTrade {
  return shareOut([resolved(given, pricing)], pricing, "strike")[0].request.trades[0];
}

/** Valuations whose `fairStrike` may be NaN. */
export async function atFairStrike(trades: readonly ResolvedTrade[], pricing: Pricing): Promise<Valuation[]> {
  const [valuations] = await valueTrades(trades, pricing, "strike");
  // A fair strike always lies under its cap, so a cap that is too low shows only against the uncapped one.
  mapNamingIndex(trades, ({ contract, past }, i) => {
    if (contract.payoff.capLevel === undefined) return;
    const uncapped = strikeFor(legsGiven(contract, past, valuations[i]).variance, valuations[i].fixedShare);
    refuseLowCap(contract.payoff, uncapped, "the fair strike with no cap");
  });
  return valuations;
}

export function strikesIn(valuations: readonly Valuation[]): number[] {
  return mapNamingIndex(valuations, ({ fairStrike }) => checkedStrike(fairStrike));
}

/** In vol points. */
export async function fairStrikes(trades: readonly Trade[], pricing: Pricing): Promise<number[]> {
  return strikesIn(await atFairStrike(priceable(trades, pricing), pricing));
}

/** The expected share of the time to come that is spent in the corridor, 0 to 1. No payoff bears on it. */
export async function timesInRange(trades: readonly Trade[], pricing: Pricing): Promise<number[]> {
  const linear = trades.map((trade) => (nonlinearTerm(trade.payoff) ? { ...trade, payoff: {} } : trade));
  const [valuations] = await valueTrades(priceable(linear, pricing, "timeInRange"), pricing, "timeInRange");
  return valuations.map(({ timeInRange }) => timeInRange);
}

/** A trade with no strike is struck at its own fair one. */
export async function struck(trades: readonly Trade[], pricing: Pricing): Promise<StruckTrade[]> {
  const all = priceable(trades, pricing);
  const open = all.filter(({ position }) => position.strike === undefined);
  const fair = await atFairStrike(open, { ...pricing, call: during(pricing.call, 0, STRIKING) });
  let next = 0;
  return mapNamingIndex(all, (trade) => {
    const strike = trade.position.strike ?? checkedStrike(fair[next++].fairStrike);
    return { ...trade, position: positionAt(strike, trade.position) };
  });
}

/** With how sure it is: the standard error is in currency. */
export interface PresentValue extends LegValues, Pick<Valuation, "standardError" | "paths"> {}

function presentValue(trade: StruckTrade, scenario: Scenario, valuation: Valuation, pricing: Pricing): PresentValue {
  const { underlying, contract, position } = trade;
  const { realized, fixedShare, fairStrike, standardError: strikeError, paths } = valuation;
  const { markets, settings } = pricing;
  const market = marketAfter(marketFor(underlying, markets), moveOf(underlying, scenario), settings.dynamics);
  const discount = market.discount(Math.max(contract.payment - (scenario.elapsed ?? 0), 0));
  const [both, fixed] = [realized, 0].map((variance) => discount * settle({ variance, fixedShare }, position));
  const perSquaredPoint = discount * position.varianceNotional * fixedShare;
  const standardError = perSquaredPoint * ((fairStrike + strikeError) ** 2 - fairStrike ** 2 || 0);
  return { both, fixed, realized: both - fixed, standardError, paths };
}

const UNKNOWN: PresentValue = { both: 0, realized: 0, fixed: 0, standardError: 0, paths: 0 };

/**
 * A figure for each trade, written as if its value under any scenario were at hand. `figure` runs twice, and must ask
 * for the same scenarios each time: once to gather them, and once after each engine has valued them together.
 */
export async function underScenarios<Figure>(
  trades: readonly StruckTrade[],
  pricing: Pricing,
  figure: (trade: StruckTrade, valueUnder: (scenario: Scenario) => PresentValue) => Figure,
): Promise<Figure[]> {
  const groups = new Map<string, { scenarios: Map<string, Scenario>; places: number[] }>();
  trades.forEach((trade, place) => {
    const scenarios = new Map<string, Scenario>();
    figure(trade, (scenario) => (scenarios.set(JSON.stringify(scenario), scenario), UNKNOWN));
    const key = [...scenarios.keys()].join();
    if (!groups.has(key)) groups.set(key, { scenarios, places: [] });
    groups.get(key)!.places.push(place);
  });
  const figures: Figure[] = [];
  await inTurn(during(pricing.call, STRIKING, 1), [...groups.values()], async ({ scenarios, places }, call) => {
    const group = places.map((place) => trades[place]);
    const valuations = await valueTrades(group, { ...pricing, call }, "value", [...scenarios.values()]);
    const rows = new Map([...scenarios.keys()].map((key, i) => [key, valuations[i]]));
    group.forEach((trade, i) => {
      const valuationUnder = (scenario: Scenario): Valuation => rows.get(JSON.stringify(scenario))![i];
      figures[places[i]] = figure(trade, (under) => presentValue(trade, under, valuationUnder(under), pricing));
    });
  });
  return figures;
}

export async function presentValues(trades: readonly Trade[], pricing: Pricing): Promise<PresentValue[]> {
  return underScenarios(await struck(trades, pricing), pricing, (_, valueUnder) => valueUnder(UNMOVED));
}
