import type { Table } from "../../src/tables/cells";
import { twoPlaces, whole } from "../format";

interface Format {
  /** As Excel takes it. */
  readonly code: string;
  readonly show: (value: number) => string;
}

const upToFourPlaces = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 4 }).format;
const AMOUNT: Format = { code: "#,##0.00", show: twoPlaces };
const LEVEL: Format = { code: "#,##0.00##", show: upToFourPlaces };
const SHARE: Format = { code: "0.00##%", show: (share) => `${upToFourPlaces(100 * share)}%` };
const COUNT: Format = { code: "#,##0", show: whole };

/** The rows that start each part of a term sheet, with the part's name. */
export const PARTS: Readonly<Record<string, string>> = {
  Product: "General",
  "Observation Start Date": "Dates",
  "Initial Level": "Corridor",
  "Fixed Leg": "Amounts",
  "Daily Accrual": "Payoff",
  "Fair Strike": "Pricing",
};

export function formatOf(label: string): Format {
  if (label.endsWith("Percentage")) return SHARE;
  if (label === "Expected N" || label === "Annualization Factor") return COUNT;
  return label === "Vega Notional Amount" || label === "Variance Amount" ? AMOUNT : LEVEL;
}

export function shownValue([label, value]: Table[number]): string {
  return typeof value === "number" ? formatOf(String(label)).show(value) : String(value);
}
