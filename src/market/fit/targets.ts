import { black, blackVega, impliedDeviation, outOfTheMoney } from "../../math/black";
import type { OptionType, Quote, VolExpiry } from "../chain";
import { outOfTheMoneyType } from "../smile";

/** An out-of-the-money price that a fit should hit: undiscounted, on a forward of 1. */
export interface Target {
  /** ln(strike / forward). */
  readonly k: number;
  readonly price: number;
  /** Half the spread. */
  readonly tolerance: number;
  /** The implied vol x sqrt(time) of `price`. */
  readonly deviation: number;
}

/** What one expiry's data asks of its smile, by rising strike. */
export interface Targets {
  readonly prices: readonly Target[];
  /** The asks of options that nobody bids for. */
  readonly ceilings: readonly Pick<Target, "k" | "price">[];
}

interface Expiry {
  readonly years: number;
  readonly forward: number;
  readonly discount: number;
}

/** The half spread, in vol, that a figure with no spread of its own is taken to have. */
const VOL_TOLERANCE = 0.0003;
/** A vol whose option is worth less than this share of the forward says nothing that matters. */
const WORTHLESS = 1e-9;
/** How far the forward may be off, as a share of itself. An in-the-money quote's time value inherits that. */
const FORWARD_DOUBT = 1e-4;
const TICKS = [0.05, 0.01, 0.001, 0.0001];

/**
 * One quote a strike, out of the money. In-the-money twins stand in only on a side that has next to none, as in a
 * chain of calls alone, since their time value is a small difference of large numbers.
 */
export function usableQuotes(quotes: readonly Quote[], forward: number): Quote[] {
  const isOut = (quote: Quote): boolean => quote.type === outOfTheMoneyType(forward, quote.strike);
  const out = quotes.filter(isOut);
  const isThin = (type: OptionType): boolean => out.filter((quote) => quote.type === type && quote.bid > 0).length < 2;
  const needsTwins = { put: isThin("put"), call: isThin("call") };
  const taken = new Set(out.map((quote) => quote.strike));
  return quotes.filter(
    (quote) => isOut(quote) || (needsTwins[outOfTheMoneyType(forward, quote.strike)] && !taken.has(quote.strike)),
  );
}

export function tickOf(quotes: readonly Quote[]): number {
  return TICKS.find((tick) => quotes.every(({ ask }) => Math.abs(ask / tick - Math.round(ask / tick)) < 1e-6)) ?? 0;
}

export function quoteTargets(quotes: readonly Quote[], { years, forward, discount }: Expiry, tick: number): Targets {
  const unit = forward * discount;
  const halfTick = tick / (2 * unit);
  const prices: Target[] = [];
  const ceilings: Pick<Target, "k" | "price">[] = [];
  for (const { strike, type, bid, ask } of quotes) {
    const k = Math.log(strike / forward);
    const intrinsic = type === outOfTheMoneyType(forward, strike) ? 0 : Math.abs(strike / forward - 1);
    const doubt = intrinsic > 0 ? FORWARD_DOUBT + halfTick : 0;
    const [low, high] = [bid / unit - intrinsic - doubt, ask / unit - intrinsic + doubt];
    if (low <= WORTHLESS) {
      if (high > WORTHLESS) ceilings.push({ k, price: high });
      continue;
    }
    const price = (low + high) / 2;
    const deviation = impliedDeviation(k, price);
    if (!(deviation > 0)) continue;
    const noise = Math.max(halfTick, VOL_TOLERANCE * Math.sqrt(years) * blackVega(k, deviation));
    const spread = (high - low) / 2;
    prices.push({ k, price, deviation, tolerance: spread > 0 ? Math.max(spread, noise / 10) : noise });
  }
  return { prices, ceilings };
}

export function volTargets({ points, strikeUnit }: VolExpiry, { years, forward }: Expiry, spot: number): Targets {
  const unit = { level: 1, spot, forward }[strikeUnit];
  const prices = points.map(({ strike, vol }) => {
    const k = Math.log((strike * unit) / forward);
    const deviation = vol * Math.sqrt(years);
    const tolerance = VOL_TOLERANCE * Math.sqrt(years) * blackVega(k, deviation);
    return { k, deviation, tolerance, price: black(outOfTheMoney(k), k, deviation) };
  });
  return { prices: prices.filter(({ price }) => price > WORTHLESS), ceilings: [] };
}
