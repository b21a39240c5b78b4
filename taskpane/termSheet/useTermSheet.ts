import { useMemo } from "react";
import { workerRunner } from "../../functions/workerPool";
import { TERMSHEET } from "../../src/worksheet";
import type { LoadedMarket } from "../market/loadMarket";
import type { Outcome } from "../outcome";
import { tradeCells } from "../price/tradeCells";
import type { TradeInputs } from "../state";
import { useOutcome } from "../useOutcome";
import type { TermSheetInputs } from "./inputs";
import { withSheetTerms } from "./termCells";
import type { TermSheet } from "./termSheets";

/** A cap starts a simulation, so nothing starts until the typing pauses. */
const PAUSE_MS = 200;

/** Undefined while it is being priced, and with no market. */
export function useTermSheet(
  market: LoadedMarket | undefined,
  trade: TradeInputs,
  inputs: TermSheetInputs,
): Outcome<TermSheet> | undefined {
  const task = useMemo(() => {
    if (!market) return undefined;
    return async (signal: AbortSignal): Promise<TermSheet> => {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      signal.throwIfAborted();
      const cells = withSheetTerms(tradeCells(trade, market.market.spot), inputs);
      const { expiry, lower, upper, terms } = cells;
      const rows = await TERMSHEET({ runner: workerRunner, signal }, market.table, expiry, lower, upper, terms);
      return { market, cells, rows, form: inputs.form };
    };
  }, [market, trade, inputs]);
  return useOutcome(task);
}
