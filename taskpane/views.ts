import type { ReactElement } from "react";
import { MarketView } from "./market/MarketView";
import type { SourceReader } from "./market/sources";
import type { MarketSlot } from "./market/useMarket";
import type { Outcome } from "./outcome";
import type { PricedTrade } from "./price/priceTrade";
import { PriceView } from "./price/PriceView";
import type { PaneState, Update, ViewId } from "./state";

export interface ViewProps {
  readonly state: PaneState;
  readonly update: Update;
  readonly slot: MarketSlot;
  /** Loads a new market, and forgets the settings of the last. */
  readonly load: (read: SourceReader) => void;
  /** Absent until a market is loaded. */
  readonly trade?: Outcome<PricedTrade>;
}

/** The pane's tabs, in order. */
export const VIEWS: Record<ViewId, { readonly label: string; readonly View: (props: ViewProps) => ReactElement }> = {
  market: { label: "Market", View: MarketView },
  price: { label: "Price", View: PriceView },
};
