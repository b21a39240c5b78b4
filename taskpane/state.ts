import type { Dynamics } from "../src/market/moves";
import type { SURFACE_SETTINGS } from "../src/tables/terms/terms";
import { INITIAL_WHAT_IF, type WhatIfInputs } from "./whatIf/inputs";
import { INITIAL_MENU, type MenuInputs } from "./menu/inputs";
import { INITIAL_TERM_SHEET, type TermSheetInputs } from "./termSheet/inputs";
import { INITIAL_TWO_ASSETS, type TwoAssetsInputs } from "./twoAssets/inputs";
import { INITIAL_REFERENCE, type ReferenceInputs } from "./reference/inputs";

/** The tabs, in the order of the job. */
export const VIEW_IDS = ["market", "price", "whatIf", "menu", "termSheet", "mark", "twoAssets", "reference"] as const;
export type ViewId = (typeof VIEW_IDS)[number];
export type PortfolioDisplay = "quantity" | "payoff" | "table";
export type SettingKey = (typeof SURFACE_SETTINGS)[number];
/** `more` is free text, such as "cashDividends=2026-06-12:0.5". */
export type Settings = Readonly<Partial<Record<SettingKey | "more", string>>>;
export type HistorySettings = Readonly<Partial<Record<"column" | "dateOrder", string>>>;
/** The terms that have a field of their own under "Further terms". */
export const FURTHER_TERMS = [
  "weight",
  "observe",
  "returns",
  "calendar",
  "days",
  "start",
  "payment",
  "initialLevel",
  "cap",
  "capLevel",
  "floor",
  "knockOut",
] as const;

/** As a `calendar`: that of the loaded market's exchange, or else weekdays. It is the pane's word, and no formula's. */
export const EXCHANGE = "exchange";
/** What a started trade's confirmation and notices put in place of closes. */
export const AGREED_TERMS = ["initialLevel", "finalLevel", "disrupted"] as const;

/** The trade as typed. It stays text, so that a half-typed entry is never rewritten. */
export interface TradeInputs {
  readonly expiry: string;
  readonly lower: string;
  readonly upper: string;
  /** What a bound with no % sign is in. */
  readonly boundUnit: "percent" | "level";
  readonly type: "corridor" | "conditional";
  readonly monitor: "spot" | "forward";
  readonly side: "long" | "short";
  readonly notional: string;
  readonly extrapolate: boolean;
  /** A blank one is left to its default. */
  readonly further: Readonly<Partial<Record<(typeof FURTHER_TERMS)[number], string>>>;
  /** Any other terms, as in "dividendAdjust=add; annualization=260". */
  readonly more: string;
}

/** What a mark needs besides the trade. */
export interface MarkInputs extends Readonly<Record<(typeof AGREED_TERMS)[number], string>> {
  readonly stage: "started" | "new";
  readonly start: string;
  readonly strike: string;
  readonly dynamics: Dynamics;
}

/** Every choice that the user has made, as plain JSON. It is saved in the workbook: add members, and rename none. */
export interface PaneState {
  readonly format: 2;
  readonly view: ViewId;
  /** The SURFACE settings of the loaded chain. */
  readonly settings: Settings;
  /** The listed expiry whose smile is drawn, in years. Unset, it is the one nearest the trade's. */
  readonly smileYears?: number;
  readonly trade: TradeInputs;
  readonly mark: MarkInputs;
  readonly whatIf: WhatIfInputs;
  readonly menu: MenuInputs;
  readonly termSheet: TermSheetInputs;
  readonly twoAssets: TwoAssetsInputs;
  readonly reference: ReferenceInputs;
  readonly historySettings: HistorySettings;
  readonly portfolioDisplay: PortfolioDisplay;
}

export type Update = (change: Partial<PaneState>) => void;

export const INITIAL_STATE: PaneState = {
  format: 2,
  view: "market",
  settings: {},
  trade: {
    expiry: "6M",
    lower: "90",
    upper: "110",
    boundUnit: "percent",
    type: "corridor",
    monitor: "spot",
    side: "long",
    notional: "100,000",
    extrapolate: false,
    further: { observe: "previous", calendar: EXCHANGE, payment: "T+2" },
    more: "",
  },
  mark: {
    stage: "started",
    start: "",
    strike: "",
    dynamics: "sticky-strike",
    initialLevel: "",
    finalLevel: "",
    disrupted: "",
  },
  whatIf: INITIAL_WHAT_IF,
  menu: INITIAL_MENU,
  termSheet: INITIAL_TERM_SHEET,
  twoAssets: INITIAL_TWO_ASSETS,
  reference: INITIAL_REFERENCE,
  historySettings: {},
  portfolioDisplay: "quantity",
};

/** As SURFACE takes them: "date=2026-03-20; spot=5000". */
export function settingsText(settings: Settings | HistorySettings): string {
  return Object.entries(settings)
    .filter(([, value]) => value.trim() !== "")
    .map(([key, value]) => (key === "more" ? value.trim() : `${key}=${value.trim()}`))
    .join("; ");
}
