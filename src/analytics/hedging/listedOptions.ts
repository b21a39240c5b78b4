import { badInput, missingData } from "../../errors";
import type { Quote } from "../../market/chain";
import type { Market } from "../../market/market";
import { nearest } from "../../math/interpolation";
import { once } from "../../math/memo";
import { type RoundStrikes, roundStrikes } from "./roundStrikes";

/** A continuum of expiries is traded on about this many dates. */
const DATES = 12;
/** Theoretical options, over all the dates of a portfolio. */
export const MOST_OPTIONS = 150_000;

/** The dates and options that can be traded: a chain's own, or any where the market has no quotes. */
export class ListedOptions {
  readonly listed: readonly number[];
  private readonly theoretical = new Map<number, RoundStrikes>();
  private count = 0;

  constructor(
    private readonly market: Market,
    private readonly strikeStep?: number,
  ) {
    const quoted = market.listings.filter((listing) => listing.quotes.length > 0);
    this.listed = quoted.filter((listing) => listing.quotes.length >= 2).map((listing) => listing.years);
    if (quoted.length > 0 && this.listed.length === 0) {
      throw missingData("market: no expiry has bids at two strikes, so there is no strip to list. Load more strikes.");
    }
  }

  /** Refuses dates that would take too many theoretical options, before any is priced. */
  reserve(dates: readonly number[]): void {
    const { market, strikeStep, theoretical } = this;
    for (const years of this.listed.length === 0 ? dates : []) {
      if (years <= 0 || theoretical.has(years)) continue;
      const { count, quotes } = roundStrikes(market, years, strikeStep);
      theoretical.set(years, { count, quotes: once(quotes) });
      if ((this.count += count) <= MOST_OPTIONS) continue;
      throw badInput(
        `strikeStep: ${strikeStep ?? "the usual step"} takes over ${MOST_OPTIONS} options to span the market's range ` +
          "on each date. Give a wider step.",
      );
    }
  }

  quotes(years: number): readonly Quote[] {
    this.reserve([years]);
    if (this.listed.length === 0) return this.theoretical.get(years)!.quotes();
    return this.market.listings.find((listing) => listing.years === years)!.quotes;
  }

  /** Rising dates, closer together early on, that cover the period. They may include today. */
  dates(start: number, end: number): number[] {
    const wanted = Array.from({ length: DATES + 1 }, (_, i) => start + (end - start) * (i / DATES) ** 1.5);
    wanted[DATES] = end;
    if (this.listed.length === 0) return wanted;
    const choices = [0, ...this.listed];
    const around = [choices.findLast((t) => t <= start)!, choices.find((t) => t >= end) ?? nearest(choices, end)];
    return [...new Set([...around, ...wanted.map((t) => nearest(choices, t))])].sort((a, b) => a - b);
  }
}
