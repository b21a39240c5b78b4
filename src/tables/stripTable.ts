import { contractsOf, type Leg, midOf } from "../analytics/hedging/portfolio";
import type { Day } from "../time/day";
import { formatTime } from "../time/time";
import type { Table } from "./cells";

const HEADER = ["Leg", "Expiry", "Strike", "Type", "Quantity", "Contracts", "Bid", "Mid", "Ask", "Cost"];

export function stripTable(legs: readonly Leg[], today: Day | undefined, multiplier?: number): Table {
  const rows = legs.map((row) => [
    row.leg,
    formatTime(row.years, today),
    row.strike ?? "",
    row.type === undefined ? "" : row.type === "call" ? "Call" : "Put",
    row.quantity,
    row.strike === undefined ? "" : contractsOf(row, multiplier),
    row.bid,
    midOf(row),
    row.ask,
    row.quantity * midOf(row) + 0,
  ]);
  return [[...HEADER], ...rows];
}
