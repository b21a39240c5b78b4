import { badInput, type CvsError } from "../../../errors";
import { sum } from "../../../math/statistics";
import { type Day, DAYS_PER_YEAR, isoDate } from "../../../time/day";
import type { Dropped } from "../../chain";

/** Why an expiry is left out, as it is counted, and as a refusal explains it. */
const CAUSES = {
  "expiry that breaks parity": "the calls and puts near the money break put-call parity",
  "expiry with a stray forward": "the forward is out of line with the other forwards",
  "expiry out of calendar order": "the variance at the money falls with time, against the expiries around it",
  "expiry that no arbitrage-free smile fits": "no smile that is free of arbitrage passes near the data",
  "expiry far from the file's vols": "the prices give other vols than the file states",
  "expiry with no market at the money": "the quotes near the money are missing, or too wide to show a vol",
};

export type Fault = keyof typeof CAUSES;

/** A thin market has many such expiries, so each casts less doubt on the rest. */
const ILLIQUID: Fault = "expiry with no market at the money";
const ILLIQUID_WEIGHT = 0.25;
const MOST_NAMED = 5;

/** The refusal of data that cannot be a market. `setting` is the one that settles it, if not `checks` itself. */
export function notAMarket(problem: string, fix: string, setting: string = "checks"): CvsError {
  return badInput(`${problem}. ${fix}, or set checks=false to take the data as it is.`, setting);
}

/** The first few of some expiries, by their dates. */
export function expiryNames(date: Day | undefined, times: readonly number[]): string {
  const name = (years: number): string =>
    date === undefined ? `${Number(years.toFixed(4))} years` : isoDate(date + Math.round(years * DAYS_PER_YEAR));
  const more = times.length > MOST_NAMED ? ` and ${times.length - MOST_NAMED} more expiries` : "";
  return times.slice(0, MOST_NAMED).map(name).join(", ") + more;
}

/** What a fit has left out, and why. */
export class Faults {
  readonly dropped: Record<string, number>;
  readonly warnings: string[] = [];
  private readonly times = new Map<Fault, number[]>();

  constructor(
    readonly date: Day | undefined,
    alreadyDropped: Dropped,
  ) {
    this.dropped = { ...alreadyDropped };
  }

  drop(reason: string, count: number): void {
    if (count > 0) this.dropped[reason] = (this.dropped[reason] ?? 0) + count;
  }

  dropExpiry(fault: Fault, years: number, size: number): void {
    this.drop(fault, size);
    this.times.set(fault, [...(this.times.get(fault) ?? []), years]);
  }

  /** Dropping mends a chain only while the sound expiries outnumber the faulty ones. */
  requireMostSound(sound: number): void {
    const found = [...this.times];
    const doubt = sum(found.map(([fault, times]) => times.length * (fault === ILLIQUID ? ILLIQUID_WEIGHT : 1)));
    if (found.length === 0 || doubt < sound) return;
    const [fault, times] = found.reduce((most, each) => (each[1].length > most[1].length ? each : most));
    throw notAMarket(
      `chain: on ${expiryNames(this.date, times)}, ${CAUSES[fault]}`,
      "Look for stale rows, a wrong column or another underlying, and load the data again",
    );
  }

  /** A sentence for each kind of expiry left out. */
  summary(): string[] {
    return [...this.times].map(
      ([fault, times]) => `Left out: ${expiryNames(this.date, times)}, where ${CAUSES[fault]}.`,
    );
  }
}
