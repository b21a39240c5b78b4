import { positionAt } from "../contract/position";
import { fairStrike, timeInRange } from "../pricing/pricer";
import { replicatingPortfolio } from "../pricing/strip";
import type { Argument, Table } from "../tables/cells";
import { stripTable } from "../tables/stripTable";
import { readTerms } from "../tables/terms/readTerms";
import type { Call } from "./call";
import { oneContract, overContracts } from "./contractGrid";
import { explanation } from "./explanation";
import { refuseGuessedRange, refuseGuesswork } from "./guesswork";
import { loadMarket } from "./loadMarket";

export type PriceArguments = [market: Argument, expiry: Argument, lower?: Argument, upper?: Argument, terms?: Argument];

export async function strike(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells]: PriceArguments
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return overContracts(market, { expiry, lower, upper }, terms, (contract) => {
    refuseGuesswork(market, contract, terms);
    return fairStrike(market, contract);
  });
}

export async function inRange(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells]: PriceArguments
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return overContracts(market, { expiry, lower, upper }, terms, (contract) => {
    refuseGuessedRange(market, contract, terms);
    return timeInRange(market, contract);
  });
}

export async function strip(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells]: PriceArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  const contract = oneContract(market, { expiry, lower, upper }, terms);
  refuseGuesswork(market, contract, terms);
  const position = positionAt(terms.strike ?? fairStrike(market, contract), terms);
  return stripTable(replicatingPortfolio(market, contract, position, terms.strikeStep), market.date, terms.multiplier);
}

export async function explain(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells]: PriceArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  return explanation(market, oneContract(market, { expiry, lower, upper }, terms), terms);
}
