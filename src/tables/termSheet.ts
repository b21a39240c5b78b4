// Rows of label, value and note. The labels are the market's usual ones, after ISDA's equity definitions.
import type { Contract } from "../product/contract";
import { boundsOf, isBound } from "../product/corridor";
import type { Position } from "../product/position";
import { edgesOf, weightAt } from "../product/weight";
import type { Day } from "../time/day";
import type { Table } from "./cells";
import { DAYS_A_YEAR } from "./contract";
import { shown } from "./levels";
import type { Terms } from "./terms/terms";
import { formatTime } from "./times";

export interface Deal {
  readonly contract: Contract;
  readonly position: Position;
  readonly terms: Terms;
  readonly date?: Day;
  readonly underlying: string;
  /** Only where it is another asset. */
  readonly corridorUnderlying?: string;
}

const IN_RANGE = {
  previous: "the previous day's level is inside the barriers",
  last: "that day's level is inside the barriers",
  both: "both that day's and the previous day's level are inside the barriers",
  "carr-lewis": "the previous day's level is inside the barriers; a move across one counts for its part inside",
};
const DIVIDENDS = {
  none: "No adjustment",
  add: "D(t), the cash that goes ex on day t, is added to that day's close",
  subtract: "D(t), the cash that goes ex on day t, is taken from the previous close",
};

function partyRows({ position, terms, date, underlying, corridorUnderlying }: Deal): Table {
  const parties = [terms.party ?? "Party A", terms.counterparty ?? "Party B"];
  const [buyer, seller] = position.sign > 0 ? parties : parties.reverse();
  return [
    ["Trade Date", date === undefined ? "none" : formatTime(0, date)],
    ["Variance Buyer", buyer],
    ["Variance Seller", seller],
    ["Underlying", underlying, "P(t) is its official close on Observation Day t"],
    ...(corridorUnderlying === undefined
      ? []
      : [["Corridor Underlying", corridorUnderlying, "Only days on which both close are observed"]]),
    ["Settlement Currency", terms.currency ?? "to be agreed"],
  ];
}

function dateRows({ contract, terms, date }: Deal): Table {
  const when = (label: string, years: number, note: string): Table[number] => [
    label,
    formatTime(years, date),
    date === undefined ? "years from today" : note,
  ];
  return [
    when("Observation Start Date", contract.start, "Its close is P(0)"),
    when("Valuation Date", contract.expiry, "The last Observation Day"),
    when("Cash Settlement Payment Date", contract.payment, ""),
    ["Observation Days", terms.calendar ?? "trading days", "A disrupted day has no close: the next return spans it"],
    ["Expected N", contract.steps, "N, which stands whatever days are disrupted"],
    ["Annualization Factor", terms.annualization ?? DAYS_A_YEAR, "A"],
  ];
}

function weightRows({ contract: { weight }, terms }: Deal): Table {
  if (typeof terms.weight !== "object") {
    const formula = { variance: "1", gamma: "X(t) / Initial Level", arithmetic: "(X(t) / Initial Level)^2" };
    return [["Weight", terms.weight ?? "variance", `w(t) = ${formula[terms.weight ?? "variance"]}`]];
  }
  const points = [0, ...edgesOf(weight)].map(
    (level) => `${shown(level, 12)}:${shown(Math.round(weightAt(weight, level) * 1e12) / 1e12, 12)}`,
  );
  return [["Weight", points.join(" "), "w(t) at X(t), as level:weight, straight between these points and flat beyond"]];
}

function corridorRows(deal: Deal): Table {
  const { corridor, reference, observe, monitor, knockOut, dividendAdjust, returns } = deal.contract;
  const barrier = (label: string, level: number): Table => [
    [label, isBound(level) ? level : "none", isBound(level) ? "inclusive" : ""],
    [`${label} Percentage`, isBound(level) ? level / reference : "none", isBound(level) ? "of the Initial Level" : ""],
  ];
  const whose = deal.corridorUnderlying === undefined ? "the Underlying" : "the Corridor Underlying";
  const stop = knockOut && `Both legs stop after the first X(t) at or ${knockOut.lower > 0 ? "below" : "above"} it`;
  return [
    ["Initial Level", reference, `Of ${whose}`],
    [
      "Monitored Level",
      monitor,
      `X(t) is ${monitor === "spot" ? `the close of ${whose}` : `the forward of ${whose} to the Valuation Date`}`,
    ],
    ...barrier("Lower Barrier", corridor.lower),
    ...barrier("Upper Barrier", corridor.upper),
    ["Observation Rule", observe, `A day is in range if ${IN_RANGE[observe as keyof typeof IN_RANGE]}`],
    ["Knock-out Level", knockOut ? boundsOf(knockOut)[0] : "none", stop ?? ""],
    ["Returns", returns],
    ["Dividend Adjustment", dividendAdjust, DIVIDENDS[dividendAdjust]],
    ...weightRows(deal),
  ];
}

