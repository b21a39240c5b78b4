import type { ReactElement } from "react";
import type { Insertion } from "./InsertBar";
import { markInsertion, MarkView } from "./mark/MarkView";
import type { HistorySlot } from "./mark/useHistory";
import type { MarkSlot } from "./mark/useMark";
import type { LoadedMarket } from "./market/loadMarket";
import { MarketView } from "./market/MarketView";
import type { SourceReader } from "./market/sources";
import type { MarketSlot } from "./market/useMarket";
import type { Outcome } from "./outcome";
import type { PricedTrade } from "./price/priceTrade";
import { priceInsertion, PriceView } from "./price/PriceView";
import type { RunStatus } from "./price/useRun";
import type { SpreadSlot } from "./twoAssets/useSpread";
import type { PaneState, Update, ViewId } from "./state";
import { whatIfInsertion, WhatIfView } from "./whatIf/WhatIfView";
import { menuInsertion, MenuView } from "./menu/MenuView";
import type { TermSheet } from "./termSheet/termSheets";
import { termSheetInsertion, TermSheetView } from "./termSheet/TermSheetView";
import { twoAssetsInsertion, TwoAssetsView } from "./twoAssets/TwoAssetsView";
import { referenceInsertion, ReferenceView } from "./reference/ReferenceView";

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
  /** The simulation behind `trade`, where its terms call for one. */
  readonly pricing: RunStatus;
  readonly spread: SpreadSlot;
  /** Only in its own view, once priced. */
  readonly termSheet?: Outcome<TermSheet>;
}

interface ViewEntry {
  /** One short word. At 320 px about five fit a row, and the rest wrap. */
  readonly label: string;
  readonly View: (props: ViewProps) => ReactElement;
  readonly insertion: (props: ViewProps, loaded: LoadedMarket) => Insertion;
}

/** The pane's tabs, in order. */
export const VIEWS: Record<ViewId, ViewEntry> = {
  market: { label: "Market", View: MarketView, insertion: priceInsertion },
  price: { label: "Price", View: PriceView, insertion: priceInsertion },
  whatIf: { label: "What-if", View: WhatIfView, insertion: whatIfInsertion },
  menu: { label: "Menu", View: MenuView, insertion: menuInsertion },
  termSheet: { label: "Terms", View: TermSheetView, insertion: termSheetInsertion },
  mark: { label: "Mark", View: MarkView, insertion: markInsertion },
  twoAssets: { label: "Spread", View: TwoAssetsView, insertion: twoAssetsInsertion },
  reference: { label: "Help", View: ReferenceView, insertion: referenceInsertion },
};
