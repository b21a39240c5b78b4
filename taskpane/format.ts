// Figures are shown as the messages and the manual write them, whatever the machine's locale.
import { civilDate, type Day, DAYS_PER_YEAR } from "../src/time/day";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

function formatter(options: Intl.NumberFormatOptions): (value: number) => string {
  const { format } = new Intl.NumberFormat("en-US", options);
  return (value) =>
    format(value)
      .replace(/^-(?=[0.]*%?$)/, "")
      .replace("-", "−");
}

export const whole = formatter({ maximumFractionDigits: 0 });
export const twoPlaces = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const price = formatter({ maximumSignificantDigits: 6 });
export const compact = formatter({ notation: "compact", maximumSignificantDigits: 3 });
export const percent = formatter({ style: "percent", minimumFractionDigits: 1, maximumFractionDigits: 1 });

/** Rounded down, so that 100.0% means all. */
export function percentAtLeast(share: number): string {
  return percent(Math.floor(1000 * share + 1e-9) / 1000);
}

export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${whole(count)} ${count === 1 ? one : many}`;
}

export function dateLabel(date: Day): string {
  const { year, month, day } = civilDate(date);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

export function daysIn(years: number): number {
  return Math.round(years * DAYS_PER_YEAR);
}

/** A date where the market has one, and otherwise years. */
export function timeLabel(years: number, today: Day | undefined): string {
  return today === undefined ? `${twoPlaces(years)} years` : dateLabel(today + daysIn(years));
}
