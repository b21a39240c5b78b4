import { useMemo } from "react";
import { compareWithPlain, type PlainComparison } from "../../src/analytics/comparison";
import { rollingJob, type RollingWindow } from "../../src/analytics/rolling";
import type { Call } from "../../src/runtime/call";
import { loadMenu, type Menu } from "../../src/tables/menu";
import { readPricing } from "../../src/tables/readPricing";
import { readRolling } from "../../src/tables/readTrade";
import { readTerms } from "../../src/tables/terms/readTerms";
import type { Day } from "../../src/time/day";
import type { LoadedHistory } from "../mark/loadHistory";
import type { LoadedMarket } from "../market/loadMarket";
import { attempt, type Outcome } from "../outcome";
import type { PricedTrade } from "../price/priceTrade";
import { readInputs } from "../price/readInputs";
import { tradeCells } from "../price/tradeCells";
import { type RunStatus, useRun } from "../price/useRun";
import type { PaneState } from "../state";
import { rollingCells } from "./menuCells";

export interface PastWindows {
  readonly windows: readonly RollingWindow[];
  readonly dates?: readonly Day[];
}

/** An outcome is absent while it is being calculated, or has nothing to go on. */
export interface MenuSlot {
  readonly run: RunStatus;
  readonly prices?: Outcome<Menu>;
  readonly payoffs?: Outcome<PlainComparison>;
  readonly rolling?: Outcome<PastWindows>;
}

/** With no market it does nothing. */
export function useMenu(
  loaded: LoadedMarket | undefined,
  { menu, trade }: PaneState,
  priced: PricedTrade | undefined,
  history: LoadedHistory | undefined,
): MenuSlot {
  const cells = loaded && attempt(() => tradeCells({ ...trade, lower: "", upper: "" }, loaded.market));
  // By content, so that choosing a cell leaves the menu, and the focus in it, where they are.
  const termsText = cells?.value && JSON.stringify(cells.value.terms.filter(([key]) => key !== "bounds"));
  const pricesWork = useMemo(() => {
    if (!loaded || !termsText) return undefined;
    return (call: Call): Promise<Menu> => {
      const terms = readTerms(JSON.parse(termsText));
      return loadMenu(readPricing(call, [loaded.data], terms), menu, terms);
    };
  }, [loaded, menu, termsText]);
  const payoffsWork = useMemo(() => {
    if (!loaded || !priced) return undefined;
    return (call: Call): Promise<PlainComparison> => {
      const { trade, pricing, terms } = readInputs(call, [loaded], priced.cells);
      return compareWithPlain(trade, pricing, terms.plainStrike);
    };
  }, [loaded, priced]);
  const rollingWork = useMemo(() => {
    if (!loaded || !priced || !history) return undefined;
    return async ({ runner, signal }: Call): Promise<PastWindows> => {
      const { window, terms } = rollingCells(priced, history);
      const input = readRolling({ ...priced.cells, prices: history.cells, window }, readTerms(terms));
      return { windows: await runner.run(rollingJob, input, signal), dates: input[1].dates };
    };
  }, [loaded, priced, history]);
  const run = useRun(pricesWork);
  const [payoffs, rolling] = [useRun(payoffsWork).outcome, useRun(rollingWork).outcome];
  const problem = cells?.problem;
  return { run, prices: problem ? { problem } : run.outcome, payoffs, rolling };
}
