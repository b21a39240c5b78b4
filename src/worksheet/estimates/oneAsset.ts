import type { Market } from "../../market/market";
import type { Move } from "../../market/moves";
import type { Argument } from "../../tables/cells";
import { readMethod } from "../../tables/contract";
import type { Terms } from "../../tables/terms/terms";
import type { Call } from "../../runtime/call";
import { loadSource, marketOf, type MarketSource } from "../../tables/loadMarket";
import { simulate } from "../../engines/simulation/simulate";
import type { Asset } from "../simulation/world";
import type { Estimator } from "./estimator";
import { factorOf, hasFactorTerms, refuseDefaultRisk, runSettings } from "./settings";

export function assetOf(source: MarketSource, move: Move | undefined, { dynamics }: Terms): Asset {
  return move ? { source, move, dynamics } : { source };
}

/** Replication gives no prices for a surface moved under its local vol, so that leaves no control variates. */
export function keepsControls({ source, move, dynamics }: Asset): boolean {
  return !(
    dynamics === "local-vol" &&
    (move?.ratio !== undefined || move?.rate !== undefined) &&
    !marketOf(source).moved
  );
}

/**
 * A model is simulated by its own law. A fitted surface gets stochastic local vol, because a cap is an option on
 * variance, to which local vol gives too little spread.
 */
export async function oneAssetSimulator(call: Call, source: MarketSource, terms: Terms): Promise<Estimator> {
  const settings = runSettings(terms);
  const market = marketOf(source);
  refuseDefaultRisk("market", market);
  const isStochastic = market.listings.length > 0 || (market.heston?.xi ?? 0) > 0 || hasFactorTerms(terms);
  const factor = isStochastic ? await factorOf(call, source, terms) : undefined;
  return {
    variance: market,
    corridor: market,
    isOneAsset: true,
    estimate(questions, bump = {}): ReturnType<Estimator["estimate"]> {
      const variance = assetOf(source, bump.variance, terms);
      const controlVariates = settings.controlVariates && keepsControls(variance);
      const paths = bump.paths ?? settings.paths;
      return simulate(
        call,
        { ...settings, variance, process: factor ? "slv" : "lv", factor, paths, controlVariates },
        questions,
      );
    },
  };
}

/** The market, and its simulator where the terms call for one. */
export async function loadOneAsset(
  call: Call,
  cells: Argument,
  terms: Terms,
): Promise<{ market: Market; simulator?: Estimator }> {
  const isSimulated = readMethod(terms) === "simulation";
  // Too many paths are refused before any fit.
  if (isSimulated) runSettings(terms);
  const source = await loadSource(call, cells, terms);
  return {
    market: marketOf(source),
    simulator: isSimulated ? await oneAssetSimulator(call, source, terms) : undefined,
  };
}
