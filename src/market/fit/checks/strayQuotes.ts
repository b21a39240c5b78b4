// Quotes that parity cannot fault, since their twins are missing or wide, but that their neighbours do.
import { blackVega } from "../../../math/black";
import { median } from "../../../math/statistics";
import type { Target } from "../targets";
import { outsideLongestRun } from "./longestRun";

/** In vol, beyond the spreads of both quotes. */
const SMALLEST_JUMP = 0.003;
/** The smile's slope at a gap between strikes is the median over this many gaps on each side. */
const GAPS_AROUND = 3;
/** A run that reaches the end of the smile holds at most this share of its strikes. */
const WING_SHARE = 0.25;

/** The fewest options without which none is bid above the ask of one nearer the money. */
function outOfOrder(prices: readonly Target[]): Target[] {
  const sides = [prices.filter(({ k }) => k < 0).reverse(), prices.filter(({ k }) => k >= 0)];
  return sides.flatMap((outwards) =>
    outsideLongestRun(
      outwards,
      (near, far) => far.price - far.tolerance <= near.price + near.tolerance,
      (near, far) => (far.deviation - near.deviation) ** 2 / Math.abs(far.k - near.k),
    ),
  );
}

/** The runs of strikes at whose one end the smile jumps, and at whose other it jumps back or ends. */
function shiftedBlocks(prices: readonly Target[], years: number): Target[] {
  const slopes = prices.slice(1).map((next, i) => (next.deviation - prices[i].deviation) / (next.k - prices[i].k));
  const halfSpreads = prices.map(({ k, deviation, tolerance }) => tolerance / blackVega(k, deviation));
  const blocks: Target[] = [];
  let open: { from: number; jump: number } | undefined;
  slopes.forEach((slope, i) => {
    const usual = median(slopes.slice(Math.max(i - GAPS_AROUND, 0), i + GAPS_AROUND + 1));
    const jump = (slope - usual) * (prices[i + 1].k - prices[i].k);
    if (Math.abs(jump) <= halfSpreads[i] + halfSpreads[i + 1] + SMALLEST_JUMP * Math.sqrt(years)) return;
    const closes = open && open.jump * jump < 0 && 2 * (i + 1 - open.from) < prices.length;
    if (closes) blocks.push(...prices.slice(open!.from, i + 1));
    open = closes ? undefined : { from: i + 1, jump };
  });
  if (open && open.from <= WING_SHARE * prices.length) blocks.push(...prices.slice(0, open.from));
  if (open && open.from >= (1 - WING_SHARE) * prices.length) blocks.push(...prices.slice(open.from));
  return blocks;
}

/** The prices less those that look stale beside their neighbours. Only a better fit proves that they were. */
export function withoutStrays(prices: readonly Target[], years: number): readonly Target[] {
  const without = (all: readonly Target[], strays: readonly Target[]): Target[] => {
    const set = new Set(strays);
    return all.filter((target) => !set.has(target));
  };
  const unshifted = without(prices, shiftedBlocks(prices, years));
  return without(unshifted, outOfOrder(unshifted));
}
