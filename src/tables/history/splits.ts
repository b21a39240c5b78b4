import { badInput } from "../../errors";
import { median } from "../../math/statistics";
import { shown } from "../levels";
import { type Entry, placeOf, type Series } from "./series";
import type { Fixing } from "./window";

/** Vendors date a split up to a few days from the drop in price. */
const DAYS_ASTRAY = 5;
/** In a series that moves by more than this on a typical day, a halving proves nothing. */
const WILD_MOVE = 0.08;

/** A declared split counts as unadjusted where a move nearby is closer to its ratio than to no move at all. */
function declaredSplit(splits: readonly Entry[], day: number, move: number): Entry | undefined {
  return splits.find(({ day: declared, split }) => {
    const drop = Math.log(split);
    // A small stock dividend cannot be told from an ordinary move, except on its own day.
    const reach = Math.abs(drop) > 0.2 ? DAYS_ASTRAY : 0;
    return Math.abs(declared - day) <= reach && Math.abs(move + drop) < Math.abs(drop) / 2;
  });
}

/** Near two for one, or beyond what any market does in a day, and not a move that the day's own range shows. */
function looksLikeSplit(previous: Fixing, { close, high, low }: Fixing): boolean {
  const size = Math.abs(Math.log(close / previous.close));
  const wasTraded = high !== undefined && low !== undefined && Math.log(high / low) > size / 2;
  const isInRange = wasTraded && close >= low && close <= high;
  return !isInRange && (Math.abs(size - Math.LN2) < 0.06 || size > Math.log(2.35));
}

/** One unadjusted split outweighs years of variance. */
export function refuseSplits(series: Series, fixings: readonly Fixing[]): void {
  const splits = series.entries.filter(({ split }) => split > 0 && split !== 1);
  const moves = fixings.slice(1).map(({ close }, i) => Math.log(close / fixings[i].close));
  const isCalm = moves.length > 2 && median(moves.map(Math.abs)) < WILD_MOVE;
  moves.forEach((move, i) => {
    const [previous, last] = [fixings[i], fixings[i + 1]];
    const declared = declaredSplit(splits, last.day, move);
    if (!declared && (series.hasSplits || !isCalm || !looksLikeSplit(previous, last))) return;
    const jump = `${placeOf(series, last)}: the close goes from ${shown(previous.close)} to ${shown(last.close)}`;
    throw badInput(
      declared
        ? `${jump}, so the split of ${shown(declared.split)} for 1 in ${series.line} ${declared.line} is not ` +
            `adjusted for. Divide the earlier closes by ${shown(declared.split)}, or set start and end to leave it out.`
        : `${jump}, which looks like an unadjusted split or a bad price. Mend the closes; or, if the move is real, ` +
            'add an empty column headed "Splits" to say that there was none.',
    );
  });
}
