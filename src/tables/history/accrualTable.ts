import { annualizer, paymentOf, rulesOf, settlementDays } from "../../analytics/settlement";
import type { History } from "../../product/history";
import { POINTS_SQUARED } from "../../product/position";
import { accrue, type Accrued, closeAt, type DailyRules, dayReturn, knocksOut } from "../../product/realized";
import type { UndatedTrade } from "../../product/trade";
import { weightAt } from "../../product/weight";
import { type CalendarName, isTradingDay } from "../../time/calendar";
import { type Day, isoDate } from "../../time/day";
import type { Table } from "../cells";
import { LARGE_MOVE } from "./warnings";

const HEADER = [
  ...["Date", "Close", "Corridor close", "Dividend", "Return", "In range", "Weight", "Variance", "Contribution"],
  ...["Total", "Days in range", "Realized", "Payoff", "Flags"],
];
const MOST_DATES_NAMED = 3;

function dateFlags(previous: Day, day: Day, calendar: CalendarName | undefined): string[] {
  const between = Array.from({ length: day - previous - 1 }, (_, i) => previous + 1 + i);
  const missed = between.filter((each) => isTradingDay(calendar ?? "weekdays", each));
  const which = missed.length > MOST_DATES_NAMED ? `${missed.length} days` : missed.map(isoDate).join(", ");
  const flags = missed.length === 0 ? [] : [`${calendar ? "Missed trading day" : "Weekday without a close"}: ${which}`];
  return isTradingDay(calendar ?? "weekdays", day) ? flags : [...flags, "Not a trading day"];
}

function flagsAt(history: History, rules: DailyRules, index: number, calendar: CalendarName | undefined): string[] {
  const { dates, closes, corridorCloses, hasTwoAssets, warnings } = history;
  const knockOut = knocksOut(rules, corridorCloses[index]) ? ["Knocked out"] : [];
  if (index === 0) return ["First close", ...knockOut, ...warnings.map((warning) => warning.replace(/\.$/, ""))];
  const flags = dates ? dateFlags(dates[index - 1], dates[index], calendar) : [];
  if (closes[index] === closes[index - 1]) flags.push("Repeated close");
  if (hasTwoAssets && corridorCloses[index] === corridorCloses[index - 1]) flags.push("Repeated corridor close");
  if (Math.abs(closes[index] / closes[index - 1] - 1) > LARGE_MOVE) flags.push("Large move");
  return [...flags, ...knockOut];
}

/** A row for each close up to any knock-out. Contributions are in squared vol points, and sum to REALIZED squared. */
export function accrualTable(trade: UndatedTrade, history: History): Table {
  const [rules, schedule] = [rulesOf(trade), settlementDays(trade, history)];
  const [payment, { calendar }] = [paymentOf(trade, schedule), trade.dayCount];
  const toPoints = POINTS_SQUARED * annualizer(schedule, accrue(history, rules));
  const rowAt = (sums: Accrued, dayCells: Table[number]): Table[number] => {
    const { variance, returns, daysInRange } = sums;
    const { close, corridorClose } = closeAt(history, returns);
    return [
      ...[history.dates ? isoDate(history.dates[returns]) : returns, close, corridorClose, ...dayCells],
      ...[toPoints * variance, daysInRange, Math.sqrt(toPoints * variance), payment?.(sums) ?? ""],
      flagsAt(history, rules, returns, calendar).join("; "),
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
