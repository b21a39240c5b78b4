import type { ReactElement } from "react";
import type { Insertion } from "./InsertBar";
import type { HistorySlot } from "./mark/useHistory";
import type { MarkSlot } from "./mark/useMark";
import type { LoadedMarket } from "./market/loadMarket";
import type { SourceReader } from "./market/sources";
import type { MarketSlot } from "./market/useMarket";
import type { MenuSlot } from "./menu/useMenu";
import type { Outcome } from "./outcome";
import type { PricedTrade } from "./price/priceTrade";
import type { RunStatus } from "./price/useRun";
import type { PaneState, Update, ViewId } from "./state";
import type { TermSheetDraft } from "./termSheet/draft";
import type { SpreadSlot } from "./twoAssets/useSpread";

export interface ViewProps {
  readonly state: PaneState;
  readonly update: Update;
  readonly slot: MarketSlot;
  /** Loads a new market, and forgets the settings of the last. */
  readonly load: (read: SourceReader) => void;
  /** Absent until a market is loaded, and in a view that shows no fair strike. */
  readonly trade?: Outcome<PricedTrade>;
  readonly history: HistorySlot;
  /** Loads a new history, and forgets the settings of the last. */
  readonly loadHistory: (read: SourceReader) => void;
  readonly marking: MarkSlot;
  readonly menu: MenuSlot;
  /** The simulation behind `trade`, where its terms call for one. */
  readonly pricing: RunStatus;
  readonly spread: SpreadSlot;
  /** Only in its own view, once priced. */
  readonly termSheet?: Outcome<TermSheetDraft>;
}

export interface ViewCode {
  readonly View: (props: ViewProps) => ReactElement;
  /** Absent in a view that has no result to write. */
  readonly insertion?: (props: ViewProps, loaded: LoadedMarket) => Insertion;
}

interface ViewEntry {
  /** One short word: at 320 px, four share a row. */
  readonly label: string;
  /** A view's code and charts are fetched when its tab is first opened. */
  readonly load: () => Promise<ViewCode>;
}

export const VIEWS: Record<ViewId, ViewEntry> = {
  market: {
    label: "Market",
    load: async () => {
      const [market, price] = await Promise.all([import("./market/MarketView"), import("./price/PriceView")]);
      return { View: market.MarketView, insertion: price.priceInsertion };
    },
  },
  price: {
    label: "Price",
    load: () => import("./price/PriceView").then((code) => ({ View: code.PriceView, insertion: code.priceInsertion })),
  },
  whatIf: {
    label: "What-if",
    load: () =>
      import("./whatIf/WhatIfView").then((code) => ({ View: code.WhatIfView, insertion: code.whatIfInsertion })),
  },
  menu: {
    label: "Menu",
    load: () => import("./menu/MenuView").then((code) => ({ View: code.MenuView, insertion: code.menuInsertion })),
  },
  termSheet: {
    label: "Terms",
    load: () =>
      import("./termSheet/TermSheetView").then((code) => ({
        View: code.TermSheetView,
        insertion: code.termSheetInsertion,
      })),
  },
  mark: {
    label: "Mark",
    load: () => import("./mark/MarkView").then((code) => ({ View: code.MarkView, insertion: code.markInsertion })),
  },
  twoAssets: {
    label: "Spread",
    load: () =>
      import("./twoAssets/TwoAssetsView").then((code) => ({
        View: code.TwoAssetsView,
        insertion: code.twoAssetsInsertion,
      })),
  },
  reference: {
    label: "Help",
    load: () => import("./reference/ReferenceView").then((code) => ({ View: code.ReferenceView })),
  },
};
