import { blackVega } from "../../../math/black";
import { interpolate } from "../../../math/interpolation";
import type { Quote } from "../../chain";
import { outOfTheMoneyType } from "../../smile";
import type { Pair } from "../parity";
import { quoteTargets } from "../targets";

/** What a pair may miss parity by: so many of its half spreads, and what this much vol is worth at the money. */
const HALF_SPREADS = 1.5;
const QUOTED_VOL = 0.0025;
/** Single prices are often trades of different moments. */
const TRADED_VOL = 0.025;
/** How far the rate may be off. */
const RATE_DOUBT = 0.01;
const PAIRS_NEAR_THE_MONEY = 16;
/** With more of those breaking parity, the forward is in doubt, and with it every vol of the expiry. */
const MOST_BROKEN = 1 / 3;
/** With no sound strike beyond it, a miss of over this many times the price of the option out of the money is the fault of its twin. */
const LARGEST_BLAME = 2;

interface ParityLine {
  readonly years: number;
  readonly forward: number;
  readonly discount: number;
}

/** Whether an option out of the money is in line with the `sound` ones around it. Undefined beyond them. */
function clearedBy(sound: readonly Quote[], line: ParityLine): (quote: Quote) => boolean | undefined {
  const { prices } = quoteTargets(sound, line, 0);
  const [strikes, deviations] = [prices.map(({ k }) => k), prices.map(({ deviation }) => deviation)];
  return (quote) => {
    const [own] = quoteTargets([quote], line, 0).prices;
    if (!(own && own.k > strikes[0] && own.k < strikes[strikes.length - 1])) return undefined;
    const allowed = own.tolerance / blackVega(own.k, own.deviation) + QUOTED_VOL * Math.sqrt(line.years);
    return Math.abs(own.deviation - interpolate(strikes, deviations, own.k)) <= allowed;
  };
}

/** The quotes that put-call parity shows to be wrong. Undefined where too many are to tell which. */
export function parityBreaks(
  quotes: readonly Quote[],
  pairs: readonly Pair[],
  line: ParityLine,
): Quote[] | undefined {
  const { years, forward, discount } = line;
  const isQuoted = quotes.some(({ bid, ask }) => bid > 0 && bid < ask);
  // An option at the money is worth 0.4 deviations.
  const noise = 0.4 * forward * Math.sqrt(years) * (isQuoted ? QUOTED_VOL : TRADED_VOL);
  const misses = new Map<number, number>();
  for (const { strike, difference, tolerance } of pairs) {
    const miss = Math.abs(difference - discount * (forward - strike));
    const allowed = HALF_SPREADS * tolerance + noise + RATE_DOUBT * years * Math.abs(forward - strike);
    if (miss > allowed) misses.set(strike, miss);
  }
  if (misses.size === 0) return [];
  if (misses.size > pairs.length / 2) return undefined;
  const near = [...pairs]
    .sort((a, b) => Math.abs(a.strike - forward) - Math.abs(b.strike - forward))
    .slice(0, PAIRS_NEAR_THE_MONEY);
  if (near.filter(({ strike }) => misses.has(strike)).length > MOST_BROKEN * near.length) return undefined;
  const isOut = ({ strike, type }: Quote): boolean => type === outOfTheMoneyType(forward, strike);
  const isCleared = clearedBy(quotes.filter((quote) => isOut(quote) && !misses.has(quote.strike)), line);
  return quotes.filter((quote) => {
    const miss = misses.get(quote.strike);
    return miss !== undefined && !(isOut(quote) && (isCleared(quote) ?? miss > LARGEST_BLAME * quote.ask));
  });
}
