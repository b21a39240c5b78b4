import { type Contract, dailyRules } from "../product/contract";
import { accrue, closeAt } from "../product/realized";
import type { Past } from "../product/trade";
import { badInput, missingData } from "../errors";
import type { Market } from "../market/market";
import { tradingDays } from "../time/calendar";
import { type Day, DAYS_PER_YEAR, isoDate } from "../time/day";
import { type Argument, type Cell, isBlank, toCells } from "./cells";
import { DAYS_A_YEAR, readConventions, readPayment } from "./contract";
import { type History, readObservations } from "./history/readObservations";
import { type Scale, shown } from "./levels";
import { pickTerms, type Terms } from "./terms/terms";
import { readExpiry, readTime, readTimeCurve } from "./times";

/** A started trade to one expiry, before any bounds. */
export interface Started {
  /** What is still to come. */
  readonly contract: Contract;
  readonly scale: Scale;
  readonly history: History;
  /** What has accrued under the bounds of this contract. */
  pastOf(contract: Contract): Past;
}

/** What a trade on two assets needs besides. */
export interface SecondAsset {
  readonly corridorPrices: Argument;
  readonly varianceMarket: Market;
}

/** A spot further than this from the last close, in logs, is another asset's or another day's. */
const LARGEST_GAP = 0.25;

export function isGiven(argument: Argument): boolean {
  return toCells("prices", argument).some((row) => row.some((cell) => !isBlank(cell)));
}

/** True where prices are given and the start is not still ahead. */
export function hasStarted(market: Pick<Market, "date">, prices: Argument, { start }: Terms): boolean {
  if (!isGiven(prices)) return false;
  const isDateOnUndated =
    market.date === undefined && (typeof start === "number" ? start >= 100 : /\d{4}/.test(`${start}`));
  return start === undefined || isDateOnUndated || readTime("start", start, market.date) <= 0;
}

function refuseStale(lastDate: Day, through: Day, terms: Terms): void {
  // The last day's close may be the market's spot. Without a calendar, one more weekday may have been a holiday.
  const missing = tradingDays(terms.calendar ?? "weekdays", lastDate, through - 1);
  if (missing <= (terms.calendar ? 0 : 1) || terms.extrapolate) return;
  throw missingData(
    `prices: the last close is on ${isoDate(lastDate)}, so ${missing} days are missing before ${isoDate(through)}. ` +
      "Add them; or, if the market was shut, set calendar or extrapolate=true.",
  );
}

function refuseForeign(name: string, level: number, lastClose: number, terms: Terms): void {
  if (Math.abs(Math.log(level / lastClose)) <= LARGEST_GAP || terms.extrapolate) return;
  throw badInput(
    `${name}: the last close, ${shown(lastClose)}, is far from the market's spot, ${shown(level)}. Give the history ` +
      "of the same underlying, or set extrapolate=true to count that as one move.",
  );
}

/** Dividends that the market was given count in the history too, once they are past. */
function withPaidDividends(terms: Terms, { paidDividends = [] }: Market): Terms {
  if (terms.cashDividends || paidDividends.length === 0) return terms;
  return { ...terms, cashDividends: paidDividends.map(({ day, amount }) => ({ point: day, value: amount })) };
}

/** Cash that went ex after the last close, up to today. */
function dividendSince(lastDate: Day, today: Day, { cashDividends = [] }: Terms): number {
  const paid = readTimeCurve("cashDividends", cashDividends, today).filter(
    ({ years }) => years <= 0 && today + Math.round(years * DAYS_PER_YEAR) > lastDate,
  );
  return paid.reduce((total, { value }) => total + value, 0);
}

