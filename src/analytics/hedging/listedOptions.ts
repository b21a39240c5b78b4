import type { Pricing } from "../../engines/engine";
import { badInput, missingData } from "../../errors";
import type { Quote } from "../../market/chain";
import type { Market } from "../../market/market";
import { marketFor } from "../../market/markets";
import { nearest } from "../../math/interpolation";
import { once } from "../../math/memo";
import type { ResolvedTrade } from "../../product/contract";
import { type RoundStrikes, roundStrikes } from "./roundStrikes";

/** A continuum of expiries is traded on about this many dates. */
export const DATES = 12;
/** Theoretical options, over all the dates of a portfolio. */
const MOST_OPTIONS = 150_000;
/** And over all the portfolios of one call. */
const MOST_IN_A_CALL = 500_000;

/** Strikes times closes, where a hedge takes each option's delta at each close. */
const MOST_DELTAS = 10_000_000;

function isQuoted({ listings }: Market): boolean {
  return listings.some(({ quotes }) => quotes.length > 0);
}

export function refuseFineHedge(market: Market, expiry: number, strikeStep: number, closes: number): void {
  const count = isQuoted(market) ? 0 : roundStrikes(market, expiry, strikeStep).count;
  if (count * closes <= MOST_DELTAS) return;
  throw badInput(
    `strikeStep: ${strikeStep} makes ${count} strikes, which at ${closes} closes are over ${MOST_DELTAS} deltas. Give a wider step.`,
  );
}

/** Before each trade's options are listed, on about so many dates. */
export function refuseManyPortfolios(
  trades: readonly ResolvedTrade[],
  { markets, settings }: Pricing,
  dates: number,
): void {
  const { strikeStep } = settings;
  let count = 0;
  for (const { underlying, contract } of strikeStep === undefined ? [] : trades) {
    const market = marketFor(underlying, markets);
    if (contract.expiry <= 0 || isQuoted(market)) continue;
    if ((count += dates * roundStrikes(market, contract.expiry, strikeStep).count) <= MOST_IN_A_CALL) continue;
    throw badInput(
      `strikeStep: ${strikeStep} takes over ${MOST_IN_A_CALL} options for these ${trades.length} trades. Give a ` +
        "wider step, or fewer trades.",
    );
  }
}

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
