import type { Quote } from "../../chain";
import { outOfTheMoneyType } from "../../smile";
import type { Pair } from "../parity";

/** What a pair may miss parity by: so many of its half spreads, and what this much vol is worth at the money. */
const HALF_SPREADS = 1.5;
const QUOTED_VOL = 0.0025;
/** Single prices are often trades of different moments. */
const TRADED_VOL = 0.025;
/** How far the rate may be off. Early exercise leaves more, where the lattice and the market disagree. */
const RATE_DOUBT = 0.01;
const PAIRS_NEAR_THE_MONEY = 16;
/** With more of those breaking parity, the forward is in doubt, and with it every vol of the expiry. */
const MOST_BROKEN = 1 / 3;
/** A miss of over this many times the price of the option out of the money is the fault of its twin. */
const LARGEST_BLAME = 2;

export interface ParityLine {
  readonly years: number;
  readonly forward: number;
  readonly discount: number;
}

/** The quotes that put-call parity shows to be wrong. Undefined where too many are to tell which. */
export function parityBreaks(
  quotes: readonly Quote[],
  pairs: readonly Pair[],
  { years, forward, discount }: ParityLine,
): Quote[] | undefined {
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
  const near = [...pairs]
    .sort((a, b) => Math.abs(a.strike - forward) - Math.abs(b.strike - forward))
    .slice(0, PAIRS_NEAR_THE_MONEY);
  if (near.filter(({ strike }) => misses.has(strike)).length > MOST_BROKEN * near.length) return undefined;
  return quotes.filter(({ strike, type, ask }) => {
    const miss = misses.get(strike);
    return miss !== undefined && (type !== outOfTheMoneyType(forward, strike) || miss < LARGEST_BLAME * ask);
  });
}
