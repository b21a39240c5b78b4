// A cell cannot show a warning, so a price that rests mostly on extrapolation is refused.
import { extrapolatedShare, quotedRange, timeInRange } from "../engines/closedForm/pricer";
import type { Measure, PricingSettings } from "../engines/engine";
import { aboutMarket, CvsError, missingData, shown } from "../errors";
import type { Market } from "../market/market";
import { marketFor, type Markets } from "../market/markets";
import { impliedVol } from "../market/smile";
import type { FittedExpiry } from "../market/surface";
import { type Contract, isOver, type ResolvedTrade } from "../product/contract";
import { contains, type Corridor, EVERYWHERE, isBound } from "../product/corridor";
import { UNIT_WEIGHT } from "../product/weight";
import { formatTime } from "../time/time";

const MOST_EXTRAPOLATED = 0.25;
/** In years: about half a minute. */
const SAME_TIME = 1e-6;

function pastLastExpiry({ listings, date }: Market, expiry: number): CvsError | undefined {
  const last = listings[listings.length - 1]?.years ?? Infinity;
  if (expiry <= last + SAME_TIME) return undefined;
  return missingData(
    `expiry: ${formatTime(expiry, date)} is past the last listed expiry, ${formatTime(last, date)}. ` +
      "Choose an earlier one, or set extrapolate=true.",
  );
}

/** With the first listed expiry left out, nothing on its near side holds the vols in place. */
function nearLeftOut({ listings, date }: Market, expiry: number): CvsError | undefined {
  const first: Pick<FittedExpiry, "years" | "leftOut"> | undefined = listings[0];
  if (first?.leftOut === undefined || expiry >= (first.leftOut + first.years) / 2) return undefined;
  return missingData(
    `expiry: ${formatTime(expiry, date)} is well before the first sound expiry, ${formatTime(first.years, date)}, ` +
      `as that of ${formatTime(first.leftOut, date)} was left out. Choose a later one, or set extrapolate=true.`,
  );
}

function outsideExpiries(market: Market, expiry: number): CvsError | undefined {
  return pastLastExpiry(market, expiry) ?? nearLeftOut(market, expiry);
}

export function refusePastLastExpiry(market: Market, expiry: number, { extrapolate }: PricingSettings): void {
  const doubt = extrapolate ? undefined : pastLastExpiry(market, expiry);
  if (doubt) throw doubt;
}

/** A vol is given up to this many standard deviations beyond the last quote, at that quote's own vol. */
const FURTHEST_VOL = 1;

export function refuseGuessedVol(
  market: Market,
  expiry: number,
  strike: number,
  { extrapolate }: PricingSettings,
): void {
  if (extrapolate) return;
  const doubt = outsideExpiries(market, expiry);
  if (doubt) throw doubt;
  const { lower, upper } = quotedRange(market, expiry);
  if (strike >= lower && strike <= upper) return;
  const edge = strike < lower ? lower : upper;
  if (Math.abs(Math.log(strike / edge)) <= FURTHEST_VOL * impliedVol(market, expiry, edge) * Math.sqrt(expiry)) return;
  throw missingData(
    `strike: ${shown(strike)} is far beyond the strikes quoted for ${formatTime(expiry, market.date)}, ` +
      `${shown(lower, 4)} to ${shown(upper, 4)}. Choose a nearer one, or set extrapolate=true.`,
  );
}

function strikesAndFix({ lower, upper }: Corridor): string {
  return (
    `the quoted strikes, ${shown(lower, 4)} to ${shown(upper, 4)}. ` +
    "Load a chain with all strikes, narrow the corridor, or set extrapolate=true."
  );
}

function guessedVariance(market: Market, contract: Contract): CvsError | undefined {
  const outside = outsideExpiries(market, contract.expiry);
  const share = outside ? 0 : extrapolatedShare(market, contract);
  if (share <= MOST_EXTRAPOLATED) return outside;
  const quoted = quotedRange(market, contract.expiry);
  return missingData(`market: ${Math.round(100 * share)}% of this variance comes from beyond ${strikesAndFix(quoted)}`);
}

/** The quotes give the chance of being beyond their last strike, but not where, which matters to a bound out there. */
function guessedRange(market: Market, contract: Contract): CvsError | undefined {
  const outside = outsideExpiries(market, contract.expiry);
  if (outside) return outside;
  const quoted = quotedRange(market, contract.expiry);
  for (const name of ["lower", "upper"] as const) {
    const bound = contract.corridor[name];
    if (!isBound(bound) || contains(quoted, bound)) continue;
    const beyond = bound < quoted.lower ? { lower: 0, upper: quoted.lower } : { lower: quoted.upper, upper: Infinity };
    if (timeInRange(market, { ...contract, corridor: beyond }) <= MOST_EXTRAPOLATED / 2) continue;
    return missingData(`${name}: ${shown(bound)} lies beyond ${strikesAndFix(quoted)}`);
  }
  return undefined;
}

/** Why this figure would be mostly guesswork, if it would. */
export function guesswork(trade: ResolvedTrade, markets: Markets, measure: Measure = "strike"): CvsError | undefined {
  const { underlying, corridorUnderlying, contract } = trade;
  const market = marketFor(underlying, markets);
  if (isOver(trade)) return undefined;
  if (corridorUnderlying === undefined)
    return (measure === "timeInRange" ? guessedRange : guessedVariance)(market, contract);
  // The leg rests on the variance asset's whole strip, and on where the corridor asset spends its time.
  const strip = guessedVariance(market, { ...contract, corridor: EVERYWHERE, weight: UNIT_WEIGHT });
  if (strip) return aboutMarket(underlying, strip);
  const range = guessedRange(marketFor(corridorUnderlying, markets), { ...contract, observe: "continuous" });
  return range && aboutMarket(corridorUnderlying, range);
}

/** Whether the settings let its strike be given. */
export function isAllowed(trade: ResolvedTrade, markets: Markets, { extrapolate }: PricingSettings): boolean {
  return extrapolate === true || !guesswork(trade, markets);
}