/** With a `second` asset, `market` is the corridor asset's. A market with no date takes that of the last close. */
export function readStarted(
  market: Market,
  expiryCell: Cell,
  given: Terms,
  prices: Argument,
  second?: SecondAsset,
): Started {
  if (given.monitor === "forward") {
    throw badInput(
      "monitor: a started trade on the forward needs the forward's own history, which a mark does not take. Add PAYOFF, " +
        "with that history as corridorPrices, to the value of a new trade for the days that remain.",
    );
  }
  const terms = withPaidDividends(given, second?.varianceMarket ?? market);
  const historyTerms: Terms = { ...terms, end: undefined, ...(market.date === undefined && pickTerms(terms, ["end"])) };
  const read = (until?: Day): History => readObservations(prices, second?.corridorPrices, historyTerms, until);
  const today = market.date ?? read().dates?.at(-1);
  const expiry = isBlank(expiryCell) ? readExpiry(expiryCell, today) : readTime("expiry", expiryCell, today);
  const payment = readPayment(terms, expiry, today);
  const expiryDay = today === undefined ? undefined : today + Math.round(expiry * DAYS_PER_YEAR);
  if (payment < 0) {
    throw badInput(
      `expiry: the trade was paid before the market's date. Use PAYOFF for its amount, or set a later payment.`,
    );
  }
  const history = read(today === undefined ? undefined : Math.min(today, expiryDay!));
  const { dates, closes, corridorCloses } = history;
  let sinceClose: Past["sinceClose"] = expiry > 0 ? "tomorrow" : "nothing";
  if (dates && today !== undefined && dates[dates.length - 1] < today) {
    refuseStale(dates[dates.length - 1], Math.min(today, expiryDay! + 1), terms);
    const isOpen = tradingDays(terms.calendar ?? "weekdays", today - 1, today) === 1;
    if (expiry >= 0 && isOpen) sinceClose = "today";
  }
  const lastClose = closeAt(history, closes.length - 1);
  if (sinceClose !== "nothing") {
    refuseForeign(second ? "corridorPrices" : "prices", market.forward(0), lastClose.corridorClose, terms);
    if (second) refuseForeign("prices", second.varianceMarket.forward(0), lastClose.close, terms);
  }

  const { annualization = DAYS_A_YEAR, calendar } = terms;
  const observed = closes.length - 1 + (sinceClose === "today" ? 1 : 0);
  const scheduled = (from?: Day, to?: Day): number | undefined =>
    calendar && from !== undefined && to !== undefined ? tradingDays(calendar, from, to) : undefined;
  const typical = Math.round(annualization * expiry);
  if (terms.days !== undefined && terms.days < observed + (expiry > 0 ? 1 : 0)) {
    throw badInput(
      `days: ${terms.days} is too few, as the history has ${observed} returns already. Check days and start.`,
    );
  }
  const steps =
    expiry > 0 ? Math.max(1, scheduled(today, expiryDay) ?? (terms.days ? terms.days - observed : typical)) : 0;
  const expectedDays = terms.days ?? scheduled(dates?.[0], expiryDay) ?? observed + steps;
  // With no Expected N, what remains is annualized by its own length, as a new trade is.
  const isCounted = terms.days !== undefined || calendar !== undefined;
  const reference = terms.reference ?? corridorCloses[0];
  const scale = { spot: corridorCloses[0], reference, bounds: terms.bounds };
  const dividend = dates && today !== undefined ? dividendSince(dates[dates.length - 1], today, terms) : 0;

  function pastOf(contract: Contract): Past {
    const { knockedOut, ...accrued } = accrue(history, dailyRules(contract));
    const elapsed = scheduled(dates?.[0], dates?.[accrued.returns]) ?? accrued.returns;
    return {
      ...accrued,
      expectedDays,
      stoppedAt: knockedOut ? elapsed / expectedDays : undefined,
      firstClose: corridorCloses[0],
      lastClose,
      dividend,
      sinceClose: knockedOut ? "nothing" : sinceClose,
    };
  }

  const contract = {
    ...readConventions(terms, scale),
    start: 0,
    expiry,
    payment,
    steps,
    annualizer: annualization / (isCounted ? expectedDays : observed + annualization * Math.max(expiry, 0)),
  };
  return { contract, scale, history, pastOf };
}
