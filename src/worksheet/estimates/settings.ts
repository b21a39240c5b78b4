import { badInput } from "../../errors";
import type { HestonParameters, Market } from "../../market/market";
import { HESTON_KEYS } from "../../market/models/calibrateHeston";
import { jumpsToDefault } from "../../market/smile";
import { readTerms } from "../../tables/terms/readTerms";
import { formatTerms, pickTerms, type Terms } from "../../tables/terms/terms";
import { calibrate } from "../calibrate";
import type { Call } from "../../runtime/call";
import { marketOf, type MarketSource } from "../../tables/loadMarket";
import { MOST_PATHS, type World } from "../simulation/world";

const FEWEST_PATHS = 1000;
const DEFAULT_SEED = 1;

export function runSettings(terms: Terms): Pick<World, "paths" | "seed" | "controlVariates"> {
  const { paths, seed = DEFAULT_SEED, controlVariates = true } = terms;
  if (paths !== undefined && !(Number.isInteger(paths) && paths >= FEWEST_PATHS && paths <= MOST_PATHS)) {
    throw badInput(
      `paths: ${paths} is outside the limits. Give a whole number from ${FEWEST_PATHS} to ${MOST_PATHS}, or remove it.`,
    );
  }
  return { paths, seed, controlVariates };
}

export function hasFactorTerms(terms: Terms): boolean {
  return HESTON_KEYS.some((key) => terms[key] !== undefined);
}

/** The stochastic factor: as the terms give it, and otherwise the model's own or fitted to the market. */
export async function factorOf(call: Call, source: MarketSource, terms: Terms): Promise<HestonParameters> {
  const given = pickTerms(terms, HESTON_KEYS);
  const own = marketOf(source).heston;
  const isKnown = own !== undefined || HESTON_KEYS.every((key) => given[key] !== undefined);
  const fitted = isKnown
    ? own
    : readTerms(await calibrate(call, source.cells, formatTerms({ ...source.terms, ...given })));
  return pickTerms({ ...fitted, ...given }, HESTON_KEYS) as HestonParameters;
}

/** A path that never jumps cannot reprice options that are worth something for a jump to default. */
export function refuseDefaultRisk(name: string, market: Market): void {
  if (jumpsToDefault(market))
    throw badInput(`${name}: this model can jump to default, which paths here do not. Set b=0 and c=0.`);
}
