// Which columns behave as option prices do against a column of strikes.
import type { OptionType } from "../../../market/chain";
import { groupBy, median } from "../entry";
import { type Field, shareOf } from "./sample";

/** The options of one expiry and side, as rows by rising strike. `sign` is 1 for puts, whose prices rise with it. */
export interface Series {
  readonly rows: readonly number[];
  readonly sign: number;
}

export interface Ladder {
  /** In the currency of the prices. */
  readonly strikes: readonly number[];
  readonly series: readonly Series[];
}

/** A bid and an ask, or one price as both. */
export interface Prices {
  readonly low: Field;
  readonly high: Field;
  /** How many steps from strike to strike go the right way. */
  readonly merit: number;
}

const SHORTEST_SERIES = 4;
/** A price moves by at most the strike's move, and near the money by about half of it. */
const [STEEPEST, LEAST_STEEP] = [1.1, 0.25];
/** Columns of less merit than this share of the best are of trades, which are stale or missing at many strikes. */
const NEAR_BEST = 0.85;
/** The same for a bid, which far options lack. */
const ONE_SIDED = 0.75;

/** Rows with the same key are one series. */
export function ladderOf(
  strikes: readonly number[],
  keys: readonly string[],
  typeAt: (row: number) => OptionType | undefined,
): Ladder {
  const rows = strikes.flatMap((strike, row) => (strike > 0 && typeAt(row) ? [row] : []));
  const series = [...groupBy(rows, (row) => typeAt(row) + keys[row]).values()].map((ofKey) => ({
    rows: ofKey.sort((a, b) => strikes[a] - strikes[b]),
    sign: typeAt(ofKey[0]) === "put" ? 1 : -1,
  }));
  return { strikes, series: series.filter(({ rows: { length } }) => length >= SHORTEST_SERIES) };
}

/** For each series, how fast the values rise into the money, from its far end on. `span` is a share of its length. */
function slopes({ strikes, series }: Ladder, values: readonly number[], span: number): number[][] {
  return series.map(({ rows, sign }) => {
    const priced = rows.filter((row) => values[row] > 0);
    const lag = Math.max(Math.floor(span * priced.length), 1);
    const found = priced.slice(lag).flatMap((to, i) => {
      const move = strikes[to] - strikes[priced[i]];
      return move > 0 ? [(sign * (values[to] - values[priced[i]])) / move] : [];
    });
    return sign > 0 ? found : found.reverse();
  });
}

const isPossible = (slope: number): boolean => slope > -0.01 && slope < STEEPEST;

/** From one strike to the next, the spread's own noise may add as much again. */
const isSmooth = (slope: number): boolean => slope > -0.01 && slope < 2 * STEEPEST;
const steps = (ladder: Ladder, values: readonly number[]): number[] => slopes(ladder, values, 0).flat();

/** 0 unless the values rise into the money, ever faster, and never faster than the strike moves. */
export function meritOf(ladder: Ladder, values: readonly number[]): number {
  const wide = slopes(ladder, values, 1 / 4).filter(({ length }) => length > 1);
  const all = wide.flat();
  const isConvex = shareOf(wide, (each) => each.at(-1)! > each[0] + 0.02) >= 0.6;
  const isPriced = shareOf(all, isPossible) >= 0.9 && shareOf(all, (slope) => slope > LEAST_STEEP) >= 0.03;
  if (!isConvex || !isPriced || shareOf(values, (value) => value < 0) > 0.02) return 0;
  return steps(ladder, values).filter(isSmooth).length;
}

function liesUnder({ values: lows }: Field, { values: highs }: Field): boolean {
  return (
    shareOf(
      [...highs!.keys()].filter((row) => highs![row] > 0),
      (row) => lows![row] <= highs![row],
    ) >= 0.97
  );
}

function isSpread(bid: Field, ask: Field): boolean {
  const [bids, asks] = [bid.values, ask.values];
  const rows = asks!.flatMap((value, row) => (value > 0 ? [row] : []));
  const typical = median(rows.map((row) => asks![row]))!;
  const dear = rows.filter((row) => asks![row] >= typical);
  return (
    liesUnder(bid, ask) &&
    shareOf(rows, (row) => bids![row] < asks![row]) >= 0.8 &&
    shareOf(dear, (row) => bids![row] > 0.6 * asks![row]) >= 0.9
  );
}

function agree({ values: a }: Field, { values: b }: Field): boolean {
  const both = a!.flatMap((value, row) => (value > 0 && b![row] > 0 ? [Math.abs(value / b![row] - 1)] : []));
  return median(both)! < 0.005;
}

/** The best bid and ask; or else the best lone price, unless another is as good and says otherwise. */
export function findPrices(ladder: Ladder, fields: readonly Field[]): Prices | undefined {
  const singles = fields
    .map((field) => ({ low: field, high: field, merit: field.values ? meritOf(ladder, field.values) : 0 }))
    .filter(({ merit }) => merit > 0);
  const best = Math.max(...singles.map(({ merit }) => merit));
  const good = singles.filter(({ merit }) => merit >= NEAR_BEST * best);
  // One side of a wide spread may be too rough to pass for a price on its own.
  const numeric = fields.filter(({ values }) => values?.some(Boolean));
  const pairs = singles
    .filter(({ merit }) => merit >= ONE_SIDED * best)
    .flatMap(({ high: one, merit }) =>
      numeric.flatMap((other) => [
        { low: one, high: other, merit },
        { low: other, high: one, merit },
      ]),
    )
    .filter(({ low, high }) => isSpread(low, high));
  const distance = ({ low, high }: Prices): number => Math.abs(high.index - low.index);
  // A mid or a model's price lies inside the spread, and makes a pair with either end. So may a last price, but roughly.
  const isInside = (field: Field): boolean =>
    pairs.some(
      ({ low, high }) =>
        Math.abs(high.index - low.index) <= 4 &&
        field !== low &&
        field !== high &&
        liesUnder(low, field) &&
        liesUnder(field, high),
    );
  const outer = pairs
    .filter(({ low, high }) => !isInside(low) && !isInside(high))
    .map((pair) => ({
      ...pair,
      roughness: Math.max(...[pair.low, pair.high].map(({ values }) => 1 - shareOf(steps(ladder, values!), isSmooth))),
    }));
  const smoothest = Math.min(...outer.map(({ roughness }) => roughness));
  const [pair] = outer
    .filter(({ roughness }) => roughness <= 1.5 * smoothest + 0.03)
    .sort((a, b) => distance(a) - distance(b) || a.low.index - b.low.index || b.merit - a.merit);
  return (
    pair ?? (good.every(({ high }) => agree(high, good[0].high)) ? good.find(({ merit }) => merit === best) : undefined)
  );
}

/** Whether put less call rises with the strike at about the rate of a discount factor. The ladder is the puts'. */
export function keepsParity(ladder: Ladder, call: Prices, put: Prices): boolean {
  const [calls, puts] = [call, put].map(({ low, high }) =>
    high.values!.map((ask, row) => (ask + low.values![row]) / 2),
  );
  const offset = Math.max(...calls);
  const gaps = puts.map((value, row) => (value > 0 && calls[row] > 0 ? offset + value - calls[row] : 0));
  return shareOf(slopes(ladder, gaps, 1 / 4).flat(), (slope) => slope > 0.6 && slope < STEEPEST) >= 0.7;
}
