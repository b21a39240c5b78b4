// A cell cannot show a warning, so a price that rests mostly on extrapolation is refused.
import type { Contract } from "../product/contract";
import { contains, type Corridor, isBound } from "../product/corridor";
import { missingData } from "../errors";
import type { Market } from "../market/market";
import { extrapolatedShare, quotedRange, timeInRange } from "../engines/closedForm/pricer";
import { shown } from "../tables/levels";
import type { Terms } from "../tables/terms/terms";
import { formatTime } from "../tables/times";

const MOST_EXTRAPOLATED = 0.25;

function pastLastExpiry({ listings, date }: Market, expiry: number): string | undefined {
  const last = listings[listings.length - 1]?.years ?? Infinity;
  if (expiry <= last + 1e-6) return undefined;
  return (
    `expiry: ${formatTime(expiry, date)} is past the last listed expiry, ${formatTime(last, date)}. ` +
    "Choose an earlier one, or set extrapolate=true."
  );
}

function strikesAndFix({ lower, upper }: Corridor): string {
  return (
    `the quoted strikes, ${shown(lower, 4)} to ${shown(upper, 4)}. ` +
    "Load a chain with all strikes, narrow the corridor, or set extrapolate=true."
  );
}

function beyondQuotes(market: Market, contract: Contract): string | undefined {
  const share = extrapolatedShare(market, contract);
  if (share <= MOST_EXTRAPOLATED) return undefined;
  const quoted = quotedRange(market, contract.expiry);
  return `market: ${Math.round(100 * share)}% of this variance comes from beyond ${strikesAndFix(quoted)}`;
}

/** Why this price would be mostly guesswork, if it would. */
export function guesswork(market: Market, contract: Contract): string | undefined {
  return pastLastExpiry(market, contract.expiry) ?? beyondQuotes(market, contract);
}

export function refuseGuesswork(market: Market, contract: Contract, terms: Terms): void {
  const reason = terms.extrapolate ? undefined : guesswork(market, contract);
  if (reason) throw missingData(reason);
}

/** The quotes give the chance of being beyond their last strike, but not where, which matters to a bound out there. */
export function refuseGuessedRange(market: Market, contract: Contract, terms: Terms): void {
  refusePastLastExpiry(market, contract.expiry, terms);
  const quoted = quotedRange(market, contract.expiry);
  for (const name of ["lower", "upper"] as const) {
    const bound = contract.corridor[name];
    if (terms.extrapolate || !isBound(bound) || contains(quoted, bound)) continue;
    const beyond = bound < quoted.lower ? { lower: 0, upper: quoted.lower } : { lower: quoted.upper, upper: Infinity };
    if (timeInRange(market, { ...contract, corridor: beyond }) <= MOST_EXTRAPOLATED / 2) continue;
    throw missingData(`${name}: ${shown(bound)} lies beyond ${strikesAndFix(quoted)}`);
  }
}

export function refusePastLastExpiry(market: Market, expiry: number, terms: Terms): void {
  const reason = terms.extrapolate ? undefined : pastLastExpiry(market, expiry);
  if (reason) throw missingData(reason);
}
