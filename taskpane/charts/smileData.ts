import type { Quote } from "../../src/market/chain";
import type { FittedExpiry } from "../../src/market/surface";
import { impliedDeviation } from "../../src/math/black";

/** A quote's Black vols, in points, after any early-exercise premium is taken off. */
export interface QuoteVols {
  readonly quote: Quote;
  readonly strike: number;
  readonly bid: number;
  readonly ask: number;
}

export function quoteVols({ quotes, forward, discount, years }: FittedExpiry): QuoteVols[] {
  const all = quotes.map((quote) => {
    const { strike, type, premium = 0 } = quote;
    const intrinsic = Math.max(type === "call" ? forward - strike : strike - forward, 0);
    const vol = (price: number): number =>
      (100 * impliedDeviation(Math.log(strike / forward), ((price - premium) / discount - intrinsic) / forward)) /
      Math.sqrt(years);
    return { quote, strike, bid: vol(quote.bid), ask: vol(quote.ask) };
  });
  return all.filter(({ bid, ask }) => bid > 0 && ask > 0);
}
