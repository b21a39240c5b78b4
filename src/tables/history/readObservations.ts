import { badInput, missingData } from "../../errors";
import { median } from "../../math/statistics";
import { agreedLevels, LEVEL_TERMS } from "../../product/agreed";
import type { History } from "../../product/history";
import type { CalendarName } from "../../time/calendar";
import { type Day, isoDate } from "../../time/day";
import { type Argument, type Cells, isBlank, refuseErrorCell, toCells } from "../cells";
import type { Terms } from "../terms/terms";
import { refuseShiftedDates, withoutFilled } from "./calendarDays";
import { readDividends } from "./dividends";
import { type Layout, namedColumns } from "./layout";
import { loadHistory } from "./loadHistory";
import { type ClosesPeriod, periodOf, type Use } from "./period";
import type { Entry, Series } from "./series";
import { chooseSymbol } from "./stacked";
import { adjusted, findSplits, refuseUnseenSplits, splitWarning } from "./splits";
import { finalLevelDay, takesUpAfter, withoutDisrupted, withStandIn } from "./standIns";
import { historyWarnings } from "./warnings";
import { entriesBetween, type Fixing, isFixing, readStart, refuseMissingStart } from "./window";

function cellsOf(name: string, argument: Argument): Cells {
  const cells = toCells(name, argument);
  if (cells.length === 1 && cells[0].length === 1) refuseErrorCell(name, cells[0][0]);
  return cells;
}

function names(layout: Layout, wanted: string): boolean {
  const { column } = wanted.includes(",") ? { column: wanted } : chooseSymbol(layout, wanted);
  return column === undefined || namedColumns(layout, column).length > 0;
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
    column !== undefined && names(each, column) ? column : undefined,
  );
  if (column !== undefined && wanted.every((name) => name === undefined)) {
    wanted = column.split(",").map((name) => name.trim() || undefined);
  }
  return both.map((history, i) => history.series(wanted[i], dateOrder));
}

function refuseUnmetTerms(all: readonly Series[], terms: Terms): void {
  const undated = all.find(({ isDated }) => !isDated);
  const dateTerm = (["start", "end", "calendar", "disrupted"] as const).find((key) => terms[key] !== undefined);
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

/** The first history's closes, on the days when every history has one. */
function commonFixings([window, other]: readonly (readonly Entry[])[]): Fixing[] {
  const shared = other && new Set(other.filter(isFixing).map(({ day }) => day));
  return window.filter(isFixing).filter(({ day }) => !shared || shared.has(day));
}

/** Says so where the last close is not on the stated day. */
function endWarning({ end, valuation, covered, stop }: ClosesPeriod, lastDay: Day): string[] {
  if (end === undefined) return [];
  if (!valuation) {
    const isPassed = end <= Math.min(covered, stop) && lastDay < end;
    return isPassed ? [`There is no close on end, ${isoDate(end)}, so the last is that of ${isoDate(lastDay)}.`] : [];
  }
  const { stated, day } = valuation;
  if (day === stated) return [];
  const moved = `The valuation date, ${isoDate(stated)}, has no close, so it moves to ${isoDate(day)}`;
  return [lastDay === day ? `${moved}.` : `${moved}. The trade has not ended.`];
}

/**
 * The closes from `start` to `end`, as the trade's terms have them. With two histories, only the days on which both
 * closed. There is at least one close.
 */
export function readObservations(prices: Argument, corridorPrices: Argument, terms: Terms, use: Use = {}): History {
  const given = readBoth(prices, corridorPrices, terms);
  refuseUnmetTerms(given, terms);
  const [{ isDated }, hasTwoAssets] = [given[0], given.length === 2];
  if (!isDated && hasTwoAssets) given[1] = aligned(given[0], given[1]);
  const [initial, final] = (["first", "last"] as const).map((end) =>
    use.isSample ? [] : agreedLevels(terms, end, hasTwoAssets),
  );
  const period = periodOf(given, terms, readStart(terms) ?? firstCommonDay(given), use);
  const datesMatter =
    hasTwoAssets || [terms.start, terms.end, terms.disrupted, use.today].some((each) => each !== undefined);
  for (const each of isDated ? given : []) {
    const isMondayToFriday = each.isInUtc || (each.exchange ?? use.exchange) !== undefined;
    if (terms.calendar || (datesMatter && isMondayToFriday))
      refuseShiftedDates(each, period.start, period.stop, isMondayToFriday);
  }
  const { calendar, start, end, valuation, isCutShort, stop } = period;
  const all = given.map((each) => withoutDisrupted(each, terms));
  const [series] = all;
  for (const each of all) if (initial.length === 0 || !takesUpAfter(each, period)) refuseMissingStart(each, start);
  // Of two assets, each also has its own exchange's holidays.
  const calendarsOf = ({ exchange }: Series): CalendarName[] =>
    terms.calendar ? [terms.calendar, ...(hasTwoAssets && exchange ? [exchange] : [])] : [];
  const asGiven = all.map((each) => withoutFilled(entriesBetween(each, start, stop), calendarsOf(each)));
  const splits = all.map((each, i) => findSplits(each, asGiven[i].filter(isFixing), terms));
  if (asGiven[0].length > 0) refuseUnseenSplits(terms, series, asGiven[0], splits.flat());
  const windows = asGiven.map((entries, i) => adjusted(entries, splits[i]));
  const standIn = (which: keyof typeof LEVEL_TERMS, levels: readonly number[], day: Day): string[] =>
    levels.map((level, i) => {
      const [window, note] = withStandIn(all[i], windows[i], { term: LEVEL_TERMS[which][i], day, level });
      windows[i] = window;
      return note;
    });
  const notes = standIn("first", initial, start);
  if (final.length > 0) {
    const days = commonFixings(windows).map(({ day }) => day);
    notes.push(...standIn("last", final, finalLevelDay(days, isDated, terms, period)));
  }
  const fixings = commonFixings(windows);
  if (isDated) refuseSparse(fixings, terms);
  const closes = fixings.map(({ close }) => close);
  const lastDay = fixings[fixings.length - 1].day;
  // Until the valuation date has its close, the last scheduled day has not passed.
  const through = Math.max(lastDay, Math.min(stop, period.covered, valuation ? end! - 1 : Infinity));
  const warnings = [
    ...all.flatMap((each, i) => historyWarnings(each, windows[i], fixings.length)),
    ...all.flatMap((each, i) => splits[i].map((split) => splitWarning(each, split))),
    ...notes,
    ...endWarning(period, lastDay),
  ];
  return {
    ...(isDated && { dates: fixings.map(({ day }) => day), end, valuation, isCutShort, through }),
    calendar,
    closes,
    corridorCloses: hasTwoAssets ? commonFixings(windows.toReversed()).map(({ close }) => close) : closes,
    dividends: readDividends(series, windows[0], fixings, terms, use.today !== undefined),
    hasTwoAssets,
    warnings,
  };
}
