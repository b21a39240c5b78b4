// What many corridors accrue over one history, in time that grows with their sum and not their product.
import { badInput } from "../errors";
import { firstAtLeast } from "../math/interpolation";
import { type Corridor, EVERYWHERE } from "../product/corridor";
import type { Observations } from "../product/history";
import { accrue, type Accrued, closeAt, type DailyRules } from "../product/realized";

/** Under `carr-lewis`, of a bound by a day's move. Each takes a few nanoseconds. */
const MOST_CROSSINGS = 100_000_000;

/** An amount that counts for the corridors that hold both `lower` and `upper`. */
interface Span extends Corridor {
  readonly amount: number;
}

interface Move {
  readonly from: number;
  readonly to: number;
  /** w r², with no corridor. */
  readonly variance: number;
}

function spanOf(a: number, b: number, amount: number): Span {
  return { lower: Math.min(a, b), upper: Math.max(a, b), amount };
}

/** Lowers the lower bound past one span after another, into a Fenwick tree over their upper ends. Nothing is subtracted. */
function sumsInside(spans: readonly Span[], corridors: readonly Corridor[]): Float64Array {
  const rising = spans.toSorted((a, b) => a.lower - b.lower);
  const lowers = Float64Array.from(rising, ({ lower }) => lower);
  const uppers = Float64Array.from(spans, ({ upper }) => upper).sort();
  const startingAt = Array.from({ length: spans.length + 1 }, (): number[] => []);
  corridors.forEach(({ lower }, at) => startingAt[firstAtLeast(lowers, lower)].push(at));
  const tree = new Float64Array(spans.length + 1);
  const sums = new Float64Array(corridors.length);
  for (let first = spans.length - 1; first >= 0; first--) {
    for (let i = countUpTo(uppers, rising[first].upper); i < tree.length; i += i & -i) tree[i] += rising[first].amount;
    for (const at of startingAt[first]) {
      for (let i = countUpTo(uppers, corridors[at].upper); i > 0; i -= i & -i) sums[at] += tree[i];
    }
  }
  return sums;
}

function countUpTo(sorted: Float64Array, level: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= level) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Carr and Lewis's corridors add up, so each is the difference of what accrues below its two bounds. */
function carrLewisSums(moves: readonly Move[], { returns }: DailyRules, corridors: readonly Corridor[]): number[] {
  const all = new Float64Array(2 * corridors.length);
  corridors.forEach(({ lower, upper }, i) => ([all[2 * i], all[2 * i + 1]] = [lower, upper]));
  const bounds = all.sort().filter((bound, i) => bound !== all[i - 1]);
  const logs = bounds.map(Math.log);
  const crossed = moves.map(({ from, to }) => [
    countUpTo(bounds, Math.min(from, to)),
    firstAtLeast(bounds, Math.max(from, to)),
  ]);
  if (crossed.reduce((sum, [first, end]) => sum + end - first, 0) > MOST_CROSSINGS) {
    throw badInput(
      `lower, upper: under observe=carr-lewis, the closes cross these ${bounds.length} bounds more than the limit of ` +
        `${MOST_CROSSINGS.toLocaleString("en-US")} times. Give fewer bounds, or a shorter history.`,
    );
  }
  const whole = new Float64Array(bounds.length + 1);
  const parts = new Float64Array(bounds.length);
  moves.forEach(({ from, to, variance }, day) => {
    const [first, end] = crossed[day];
    const logTo = Math.log(to);
    const scale = variance / (returns === "log" ? Math.log(to / from) : to / from - 1) ** 2;
    whole[end] += variance;
    for (let i = first; i < end; i++) {
      const rest = returns === "log" ? logTo - logs[i] : to / bounds[i] - 1;
      parts[i] += to > from ? variance - scale * rest * rest : scale * rest * rest;
    }
  });
  for (let i = 1; i < whole.length; i++) whole[i] += whole[i - 1];
  return corridors.map((corridor) => {
    const [lower, upper] = [firstAtLeast(bounds, corridor.lower), firstAtLeast(bounds, corridor.upper)];
    return Math.max(whole[upper] - whole[lower] + (parts[upper] - parts[lower]), 0);
  });
}

/** As `accrue` gives for each corridor, in place of that of `rules`. */
export function accrueEach(history: Observations, rules: DailyRules, corridors: readonly Corridor[]): Accrued[] {
  if (corridors.length === 1) return [accrue(history, { ...rules, corridor: corridors[0] })];
  const { observe, dividendAdjust } = rules;
  const days: Span[] = [];
  const variances: Span[] = [];
  const moves: Move[] = [];
  const { returns, knockedOut } = accrue(history, { ...rules, corridor: EVERYWHERE }, (sums, { variance }) => {
    const [previous, last] = [closeAt(history, sums.returns - 1), closeAt(history, sums.returns)];
    const tested = (observe === "last" ? last : previous).corridorClose;
    const alsoTested = observe === "both" ? last.corridorClose : tested;
    days.push(spanOf(tested, alsoTested, 1));
    if (observe !== "carr-lewis") return void variances.push(spanOf(tested, alsoTested, variance));
    const cash = previous.close === previous.corridorClose && last.close === last.corridorClose ? last.dividend : 0;
    const from = previous.corridorClose - (dividendAdjust === "subtract" ? cash : 0);
    const to = last.corridorClose + (dividendAdjust === "add" ? cash : 0);
    if (from === to) variances.push(spanOf(from, to, variance));
    else moves.push({ from, to, variance });
  });
  const [daysInRange, inside] = [days, variances].map((spans) => sumsInside(spans, corridors));
  const split = moves.length > 0 ? carrLewisSums(moves, rules, corridors) : undefined;
  return corridors.map((_, i) => ({
    variance: inside[i] + (split?.[i] ?? 0),
    returns,
    daysInRange: daysInRange[i],
    knockedOut,
  }));
}
