import type { Table } from "../tables/cells";
import { parseDate } from "../tables/dates";
import { addMonths, isoDate, isWeekend } from "../time/day";
import { sampleRows } from "./sampleChain";

const MONTHS = 36;
const SEED = 13_260_311;
const DAILY_DRIFT = 0.07 / 252;
const LONG_RUN_VARIANCE = 0.17 ** 2 / 252;
/** GJR-GARCH: how much of tomorrow's variance comes from today's, from a rise, and from a fall. */
const [PERSISTENCE, AFTER_RISE, AFTER_FALL] = [0.88, 0.01, 0.18];

/** Box-Muller on Park and Miller's generator, which is exact in doubles and so the same everywhere. */
function normalDraws(seed: number): () => number {
  const MODULUS = 2 ** 31 - 1;
  let state = seed;
  const uniform = (): number => (state = (state * 48_271) % MODULUS) / MODULUS;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

function logLevels(count: number): number[] {
  const draw = normalDraws(SEED);
  const base = LONG_RUN_VARIANCE * (1 - PERSISTENCE - (AFTER_RISE + AFTER_FALL) / 2);
  const levels = [0];
  let variance = LONG_RUN_VARIANCE;
  while (levels.length < count) {
    const shock = Math.sqrt(variance) * draw();
    levels.push(levels[levels.length - 1] + DAILY_DRIFT + shock);
    variance = base + PERSISTENCE * variance + (shock < 0 ? AFTER_FALL : AFTER_RISE) * shock ** 2;
  }
  return levels;
}

/** Three years of synthetic weekday closes for the sample chain's underlying, ending on its date at its spot. */
export function sampleHistory(): Table {
  const titles = Object.fromEntries(sampleRows([], () => 1).map(([label, value]) => [label, value]));
  const [date, spot] = [parseDate(titles.Date)!, titles.Spot as number];
  const first = addMonths(date, -MONTHS);
  const days = Array.from({ length: date - first + 1 }, (_, i) => first + i).filter((day) => !isWeekend(day));
  const levels = logLevels(days.length);
  const closeAt = (i: number): number => Number((spot * Math.exp(levels[i] - levels[days.length - 1])).toFixed(2));
  return [
    ["Underlying", titles.Underlying],
    ["Synthetic sample: these closes are simulated and are not market data.", ""],
    ["Date", "Close"],
    ...days.map((day, i) => [isoDate(day), closeAt(i)]),
  ];
}
