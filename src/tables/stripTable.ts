import { type Leg, midOf } from "../analytics/hedging/portfolio";
import type { Day } from "../time/day";
import type { Table } from "./cells";
import { formatTime } from "./times";

const HEADER = ["Leg", "Expiry", "Strike", "Type", "Quantity", "Contracts", "Bid", "Mid", "Ask", "Cost"];

export function stripTable(legs: readonly Leg[], today: Day | undefined, multiplier: number = 100): Table {
  const rows = legs.map((row) => [
    row.leg,
    formatTime(row.years, today),
    row.strike ?? "",
    row.type === undefined ? "" : row.type === "call" ? "Call" : "Put",
    row.quantity,
    row.strike === undefined ? "" : row.quantity / multiplier,
    row.bid,
    midOf(row),
    row.ask,
    row.quantity * midOf(row) + 0,
  ]);
  return [[...HEADER], ...rows];
}
