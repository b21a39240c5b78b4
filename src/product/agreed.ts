// The checks on a level that stands in for a close.
import { badInput, missingData, shown } from "../errors";
import type { Agreed } from "./trade";

/** The terms for each end of a trade: the underlying's, then the corridor asset's. */
export const LEVEL_TERMS = {
  first: ["initialLevel", "corridorInitialLevel"],
  last: ["finalLevel", "corridorFinalLevel"],
} as const;

/** Two levels of one asset, a day apart at most, are no further apart than this in logs. */
export const LARGEST_GAP = 0.25;

/** The levels agreed for one end, an asset each, or none. One level for two assets could be either's. */
export function agreedLevels(agreed: Agreed, end: keyof typeof LEVEL_TERMS, hasTwoAssets: boolean): number[] {
  const [own, other] = LEVEL_TERMS[end];
  const [level, otherLevel] = [agreed[own], agreed[other]];
  if (otherLevel !== undefined && !hasTwoAssets) {
    throw badInput(`${other}: ${otherLevel} is for a second asset, and there is only one. Set ${own} instead.`);
  }
  if (hasTwoAssets && (level === undefined) !== (otherLevel === undefined)) {
    const [given, missing] = level === undefined ? [other, own] : [own, other];
    throw missingData(
      `${given}: with two assets, each needs its own level. Set ${missing} too, if only to that asset's close.`,
    );
  }
  return [level, otherLevel].filter((each) => each !== undefined);
}

/** `what` names the price that the level stands beside. */
export function refuseFarLevel(term: string, level: number, price: number, what: string): void {
  if (Math.abs(Math.log(level / price)) <= LARGEST_GAP) return;
  throw badInput(
    `${term}: ${shown(level, 10)} is too far from ${what}, ${shown(price, 10)}, to be right. Give a price of the ` +
      "same underlying, in the same units.",
    term,
  );
}
