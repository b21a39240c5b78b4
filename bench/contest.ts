import { median } from "../src/math/statistics";
import { percentiles } from "./measure";
import type { QuantLib } from "./quantlib/peer";

export interface Sample {
  /** Milliseconds for one unit of the work. */
  readonly ms: number;
  /** Against the truth, in vol points. */
  readonly error: number;
}

/** The same work on both sides. Each run has an index, by which its inputs vary so that no cache can answer. */
export interface Contest {
  readonly work: string;
  /** How many times faster we mean to be. */
  readonly target: number;
  readonly runs: number;
  /** Untimed runs of ours first, as V8 compiles code only once it is hot. */
  readonly warmUp: number;
  ours(index: number): Promise<Sample> | Sample;
  theirs(index: number, quantLib: QuantLib): Promise<Sample>;
}

export async function timed<Result>(run: () => Result | Promise<Result>): Promise<[ms: number, result: Result]> {
  const started = performance.now();
  const result = await run();
  return [performance.now() - started, result];
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(values.reduce((total, x) => total + x * x, 0) / values.length);
}

function duration(samples: readonly Sample[]): string {
  const times = samples.map(({ ms }) => ms);
  const [unit, scale] = median(times) < 1e-3 ? ["ns", 1e6] : median(times) < 1 ? ["µs", 1e3] : ["ms", 1];
  const [middle, low, high] = [median(times), ...percentiles(times)].map((ms) => Number((ms * scale).toPrecision(3)));
  return `${middle} ${unit} (${low} to ${high})`;
}

function errorOf(samples: readonly Sample[]): string {
  return String(Number(rootMeanSquare(samples.map(({ error }) => error)).toPrecision(2)));
}

export const CONTEST_HEADER =
  "| Work | CVS | Error | QuantLib | Error | Ratio | Target |\n| --- | --- | --- | --- | --- | --- | --- |";

/** Alternates the two sides, and gives a row of a Markdown table. */
export async function runContest(contest: Contest, quantLib: QuantLib | undefined): Promise<string> {
  const [ours, theirs]: Sample[][] = [[], []];
  for (let index = 0; index < contest.warmUp + contest.runs; index++) {
    const sample = await contest.ours(index);
    if (index < contest.warmUp) continue;
    ours.push(sample);
    if (quantLib) theirs.push(await contest.theirs(index, quantLib));
  }
  const ratio = quantLib ? median(theirs.map(({ ms }) => ms)) / median(ours.map(({ ms }) => ms)) : undefined;
  const comparison =
    ratio === undefined
      ? ["", "", "", `${contest.target}x`]
      : [
          duration(theirs),
          errorOf(theirs),
          `${Number(ratio.toPrecision(3))}x`,
          `${ratio >= contest.target ? "meets" : "MISSES"} ${contest.target}x`,
        ];
  return `| ${[contest.work, duration(ours), errorOf(ours), ...comparison].join(" | ")} |`;
}
