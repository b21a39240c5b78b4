import type { Contract } from "../contract/contract";
import type { Market } from "../market/market";
import type { Argument, Cell, Table } from "../tables/cells";
import { readContract, readUnbounded, scaleOf } from "../tables/contract";
import { overGrid, singleCell } from "../tables/grid";
import { readBounds, refuseEmptyCorridor } from "../tables/levels";
import type { Terms } from "../tables/terms/terms";

export interface ContractCells {
  readonly expiry: Argument;
  readonly lower: Argument;
  readonly upper: Argument;
}

/** A figure for each contract that the ranges describe. */
export function overContracts(
  market: Market,
  { expiry, lower, upper }: ContractCells,
  terms: Terms,
  calculate: (contract: Contract) => number,
): number | Table {
  const scale = scaleOf(market, terms);
  const byExpiry = new Map<Cell, Contract>();
  return overGrid({ expiry, lower, upper }, ["expiry"], ([expiryCell, lowerCell, upperCell], isGrid) => {
    if (!byExpiry.has(expiryCell)) byExpiry.set(expiryCell, readUnbounded(market, expiryCell, terms));
    const corridor = readBounds(lowerCell, upperCell, scale);
    if (isGrid && corridor.lower >= corridor.upper) return "";
    refuseEmptyCorridor(corridor);
    return calculate({ ...byExpiry.get(expiryCell)!, corridor });
  });
}

export function oneContract(market: Market, { expiry, lower, upper }: ContractCells, terms: Terms): Contract {
  return readContract(
    market,
    singleCell("expiry", expiry),
    singleCell("lower", lower),
    singleCell("upper", upper),
    terms,
  );
}