function amountRows({
  contract: { type, cap, floor },
  position: { strike, vegaNotional, varianceNotional },
}: Deal): Table {
  const limit = (name: string, multiple: number | undefined): Table => [
    [name, multiple ?? "none", multiple ? "times the Volatility Strike Price" : ""],
    [`Variance ${name} Amount`, multiple ? (multiple * strike) ** 2 : "none"],
  ];
  return [
    ["Fixed Leg", type === "conditional" ? "days in range" : "all days", "The days on which it accrues"],
    ["Volatility Strike Price", strike, "vol points"],
    ["Variance Strike Price", strike ** 2, "Its square"],
    ["Vega Notional Amount", vegaNotional, "per vol point"],
    ["Variance Amount", varianceNotional, "Vega Notional Amount / (2 x Volatility Strike Price)"],
    ...limit("Cap", cap),
    ...limit("Floor", floor),
  ];
}

function formulaRows({ contract: { type, cap, floor, knockOut, observe, returns, dividendAdjust } }: Deal): Table {
  const from = dividendAdjust === "subtract" ? "(P(t-1) - D(t))" : "P(t-1)";
  const to = dividendAdjust === "add" ? "(P(t) + D(t))" : "P(t)";
  const square = (start: string): string => (returns === "log" ? `ln(${to} / ${start})^2` : `(${to} / ${start} - 1)^2`);
  const inside = (level: string): string => (level.startsWith("(") ? `C${level}` : `C(${level})`);
  const accrual =
    observe === "carr-lewis" ? `(${square(inside(from))} - ${square(inside(to))})` : `I(t) x ${square(from)}`;
  const share =
    type === "conditional" ? "sum of I(t) / N" : knockOut ? "days until the knock-out / N, or 1 if there is none" : "1";
  const floored = floor ? "max(V, Variance Floor Amount x F)" : "V";
  const realized = cap ? `min(${floored}, Variance Cap Amount x F)` : floored;
  return [
    [
      "Daily Accrual",
      `a(t) = w(t) x ${accrual}`,
      observe === "carr-lewis" ? "C(x) is x held within the barriers" : "I(t) is 1 on a day in range, else 0",
    ],
    ["Realized Variance", "V = 10000 x A / N x sum of a(t)", "Over the Observation Days"],
    ["Fixed Leg Share", `F = ${share}`, type === "conditional" ? "I(t) is 1 on a day in range, else 0" : ""],
    [
      "Equity Amount",
      `Variance Amount x (${realized} - Variance Strike Price x F)`,
      "Paid by the Variance Seller if positive, and by the Variance Buyer if negative",
    ],
  ];
}

function productName({ contract: { corridor, type }, terms, corridorUnderlying }: Deal): string {
  const [hasLower, hasUpper] = [corridor.lower, corridor.upper].map(isBound);
  const shape = hasLower && hasUpper ? "corridor" : hasLower ? "up" : hasUpper ? "down" : "";
  const weight =
    typeof terms.weight === "object"
      ? "weighted variance"
      : { variance: "variance", gamma: "gamma", arithmetic: "arithmetic variance" }[terms.weight ?? "variance"];
  const words = [
    corridorUnderlying === undefined ? "" : "two-asset",
    type === "conditional" && shape ? type : "",
    shape,
    weight,
    "swap",
  ];
  return words
    .filter(Boolean)
    .join(" ")
    .replace(/^./, (letter) => letter.toUpperCase());
}

export function termSheetRows(deal: Deal): Table {
  return [
    ["Product", productName(deal)],
    ["Status", "Indicative", "For discussion: not an offer, a quote or a confirmation"],
    ...[partyRows, dateRows, corridorRows, amountRows, formulaRows].flatMap((rows) => rows(deal)),
  ];
}
