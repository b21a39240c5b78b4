// The one place that chooses an engine.
import { dataFor, type Markets } from "../market/markets";
import { pathTerm, type ResolvedTrade } from "../product/contract";
import { assetsOf } from "../product/trade";
import { type Call, inTurn } from "../runtime/call";
import { closedFormEngine } from "./closedForm/engine";
import type { ClosedForm } from "./closedForm/pricer";
import {
  type Engine,
  type Method,
  type PricingSettings,
  type Scenario,
  UNMOVED,
  type Valuation,
  type ValuationRequest,
} from "./engine";
import { simulationEngine } from "./simulation/engine";
import { COPULA_ENGINE, REGRESSION_ENGINE } from "./twoAssets/engines";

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
export function methodFor({ contract, corridorUnderlying }: ResolvedTrade, { method }: PricingSettings): Method {
  if (corridorUnderlying !== undefined) return method === undefined || method === "simulation" ? "lv" : method;
  return method ?? (pathTerm(contract) ? "simulation" : "replication");
}

export function engineFor(trade: ResolvedTrade, settings: PricingSettings): Engine {
  return ENGINES[methodFor(trade, settings)];
}

/** For figures that only a formula gives, such as a strike's parts. Paths reprice the same options. */
export function closedFormFor({ method }: PricingSettings): ClosedForm {
  return method === "fourier" || method === "cboe" ? method : "replication";
}

export function requestFor(
  trades: readonly ResolvedTrade[],
  markets: Markets,
  { settings, scenarios = [UNMOVED], measure }: Wanted,
): ValuationRequest {
  return {
    trades,
    assets: assetsOf(trades[0]).map((id) => ({ id, data: dataFor(id, markets) })),
    scenarios,
    settings,
    measure,
  };
}

interface Wanted extends Pick<ValuationRequest, "settings" | "measure"> {
  readonly scenarios?: readonly Scenario[];
}

interface EngineBatch {
  readonly engine: Engine;
  readonly request: ValuationRequest;
  /** Each trade's place in the caller's list. */
  readonly places: readonly number[];
}

/** The trades of one engine and the same underlyings go together. Throws an engine's refusal before any work is done. */
export function batchesOf(trades: readonly ResolvedTrade[], markets: Markets, wanted: Wanted): EngineBatch[] {
  const groups: { engine: Engine; first: ResolvedTrade; places: number[] }[] = [];
  trades.forEach((trade, place) => {
    const engine = engineFor(trade, wanted.settings);
    const group = groups.find(
      ({ engine: other, first }) =>
        other === engine &&
        first.underlying === trade.underlying &&
        first.corridorUnderlying === trade.corridorUnderlying,
    );
    if (group) group.places.push(place);
    else groups.push({ engine, first: trade, places: [place] });
  });
  return groups.map(({ engine, places }) => {
    const request = requestFor(
      places.map((place) => trades[place]),
      markets,
      wanted,
    );
    const refusal = engine.refusal(request);
    if (refusal) throw refusal;
    return { engine, request, places };
  });
}

function inCallersOrder(batches: readonly EngineBatch[], results: readonly Valuation[][][]): Valuation[][] {
  if (batches.length === 1) return results[0];
  const merged = (results[0] ?? [[]]).map((): Valuation[] => []);
  batches.forEach(({ places }, i) =>
    results[i].forEach((row, scenario) => row.forEach((valuation, j) => (merged[scenario][places[j]] = valuation))),
  );
  return merged;
}

/** Any trades under any scenarios: by scenario, then by trade. */
export async function valueTrades(
  call: Call,
  trades: readonly ResolvedTrade[],
  markets: Markets,
  wanted: Wanted,
): Promise<Valuation[][]> {
  const batches = batchesOf(trades, markets, wanted);
  return inCallersOrder(
    batches,
    await inTurn(call, batches, ({ engine, request }, part) => engine.value(part, request)),
  );
}

/** The same at once, or undefined where an engine needs time. */
export function valueTradesNow(
  trades: readonly ResolvedTrade[],
  markets: Markets,
  wanted: Wanted,
): Valuation[][] | undefined {
  const batches = batchesOf(trades, markets, wanted);
  if (!batches.every(({ engine }) => engine.valueNow)) return undefined;
  return inCallersOrder(
    batches,
    batches.map(({ engine, request }) => engine.valueNow!(request)),
  );
}
