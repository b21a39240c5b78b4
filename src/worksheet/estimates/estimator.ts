import type { Market } from "../../market/market";
import { strikeFor } from "../../engines/closedForm/pricer";
import type { Move } from "../../market/moves";
import type { Table } from "../../tables/cells";
import type { Estimate, Question } from "../simulation/world";

/** A change to what a price rests on. With one asset, only `variance` applies. */
export interface Bump {
  readonly variance?: Move;
  readonly corridor?: Move;
  /** Added to the whole curve. */
  readonly correlation?: number;
  readonly crossCorrelation?: number;
  /** Fixed, so that runs that are compared share their random numbers. */
  readonly paths?: number;
}

/** A way to price that is too slow for Excel's thread: a simulation of one asset, or any method for two. */
export interface Estimator {
  readonly variance: Market;
  /** The market that the bounds refer to: `variance` itself with one asset. */
  readonly corridor: Market;
  readonly isOneAsset: boolean;
  estimate(questions: readonly Question[], bump?: Bump): Promise<Estimate[]>;
}

/** A simulation gives no strike where no path pays any of the fixed leg. This refuses that, in the usual words. */
export function strikeOf({ fairStrike, realized, fixedShare }: Estimate): number {
  return Number.isNaN(fairStrike) ? strikeFor(realized, fixedShare) : fairStrike;
}

/** Walks a grid once to gather its items, works them out together, and puts the results in their cells. */
export async function inOneBatch<Item>(
  walk: (gather: (item: Item) => number) => number | Table,
  calculate: (items: Item[]) => Promise<number[]>,
): Promise<number | Table> {
  const items: Item[] = [];
  const places = walk((item) => items.push(item) - 1);
  const results = items.length > 0 ? await calculate(items) : [];
  return typeof places === "number"
    ? results[places]
    : places.map((row) => row.map((i) => (i === "" ? i : results[i as number])));
}
