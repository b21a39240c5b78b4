// A trade less its bounds: what stays the same while they move.
import { refusePastLastExpiry } from "../../src/analytics/guesswork";
import { resolved, withEngine } from "../../src/analytics/pricing";
import { shareOut } from "../../src/engines/choose";
import { shown } from "../../src/errors";
import type { Market } from "../../src/market/market";
import type { Contract } from "../../src/product/contract";
import { type Corridor, isBound, refuseEmptyCorridor } from "../../src/product/corridor";
import { replicablePart } from "../../src/product/trade";
import { readBounds, scaleAt } from "../../src/tables/levels";
import { price } from "../format";
import type { LoadedMarket } from "../market/loadMarket";
import { attempt } from "../outcome";
import { furtherLabels } from "../price/furtherLabels";
import { AT_ONCE, readInputs, type TradeReading } from "../price/readInputs";
import { LIMITS, readBound, tradeCells, type TradeCells } from "../price/tradeCells";
import type { TradeInputs } from "../state";

export type BoundName = keyof Corridor;

export interface Frame extends TradeReading {
  readonly loaded: LoadedMarket;
  readonly market: Market;
  /** With blank bounds, as is `trade`. */
  readonly inputs: TradeInputs;
  readonly cells: TradeCells;
  /** Replicated, continuously or by the previous close, which are quick enough to follow a pointer. */
  readonly preview: Pick<TradeReading, "trade" | "pricing">;
  readonly quick: Contract;
  /** Any cap, floor or knock-out, in words. */
  readonly limits: readonly string[];
  /** The terms that the preview leaves out. With none, its prices are the trade's own. */
  readonly omitted: readonly string[];
  /** The trade's engine does not take a whole map of corridors, so the map is the preview's. */
  readonly isMapPreview: boolean;
  /** The price that 1 stands for in a bound's field: 1% of the reference, or 1. */
  readonly unit: number;
}

export const GRID_SIZE = 50;
/** Enough that a solved bound keeps its strike far inside 1e-6. */
const BOUND_DIGITS = 11;
const ROUND_NUMBERS = [1, 2, 2.5, 5];

export function withoutBounds(inputs: TradeInputs): TradeInputs {
  return { ...inputs, lower: "", upper: "" };
}

export function readFrame(loaded: LoadedMarket, typed: TradeInputs): Frame {
  const [{ market }, inputs] = [loaded, withoutBounds(typed)];
  const cells = tradeCells(inputs, market);
  const { trade, pricing, terms } = readInputs(AT_ONCE, [loaded], cells);
  const today = withEngine(trade, pricing);
  refusePastLastExpiry(market, today.contract.expiry, pricing.settings);
  const plain = replicablePart(trade);
  const observe = trade.rules.observe === "previous" ? trade.rules.observe : undefined;
  const preview = {
    trade: { ...plain, rules: { ...plain.rules, observe } },
    pricing: { ...pricing, settings: { ...pricing.settings, method: undefined } },
  };
  const { method = "replication" } = terms;
  const limits = LIMITS.filter((key) => terms[key] !== undefined).map(
    (key) => `the ${key.replace("Out", "-out").replace("Level", "")}`,
  );
  const omitted = [
    ...(observe || today.contract.observe === "continuous" ? [] : ["the daily rule"]),
    ...limits,
    ...(method === "replication" || limits.length > 0 ? [] : [`method=${method}`]),
  ];
  const isMapPreview =
    attempt(() => shareOut(Array(GRID_SIZE ** 2).fill(today), pricing, "strike")).problem !== undefined;
  const quick = resolved(preview.trade, pricing).contract;
  const unit = inputs.boundUnit === "level" ? 1 : quick.reference / 100;
  return { loaded, market, inputs, cells, trade, pricing, terms, preview, quick, limits, omitted, isMapPreview, unit };
}

/** A trade whose inputs could all be read. */
export interface Structure {
  readonly frame: Frame;
  readonly cells: TradeCells;
  /** The levels that STRIKE reads from those cells. */
  readonly corridor: Corridor;
}

export function readStructure(frame: Frame, trade: TradeInputs): Structure {
  const cells = tradeCells(trade, frame.market);
  const corridor = readBounds(cells.lower, cells.upper, scaleAt(frame.market.spot, frame.terms));
  refuseEmptyCorridor(corridor);
  return { frame, cells, corridor };
}

/** What to type in a bound's field to get this level. */
export function boundText({ market, inputs, quick, unit }: Frame, level: number): string {
  if (!isBound(level)) return "";
  const text = String(shown(level / unit, BOUND_DIGITS));
  const isTooFar = attempt(() => readBound("lower", { ...inputs, lower: text }, market.spot)).problem;
  return isTooFar ? `${shown((100 * level) / quick.reference, BOUND_DIGITS)}%` : text;
}

/** The trade with the given bounds moved. The other stays as it was typed. */
export function withBounds(frame: Frame, trade: TradeInputs, { lower, upper }: Partial<Corridor>): TradeInputs {
  return {
    ...trade,
    lower: lower === undefined ? trade.lower : boundText(frame, lower),
    upper: upper === undefined ? trade.upper : boundText(frame, upper),
  };
}

export function boundLabel({ inputs, unit }: Frame, level: number): string {
  if (!isBound(level)) return "None";
  return inputs.boundUnit === "level" ? price(level) : `${shown(level / unit, 5)}%`;
}

export function axisUnit({ inputs, terms }: Frame): string {
  return inputs.boundUnit === "level"
    ? "price level"
    : `% of ${terms.reference || terms.initialLevel ? "reference" : "spot"}`;
}

/** As a desk says it: "6M 90%–110% corridor". */
export function describeStructure({ frame, corridor }: Structure): string {
  const [lower, upper] = [corridor.lower, corridor.upper].map((level) => isBound(level) && boundLabel(frame, level));
  const range = lower && upper ? `${lower}–${upper}` : lower ? `${lower} up` : upper && `${upper} down`;
  const { type, monitor, further, more } = frame.inputs;
  const labels = furtherLabels(further, frame.market);
  const others = [monitor === "forward" && "on the forward", ...labels.usual, ...labels.others, more.trim()];
  return [`${frame.cells.expiry} ${range ? `${range} ${type}` : "variance"}`, ...others].filter(Boolean).join(", ");
}

/** The largest round number that is at most `size`. */
export function roundStep(size: number, choices: readonly number[] = ROUND_NUMBERS): number {
  const decade = 10 ** Math.floor(Math.log10(size));
  return (choices.findLast((choice) => choice * decade <= size) ?? 1) * decade;
}
