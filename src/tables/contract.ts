import type { Contract } from "../contract/contract";
import { EVERYWHERE } from "../contract/corridor";
import { UNIT_WEIGHT } from "../contract/weight";
import { badInput } from "../errors";
import type { Market } from "../market/market";
import type { Cell } from "./cells";
import { readBounds, refuseEmptyCorridor, type Scale } from "./levels";
import { formatTerm, type TermKey, type Terms } from "./terms/terms";
import { readExpiry } from "./times";

/** Terms that would change a price and that no pricer here follows, with the one value of each that is harmless. */
const UNPRICED: Partial<Record<TermKey, string | null>> = {
  weight: "variance",
  start: null,
  payment: null,
  observe: "continuous",
  returns: "log",
  days: null,
  calendar: null,
  annualization: "252",
  cap: null,
  floor: null,
  knockOut: null,
  method: "replication",
};

export function scaleOf(market: Market, terms: Terms): Scale {
  return { spot: market.spot, reference: terms.reference ?? market.spot, bounds: terms.bounds };
}

/** The contract to an expiry, before any bounds. */
export function readUnbounded(market: Market, expiryCell: Cell, terms: Terms): Contract {
  for (const [key, harmless] of Object.entries(UNPRICED)) {
    const value = terms[key as TermKey];
    if (value === undefined || formatTerm(value) === harmless) continue;
    throw badInput(`${key}: ${formatTerm(value)} would change the price, and this version cannot price it. Remove it.`);
  }
  const expiry = readExpiry(expiryCell, market.date);
  return {
    start: 0,
    expiry,
    payment: expiry,
    corridor: EVERYWHERE,
    weight: UNIT_WEIGHT,
    type: terms.type ?? "corridor",
    monitor: terms.monitor ?? "spot",
    reference: terms.reference ?? market.spot,
  };
}

export function readContract(market: Market, expiry: Cell, lower: Cell, upper: Cell, terms: Terms): Contract {
  const unbounded = readUnbounded(market, expiry, terms);
  const corridor = readBounds(lower, upper, scaleOf(market, terms));
  refuseEmptyCorridor(corridor);
  return { ...unbounded, corridor };
}
