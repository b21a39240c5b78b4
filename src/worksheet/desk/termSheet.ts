import type { Contract } from "../../product/contract";
import { positionAt } from "../../product/position";
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import type { Argument, Table } from "../../tables/cells";
import { readUnbounded } from "../../tables/contract";
import { singleCell } from "../../tables/grid";
import { isGiven } from "../../tables/startedTrade";
import { readTerms } from "../../tables/terms/readTerms";
import { formatTerms, type Terms } from "../../tables/terms/terms";
import { termSheetRows } from "../../tables/termSheet";
import { calendarRange, isTradingDay } from "../../time/calendar";
import { DAYS_PER_YEAR, isoDate } from "../../time/day";
import type { Call } from "../../runtime/call";
import { loadOneAsset } from "../estimates/oneAsset";
import { fairStrikes } from "../estimates/strikes";
import { refuseGuesswork } from "../../analytics/guesswork";
import type { PriceArguments } from "../priceFunctions";
import { oneDraft } from "../tradeGrid";
import { loadTwoAssets } from "../twoAssets/methods";
import { refuseGuessedLeg } from "../twoAssets/pair";

/** One asset or two, behind what a term sheet needs of them. */
interface Underlyings {
  readonly reading: Market;
  readonly names: { readonly underlying: string; readonly corridorUnderlying?: string };
  readonly warnings: readonly string[];
  fairStrike(contract: Contract): Promise<number>;
}

const nameOf = ({ name, listings }: Market): string => (listings.length > 0 && name) || "to be named";

async function oneAsset(call: Call, cells: Argument, terms: Terms): Promise<Underlyings> {
  const asset = await loadOneAsset(call, cells, terms);
  const { market } = asset;
  return {
    reading: market,
    names: { underlying: terms.underlying ?? nameOf(market) },
    warnings: market.warnings,
    async fairStrike(contract): Promise<number> {
      refuseGuesswork(market, contract, terms);
      return (await fairStrikes(asset, [contract]))[0];
    },
  };
}

async function twoAssets(call: Call, cells: [Argument, Argument], terms: Terms): Promise<Underlyings> {
  const assets = await loadTwoAssets(call, cells, terms);
  const { pair } = assets;
  return {
    reading: pair.reading,
    names: {
      underlying: terms.underlying ?? nameOf(pair.variance),
      corridorUnderlying: terms.corridorUnderlying ?? nameOf(pair.corridor),
    },
    warnings: pair.warnings,
    async fairStrike(contract): Promise<number> {
      refuseGuessedLeg(pair, contract, terms);
      return (await assets.estimate([{ contract }]))[0].fairStrike;
    },
  };
}

/** What a daily contract needs and the terms leave unset. A market with no date has no weekdays to count. */
export function termSheetDefaults(market: Pick<Market, "spot" | "date">, expiry: Argument, terms: Terms): Terms {
  const observe: Terms = terms.observe === undefined ? { observe: "previous" } : {};
  if (terms.days !== undefined || terms.calendar !== undefined) return observe;
  if (market.date !== undefined) return { ...observe, calendar: "weekdays" };
  return { ...observe, days: readUnbounded(market, singleCell("expiry", expiry), terms).steps };
}

/** A tenor is not moved off a weekend or a holiday, and a client must not be sent such a date unawares. */
function closedDays({ start, expiry }: Contract, { date }: Market, { calendar = "weekdays" }: Terms): string[] {
  if (date === undefined) return [];
  const [first, last] = calendarRange(calendar);
  return Object.entries({ "Observation Start Date": start, "Valuation Date": expiry })
    .map(([label, years]) => ({ label, day: date + Math.round(years * DAYS_PER_YEAR) }))
    .filter(({ day }) => !isTradingDay(day <= first || day > last ? "weekdays" : calendar, day))
    .map(({ label, day }) => `The ${label}, ${isoDate(day)}, is not a trading day. Give a date that is.`);
}

export async function termSheet(call: Call, ...args: [...PriceArguments, corridorMarket?: Argument]): Promise<Table> {
  const [marketCells, expiry, lower, upper, termCells, corridorMarket] = args;
  const given = readTerms(termCells);
  if (given.observe === "continuous") {
    throw badInput(
      "observe: a term sheet is for daily closes, not continuous observation. Give previous, last, both or carr-lewis, or remove it.",
    );
  }
  const daily: Terms = { observe: "previous", ...given };
  const underlyings = await (isGiven(corridorMarket)
    ? twoAssets(call, [marketCells, corridorMarket], daily)
    : oneAsset(call, marketCells, daily));
  const { reading, names, warnings } = underlyings;
  const assumed = termSheetDefaults(reading, expiry, given);
  const terms = { ...given, ...assumed };
  const { contract } = oneDraft(reading, { expiry, lower, upper }, terms);
  const fair = await underlyings.fairStrike(contract);
  const position = positionAt(terms.strike ?? fair, terms);
  return [
    ...termSheetRows({ contract, position, terms, date: reading.date, ...names }),
    ["Fair Strike", fair, "vol points, at mid on the Trade Date, for these terms"],
    ...(formatTerms(assumed) ? [["Assumed", formatTerms(assumed), "Not set in the terms; the price follows it"]] : []),
    ...[...closedDays(contract, reading, terms), ...warnings].map((warning) => ["Warning", warning]),
  ];
}
