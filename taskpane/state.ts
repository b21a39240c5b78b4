import type { SURFACE_SETTINGS } from "../src/tables/terms/terms";

export type ViewId = "market" | "price";
export type PortfolioDisplay = "quantity" | "payoff" | "table";
export type SettingKey = (typeof SURFACE_SETTINGS)[number];
export type Settings = Readonly<Partial<Record<SettingKey, string>>>;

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
}

/** Every choice that the user has made, as plain JSON. The chain's cells are data, and are held apart. */
export interface PaneState {
  readonly format: 1;
  readonly view: ViewId;
  /** The SURFACE settings of the loaded chain. */
  readonly settings: Settings;
  /** The listed expiry whose smile is drawn, in years. Unset, it is the one nearest the trade's. */
  readonly smileYears?: number;
  readonly trade: TradeInputs;
  readonly portfolioDisplay: PortfolioDisplay;
}

export type Update = (change: Partial<PaneState>) => void;

export const INITIAL_STATE: PaneState = {
  format: 1,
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
  },
  portfolioDisplay: "quantity",
};

/** As SURFACE takes them: "date=2026-03-20; spot=5000". */
export function settingsText(settings: Settings): string {
  return Object.entries(settings)
    .filter(([, value]) => value.trim() !== "")
    .map(([key, value]) => `${key}=${value.trim()}`)
    .join("; ");
}
