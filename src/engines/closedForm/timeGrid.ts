import { clockOf } from "../../market/clockTime";
import type { Market, Smile } from "../../market/market";
import { MixtureSmile } from "../../market/mixture";
import { TabulatedSmile } from "../../market/tabulatedSmile";
import { firstAtLeast } from "../../math/interpolation";
import { gaussLegendre } from "../../math/quadrature";

/** One point of a quadrature over time. */
export interface TimeNode {
  readonly t: number;
  /** Its weight: in years, and on the clock without its events. */
  readonly dt: number;
  readonly ordinary: number;
  /** d ln F / dt: the rate less the dividend yield. */
  readonly carry: number;
  readonly smile: Smile;
}

/** Panels shrink by this ratio towards today, where a bound near spot makes the integrands steep. */
const PANEL_RATIO = 6;
const EARLIEST_PANEL = 1e-5;
const MOST_PANELS_FOR_CARRY = 50;
/** Over a panel that ends within this ratio of its start, as between daily dividends, two points are exact enough. */
const SHORT_PANEL = 1.05;
/** The carry is measured over this share of a stretch, since the forward may drop at its end. */
const SHORT_OF_DIVIDEND = 1 - 1e-5;

function pointsFor(from: number, to: number): number {
  const ratio = to / from;
  return ratio < 1.03 ? 1 : ratio < 1.3 ? 2 : ratio < 1.7 ? 3 : ratio < 2.5 ? 4 : 6;
}

/** The end of each panel. */
function panelEnds(from: number, to: number): number[] {
  const ends = [to];
  while (ends[0] > PANEL_RATIO * from && ends[0] > EARLIEST_PANEL) ends.unshift(ends[0] / PANEL_RATIO);
  return ends;
}

/** Gauss-Legendre nodes in the root of the clock's reading, between two times with no knot between them. */
function smoothNodes(market: Market, start: number, end: number): TimeNode[] {
  // A model is smooth enough to repay more points; a fitted surface is only as good as its quotes.
  const fewestPoints = market.listings.length === 0 ? 8 : 1;
  // Between knots ln F is at most quadratic, so the carry is a straight line through these two slopes.
  const [middle, half] = [(start + end) / 2, (SHORT_OF_DIVIDEND * (end - start)) / 2];
  const slopeFrom = (t: number): number => Math.log(market.forward(t + half) / market.forward(t)) / half;
  const [before, after] = [slopeFrom(middle - half), slopeFrom(middle)];
  const carryAt = (t: number): number => (before + after) / 2 + ((after - before) * (t - middle)) / half;
  const clock = clockOf(market);
  const [first, last] = [clock.at(start), clock.at(end)];
  const [years, ordinary] = [end - start, clock.ordinary(end) - clock.ordinary(start)].map((x) => x / (last - first));
  const edges = [first, ...panelEnds(first, last)];
  const nodes: TimeNode[] = [];
  for (let j = 1; j < edges.length; j++) {
    const [from, to] = [edges[j - 1], edges[j]];
    const until = j === edges.length - 1 ? end : clock.timeAt(to);
    // At a low vol the forward sweeps past a bound quickly.
    const sweep = (Math.abs(carryAt(until)) * (to - from) * years) / market.smile(until).width;
    const panels = Math.min(Math.ceil(2 * sweep) || 1, MOST_PANELS_FOR_CARRY);
    const size = (Math.sqrt(to) - Math.sqrt(from)) / panels;
    const isShort = to < SHORT_PANEL * from && sweep < SHORT_PANEL - 1;
    const rule = gaussLegendre(Math.max(isShort ? Math.min(fewestPoints, 2) : fewestPoints, pointsFor(from, to)));
    for (let panel = 0; panel < panels; panel++) {
      for (const { at, weight } of rule) {
        const root = Math.sqrt(from) + (panel + at) * size;
        const [t, span] = [clock.timeAt(root * root), 2 * root * size * weight];
        nodes.push({ t, dt: span * years, ordinary: span * ordinary, carry: carryAt(t), smile: market.smile(t) });
      }
    }
  }
  return nodes;
}

const nodesByMarket = new WeakMap<Market, TimeNode[][]>();

/** From the knot before to the knot at `index`. Every later expiry uses these, so their mixtures repay a table. */
function nodesToKnot(market: Market, index: number): TimeNode[] {
  let known = nodesByMarket.get(market);
  if (!known) nodesByMarket.set(market, (known = []));
  return (known[index] ??= smoothNodes(market, market.knots[index - 1] ?? 0, market.knots[index]).map((node) =>
    node.smile instanceof MixtureSmile && node.smile.mixture.length > 2
      ? { ...node, smile: new TabulatedSmile(node.smile) }
      : node,
  ));
}

/** A quadrature between two times, split at the market's knots. */
export function timeNodes(market: Market, start: number, end: number): TimeNode[] {
  const { knots } = market;
  const nodes: TimeNode[] = [];
  for (let [from, i] = [start, firstAtLeast(knots, start)]; from < end; i++) {
    const to = Math.min(knots[i] ?? end, end);
    const isWhole = to === knots[i] && from === (knots[i - 1] ?? 0);
    if (to > from) nodes.push(...(isWhole ? nodesToKnot(market, i) : smoothNodes(market, from, to)));
    from = to;
  }
  return nodes;
}
