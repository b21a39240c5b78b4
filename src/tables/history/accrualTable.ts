import { annualizer, isAtCapLevel, paymentDay, paymentOf, rulesOf, settlementDays } from "../../analytics/settlement";
import type { History } from "../../product/history";
import { POINTS_SQUARED } from "../../product/position";
import { accrue, type Accrued, closeAt, type DailyRules, dayReturn, knocksOut } from "../../product/realized";
import type { PaymentLag, UndatedTrade } from "../../product/trade";
import { weightAt } from "../../product/weight";
import { isTradingDay } from "../../time/calendar";
import { type Day, isoDate } from "../../time/day";
import type { Table } from "../cells";
import { LARGE_MOVE } from "./warnings";

const HEADER = [
  ...["Date", "Close", "Corridor close", "Dividend", "Return", "In range", "Weight", "Variance", "Contribution"],
  ...["Total", "Days in range", "Realized", "Payoff", "Flags"],
];
const MOST_DATES_NAMED = 3;

function dateFlags({ dayCount, agreed }: UndatedTrade, { calendar }: History, previous: Day, day: Day): string[] {
  const between = Array.from({ length: day - previous - 1 }, (_, i) => previous + 1 + i);
  const spanned = between.filter((each) => isTradingDay(calendar, each));
  const disrupted = spanned.filter((each) => agreed.disrupted?.includes(each));
  const missed = spanned.filter((each) => !disrupted.includes(each));
  const which = missed.length > MOST_DATES_NAMED ? `${missed.length} days` : missed.map(isoDate).join(", ");
  const what = dayCount.calendar || calendar !== "weekdays" ? "Missed trading day" : "Weekday without a close";
  return [
    ...(disrupted.length > 0 ? [`Disrupted: ${disrupted.map(isoDate).join(", ")}`] : []),
    ...(missed.length > 0 ? [`${what}: ${which}`] : []),
    ...(isTradingDay(calendar, day) ? [] : ["Not a trading day"]),
  ];
}

/** How the trade settles, for the history's last close. */
function endFlags({ agreed }: UndatedTrade, history: History, lag: PaymentLag | undefined): string[] {
  const { dates = [], valuation } = history;
  const [lastDay, paid] = [dates.at(-1) ?? Infinity, lag && paymentDay(history, lag)];
  const hasMoved = valuation?.day === lastDay && valuation.stated !== lastDay;
  const later = agreed.disrupted?.filter((day) => day > lastDay) ?? [];
  return [
    agreed.finalLevel !== undefined && "Final level",
    hasMoved && `Valuation date, moved from ${isoDate(valuation.stated)}`,
    later.length > 0 && `Disrupted after this: ${later.map(isoDate).join(", ")}`,
    lag && `Payment T+${lag.lag}${paid === undefined ? "" : `: ${isoDate(paid)}`}`,
  ].filter((flag) => typeof flag === "string");
}

function flagsAt(trade: UndatedTrade, history: History, rules: DailyRules, index: number): string[] {
  const { dates, closes, corridorCloses, hasTwoAssets, warnings } = history;
  const knockOut = knocksOut(rules, corridorCloses[index]) ? ["Knocked out"] : [];
  if (index === 0) {
    const { agreed, payoff } = trade;
    return [
      agreed.initialLevel === undefined ? "First close" : "Initial level",
      ...(payoff.capLevel === undefined ? [] : [`Cap level ${payoff.capLevel}`]),
      ...knockOut,
      ...warnings.map((warning) => warning.replace(/\.$/, "")),
    ];
  }
  const flags = dates ? dateFlags(trade, history, dates[index - 1], dates[index]) : [];
  if (closes[index] === closes[index - 1]) flags.push("Repeated close");
  if (hasTwoAssets && corridorCloses[index] === corridorCloses[index - 1]) flags.push("Repeated corridor close");
  if (Math.abs(closes[index] / closes[index - 1] - 1) > LARGE_MOVE) flags.push("Large move");
  return [...flags, ...knockOut];
}

/** A row for each close up to any knock-out. Contributions are in squared vol points, and sum to REALIZED squared. */
export function accrualTable(trade: UndatedTrade, history: History, lag?: PaymentLag): Table {
  const [rules, schedule] = [rulesOf(trade), settlementDays(trade, history)];
  const payment = paymentOf(trade, schedule);
  const toPoints = POINTS_SQUARED * annualizer(schedule, accrue(history, rules));
  const rowAt = (sums: Accrued, dayCells: Table[number]): Table[number] => {
    const { variance, returns, daysInRange } = sums;
    const { close, corridorClose } = closeAt(history, returns);
    const flags = [
      ...flagsAt(trade, history, rules, returns),
      ...(isAtCapLevel(trade, schedule, sums) ? ["Capped"] : []),
      ...(returns === history.closes.length - 1 ? endFlags(trade, history, lag) : []),
    ];
    return [
      ...[history.dates ? isoDate(history.dates[returns]) : returns, close, corridorClose, ...dayCells],
      ...[toPoints * variance, daysInRange, Math.sqrt(toPoints * variance), payment?.(sums) ?? ""],
      flags.join("; "),
    ];
  };
  const rows = [[...HEADER], rowAt({ variance: 0, returns: 0, daysInRange: 0, knockedOut: false }, Array(6).fill(""))];
  accrue(history, rules, (sums, { variance, inRange }) => {
    const last = closeAt(history, sums.returns);
    const move = dayReturn(rules, closeAt(history, sums.returns - 1), last);
    const weight = weightAt(rules.weight, last.corridorClose);
    rows.push(rowAt(sums, [last.dividend, move, Number(inRange), weight, variance, toPoints * variance]));
  });
  return rows;
}
