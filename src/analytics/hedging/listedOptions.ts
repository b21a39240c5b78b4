import { missingData } from "../../errors";
import type { Quote } from "../../market/chain";
import type { Market } from "../../market/market";
import { nearest } from "../../math/interpolation";
import { theoreticalQuotes } from "./span";

/** A continuum of expiries is traded on about this many dates. */
const DATES = 12;

/** The dates and options that can be traded: a chain's own, or any where the market has no quotes. */
export class ListedOptions {
  readonly listed: readonly number[];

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

  quotes(years: number): readonly Quote[] {
    if (this.listed.length === 0) return theoreticalQuotes(this.market, years, this.strikeStep);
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
