import { positionAt } from "../product/position";
import { fairStrike, timeInRange } from "../engines/closedForm/pricer";
import { replicatingPortfolio } from "../analytics/hedging/strip";
import type { Argument, Table } from "../tables/cells";
import { stripTable } from "../tables/stripTable";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import type { Call } from "../runtime/call";
import { inOneBatch, strikeOf } from "./estimates/estimator";
import { loadOneAsset } from "./estimates/oneAsset";
import { explanation } from "./explanation";
import { refuseGuessedRange, refuseGuesswork } from "../analytics/guesswork";
import { loadMarket } from "../tables/loadMarket";
import type { Estimate } from "./simulation/world";
import { type Draft, oneDraft, overDrafts } from "./tradeGrid";

export type PriceArguments = [market: Argument, expiry: Argument, lower?: Argument, upper?: Argument, terms?: Argument];

const FIGURES = {
  fairStrike: { replicate: fairStrike, read: strikeOf, refuse: refuseGuesswork },
  timeInRange: {
    replicate: timeInRange,
    read: (estimate: Estimate): number => estimate.timeInRange,
    refuse: refuseGuessedRange,
  },
};

async function figureGrid(
  call: Call,
  figure: keyof typeof FIGURES,
  [marketCells, expiry, lower, upper]: PriceArguments,
  terms: Terms,
): Promise<number | Table> {
  const { market, simulator } = await loadOneAsset(call, marketCells, terms);
  const { replicate, read, refuse } = FIGURES[figure];
  const walk = (calculate: (draft: Draft) => number): number | Table =>
    overDrafts(market, { expiry, lower, upper }, terms, (draft) => {
      refuse(market, draft.contract, terms);
      return calculate(draft);
    });
  if (!simulator) return walk(({ contract }) => replicate(market, contract));
  return inOneBatch(walk, async (drafts) => (await simulator.estimate(drafts)).map(read));
}

export async function strike(call: Call, ...args: PriceArguments): Promise<number | Table> {
  return figureGrid(call, "fairStrike", args, readTerms(args[4]));
}

export async function inRange(call: Call, ...args: PriceArguments): Promise<number | Table> {
  return figureGrid(call, "timeInRange", args, { ...readTerms(args[4]), cap: undefined, floor: undefined });
}

export async function strip(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells]: PriceArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const market = await loadMarket(call, marketCells, terms);
  const { contract } = oneDraft(market, { expiry, lower, upper }, terms);
  refuseGuesswork(market, contract, terms);
  const position = positionAt(terms.strike ?? fairStrike(market, contract), terms);
  return stripTable(replicatingPortfolio(market, contract, position, terms.strikeStep), market.date, terms.multiplier);
}

export async function explain(
  call: Call,
  ...[marketCells, expiry, lower, upper, termCells]: PriceArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const { market, simulator } = await loadOneAsset(call, marketCells, terms);
  const { contract } = oneDraft(market, { expiry, lower, upper }, terms);
  return explanation(market, contract, terms, (await simulator?.estimate([{ contract }]))?.[0]);
}
