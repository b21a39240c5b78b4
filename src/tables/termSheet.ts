// Rows of label, value and note. The labels are the market's usual ones, after ISDA's equity definitions.
import type { TermSheet } from "../analytics/termSheet";
import { shown } from "../errors";
import { type Markets, marketsOf } from "../market/markets";
import { type Contract, expectedDaysOf } from "../product/contract";
import { boundsOf, isBound } from "../product/corridor";
import { type Arithmetic, capAt, equityAmount } from "../product/payoff";
import type { DailyObservation } from "../product/realized";
import { MOST_DAYS_MOVED } from "../product/schedule";
import { edgesOf, powerOf, weightAt } from "../product/weight";
import { isoDate, TRADING_DAYS_PER_YEAR } from "../time/day";
import { formatTime } from "../time/time";
import type { Table } from "./cells";
import { formatTerm, formatTerms, type NameTerms } from "./terms/terms";

/** The lines that a sheet's own formulas refer to. */
export type LineKey = "fixedLeg" | "strike" | "varianceStrike" | "notional" | "cap" | "floor";

export interface TermSheetLine {
  readonly label: string;
  readonly value: string | number;
  readonly note: string;
  /** How a number is shown, where it is not a level. */
  readonly unit?: "count" | "share" | "amount";
  readonly key?: LineKey;
  /** Among the few that a reader looks for first. */
  readonly isMain?: boolean;
}

export interface TermSheetPart {
  readonly title: string;
  readonly lines: readonly TermSheetLine[];
}

function line(label: string, value: string | number, note: string = "", more?: Partial<TermSheetLine>): TermSheetLine {
  return { label, value, note, ...more };
}

const IN_WORDS: Arithmetic<string> = {
  times: (a, b) => `${a} x ${b}`,
  minus: (a, b) => `(${a} - ${b})`,
  min: (a, b) => `min(${a}, ${b})`,
  max: (a, b) => `max(${a}, ${b})`,
};
/** By the weight's power. */
const WEIGHTS = [
  { term: "variance", product: "variance", formula: "1" },
  { term: "gamma", product: "gamma", formula: "X(t) / Initial Level" },
  { term: "arithmetic", product: "arithmetic variance", formula: "(X(t) / Initial Level)^2" },
];
export const DAYS_IN_RANGE = "days in range";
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

/** Undefined for a table of weights. */
function namedWeight({ weight }: Contract): (typeof WEIGHTS)[number] | undefined {
  return WEIGHTS[powerOf(weight) ?? -1];
}

function productName({ contract, corridorUnderlying }: TermSheet): string {
  const [hasLower, hasUpper] = [contract.corridor.lower, contract.corridor.upper].map(isBound);
  const shape = hasLower && hasUpper ? "corridor" : hasLower ? "up" : hasUpper ? "down" : "";
  const weight = namedWeight(contract)?.product ?? "weighted variance";
  const kind = shape && contract.type === "conditional" && "conditional";
  const name = [corridorUnderlying && "two-asset", kind, shape, weight, "swap"].filter(Boolean).join(" ");
  return name[0].toUpperCase() + name.slice(1);
}

function generalLines(sheet: TermSheet, markets: Markets, names: NameTerms): TermSheetLine[] {
  const parties = [names.party ?? "Party A", names.counterparty ?? "Party B"];
  const [buyer, seller] = sheet.position.sign > 0 ? parties : parties.reverse();
  const [first, second] = marketsOf(sheet, markets).map(
    ({ name, listings }) => (listings.length > 0 && name) || "to be named",
  );
  return [
    line("Product", productName(sheet), "", { isMain: true }),
    line("Status", "Indicative", "For discussion: not an offer, a quote or a confirmation", { isMain: true }),
    line("Trade Date", sheet.today === undefined ? "none" : isoDate(sheet.today)),
    line("Variance Buyer", buyer),
    line("Variance Seller", seller),
    line("Underlying", names.underlying ?? first, "P(t) is its official close on Observation Day t"),
    ...(second
      ? [line("Corridor Underlying", names.corridorUnderlying ?? second, "Only days on which both close are observed")]
      : []),
    line("Settlement Currency", names.currency ?? "to be agreed"),
  ];
}

function lagOf({ trade: { dates } }: TermSheet): number | undefined {
  return dates.payment && "lag" in dates.payment ? dates.payment.lag : undefined;
}

