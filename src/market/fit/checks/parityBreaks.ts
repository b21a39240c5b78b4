import { blackVega } from "../../../math/black";
import { hasSpreads, type Quote } from "../../chain";
import { outOfTheMoneyType } from "../../smile";
import type { Pair } from "../parity";
import { quoteTargets } from "../targets";
import { guideOf } from "../wings";

/** What a pair may miss parity by: so many of its half spreads, and what this much vol is worth at the money. */
const HALF_SPREADS = 1.5;
const QUOTED_VOL = 0.0025;
/** Single prices are often trades of different moments, between which the spot moves by up to this share. */
export const DAYS_RANGE = 0.01;
/** How far the rate may be off. */
const RATE_DOUBT = 0.01;
const PAIRS_NEAR_THE_MONEY = 16;
/** With more of those breaking parity, the forward is in doubt, and with it every vol of the expiry. */
const MOST_BROKEN = 1 / 3;
/** Beyond the sound strikes, an option may be this share of its vol away from their wing. */
const WING_DOUBT = 0.1;

interface ParityLine {
  readonly years: number;
  readonly forward: number;
  readonly discount: number;
}

/** Whether an option out of the money is in line with the `sound` ones, so that its twin is the one at fault. */
function clearedBy(sound: readonly Quote[], line: ParityLine): (quote: Quote) => boolean {
  const targets = quoteTargets(sound, line, 0);
  const guide = targets.prices.length > 0 ? guideOf(targets) : undefined;
  return (quote) => {
    const [own] = quoteTargets([quote], line, 0).prices;
    if (!own || !guide) return false;
    const { k, deviation, tolerance } = own;
    const isWing = k < guide.left.edge || k > guide.right.edge;
    const allowed = isWing ? WING_DOUBT * deviation : QUOTED_VOL * Math.sqrt(line.years);
    return Math.abs(deviation - Math.sqrt(guide.variance(k))) <= allowed + tolerance / blackVega(k, deviation);
  };
}

/** The quotes that put-call parity shows to be wrong. Undefined where too many are to tell which. */
export function parityBreaks(quotes: readonly Quote[], pairs: readonly Pair[], line: ParityLine): Quote[] | undefined {
  const { years, forward, discount } = line;
  // An option at the money is worth 0.4 deviations.
  const noise = forward * (hasSpreads(quotes) ? 0.4 * QUOTED_VOL * Math.sqrt(years) : DAYS_RANGE);
  const broken = new Set<number>();
  for (const { strike, difference, tolerance } of pairs) {
    const miss = Math.abs(difference - discount * (forward - strike));
    const allowed = HALF_SPREADS * tolerance + noise + RATE_DOUBT * years * Math.abs(forward - strike);
    if (miss > allowed) broken.add(strike);
  }
  if (broken.size === 0) return [];
  if (broken.size > pairs.length / 2) return undefined;
  const near = [...pairs]
    .sort((a, b) => Math.abs(a.strike - forward) - Math.abs(b.strike - forward))
    .slice(0, PAIRS_NEAR_THE_MONEY);
  if (near.filter(({ strike }) => broken.has(strike)).length > MOST_BROKEN * near.length) return undefined;
  const isOut = ({ strike, type }: Quote): boolean => type === outOfTheMoneyType(forward, strike);
  const isCleared = clearedBy(
    quotes.filter((quote) => isOut(quote) && !broken.has(quote.strike)),
    line,
  );
  return quotes.filter((quote) => broken.has(quote.strike) && !(isOut(quote) && isCleared(quote)));
}
