import { useMemo } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { Call } from "../../src/runtime/call";
import type { DeltaPoint, Mark, MarkCells } from "../../src/analytics/mark";
import { simulatedMark } from "../../src/worksheet/simulatedMark";
import { twoPlaces } from "../format";
import type { LoadedMarket, Source } from "../market/loadMarket";
import type { Outcome, Problem } from "../outcome";
import type { TradeCells } from "../price/tradeCells";
import { type RunStatus, useRun } from "../price/useRun";
import type { MarkInputs, TradeInputs } from "../state";
import { useOutcome } from "../useOutcome";
import type { LoadedHistory } from "./loadHistory";
import { markCells, stillNeeded } from "./markCells";

export interface MarkedTrade {
  readonly description: string;
  readonly cells: TradeCells;
  readonly prices?: Source["cells"];
  readonly mark: Mark;
}

export interface MarkSlot {
  /** What the user has still to give, in words. */
  readonly needs?: string;
  readonly isBusy: boolean;
  readonly run: RunStatus;
  readonly marked?: MarkedTrade;
  readonly problem?: Problem;
  /** Follows the mark, and is absent until then. */
  readonly deltas?: Outcome<DeltaPoint[]>;
}

function jobInput(
  { table }: LoadedMarket,
  { expiry, lower, upper, terms }: TradeCells,
  prices?: Source["cells"],
): MarkCells {
  return { table, expiry, lower, upper, terms, prices };
}

/** Marks the trade in a worker. With no market it does nothing. */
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
      const input = jobInput(loaded, cells, prices);
      const mark = (await simulatedMark(call, input)) ?? (await call.runner.run("markTrade", input, call.signal));
      const description = `${loaded.market.name} ${cells.expiry}, ${trade.side} at ${twoPlaces(mark.strike)}`.trim();
      return { description, cells, prices, mark };
    };
  }, [loaded, needs, history, trade, inputs]);
  const run = useRun(markTask);
  const { outcome, isBusy } = run;
  const marked = outcome?.value;
  const deltaTask = useMemo(() => {
    if (!loaded || !marked || marked.mark.isOver || marked.mark.simulated) return undefined;
    return (signal: AbortSignal): Promise<DeltaPoint[]> =>
      workerRunner.run("deltaProfile", jobInput(loaded, marked.cells, marked.prices), signal);
  }, [loaded, marked]);
  const deltas = useOutcome(deltaTask);
  return { needs, isBusy, run, marked, problem: outcome?.problem, deltas };
}
