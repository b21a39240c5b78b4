import { EXCHANGE, FURTHER_TERMS, type TradeInputs } from "../state";
import { exchangeCalendar, isUsual, type Underlying } from "./tradeCells";

/** The choices of `calendar`, by name. */
export function calendarOptions(market: Underlying): Record<string, string> {
  const own = exchangeCalendar(market);
  const named = { NYSE: "NYSE", Eurex: "Eurex", JPX: "JPX", HKEX: "HKEX", LSE: "LSE", weekdays: "Weekdays" };
  return { [EXCHANGE]: `Market's (${own ?? "none"})`, ...named, "": "None" };
}

/** The further terms that are set: those that a new pane has in a word each, and the others as key=value. */
export function furtherLabels(
  further: TradeInputs["further"],
  market: Underlying,
): { usual: string[]; others: string[] } {
  const set = FURTHER_TERMS.map((key) => [key, further[key]?.trim() ?? ""]).filter(([, text]) => text !== "");
  const words: Record<string, string | undefined> = { observe: "daily", calendar: exchangeCalendar(market) ?? "" };
  return {
    usual: set.flatMap(([key, text]) => (isUsual(key, text) && (words[key] ?? text)) || []),
    others: set.filter(([key, text]) => !isUsual(key, text)).map(([key, text]) => `${key}=${text}`),
  };
}
