// The heat map's corridors: lower bounds below spot, against upper bounds above it.
import { fairStrikes } from "../../src/analytics/pricing";
import { quotedRange } from "../../src/engines/closedForm/pricer";
import { missingData, shown } from "../../src/errors";
import { EVERYWHERE } from "../../src/product/corridor";
import type { Trade } from "../../src/product/trade";
import type { Call } from "../../src/runtime/call";
import { formatTerms } from "../../src/tables/terms/terms";
import { LIMITS, tradeCells } from "../price/tradeCells";
import type { Value } from "../sheets/plan";
import { previewStrikes } from "./figures";
import { type BoundName, boundText, type Frame, GRID_SIZE, roundStep } from "./frame";

/** In standard deviations. */
const [REACH_DOWN, REACH_UP] = [2.8, 1.8];
const STEPS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

export interface GridAxes {
  /** Rising price levels, evenly spaced. */
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** The quotes end before the axes otherwise would. */
  readonly isCutShort: boolean;
}

/** Round levels from spot towards `end`, and short of it. */
function axisTo({ market: { spot }, unit }: Frame, end: number): number[] {
  const step = unit * roundStep(Math.abs(end - spot) / unit / (GRID_SIZE + 1), STEPS);
  const first = end < spot ? Math.ceil(spot / step - 1e-6) - GRID_SIZE : Math.floor(spot / step + 1e-6) + 1;
  return Array.from({ length: GRID_SIZE }, (_, i) => shown((first + i) * step, 12));
}

/** They stay within the quoted strikes, since one cell of guesswork would fail the whole STRIKE call. */
export function gridAxes(frame: Frame): GridAxes {
  const { market, quick, terms } = frame;
  const { width } = market.smile(quick.expiry);
  const quoted = terms.extrapolate ? EVERYWHERE : quotedRange(market, quick.expiry);
  if (!(quoted.lower < market.spot && market.spot < quoted.upper)) {
    throw missingData("market: the quoted strikes are all on one side of spot. Load a chain with all strikes.");
  }
  const from = market.spot * Math.max(Math.exp(-REACH_DOWN * width), 0.15);
  const to = market.spot * Math.min(Math.exp(REACH_UP * width), 2.9);
  return {
    lower: axisTo(frame, Math.max(from, quoted.lower)),
    upper: axisTo(frame, Math.min(to, quoted.upper)),
    isCutShort: quoted.lower > from || quoted.upper < to,
  };
}

/** An axis as STRIKE takes it. */
export function axisCells(frame: Frame, axes: GridAxes, name: BoundName): Value[] {
  return axes[name].map(
    (level) => tradeCells({ ...frame.inputs, [name]: boundText(frame, level) }, frame.market)[name],
  );
}

function tradesOn(axes: GridAxes, trade: Trade): Trade[] {
  return axes.lower.flatMap((lower) => axes.upper.map((upper) => ({ ...trade, corridor: { lower, upper } })));
}

function byLowerBound(strikes: readonly number[]): number[][] {
  return Array.from({ length: GRID_SIZE }, (_, row) => strikes.slice(row * GRID_SIZE, (row + 1) * GRID_SIZE));
}

/** Leaves out `frame.omitted`. */
export function quickStrikes({ preview: { trade, pricing } }: Frame, axes: GridAxes): number[][] {
  return byLowerBound(previewStrikes(tradesOn(axes, trade), pricing));
}

export async function exactStrikes(call: Call, { trade, pricing }: Frame, axes: GridAxes): Promise<number[][]> {
  return byLowerBound(await fairStrikes(tradesOn(axes, trade), { ...pricing, call }));
}

/** The terms behind `quickStrikes`, as text. They stand in where 2,500 simulations would take too long. */
export function quickTerms({ terms, preview }: Frame): string {
  const omitted = [...LIMITS, "method", ...(preview.trade.rules.observe ? [] : ["observe"])];
  return formatTerms(Object.fromEntries(Object.entries(terms).filter(([key]) => !omitted.includes(key))));
}
