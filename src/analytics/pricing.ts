// Trades to strikes and values, by whichever engine applies. All the other analytics are written on these.
import { batchesOf, valueTrades, valueTradesNow } from "../engines/choose";
import { type Measure, type PricingSettings, type Scenario, UNMOVED, type Valuation } from "../engines/engine";
import { checkedStrike, moveOf } from "../engines/scenario";
import { mapNamingIndex } from "../errors";
import { marketFor, type Markets } from "../market/markets";
import { marketAfter } from "../market/moves";
import type { ResolvedTrade, StruckTrade } from "../product/contract";
import { nonlinearTerm, settle } from "../product/payoff";
import { positionAt } from "../product/position";
import { resolveTrade } from "../product/resolve";
import type { Trade } from "../product/trade";
import { type Call, during, inTurn } from "../runtime/call";
import { guesswork } from "./guesswork";

/** All that a figure needs besides the trade. */
export interface Pricing {
  readonly call: Call;
  readonly markets: Markets;
  readonly settings: PricingSettings;
}

/** Present values in currency, signed for our side. */
export type LegValues = Readonly<Record<"both" | "realized" | "fixed", number>>;
export type LegChoice = keyof LegValues;

/** The share of a progress bar that finding the strike takes, before the scenarios. */
const STRIKING = 0.1;

export function resolved(trade: Trade, { markets, settings }: Pricing): ResolvedTrade {
  return resolveTrade(trade, markets, settings.extrapolate);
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

/** Throws why no engine would give these trades' strikes in one call, if none would. */
export function refuseUnpriced(trades: readonly ResolvedTrade[], { markets, settings }: Pricing): void {
  batchesOf(trades, markets, { settings, measure: "strike" });
}

/** A fair strike's cap and floor multiply that strike, whatever the trade was struck at. */
function unstruck(trade: ResolvedTrade): ResolvedTrade {
  return trade.position.strike === undefined ? trade : { ...trade, position: {} };
}

/** Valuations whose `fairStrike` may be NaN. */
export async function atFairStrike(
  trades: readonly ResolvedTrade[],
  { call, markets, settings }: Pricing,
  scenario: Scenario = UNMOVED,
): Promise<Valuation[]> {
  return (
    await valueTrades(call, trades.map(unstruck), markets, { settings, measure: "strike", scenarios: [scenario] })
  )[0];
}

function strikesIn(valuations: readonly Valuation[]): number[] {
  return mapNamingIndex(valuations, ({ fairStrike }) => checkedStrike(fairStrike));
}

/** In vol points. */
export async function fairStrikes(trades: readonly Trade[], pricing: Pricing): Promise<number[]> {
  return strikesIn(await atFairStrike(priceable(trades, pricing), pricing));
}

/** The synchronous way in. Undefined where the engine needs time. */
export function valuationsNow(
  trades: readonly ResolvedTrade[],
  { markets, settings }: Pricing,
  measure: Measure,
): Valuation[] | undefined {
  return valueTradesNow(trades.map(unstruck), markets, { settings, measure })?.[0];
}

/** As `fairStrikes`, on the same condition. */
export function fairStrikesNow(trades: readonly Trade[], pricing: Pricing): number[] | undefined {
  const valuations = valuationsNow(priceable(trades, pricing), pricing, "strike");
  return valuations && strikesIn(valuations);
}

/** The expected share of the time to come that is spent in the corridor, 0 to 1. No payoff bears on it. */
export async function timesInRange(trades: readonly Trade[], pricing: Pricing): Promise<number[]> {
  const { call, markets, settings } = pricing;
  const linear = trades.map((trade) => (nonlinearTerm(trade.payoff) ? { ...trade, payoff: {} } : trade));
  const measure = "timeInRange";
  const [valuations] = await valueTrades(call, priceable(linear, pricing, measure), markets, { settings, measure });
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
  const { realized, fixedShare, fairStrike, standardError, paths } = valuation;
  const market = marketAfter(
    marketFor(underlying, pricing.markets),
    moveOf(underlying, scenario),
    pricing.settings.dynamics,
  );
  const discount = market.discount(Math.max(contract.payment - (scenario.elapsed ?? 0), 0));
  const both = discount * settle({ variance: realized, fixedShare }, position);
  const fixed = discount * settle({ variance: 0, fixedShare }, position);
  const inStrike = (fairStrike + standardError) ** 2 - fairStrike ** 2 || 0;
  return {
    both,
    fixed,
    realized: both - fixed,
    standardError: discount * position.varianceNotional * fixedShare * inStrike,
    paths,
  };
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
  const { markets, settings } = pricing;
  await inTurn(during(pricing.call, STRIKING, 1), [...groups.values()], async ({ scenarios, places }, call) => {
    const wanted = { settings, measure: "value", scenarios: [...scenarios.values()] } as const;
    const valuations = await valueTrades(
      call,
      places.map((place) => trades[place]),
      markets,
      wanted,
    );
    const rows = new Map([...scenarios.keys()].map((key, i) => [key, valuations[i]]));
    places.forEach((place, i) => {
      const trade = trades[place];
      figures[place] = figure(trade, (scenario) =>
        presentValue(trade, scenario, rows.get(JSON.stringify(scenario))![i], pricing),
      );
    });
  });
  return figures;
}

export async function presentValues(trades: readonly Trade[], pricing: Pricing): Promise<PresentValue[]> {
  return underScenarios(await struck(trades, pricing), pricing, (_, valueUnder) => valueUnder(UNMOVED));
}
