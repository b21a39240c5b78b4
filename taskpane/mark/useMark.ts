import { useMemo } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { DeltaPoint, Mark, MarkCells } from "../../src/worksheet/markTrade";
import { twoPlaces } from "../format";
import type { LoadedMarket, Source } from "../market/loadMarket";
import type { Outcome, Problem } from "../outcome";
import type { TradeCells } from "../price/tradeCells";
import type { MarkInputs, TradeInputs } from "../state";
import { useOutcome } from "../useOutcome";
import type { LoadedHistory } from "./loadHistory";
import { markCells, stillNeeded } from "./markCells";

/** Stopping a job ends its worker, so none starts until the typing pauses. */
const PAUSE_MS = 200;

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
    return async (signal: AbortSignal): Promise<MarkedTrade> => {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      signal.throwIfAborted();
      const [cells, prices] = [markCells(loaded, history, trade, inputs), history?.cells];
      const mark = await workerRunner.run("markTrade", jobInput(loaded, cells, prices), signal);
      const description = `${loaded.market.name} ${cells.expiry}, ${trade.side} at ${twoPlaces(mark.strike)}`.trim();
      return { description, cells, prices, mark };
    };
  }, [loaded, needs, history, trade, inputs]);
  const outcome = useOutcome(markTask);
  const marked = outcome?.value;
  const deltaTask = useMemo(() => {
    if (!loaded || !marked || marked.mark.isOver) return undefined;
    return (signal: AbortSignal): Promise<DeltaPoint[]> =>
      workerRunner.run("deltaProfile", jobInput(loaded, marked.cells, marked.prices), signal);
  }, [loaded, marked]);
  const deltas = useOutcome(deltaTask);
  return { needs, isBusy: markTask !== undefined && !outcome, marked, problem: outcome?.problem, deltas };
}
