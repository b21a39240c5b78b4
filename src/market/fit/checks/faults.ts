import { badInput, type CvsError } from "../../../errors";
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

/** A thin market has many expiries with no quotes to speak of, or only old trades, so each casts less doubt on the rest. */
const THIN_WEIGHT = 0.25;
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
  private doubt = 0;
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

  dropExpiry(fault: Fault, years: number, size: number, isThin: boolean = false): void {
    this.drop(fault, size);
    this.doubt += isThin ? THIN_WEIGHT : 1;
    this.times.set(fault, [...(this.times.get(fault) ?? []), years]);
  }

  /** Dropping mends a chain only while the sound expiries outnumber the faulty ones. */
  requireMostSound(sound: number): void {
    if (this.doubt === 0 || this.doubt < sound) return;
    const [fault, times] = [...this.times].reduce((most, each) => (each[1].length > most[1].length ? each : most));
    const style = fault === "expiry that breaks parity" ? ", set exercise=american for a stock" : "";
    throw notAMarket(
      `chain: on ${expiryNames(this.date, times)}, ${CAUSES[fault]}`,
      `Look for stale rows, a wrong column or another underlying${style}`,
    );
  }

  /** A sentence for each kind of expiry left out. */
  summary(): string[] {
    return [...this.times].map(
      ([fault, times]) => `Left out: ${expiryNames(this.date, times)}, where ${CAUSES[fault]}.`,
    );
  }
}
