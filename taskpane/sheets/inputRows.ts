// A trade's input cells: the expiry, the two bounds, then the terms, each with a label and a note.
import type { TermRow, TradeCells } from "../price/tradeCells";
import type { SheetPlan, Value } from "./plan";

/** A label is its term's key, as a formula reads it. */
const TERM_NOTES: Partial<Record<TermRow[0], readonly [label: string, note: string]>> = {
  type: ["Type", "corridor or conditional"],
  monitor: ["Monitor", "spot or forward"],
  side: ["Side", "long or short"],
  vegaNotional: ["Vega notional", "per vol point"],
  extrapolate: ["Extrapolate", "TRUE to price far beyond the quotes"],
  bounds: ["Bounds", "level or percent: what a plain number is"],
  weight: ["Weight", "variance, gamma or arithmetic"],
  observe: ["Observe", "previous, last, both or carr-lewis"],
  returns: ["Returns", "log or simple"],
  calendar: ["Calendar", "NYSE, Eurex, JPX, HKEX, LSE or weekdays"],
  days: ["Days", "Expected N"],
  start: ["Start", "the date of the first close"],
  payment: ["Payment", "a date, or trading days after the valuation date, as in T+2"],
  initialLevel: ["Initial level", "stands in for the first close"],
  finalLevel: ["Final level", "stands in for the last close"],
  disrupted: ["Disrupted", "dates whose closes do not count, with spaces between"],
  cap: ["Cap", "a multiple of the vol strike"],
  capLevel: ["Cap level", "in vol points"],
  floor: ["Floor", "a multiple of the vol strike"],
  knockOut: ["Knock out", "a level or a percentage: both legs stop after a close at or beyond it"],
  correlation: ["Correlation", "spot to spot: a number, or a curve such as 6M:0.7 2Y:0.8"],
  crossCorrelation: ["Cross correlation", "the corridor asset to the other's stochastic factor, for slv"],
  alpha: ["Alpha", "for regression"],
  beta: ["Beta", "for regression"],
  gamma: ["Gamma", "for regression"],
  method: ["Method", "lv, slv, copula or regression"],
  strike: ["Strike", "in vol points"],
  dynamics: ["Dynamics", "sticky-strike, sticky-moneyness or local-vol"],
  column: ["Column", "the history's column of closes"],
  cashDividends: ["Cash dividends", "as the surface has them"],
  "": ["", "more terms, as key=value; key=value"],
};

/** Excel takes any number that is typed into a percent cell as a percentage. */
const BOUND_FORMATS = { percent: "0.0#%", level: "General" };

export function inputRows({ expiry, lower, upper, boundFormats, terms }: TradeCells, hasStarted: boolean): Value[][] {
  const isAgreed = terms.some(([key]) => key === "initialLevel");
  const share = `a percentage of ${isAgreed ? "the initial level" : hasStarted ? "the first close" : "spot"}`;
  const notes = boundFormats.map((unit) => `${unit === "level" ? "a price level" : share}; blank for none`);
  return [
    ["Expiry", expiry, hasStarted ? "a date" : "a tenor such as 6M, or a date"],
    ["Lower bound", lower, notes[0]],
    ["Upper bound", upper, notes[1]],
    ...terms.map(([key, value]) => {
      const [label, note] = TERM_NOTES[key] ?? [key, ""];
      return [label, value, note];
    }),
  ];
}

/** The number formats of those rows' values, in column B from `firstRow` on. */
export function inputFormats({ boundFormats, terms }: TradeCells, firstRow: number): SheetPlan["styles"] {
  const notional = firstRow + 3 + terms.findIndex(([key]) => key === "vegaNotional");
  return [
    ...boundFormats.map((unit, i) => [`B${firstRow + 1 + i}`, { numberFormat: BOUND_FORMATS[unit] }] as const),
    [`B${notional}`, { numberFormat: "#,##0" }],
  ];
}
