import { median } from "../src/math/statistics";

export interface Timing {
  readonly work: string;
  /** Milliseconds. */
  readonly times: readonly number[];
  readonly target?: number;
}

/** Times `run` after a warm-up. It gets a new index each time, to vary its inputs so that no cache can answer. */
export async function measure(
  work: string,
  { runs, target }: { runs: number; target?: number },
  run: (index: number) => unknown,
): Promise<Timing> {
  const warmUp = Math.ceil(runs / 4);
  const times: number[] = [];
  for (let index = 0; index < warmUp + runs; index++) {
    const started = performance.now();
    await run(index);
    times.push(performance.now() - started);
  }
  return { work, target, times: times.slice(warmUp) };
}

/** The 10th and the 90th. */
export function percentiles(times: readonly number[]): number[] {
  const sorted = [...times].sort((a, b) => a - b);
  return [0.1, 0.9].map((share) => sorted[Math.floor(share * sorted.length)]);
}

export function report({ work, times, target }: Timing): string {
  const ms = (x: number): string => String(Number(x.toPrecision(3)));
  const spread = percentiles(times).map(ms).join(" to ");
  const verdict = target === undefined ? "" : `${median(times) <= target ? "meets" : "MISSES"} ${target} ms`;
  return `${work.padEnd(64)}${`${ms(median(times))} ms`.padStart(11)}  ${`(${spread})`.padEnd(20)}${verdict}`;
}
