// The pane marks the very cells that it would write, so the sheet cannot come to another number.
import type { Market } from "../../src/market/market";
import { readStart } from "../../src/tables/history/window";
import { readStoredTerms, readTerms } from "../../src/tables/terms/readTerms";
import { formatTerm } from "../../src/tables/terms/terms";
import { onVenue, readTime } from "../../src/tables/times";
import { type Day, isoDate } from "../../src/time/day";
import { formatTime } from "../../src/time/time";
import type { LoadedMarket } from "../market/loadMarket";
import { attempt } from "../outcome";
import { CONTINUOUS, expiryFrom, filledRows, tradeCells, type TradeCells } from "../price/tradeCells";
import { AGREED_TERMS, EXCHANGE, type MarkInputs, type TradeInputs } from "../state";
import type { LoadedHistory } from "./loadHistory";

export interface FirstClose {
  readonly date?: Day;
  readonly close?: number;
  readonly isAhead?: boolean;
  /** `close` is the initial level that was typed. */
  readonly isAgreed?: boolean;
}

/** As much of the trade's first close as the inputs tell so far. */
export function firstClose(history: LoadedHistory | undefined, mark: MarkInputs, market: Market): FirstClose {
  const level = attempt(() => readTerms([["initialLevel", mark.initialLevel.trim()]])).value?.initialLevel;
  const agreed = level === undefined ? undefined : { close: level, isAgreed: true };
  if (history && !history.isDated) return agreed ?? { close: history.fixings[0]?.close };
  const date = attempt(() => readStart(readTerms([["start", mark.start.trim()]]))).value;
  // A trade that starts after the market's date fixes its bounds on today's spot, whatever the history goes on to show.
  if (date !== undefined && date > (market.date ?? Infinity)) return { date, close: market.spot, isAhead: true };
  return { date, close: history?.fixings.find(({ day }) => day === date)?.close, ...agreed };
}

/** What the user has still to give, in words. */
export function stillNeeded(
  history: LoadedHistory | undefined,
  { stage, start, strike }: MarkInputs,
): string | undefined {
  if (stage === "new") return undefined;
  if (!history) return "a price history";
  const needs = [history.isDated && start.trim() === "" && "its start date", strike.trim() === "" && "its strike"];
  return needs.filter(Boolean).join(" and ") || undefined;
}

/** The arguments of VALUE between the market and the prices. With no history, the trade is new. */
export function markCells(
  { market, surface }: LoadedMarket,
  history: LoadedHistory | undefined,
  trade: TradeInputs,
  mark: MarkInputs,
): TradeCells {
  const own = filledRows([
    ["strike", mark.strike],
    ["dynamics", mark.dynamics],
  ]);
  if (!history) {
    const cells = tradeCells(trade, market);
    return { ...cells, terms: [...cells.terms, ...own] };
  }
  const { date, close = market.spot, isAhead } = firstClose(history, mark, market);
  const start = date !== undefined ? isoDate(date) : history.isDated ? mark.start : "";
  // Closes with no dates have no calendar to go by.
  const calendar = trade.further.calendar === EXCHANGE && !history.isDated ? "" : trade.further.calendar;
  const further = { ...trade.further, start, calendar, initialLevel: "" };
  const cells = tradeCells({ ...trade, further }, { ...market, spot: close });
  // Dividends that the surface was given are the history's too.
  const { cashDividends } = readStoredTerms(surface.settings);
  const { dividendAdjust = "none", observe } = readTerms(cells.terms);
  const dividends = cashDividends && dividendAdjust !== "none" ? formatTerm(cashDividends) : undefined;
  // As a date, so that the trade does not roll forward with tomorrow's chain.
  const expiry = expiryFrom(date, cells.expiry);
  const dated = attempt(() =>
    formatTime(readTime("expiry", onVenue("expiry", expiry, market, {}), market.date), market.date),
  ).value;
  return {
    ...cells,
    expiry: typeof dated === "string" ? dated : expiry,
    terms: [
      // Left unsaid, a started trade would test the previous close on the days to come. First, as ACCRUAL must skip it.
      ...(observe || isAhead ? [] : [CONTINUOUS]),
      ...cells.terms,
      ...own,
      ...filledRows([
        ...AGREED_TERMS.map((key) => [key, mark[key]] as const),
        ["column", history.columnTerm],
        ["cashDividends", dividends],
      ]),
    ],
  };
}
