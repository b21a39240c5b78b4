import type { Contract } from "../../product/contract";
import { EVERYWHERE } from "../../product/corridor";
import { UNIT_WEIGHT } from "../../product/weight";
import { badInput, CvsError } from "../../errors";
import type { Market } from "../../market/market";
import type { Argument } from "../../tables/cells";
import type { Terms } from "../../tables/terms/terms";
import { isoDate } from "../../time/day";
import type { Call } from "../../runtime/call";
import { refuseDefaultRisk } from "../estimates/settings";
import { refuseGuessedRange, refuseGuesswork } from "../../analytics/guesswork";
import { loadSource, marketOf, type MarketSource } from "../../tables/loadMarket";

/** Two markets, taken as of one day. */
export interface Pair {
  readonly sources: readonly [variance: MarketSource, corridor: MarketSource];
  readonly variance: Market;
  readonly corridor: Market;
  /** What contracts are read against: the corridor asset, on the later of the two dates. */
  readonly reading: Market;
  readonly warnings: readonly string[];
}

const NAMES = ["varianceMarket", "corridorMarket"] as const;
/** Enough for time zones, a weekend and a holiday. */
const MOST_DAYS_APART = 7;
/** These belong to one underlying, so they cannot stand in terms that serve two. */
const OWN_TERMS = ["spot", "cashDividends", "varianceSwaps"] as const;

/** Names the market that a refusal is about. */
function about(name: string, error: unknown): unknown {
  if (!(error instanceof CvsError)) return error;
  return new CvsError(
    error.code,
    `${name}: ${error.message.replace(/^(market|chain|\w+Market): /, "")}`,
    error.setting,
  );
}

export async function loadPair(call: Call, cells: readonly [Argument, Argument], terms: Terms): Promise<Pair> {
  const own = OWN_TERMS.find((key) => terms[key] !== undefined);
  if (own)
    throw badInput(
      `${own}: with two markets it is unclear whose it is. Give it to that market's SURFACE or model block.`,
    );
  const load = async (i: 0 | 1): Promise<MarketSource> => {
    try {
      const source = await loadSource(call, cells[i], terms, NAMES[i]);
      refuseDefaultRisk("market", marketOf(source));
      return source;
    } catch (error) {
      throw about(NAMES[i], error);
    }
  };
  const sources = await Promise.all([load(0), load(1)]);
  const [variance, corridor] = sources.map(marketOf);
  const dates = [variance.date, corridor.date].filter((date) => date !== undefined);
  const warnings = [variance, corridor].flatMap((market, i) =>
    market.warnings.map((warning) => `${NAMES[i]}: ${warning}`),
  );
  if (dates.length === 2 && dates[0] !== dates[1]) {
    const differ = `The markets' dates differ: ${isoDate(dates[0])} and ${isoDate(dates[1])}.`;
    if (Math.abs(dates[0] - dates[1]) > MOST_DAYS_APART && !terms.extrapolate) {
      throw badInput(`corridorMarket: ${differ} Give two of the same week, or set extrapolate=true.`);
    }
    warnings.unshift(`${differ} Both are taken as of the later one, each with its vols by time to expiry.`);
  }
  const reading = { ...corridor, date: dates.length > 0 ? Math.max(...dates) : undefined };
  return { sources, variance, corridor, reading, warnings };
}

/** The leg rests on the variance asset's whole strip, and on where the corridor asset spends its time. */
export function refuseGuessedLeg({ variance, corridor }: Pair, contract: Contract, terms: Terms): void {
  const checks = [
    (): void => refuseGuesswork(variance, { ...contract, corridor: EVERYWHERE, weight: UNIT_WEIGHT }, terms),
    (): void => refuseGuessedRange(corridor, { ...contract, observe: "continuous" }, terms),
  ];
  checks.forEach((check, i) => {
    try {
      check();
    } catch (error) {
      throw about(NAMES[i], error);
    }
  });
}
