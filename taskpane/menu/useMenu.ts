import { useMemo } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { Table } from "../../src/tables/cells";
import { BREAKEVEN, PAYOFFCURVE } from "../../src/worksheet";
import type { LoadedHistory } from "../mark/loadHistory";
import type { LoadedMarket } from "../market/loadMarket";
import { attempt, type Outcome } from "../outcome";
import type { PricedTrade } from "../price/priceTrade";
import { tradeCells } from "../price/tradeCells";
import type { PaneState } from "../state";
import { useOutcome } from "../useOutcome";
import { rollingCells } from "./menuCells";

/** Stopping a job ends its worker, so none starts until the typing pauses. */
const PAUSE_MS = 200;

/** Each is absent while it is being calculated, or has nothing to go on. */
export interface MenuSlot {
  readonly prices?: Outcome<Table>;
  readonly payoffs?: Outcome<{ readonly breakEven: Table; readonly curve: Table }>;
  readonly rolling?: Outcome<Table>;
}

async function pause(signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  signal.throwIfAborted();
}

/** With no market it does nothing. */
export function useMenu(
  loaded: LoadedMarket | undefined,
  { menu, trade }: PaneState,
  priced: PricedTrade | undefined,
  history: LoadedHistory | undefined,
): MenuSlot {
  const cells = loaded && attempt(() => tradeCells({ ...trade, lower: "", upper: "" }, loaded.market.spot));
  // By content, so that choosing a cell leaves the menu, and the focus in it, where they are.
  const terms = cells?.value && JSON.stringify(cells.value.terms.filter(([key]) => key !== "bounds"));
  const pricesTask = useMemo(() => {
    if (!loaded || !terms) return undefined;
    return async (signal: AbortSignal): Promise<Table> => {
      await pause(signal);
      return workerRunner.run("menu", [loaded.table, menu.expiries, menu.structures, JSON.parse(terms)], signal);
    };
  }, [loaded, menu, terms]);
  const payoffsTask = useMemo(() => {
    if (!loaded || !priced) return undefined;
    return async (signal: AbortSignal): Promise<{ breakEven: Table; curve: Table }> => {
      const { expiry, lower, upper, terms } = priced.cells;
      const args = [{ runner: workerRunner, signal }, loaded.table, expiry, lower, upper, terms] as const;
      return { breakEven: await BREAKEVEN(...args), curve: await PAYOFFCURVE(...args) };
    };
  }, [loaded, priced]);
  const rollingTask = useMemo(() => {
    if (!loaded || !priced || !history) return undefined;
    return async (signal: AbortSignal): Promise<Table> => {
      await pause(signal);
      const { window, terms } = rollingCells(priced, history);
      return workerRunner.run(
        "rolling",
        [history.cells, window, priced.cells.lower, priced.cells.upper, terms],
        signal,
      );
    };
  }, [loaded, priced, history]);
  const [prices, payoffs, rolling] = [useOutcome(pricesTask), useOutcome(payoffsTask), useOutcome(rollingTask)];
  const problem = cells?.problem;
  return useMemo(
    () => ({ prices: problem ? { problem } : prices, payoffs, rolling }),
    [problem, prices, payoffs, rolling],
  );
}
