import { badInput, missingData } from "../../errors";
import { median } from "../../math/statistics";
import type { History } from "../../product/history";
import { type Day, isoDate } from "../../time/day";
import { type Argument, type Cells, isBlank, refuseErrorCell, toCells } from "../cells";
import type { Terms } from "../terms/terms";
import { readDividends } from "./dividends";
import { namedColumns } from "./layout";
import { loadHistory } from "./loadHistory";
import type { Series } from "./series";
import { adjusted, findSplits, refuseUnseenSplits, splitWarning } from "./splits";
import { historyWarnings } from "./warnings";
import { entriesBetween, type Fixing, isFixing, readEnd, readStart, refuseMissingStart } from "./window";

function cellsOf(name: string, argument: Argument): Cells {
  const cells = toCells(name, argument);
  if (cells.length === 1 && cells[0].length === 1) refuseErrorCell(name, cells[0][0]);
  return cells;
}

/** With two histories, `column` applies to each that has it, or names one of each, as in "SX5E, SX5P". So does `sheet`. */
function readBoth(prices: Argument, corridorPrices: Argument, { column, dateOrder, sheet }: Terms): Series[] {
  const cells = cellsOf("prices", prices);
  const corridorCells = cellsOf("corridorPrices", corridorPrices);
  if (corridorCells.length === 1 && corridorCells[0].every(isBlank)) {
    return [loadHistory("prices", cells, sheet).series(column, dateOrder)];
  }
  const sheets = sheet?.split(",") ?? [];
  const both = [loadHistory("prices", cells, sheets[0]), loadHistory("corridorPrices", corridorCells, sheets.at(-1))];
  const layouts = both.map(({ layout }) => layout);
  let wanted: (string | undefined)[] = layouts.map((each) =>
    column !== undefined && namedColumns(each, column).length > 0 ? column : undefined,
  );
  if (column !== undefined && wanted.every((name) => name === undefined)) {
    wanted = column.split(",").map((name) => name.trim() || undefined);
  }
  return both.map((history, i) => history.series(wanted[i], dateOrder));
}

function refuseUnmetTerms(all: readonly Series[], terms: Terms): void {
  const undated = all.find(({ isDated }) => !isDated);
  const dateTerm = (["start", "end", "calendar"] as const).find((key) => terms[key] !== undefined);
  if (undated && dateTerm) {
    const fix = dateTerm === "calendar" ? "set days instead" : `remove ${dateTerm} and select just the trade's closes`;
    throw missingData(`${dateTerm}: ${undated.name} has no dates. Select its dates too, or ${fix}.`);
  }
  if (undated && all.some(({ isDated }) => isDated)) {
    throw missingData(`${undated.name}: it has no dates to match with the other history's. Select its dates too.`);
  }
  if (terms.monitor === "forward" && all.length === 1) {
    throw missingData(
      "monitor: forward compares the forward with the bounds, and prices holds only spot. Give the forward's " +
        "history as corridorPrices, or remove monitor.",
    );
  }
  if (terms.observe === "carr-lewis" && all.length === 2 && terms.monitor !== "forward") {
    throw badInput("observe: carr-lewis splits a move of the corridor asset itself. Give previous, last or both.");
  }
}

/** Histories without dates pair up line by line, from their first closes. */
function aligned(series: Series, other: Series): Series {
  const [length, otherLength] = [series.entries.length, other.entries.length];
  if (length === otherLength) {
    return { ...other, entries: other.entries.map((entry, i) => ({ ...entry, day: series.entries[i].day })) };
  }
  throw badInput(
    `corridorPrices: it has ${otherLength} closes and prices has ${length}, with no dates to match them by. ` +
      "Select the dates too, or ranges of one length.",
  );
}

function firstCommonDay([series, other]: readonly Series[]): Day {
  const hasClose = ({ close, fault }: Series["entries"][number]): boolean => close !== undefined || fault !== undefined;
  const shared = other && new Set(other.entries.filter(hasClose).map(({ day }) => day));
  const first = series.entries.find((entry) => hasClose(entry) && (!shared || shared.has(entry.day)));
  if (first) return first.day;
  throw missingData("corridorPrices: it has no date in common with prices. Give histories of the same period.");
}

/** Weekly closes taken for daily ones would more than double the vol. */
function refuseSparse(fixings: readonly Fixing[], { annualization, days, calendar }: Terms): void {
  if (annualization !== undefined || days !== undefined || calendar !== undefined || fixings.length < 8) return;
  const step = median(fixings.slice(1).map(({ day }, i) => day - fixings[i].day));
  if (step < 5) return;
  throw badInput(
    `prices: the closes are about ${step} days apart, not daily. Give daily closes, or set annualization to the ` +
      "number in a year, such as 52.",
    "annualization",
  );
}

/**
 * The closes from `start` to `end`, and not after `until`, a market's date. With two histories, only the days on which
 * both closed. There is at least one close.
 */
export function readObservations(prices: Argument, corridorPrices: Argument, terms: Terms, until?: Day): History {
  const all = readBoth(prices, corridorPrices, terms);
  refuseUnmetTerms(all, terms);
  const [series] = all;
  if (!series.isDated && all.length === 2) all[1] = aligned(series, all[1]);
  const start = readStart(terms) ?? firstCommonDay(all);
  const cutOff = series.isDated ? (until ?? Infinity) : Infinity;
  if (start > cutOff) {
    throw badInput(
      `start: the first close, on ${isoDate(start)}, is after the market's date, ${isoDate(cutOff)}. ` +
        "Leave out prices for a trade that has not started.",
    );
  }
  for (const each of all) refuseMissingStart(each, start);
  const end = readEnd(terms, start);
  const stop = Math.min(end ?? Infinity, cutOff);
  const asGiven = all.map((each) => entriesBetween(each, start, stop));
  const splits = all.map((each, i) => findSplits(each, asGiven[i].filter(isFixing), terms));
  refuseUnseenSplits(terms, series, asGiven[0], splits.flat());
  const windows = asGiven.map((entries, i) => adjusted(entries, splits[i]));
  const own = windows.map((entries) => entries.filter(isFixing));
  const corridorByDay = own.length === 2 ? new Map(own[1].map(({ day, close }) => [day, close])) : undefined;
  const fixings = corridorByDay ? own[0].filter(({ day }) => corridorByDay.has(day)) : own[0];
  if (series.isDated) refuseSparse(fixings, terms);
  const closes = fixings.map(({ close }) => close);
  const through = Math.min(stop, ...all.map(({ entries }) => entries.findLast(isFixing)!.day));
  const warnings = all.flatMap((each, i) => historyWarnings(each, windows[i], fixings.length));
  warnings.push(...all.flatMap((each, i) => splits[i].map((split) => splitWarning(each, split))));
  const lastDay = fixings[fixings.length - 1].day;
  if (end === through && lastDay < end) {
    warnings.push(`There is no close on end, ${isoDate(end)}, so the last is that of ${isoDate(lastDay)}.`);
  }
  return {
    ...(series.isDated && { dates: fixings.map(({ day }) => day), end, through }),
    closes,
    corridorCloses: corridorByDay ? fixings.map(({ day }) => corridorByDay.get(day)!) : closes,
    dividends: readDividends(series, windows[0], fixings, terms, until !== undefined),
    hasTwoAssets: all.length === 2,
    warnings,
  };
}
