import { black, blackVega, impliedDeviation, outOfTheMoney, type Sign } from "../../../math/black";
import type { Quote } from "../../chain";
import type { Trial } from "./parityFit";

const MOST_STEPS = 12;
/** As a share of the deviation. */
const CLOSE_ENOUGH = 2e-4;

const signOf = ({ type }: Quote): Sign => (type === "call" ? 1 : -1);

/** The European deviation, and the premium, at which an American option costs `price`. Undefined with no time value. */
export function americanImplied(
  { forward, discount, lattice }: Trial,
  quote: Quote,
  price: number,
): { deviation: number; premium: number } | undefined {
  const { strike } = quote;
  const [sign, k, unit] = [signOf(quote), Math.log(strike / forward), forward * discount];
  let deviation = impliedDeviation(k, price / unit - black(sign, k, 0));
  let last: { deviation: number; miss: number } | undefined;
  // From above, where the price is convex in the deviation, the secant cannot overshoot into the exercise region.
  for (let step = 0; step < MOST_STEPS && deviation > 0; step++) {
    const premium = lattice.premium(sign, strike, deviation);
    const european = unit * black(sign, k, deviation);
    const miss = european + premium - price;
    const slope = last ? (miss - last.miss) / (deviation - last.deviation) : unit * blackVega(k, deviation);
    if (!(slope > 0)) break;
    if (Math.abs(miss / slope) < CLOSE_ENOUGH * deviation) return { deviation, premium };
    last = { deviation, miss };
    deviation = Math.max(deviation - miss / slope, deviation / 2);
  }
  return undefined;
}

/**
 * The quotes less their early-exercise premiums. Both options of a strike take the vol of the one out of the money.
 * Without that one, the bid and the ask each take their own, and a price that shows no vol leaves only a ceiling.
 */
export function europeanQuotes(quotes: readonly Quote[], trial: Trial): Quote[] {
  const isOut = (quote: Quote): boolean => signOf(quote) === outOfTheMoney(Math.log(quote.strike / trial.forward));
  const implied = new Map(
    quotes
      .filter((quote) => isOut(quote) && quote.bid > 0)
      .map((quote) => [quote.strike, americanImplied(trial, quote, (quote.bid + quote.ask) / 2)]),
  );
  return quotes.map((quote) => {
    const { strike, type, bid, ask } = quote;
    const known = implied.get(strike);
    if (known) {
      const premium = isOut(quote) ? known.premium : trial.lattice.premium(signOf(quote), strike, known.deviation);
      return premium < ask ? { strike, type, bid: Math.max(bid - premium, 0), ask: ask - premium } : quote;
    }
    const [low, high] = [bid, ask].map((price) => (isOut(quote) ? undefined : americanImplied(trial, quote, price)));
    if (!low || !high) return { strike, type, bid: 0, ask };
    return { strike, type, bid: bid - low.premium, ask: Math.max(ask - high.premium, bid - low.premium) };
  });
}
