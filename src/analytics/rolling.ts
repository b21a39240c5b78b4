import { missingData } from "../errors";
import { firstAtLeast } from "../math/interpolation";
import { type Corridor, EVERYWHERE } from "../product/corridor";
import type { Observations } from "../product/history";
import { accrue } from "../product/realized";
import type { UndatedTrade } from "../product/trade";
import { rescaled } from "../product/weight";
import { job } from "../runtime/call";
import { tradingDays } from "../time/calendar";
import { TRADING_DAYS_PER_YEAR } from "../time/day";
import { addTenor, type Tenor } from "../time/tenor";
import { realizedVol, rulesOf } from "./settlement";

/** One past window. Vols are in points. */
export interface RollingWindow {
  /** The indices of its first and last close. */
  readonly first: number;
  readonly last: number;
  readonly corridor: number;
  readonly plain: number;
  readonly timeInRange: number;
}

/** A long history is sampled evenly, back from its last window. */
const MOST_WINDOWS = 1500;

/** The index of the last close of the window that starts at an index; past the history if it does not fit. */
function lastClose(window: Tenor | number, { dates = [], closes }: Observations, first: number): number {
  if (typeof window === "number") return first + window;
  const end = addTenor(dates[first], window);
  return end > dates[dates.length - 1] ? closes.length : firstAtLeast(dates, end + 1) - 1;
}

/** What the same corridor, set afresh on each past close, would have realized. Without dates, a window is a count of returns. */
export function rollingWindows(trade: UndatedTrade, history: Observations, window: Tenor | number): RollingWindow[] {
  const { dates, closes, corridorCloses, dividends } = history;
  const rules = rulesOf(trade);
  const spans = closes
    .map((_, first) => ({ first, last: lastClose(window, history, first) }))
    .filter(({ first, last }) => last < closes.length && last > first);
  if (spans.length === 0) {
    throw missingData(
      `prices: its ${closes.length} closes do not hold one whole window. Give more, or a shorter window.`,
    );
  }
  const stride = Math.ceil(spans.length / MOST_WINDOWS);
  const { calendar, annualization = TRADING_DAYS_PER_YEAR } = trade.dayCount;
  return spans
    .filter((_, i) => (spans.length - 1 - i) % stride === 0)
    .map(({ first, last }) => {
      const part = (series: readonly number[]): number[] => series.slice(first, last + 1);
      const observed = { closes: part(closes), corridorCloses: part(corridorCloses), dividends: part(dividends) };
      const factor = corridorCloses[first] / trade.rules.reference;
      const moved = ({ lower, upper }: Corridor): Corridor => ({ lower: lower * factor, upper: upper * factor });
      const then = {
        ...rules,
        weight: rescaled(rules.weight, 1 / factor),
        knockOut: rules.knockOut && moved(rules.knockOut),
      };
      const [inside, plain] = [moved(rules.corridor), EVERYWHERE].map((corridor) =>
        accrue(observed, { ...then, corridor }),
      );
      const days = calendar && dates ? tradingDays(calendar, dates[first], dates[last]) : last - first;
      const counting = { days, annualization, isConditional: trade.rules.type === "conditional" };
      const [corridorVol, plainVol] = [inside, plain].map((accrued) => realizedVol(counting, accrued));
      return { first, last, corridor: corridorVol, plain: plainVol, timeInRange: inside.daysInRange / (last - first) };
    });
}

export type RollingInput = Parameters<typeof rollingWindows>;
export const rollingJob = job("rolling", "short", (input: RollingInput) => rollingWindows(...input));
