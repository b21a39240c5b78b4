import { badInput } from "../errors";
import { memoize } from "../math/memo";
import { growthCurve } from "./curve";
import type { CashDividend, Market, Smile } from "./market";
import { scaledSmile } from "./smile";

/** Up to the time that is priced. Each costs an integral over the smile on its day. */
const MOST_DIVIDENDS = 520;
/** Up to so many, a schedule is a share's usual one. More are an index's daily points. */
export const USUAL_DIVIDENDS = 40;
export const FEWER_DIVIDENDS = "Add them up by month or by quarter, or give a yield, such as dividend=0.02.";

export function refuseManyDividends(count: number): void {
  if (count <= MOST_DIVIDENDS) return;
  throw badInput(
    `cashDividends: ${count} go ex before the expiry, which is over ${MOST_DIVIDENDS}. ${FEWER_DIVIDENDS}`,
  );
}

/** The distribution an instant before a dividend of `amount`, given the one just after. */
export function cumDividend(smile: Smile, amount: number): Smile {
  const forward = smile.forward + amount;
  return {
    forward,
    width: smile.width,
    option: (type, strike) =>
      strike > amount ? smile.option(type, strike - amount) : type === "call" ? forward - strike : 0,
    cdf: (level) => (level > amount ? smile.cdf(level - amount) : 0),
    density: (level) => (level > amount ? smile.density(level - amount) : 0),
  };
}

export function dividendsIn({ cashDividends = [] }: Market, from: number, to: number): CashDividend[] {
  return cashDividends.filter(({ years }) => years > from && years <= to);
}

/** As seen `elapsed` years on, without those that have passed by then. */
export function broughtForward<Dated extends { readonly years: number }>(
  items: readonly Dated[],
  elapsed: number,
): Dated[] {
  return items.map((item) => ({ ...item, years: item.years - elapsed })).filter(({ years }) => years > 1e-9);
}

export function knotsWith(knots: readonly number[], dividends: readonly CashDividend[]): number[] {
  return [...new Set([...knots, ...dividends.map(({ years }) => years)])].sort((a, b) => a - b);
}

/** Such a market holds megabytes of smiles once it has been priced, so few are kept. */
export function hasManyDividends({ cashDividends = [] }: Pick<Market, "cashDividends">): boolean {
  return cashDividends.length > USUAL_DIVIDENDS;
}

/** How many have gone ex by time t. */
export function countPaid(dividends: readonly CashDividend[], t: number): number {
  let [low, high] = [0, dividends.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dividends[middle].years <= t) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A forward curve that grows as `growth` does, and drops by each dividend. */
export function steppedForward(
  growth: (t: number) => number,
  dividends: readonly CashDividend[],
): (t: number) => number {
  const shares = dividends.map(({ years, amount }) => ({ years, share: amount / growth(years) }));
  const left = [1];
  for (const { share } of shares) left.push(left[left.length - 1] - share);
  if (left[left.length - 1] <= 0.1) {
    throw badInput(
      `cashDividends: they add up to nearly the whole spot of ${growth(0)}. Give each in currency a share.`,
    );
  }
  return (t) => growth(t) * left[countPaid(dividends, t)];
}

/** A fitted surface whose forward drops on each ex-date, and still passes through the listed forwards. */
export function withCashDividends(market: Market, cashDividends: readonly CashDividend[]): Market {
  if (cashDividends.length === 0) return market;
  let growth = market.forward;
  // The forward without dividends depends on their shares of it, so iterate.
  for (let pass = 0; pass < 20; pass++) {
    const [before, stepped] = [growth, steppedForward(growth, cashDividends)];
    const points = market.listings.map(({ years }) => ({
      years,
      value: (before(years) * market.forward(years)) / stepped(years),
    }));
    growth = growthCurve(market.forward(0), points);
  }
  const forward = steppedForward(growth, cashDividends);
  return {
    ...market,
    cashDividends,
    knots: knotsWith(market.knots, cashDividends),
    forward,
    smile: memoize((t) => scaledSmile(market.smile(t), forward(t) / market.forward(t)), 1000),
  };
}
