import { badInput, shown } from "../../errors";
import { median } from "../../math/statistics";
import { type Day, isoDate } from "../../time/day";
import { quoted } from "../cells";
import type { Terms } from "../terms/terms";
import { parseDay } from "../times";
import { type Entry, placeOf, type Series } from "./series";
import type { Fixing } from "./window";

/** Vendors date a split up to a few days from the drop in price. */
const DAYS_ASTRAY = 5;
/** In a series that moves by more than this on a typical day, a halving proves nothing. */
const WILD_MOVE = 0.08;
/** Log moves: more than a market makes in a day, and so much more that the units have changed, as from pence to pounds. */
const [BEYOND_A_DAY, OTHER_UNITS] = [Math.log(2.35), Math.log(50)];

type Split = Pick<Entry, "day" | "split">;

/** A declared split counts as unadjusted where a move nearby is closer to its ratio than to no move at all. */
function declaredSplit<T extends Split>(splits: readonly T[], day: Day, move: number): T | undefined {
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
  return !isInRange && (Math.abs(size - Math.LN2) < 0.06 || size > BEYOND_A_DAY);
}

/** Those of a `splits` curve. A ratio of 1 says that the move on that day is real. */
function statedSplits({ splits }: Terms, { name, isDated }: Series): Split[] {
  if (typeof splits !== "object") return [];
  return splits.map(({ point, value }) => {
    const day = parseDay("splits", point);
    if (day !== undefined && isDated) return { day, split: value };
    const problem = isDated ? `${quoted(point)} is not a date` : `${name} has no dates`;
    throw badInput(`splits: ${problem}. Give dated closes, and each split as in "2026-03-13:4".`, "splits");
  });
}

/** A split that the closes show, on the day of its drop. */
export interface Adjustment extends Split {
  /** The day that the `splits` term gave for it. */
  readonly stated?: Day;
}

/** The splits to adjust for, as the `splits` term allows. Any other is refused: one outweighs years of variance. */
export function findSplits(series: Series, fixings: readonly Fixing[], terms: Terms): Adjustment[] {
  const listed = series.entries.filter(({ split }) => split > 0 && split !== 1);
  const stated = statedSplits(terms, series);
  const moves = fixings.slice(1).map(({ close }, i) => Math.log(close / fixings[i].close));
  const isCalm = (): boolean => moves.length > 2 && median(moves.map(Math.abs)) < WILD_MOVE;
  const isChecked = terms.splits !== "none" && isCalm();
  function isSuspect(i: number): boolean {
    const size = Math.abs(moves[i]);
    if (size > OTHER_UNITS) return terms.splits !== "none";
    if (!isChecked || !looksLikeSplit(fixings[i], fixings[i + 1])) return false;
    // A feed that lists splits would have listed this one. That does not vouch for a price that comes straight back.
    const comesBack = moves.slice(i + 1, i + 1 + DAYS_ASTRAY).some((later) => Math.abs(later + moves[i]) < size / 4);
    return listed.length === 0 || size > BEYOND_A_DAY || comesBack;
  }
  const used = new Set<Split>();
  return moves.flatMap((move, i): Adjustment[] => {
    const [previous, last] = [fixings[i], fixings[i + 1]];
    if (stated.some(({ day, split }) => split === 1 && day === last.day)) return [];
    const [own, declared] = [declaredSplit(stated, last.day, move), declaredSplit(listed, last.day, move)];
    const known = own ?? (terms.splits === "adjust" ? declared : undefined);
    if (known && !used.has(known)) {
      used.add(known);
      return [{ day: last.day, split: known.split, stated: own?.day }];
    }
    if (!known && !declared && !isSuspect(i)) return [];
    const jump = `${placeOf(series, last)}: the close goes from ${shown(previous.close)} to ${shown(last.close)}`;
    if (known) throw badInput(`${jump}, the second such move near one split. Mend the closes.`);
    const ratio = move < 0 ? Math.round(Math.exp(-move)) : 1 / Math.round(Math.exp(move));
    const adjust = series.isDated
      ? `set splits=${isoDate(last.day)}:${shown(ratio)} to adjust for a split, or `
      : "set ";
    throw badInput(
      declared
        ? `${jump}, so the split of ${shown(declared.split)} for 1 in ${series.line} ${declared.line} is not ` +
            "adjusted for. Set splits=adjust to divide the earlier closes by it, or set start and end to leave it out."
        : `${jump}, which looks like an unadjusted split or a bad price. Mend the closes; or ${adjust}splits=none ` +
            "if the move is real.",
      "splits",
    );
  });
}

/** A split that the closes do not show is a slip in its date or ratio, or has been adjusted for already. */
export function refuseUnseenSplits(
  terms: Terms,
  series: Series,
  window: readonly Entry[],
  seen: readonly Adjustment[],
): void {
  const unseen = statedSplits(terms, series).find(
    ({ day, split }) =>
      split !== 1 && day > window[0].day && day <= window.at(-1)!.day && !seen.some(({ stated }) => stated === day),
  );
  if (!unseen) return;
  throw badInput(
    `splits: the closes show no split of ${shown(unseen.split)} for 1 near ${isoDate(unseen.day)}. ` +
      "Check its date and ratio, or remove it if they are adjusted already.",
    "splits",
  );
}

/** In the shares of the window's last day, as vendors adjust. */
export function adjusted(window: Entry[], splits: readonly Split[]): Entry[] {
  if (splits.length === 0) return window;
  return window.map((entry) => {
    const ratio = splits.reduce((product, { day, split }) => (entry.day < day ? product * split : product), 1);
    return { ...entry, close: entry.close && entry.close / ratio, dividend: entry.dividend / ratio };
  });
}

export function splitWarning({ name, isDated, entries }: Series, { day, split }: Split): string {
  const place = isDated ? isoDate(day) : `row ${entries.find((entry) => entry.day === day)?.line}`;
  return (
    `The closes in ${name} before ${place} were divided by ${shown(split)} for a ` +
    "split, so levels such as the bounds are in the new shares."
  );
}
