// The one place that chooses an engine.
import { dataFor, marketFor, marketsOf } from "../market/markets";
import { pathTerm, type ResolvedTrade } from "../product/contract";
import { assetsOf, type Underlyings } from "../product/trade";
import { inTurn } from "../runtime/call";
import { isTooWild } from "./closedForm/dayLaw";
import { closedFormEngine } from "./closedForm/engine";
import type { ClosedForm } from "./closedForm/pricer";
import type { Engine, Measure, Method, Pricing, PricingSettings, Valuation, ValuationRequest } from "./engine";
import { UNMOVED } from "./scenario";
import { simulationEngine } from "./simulation/engine";
import { COPULA_ENGINE, REGRESSION_ENGINE } from "./twoAssets/engines";
import { refuseHeavyDividends } from "./workLimits";

type Trades = ValuationRequest["trades"];

/** A daily rule is priced from several continuous corridors. */
const VALUATIONS_FOR_DAILY = 3;

const ENGINES: Readonly<Record<Method, Engine>> = {
  replication: closedFormEngine("replication"),
  fourier: closedFormEngine("fourier"),
  cboe: closedFormEngine("cboe"),
  simulation: simulationEngine(),
  lv: simulationEngine("lv"),
  slv: simulationEngine("slv"),
  copula: COPULA_ENGINE,
  regression: REGRESSION_ENGINE,
};

/** The method that was asked for, or else the usual one for such a trade. */
export function methodFor(trade: ResolvedTrade, { markets, settings: { method } }: Pricing): Method {
  const { contract, underlying, corridorUnderlying } = trade;
  if (corridorUnderlying !== undefined) return method === undefined || method === "simulation" ? "lv" : method;
  if (method) return method;
  return pathTerm(contract) || isTooWild(marketFor(underlying, markets), contract) ? "simulation" : "replication";
}

export function engineFor(trade: ResolvedTrade, pricing: Pricing): Engine {
  return ENGINES[methodFor(trade, pricing)];
}

/** For figures that only a formula gives, such as a strike's parts. Paths reprice the same options. */
export function closedFormFor({ method }: PricingSettings): ClosedForm {
  return method === "fourier" || method === "cboe" ? method : "replication";
}

/** The trades of one engine and the same underlyings, with each one's place in the caller's list. */
interface Share {
  readonly engine: Engine;
  readonly request: ValuationRequest & { readonly trades: ResolvedTrade[] };
  readonly places: number[];
}

/** Throws an engine's refusal, before any work is done. */
export function shareOut(trades: Trades, pricing: Pricing, measure: Measure, scenarios = [UNMOVED]): Share[] {
  const { markets, settings } = pricing;
  const shares: Share[] = [];
  trades.forEach((trade, place) => {
    const engine = engineFor(trade, pricing);
    let share = shares.find((each) => each.engine === engine && isOnSameAssets(each.request.trades[0], trade));
    if (!share) {
      const assets = assetsOf(trade).map((id) => ({ id, data: dataFor(id, markets) }));
      shares.push((share = { engine, request: { trades: [], assets, scenarios, settings, measure }, places: [] }));
    }
    share.request.trades.push(trade);
    share.places.push(place);
  });
  for (const { engine, request } of shares) {
    const refusal = engine.refusal(request);
    if (refusal) throw refusal;
    const isDaily = request.trades.some(({ contract }) => contract.observe !== "continuous");
    const last = request.trades.reduce((latest, { contract }) => Math.max(latest, contract.expiry), 0);
    refuseHeavyDividends(
      marketsOf(request.trades[0], markets),
      last,
      scenarios.length * (isDaily ? VALUATIONS_FOR_DAILY : 1),
    );
  }
  return shares;
}

function isOnSameAssets(a: Underlyings, b: Underlyings): boolean {
  return a.underlying === b.underlying && a.corridorUnderlying === b.corridorUnderlying;
}

function inCallersOrder(shares: readonly Share[], results: readonly Valuation[][][]): Valuation[][] {
  const merged = (results[0] ?? [[]]).map((): Valuation[] => []);
  shares.forEach(({ places }, i) =>
    results[i].forEach((row, scenario) => row.forEach((valuation, j) => (merged[scenario][places[j]] = valuation))),
  );
  return merged;
}

/** Any trades under any scenarios: by scenario, then by trade. */
export async function valueTrades(
  trades: Trades,
  pricing: Pricing,
  measure: Measure,
  scenarios = [UNMOVED],
): Promise<Valuation[][]> {
  const shares = shareOut(trades, pricing, measure, scenarios);
  const results = await inTurn(pricing.call, shares, ({ engine, request }, call) => engine.value(call, request));
  return inCallersOrder(shares, results);
}

/** The synchronous way in, on the unmoved markets. Undefined where an engine needs time. */
export function valueTradesNow(trades: Trades, pricing: Pricing, measure: Measure): Valuation[] | undefined {
  const shares = shareOut(trades, pricing, measure);
  const results = shares.map(({ engine, request }) => engine.valueNow?.(request));
  return results.every((result) => result !== undefined) ? inCallersOrder(shares, results)[0] : undefined;
}