function dateLines(sheet: TermSheet): TermSheetLine[] {
  const { contract, today, calendar } = sheet;
  const { dayCount, agreed } = sheet.trade;
  const lag = lagOf(sheet);
  const when = (label: string, years: number, note: string): TermSheetLine =>
    line(label, formatTime(years, today), today === undefined ? "years from today" : note);
  return [
    when(
      "Observation Start Date",
      contract.start,
      agreed.initialLevel ? "P(0) is the agreed level" : "Its close is P(0)",
    ),
    when("Valuation Date", contract.expiry, "The last Observation Day"),
    when("Cash Settlement Payment Date", contract.payment, lag === undefined ? "" : `T+${lag}`),
    line(
      "Observation Days",
      dayCount.calendar ?? (calendar === "weekdays" ? "trading days" : calendar),
      "A disrupted day has no close: the next return spans it",
    ),
    line("Expected N", expectedDaysOf(sheet), "N, which stands whatever days are disrupted", { unit: "count" }),
    line("Annualization Factor", dayCount.annualization ?? TRADING_DAYS_PER_YEAR, "A", { unit: "count" }),
  ];
}

function weightLine(contract: Contract): TermSheetLine {
  const [{ weight }, named] = [contract, namedWeight(contract)];
  if (named) return line("Weight", named.term, `w(t) = ${named.formula}`);
  const points = [0, ...edgesOf(weight)].map(
    (level) => `${shown(level, 12)}:${shown(Math.round(weightAt(weight, level) * 1e12) / 1e12, 12)}`,
  );
  const note = "w(t) at X(t), as level:weight, straight between these points and flat beyond";
  return line("Weight", points.join(" "), note);
}

function corridorLines({ contract, corridorUnderlying }: TermSheet): TermSheetLine[] {
  const { corridor, reference, observe, monitor, knockOut, dividendAdjust, returns } = contract;
  const barrier = (label: string, level: number): TermSheetLine[] =>
    isBound(level)
      ? [
          line(label, level, "inclusive"),
          line(`${label} Percentage`, level / reference, "of the Initial Level", { unit: "share" }),
        ]
      : [line(label, "none"), line(`${label} Percentage`, "none", "", { unit: "share" })];
  const whose = corridorUnderlying === undefined ? "the Underlying" : "the Corridor Underlying";
  const watched = monitor === "spot" ? `the close of ${whose}` : `the forward of ${whose} to the Valuation Date`;
  const stop = knockOut && `Both legs stop after the first X(t) at or ${knockOut.lower > 0 ? "below" : "above"} it`;
  return [
    line("Initial Level", reference, `Of ${whose}`),
    line("Monitored Level", monitor, `X(t) is ${watched}`),
    ...barrier("Lower Barrier", corridor.lower),
    ...barrier("Upper Barrier", corridor.upper),
    line("Observation Rule", observe, `A day is in range if ${IN_RANGE[observe as DailyObservation]}`),
    line("Knock-out Level", knockOut ? boundsOf(knockOut)[0] : "none", stop),
    line("Returns", returns),
    line("Dividend Adjustment", dividendAdjust, DIVIDENDS[dividendAdjust]),
    weightLine(contract),
  ];
}

function amountLines({ contract: { type, payoff }, position }: TermSheet): TermSheetLine[] {
  const { strike, vegaNotional, varianceNotional } = position;
  const limit = (name: string, key: "cap" | "floor", level: number | undefined): TermSheetLine[] => [
    line(name, level ? (payoff[key] ?? level / strike) : "none", level ? "times the Volatility Strike Price" : ""),
    line(`Variance ${name} Amount`, level ? level ** 2 : "none", "", { key }),
  ];
  return [
    line("Fixed Leg", type === "conditional" ? DAYS_IN_RANGE : "all days", "The days on which it accrues", {
      key: "fixedLeg",
    }),
    line("Volatility Strike Price", strike, "vol points", { key: "strike", isMain: true }),
    line("Variance Strike Price", strike ** 2, "Its square", { key: "varianceStrike" }),
    line("Vega Notional Amount", vegaNotional, "per vol point", { unit: "amount", isMain: true }),
    line("Variance Amount", varianceNotional, "Vega Notional Amount / (2 x Volatility Strike Price)", {
      key: "notional",
      unit: "amount",
    }),
    ...limit("Cap", "cap", capAt(payoff, strike)),
    ...limit("Floor", "floor", payoff.floor && payoff.floor * strike),
  ];
}

