import { useMemo } from "react";
import type { Call } from "../../src/runtime/call";
import type { LoadedMarket } from "../market/loadMarket";
import type { SourceReader } from "../market/sources";
import { type MarketSlot, useMarket } from "../market/useMarket";
import { type Run, useRun } from "../price/useRun";
import { type PaneState, settingsText, type Update } from "../state";
import type { TermSheetDraft } from "../termSheet/draft";
import {
  compareMethods,
  type Comparison,
  type MarketPair,
  pairOf,
  type PricedSpread,
  priceSpread,
  stillNeeded,
} from "./priceSpread";
import { twoAssetTermSheet } from "./twoAssetTermSheet";

export interface SpreadSlot {
  readonly second: MarketSlot;
  /** Loads a new second market, and forgets the settings of the last. */
  readonly loadSecond: (read: SourceReader) => void;
  readonly pair?: MarketPair;
  /** What the user has still to give, in words. */
  readonly needs?: string;
  readonly pricing: Run<PricedSpread>;
  /** One of these follows the price, by the `output` chosen. */
  readonly comparing: Run<Comparison>;
  readonly drafting: Run<TermSheetDraft>;
}

/** Holds the second market whichever view is open, and prices only while the Spread view is. */
export function useSpread(first: LoadedMarket | undefined, state: PaneState, update: Update): SpreadSlot {
  const { trade, termSheet, twoAssets: inputs } = state;
  const second = useMarket(settingsText(inputs.settings), "secondMarket");
  const { loaded } = second;
  const pair = useMemo(() => first && loaded && pairOf(first, loaded, inputs), [first, loaded, inputs]);
  const needs = stillNeeded(inputs, trade);
  const isWanted = state.view === "twoAssets" && !needs;
  const pricing = useRun(
    useMemo(
      () =>
        pair && isWanted ? (call: Call): Promise<PricedSpread> => priceSpread(call, pair, trade, inputs) : undefined,
      [pair, isWanted, trade, inputs],
    ),
  );
  const priced = pricing.outcome?.value;
  const [compared, drafted] = inputs.output === "termSheet" ? [undefined, priced] : [priced, undefined];
  const comparing = useRun(
    useMemo(() => compared && ((call: Call): Promise<Comparison> => compareMethods(call, compared)), [compared]),
  );
  const drafting = useRun(
    useMemo(
      () => drafted && ((call: Call): Promise<TermSheetDraft> => twoAssetTermSheet(call, drafted, termSheet)),
      [drafted, termSheet],
    ),
  );
  function loadSecond(read: SourceReader): void {
    update({ twoAssets: { ...inputs, settings: {} } });
    second.load(read);
  }
  return { second, loadSecond, pair, needs, pricing, comparing, drafting };
}
