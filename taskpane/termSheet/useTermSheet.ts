import { useMemo } from "react";
import type { Call } from "../../src/runtime/call";
import type { LoadedMarket } from "../market/loadMarket";
import type { Outcome } from "../outcome";
import { tradeCells } from "../price/tradeCells";
import { useRun } from "../price/useRun";
import type { TradeInputs } from "../state";
import { draftTermSheet, type TermSheetDraft } from "./draft";
import type { TermSheetInputs } from "./inputs";

/** Undefined while it is being priced, and with no market. */
export function useTermSheet(
  market: LoadedMarket | undefined,
  trade: TradeInputs,
  inputs: TermSheetInputs,
): Outcome<TermSheetDraft> | undefined {
  const work = useMemo(() => {
    if (!market) return undefined;
    return (call: Call): Promise<TermSheetDraft> =>
      draftTermSheet(call, [market], tradeCells(trade, market.market), inputs);
  }, [market, trade, inputs]);
  return useRun(work).outcome;
}
