import type { OptionType, Quote } from "../chain";

/** The options that Cboe's VIX white paper selects from one expiry. */
export interface CboeStrip {
  /** By parity at the one strike where the call and the put are closest in price. */
  readonly forward: number;
  /** Discounted mids by rising strike: puts, the mean of both at K₀, then calls. */
  readonly prices: readonly { readonly strike: number; readonly price: number }[];
}

const midOf = ({ bid, ask }: Quote): number => (bid + ask) / 2;

/** The options with a bid, up to the first two in a row that have none. */
function untilTwoZeroBids(outwards: readonly Quote[]): CboeStrip["prices"][number][] {
  const stop = outwards.findIndex((quote, i) => quote.bid === 0 && outwards[i + 1]?.bid === 0);
  const taken = outwards.slice(0, stop < 0 ? undefined : stop).filter(({ bid }) => bid > 0);
  return taken.map((quote) => ({ strike: quote.strike, price: midOf(quote) }));
}

/** Undefined unless there is a call and a put at K₀, and a bid on each side of it. */
export function cboeStrip(quotes: readonly Quote[], discount: number): CboeStrip | undefined {
  const ofType = (type: OptionType): Quote[] => quotes.filter((quote) => quote.type === type);
  const [calls, puts] = [ofType("call"), ofType("put")];
  const putAt = new Map(puts.map((put) => [put.strike, put]));
  const pairs = calls.flatMap((call) => {
    const put = putAt.get(call.strike);
    return put && put.bid > 0 && call.bid > 0 ? [{ strike: call.strike, call: midOf(call), put: midOf(put) }] : [];
  });
  if (pairs.length === 0) return undefined;
  const closest = pairs.reduce((a, b) => (Math.abs(b.call - b.put) < Math.abs(a.call - a.put) ? b : a));
  const forward = closest.strike + (closest.call - closest.put) / discount;
  const middle = pairs.findLast(({ strike }) => strike <= forward);
  if (!middle) return undefined;
  const below = untilTwoZeroBids(puts.filter(({ strike }) => strike < middle.strike).reverse()).reverse();
  const above = untilTwoZeroBids(calls.filter(({ strike }) => strike > middle.strike));
  if (below.length === 0 || above.length === 0) return undefined;
  return { forward, prices: [...below, { strike: middle.strike, price: (middle.call + middle.put) / 2 }, ...above] };
}
