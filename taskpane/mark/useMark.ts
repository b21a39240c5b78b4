import { useMemo } from "react";
import { type DeltaPoint, deltaProfile, type Mark, markOf } from "../../src/analytics/mark";
import type { Pricing } from "../../src/engines/engine";
import { isOver } from "../../src/product/contract";
import type { Call } from "../../src/runtime/call";
import { twoPlaces } from "../format";
import type { LoadedMarket, Source } from "../market/loadMarket";
import type { Problem } from "../outcome";
import { readInputs } from "../price/readInputs";
import type { TradeCells } from "../price/tradeCells";
import { type Run, type RunStatus, useRun } from "../price/useRun";
import type { MarkInputs, TradeInputs } from "../state";
import type { LoadedHistory } from "./loadHistory";
import { markCells, stillNeeded } from "./markCells";

export interface MarkedTrade {
  readonly description: string;
  readonly cells: TradeCells;
  readonly prices?: Source["cells"];
  /** The history goes on past the market's date. */
  readonly hasLaterCloses?: boolean;
  readonly mark: Mark;
  readonly pricing: Pricing;
}

export interface MarkSlot {
  /** What the user has still to give, in words. */
  readonly needs?: string;
  readonly isBusy: boolean;
  readonly run: RunStatus;
  readonly marked?: MarkedTrade;
  readonly problem?: Problem;
  /** Follows the mark. */
  readonly deltas: Run<DeltaPoint[]>;
}

/** Marks the trade on the workers. With no market it does nothing. */
export function useMark(
  loaded: LoadedMarket | undefined,
  anyHistory: LoadedHistory | undefined,
  trade: TradeInputs,
  inputs: MarkInputs,
): MarkSlot {
  const history = inputs.stage === "started" ? anyHistory : undefined;
  const needs = stillNeeded(history, inputs);
  const markTask = useMemo(() => {
    if (!loaded || needs) return undefined;
    return async (call: Call): Promise<MarkedTrade> => {
      const [cells, prices] = [markCells(loaded, history, trade, inputs), history?.cells];
      const { trade: read, pricing, terms } = readInputs(call, [loaded], cells, prices);
      const mark = await markOf(read, pricing, terms.leg);
      const description =
        `${loaded.market.name} ${cells.expiry}, ${trade.side} at ${twoPlaces(mark.trade.position.strike)}`.trim();
      const hasLaterCloses = history?.fixings.some(({ day }) => day > (pricing.markets.today ?? Infinity));
      return { description, cells, prices, hasLaterCloses, mark, pricing };
    };
  }, [loaded, needs, history, trade, inputs]);
  const run = useRun(markTask);
  const { outcome, isBusy } = run;
  const marked = outcome?.value;
  const deltaWork = useMemo(() => {
    if (!marked || isOver(marked.mark.trade)) return undefined;
    return (call: Call): Promise<DeltaPoint[]> => deltaProfile(marked.mark.trade, { ...marked.pricing, call });
  }, [marked]);
  const deltas = useRun(deltaWork);
  return { needs, isBusy, run, marked, problem: outcome?.problem, deltas };
}