function formulaLines({ type, payoff, knockOut, observe, returns, dividendAdjust }: Contract): TermSheetLine[] {
  const from = dividendAdjust === "subtract" ? "(P(t-1) - D(t))" : "P(t-1)";
  const to = dividendAdjust === "add" ? "(P(t) + D(t))" : "P(t)";
  const square = (start: string): string => (returns === "log" ? `ln(${to} / ${start})^2` : `(${to} / ${start} - 1)^2`);
  const inside = (level: string): string => (level.startsWith("(") ? `C${level}` : `C(${level})`);
  const indicator = "I(t) is 1 on a day in range, else 0";
  const [accrual, note] =
    observe === "carr-lewis"
      ? [`(${square(inside(from))} - ${square(inside(to))})`, "C(x) is x held within the barriers"]
      : [`I(t) x ${square(from)}`, indicator];
  const share =
    type === "conditional" ? "sum of I(t) / N" : knockOut ? "days until the knock-out / N, or 1 if there is none" : "1";
  const amount = equityAmount(IN_WORDS, "Variance Amount", {
    variance: "V",
    fixedShare: "F",
    varianceStrike: "Variance Strike Price",
    capAmount: payoff.cap || payoff.capLevel ? "Variance Cap Amount" : undefined,
    floorAmount: payoff.floor ? "Variance Floor Amount" : undefined,
  });
  const payer = "Paid by the Variance Seller if positive, and by the Variance Buyer if negative";
  return [
    line("Daily Accrual", `a(t) = w(t) x ${accrual}`, note),
    line("Realized Variance", "V = 10000 x A / N x sum of a(t)", "Over the Observation Days"),
    line("Fixed Leg Share", `F = ${share}`, type === "conditional" ? indicator : ""),
    line("Equity Amount", amount, payer, { isMain: true }),
  ];
}

function pricingLines({ fairStrike, assumed, warnings }: TermSheet): TermSheetLine[] {
  return [
    line("Fair Strike", fairStrike, "vol points, at mid on the Trade Date, for these terms"),
    ...(formatTerms(assumed)
      ? [line("Assumed", formatTerms(assumed), "Not set in the terms; the price follows it")]
      : []),
    ...warnings.map((warning) => line("Warning", warning)),
  ];
}

/** Absent with none of their terms, so that a sheet built around the rows before them keeps its shape. */
function settlementLines(sheet: TermSheet): TermSheetLine[] {
  const { trade, finalLevels, corridorUnderlying, position } = sheet;
  const { initialLevel, corridorInitialLevel, disrupted } = trade.agreed;
  const lag = lagOf(sheet);
  if ([initialLevel, finalLevels[0], disrupted, trade.payoff.capLevel, lag].every((term) => term === undefined))
    return [];
  const levels = (whose: string, price: string, first?: number, last?: number): TermSheetLine[] => [
    line(
      `Agreed ${whose}Initial Level`,
      first ?? "none",
      `${price}(0) is ${first ? "this level" : "the official close"}`,
    ),
    line(
      `${whose}Final Level`,
      last ?? "none",
      `The last ${price}(t) is ${last ? "this level" : "the official close"}`,
    ),
  ];
  const cap = capAt(trade.payoff, position.strike);
  return [
    ...levels("", "P", initialLevel, finalLevels[0]),
    ...(corridorUnderlying === undefined ? [] : levels("Corridor ", "X", corridorInitialLevel, finalLevels[1])),
    line(
      "Disrupted Days",
      disrupted ? formatTerm(disrupted) : "none",
      `A Valuation Date with no close moves to the next close, by up to ${MOST_DAYS_MOVED} scheduled days`,
    ),
    line("Cap Level", cap ?? "none", cap ? "vol points" : ""),
    line("Payment Lag", lag === undefined ? "none" : `T+${lag}`, "Trading days after the Valuation Date"),
  ];
}

export function termSheetParts(sheet: TermSheet, markets: Markets, names: NameTerms): TermSheetPart[] {
  return [
    { title: "General", lines: generalLines(sheet, markets, names) },
    { title: "Dates", lines: dateLines(sheet) },
    { title: "Corridor", lines: corridorLines(sheet) },
    { title: "Amounts", lines: amountLines(sheet) },
    { title: "Payoff", lines: formulaLines(sheet.contract) },
    { title: "Pricing", lines: pricingLines(sheet) },
    { title: "Settlement", lines: settlementLines(sheet) },
  ].filter(({ lines }) => lines.length > 0);
}

export function termSheetRows(parts: readonly TermSheetPart[]): Table {
  return parts.flatMap(({ lines }) => lines.map(({ label, value, note }) => [label, value, note]));
}
