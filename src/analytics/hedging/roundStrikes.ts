// Where nothing is quoted: options on round strikes, at the market's own prices.
import type { Quote } from "../../market/chain";
import type { Market } from "../../market/market";
import { outOfTheMoneyType, timeValue } from "../../market/smile";

/** With no step stated, the gaps grow by this ratio after so many strikes, to reach a very wide market's far wings. */
const [EVEN_STRIKES, GAP_GROWTH] = [2000, 1.02];
/** No wing is followed further, in strikes. */
const FURTHEST = 2 ** 40;

/** One expiry's strikes, counted before any is made. They run out to where options are worth nothing. */
export interface RoundStrikes {
  readonly count: number;
  quotes(): Quote[];
}

/** A round number of 1, 2 or 5 times a power of ten, no larger than x. */
function roundDown(x: number): number {
  const unit = 10 ** Math.floor(Math.log10(x));
  return unit * (x >= 5 * unit ? 5 : x >= 2 * unit ? 2 : 1);
}

/** The first whole number from 0 at which `holds` fails, as it does from there on. */
function firstFailing(holds: (n: number) => boolean): number {
  let [passed, failed] = [-1, 0];
  while (failed < FURTHEST && holds(failed)) [passed, failed] = [failed, 2 * failed + 1];
  while (failed - passed > 1) {
    const middle = Math.floor((passed + failed) / 2);
    if (holds(middle)) passed = middle;
    else failed = middle;
  }
  return failed;
}

export function roundStrikes(market: Market, years: number, step?: number): RoundStrikes {
  const [smile, discount] = [market.smile(years), market.discount(years)];
  const { forward, width } = smile;
  const spacing = step ?? roundDown((forward * Math.min(width, 0.5)) / 8);
  const middle = Math.max(1, Math.floor(forward / spacing));
  const gapsTo = (n: number): number =>
    step !== undefined || n <= EVEN_STRIKES
      ? n
      : EVEN_STRIKES + Math.round((GAP_GROWTH ** (n - EVEN_STRIKES) - 1) / (GAP_GROWTH - 1));
  const strikeAt = (index: number): number => Number((index * spacing).toPrecision(12));
  const put = (n: number): number => strikeAt(Math.max(middle - gapsTo(n), 1));
  const call = (n: number): number => strikeAt(middle + 1 + gapsTo(n));
  const matters = (strike: number): boolean => discount * timeValue(smile, strike) > 1e-6 * width * strike;
  const puts = 1 + firstFailing((n) => middle - gapsTo(n) > 1 && matters(put(n)));
  const calls = 1 + firstFailing((n) => matters(call(n)));
  const quoteAt = (place: number): Quote => {
    const strike = place < puts ? put(puts - 1 - place) : call(place - puts);
    const price = discount * timeValue(smile, strike);
    return { strike, type: outOfTheMoneyType(forward, strike), bid: price, ask: price };
  };
  return { count: puts + calls, quotes: () => Array.from({ length: puts + calls }, (_, place) => quoteAt(place)) };
}
