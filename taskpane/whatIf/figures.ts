import { type Corridor, EVERYWHERE } from "../../src/product/corridor";
import { positionAt } from "../../src/product/position";
import type { Leg } from "../../src/analytics/hedging/portfolio";
import { fairStrike, timeInRange } from "../../src/engines/closedForm/pricer";
import { replicatingPortfolio } from "../../src/analytics/hedging/strip";
import { guesswork, refuseGuessedRange, refuseGuesswork } from "../../src/analytics/guesswork";
import { attempt } from "../outcome";
import type { Frame } from "./frame";

/** STRIKE, the same with no bounds, and INRANGE. The last two are absent where their formula would refuse. */
export interface StructureFigures {
  readonly strike: number;
  readonly plainStrike?: number;
  readonly timeInRange?: number;
}

/** Leaves out `frame.omitted`. Throws whatever STRIKE would. */
export function quickFigures({ market, quick, terms }: Frame, corridor: Corridor): StructureFigures {
  const strikeOf = (bounds: Corridor): number => {
    refuseGuesswork(market, { ...quick, corridor: bounds }, terms);
    return fairStrike(market, { ...quick, corridor: bounds });
  };
  return {
    strike: strikeOf(corridor),
    plainStrike: attempt(() => strikeOf(EVERYWHERE)).value,
    timeInRange: attempt(() => {
      refuseGuessedRange(market, { ...quick, corridor }, terms);
      return timeInRange(market, { ...quick, corridor });
    }).value,
  };
}

/** A share of the plain strike. It is negative where the structure is the dearer. */
export function discountOf({ strike, plainStrike }: StructureFigures): number | undefined {
  return plainStrike === undefined ? undefined : 1 - strike / plainStrike;
}

/** The price would be refused, had the user not allowed extrapolation. */
export function isExtrapolated({ market, quick, terms }: Frame, corridor: Corridor): boolean {
  return terms.extrapolate === true && guesswork(market, { ...quick, corridor }) !== undefined;
}

/** The options that STRIP marks `strip`. Neither a daily rule nor a conditional fixed leg changes them, but in size. */
export function stripOptions({ market, quick, terms }: Frame, corridor: Corridor, strike: number): Leg[] {
  const position = positionAt(terms.strike ?? strike, terms);
  return replicatingPortfolio(market, { ...quick, corridor, type: "corridor" }, position, terms.strikeStep).filter(
    ({ leg, type }) => leg === "strip" && type !== undefined,
  );
}
