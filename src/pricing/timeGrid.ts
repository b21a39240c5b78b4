import type { Market, Smile } from "../market/market";
import { gaussLegendre } from "../math/quadrature";

/** One point of a quadrature over time. */
export interface TimeNode {
  readonly t: number;
  /** Its weight, in years. */
  readonly dt: number;
  /** d ln F / dt: the rate less the dividend yield. */
  readonly carry: number;
  readonly smile: Smile;
}

/** Panels shrink by this ratio towards today, where a bound near spot makes the integrands steep. */
const PANEL_RATIO = 6;
const EARLIEST_PANEL = 1e-5;
const MOST_PANELS_FOR_CARRY = 50;

function pointsFor(from: number, to: number): number {
  const ratio = to / from;
  return ratio < 1.03 ? 1 : ratio < 1.3 ? 2 : ratio < 1.7 ? 3 : ratio < 2.5 ? 4 : 6;
}

function panelEdges(from: number, to: number): number[] {
  const edges = [to];
  while (edges[0] > PANEL_RATIO * from && edges[0] > EARLIEST_PANEL) edges.unshift(edges[0] / PANEL_RATIO);
  return [from, ...edges];
}

/** Gauss-Legendre nodes in sqrt(t) between two times, split at the market's knots. */
export function timeNodes(market: Market, start: number, end: number): TimeNode[] {
  const knots = [start, ...market.knots.filter((t) => t > start && t < end), end];
  // A model is smooth enough to repay more points; a fitted surface is only as good as its quotes.
  const fewestPoints = market.listings.length === 0 ? 8 : 1;
  const nodes: TimeNode[] = [];
  for (let i = 1; i < knots.length; i++) {
    const edges = panelEdges(knots[i - 1], knots[i]);
    const middle = (knots[i - 1] + knots[i]) / 2;
    const carry = Math.log(market.forward(middle) / market.forward(knots[i - 1])) / (middle - knots[i - 1]);
    for (let j = 1; j < edges.length; j++) {
      const [from, to] = [edges[j - 1], edges[j]];
      // At a low vol the forward sweeps past a bound quickly.
      const sweep = (Math.abs(carry) * (to - from)) / market.smile(to).width;
      const panels = Math.min(Math.ceil(2 * sweep) || 1, MOST_PANELS_FOR_CARRY);
      const size = (Math.sqrt(to) - Math.sqrt(from)) / panels;
      const rule = gaussLegendre(Math.max(fewestPoints, pointsFor(from, to)));
      for (let panel = 0; panel < panels; panel++) {
        for (const { at, weight } of rule) {
          const root = Math.sqrt(from) + (panel + at) * size;
          nodes.push({ t: root * root, dt: 2 * root * size * weight, carry, smile: market.smile(root * root) });
        }
      }
    }
  }
  return nodes;
}
