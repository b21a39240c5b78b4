import { badInput } from "../../errors";
import type { Quote, QuotedExpiry } from "../../market/chain";
import { median } from "./entry";
import { isCoin } from "./exercise";
import type { Findings } from "./findings";

type Point = readonly [strike: number, value: number];

/** Some feeds write prices as whole billionths. */
const FIXED_POINT = 1e9;

const mid = ({ bid, ask }: Quote): number => (bid + ask) / 2;

/** The median slope between points half an expiry's strikes apart, which a few stale quotes do not move. */
function typicalSlope(curves: readonly (readonly Point[])[]): number | undefined {
  const slopes: number[] = [];
  for (const points of curves) {
    const gap = Math.ceil(points.length / 2);
    for (let i = gap; i < points.length; i++) {
      slopes.push((points[i][1] - points[i - gap][1]) / (points[i][0] - points[i - gap][0]));
    }
  }
  return median(slopes);
}

function putLessCall({ quotes }: QuotedExpiry): Point[] {
  const points: Point[] = [];
  for (let i = 1; i < quotes.length; i++) {
    if (quotes[i].strike === quotes[i - 1].strike) points.push([quotes[i].strike, mid(quotes[i]) - mid(quotes[i - 1])]);
  }
  return points;
}

/** Puts, and calls with their sign turned: each rises with the strike. */
function risingCurves({ quotes }: QuotedExpiry): Point[][] {
  return (["call", "put"] as const).map((side) =>
    quotes
      .filter(({ type }) => type === side)
      .map((quote) => [quote.strike, side === "put" ? mid(quote) : -mid(quote)]),
  );
}

type Option = Pick<Quote, "strike" | "type">;

function mapQuotes(expiries: readonly QuotedExpiry[], change: (option: Option) => Partial<Option>): QuotedExpiry[] {
  const order = (a: Option, b: Option): number => a.strike - b.strike || a.type.localeCompare(b.type);
  const changed = <T extends Option>(options: readonly T[]): T[] =>
    options.map((option) => ({ ...option, ...change(option) })).sort(order);
  return expiries.map((expiry) => ({
    ...expiry,
    quotes: changed(expiry.quotes),
    statedVols: expiry.statedVols && changed(expiry.statedVols),
  }));
}

/**
 * By parity, put less call rises with the strike at the rate of the discount factor. A slope of the wrong sign shows
 * sides that are swapped, and one of the wrong size shows strikes and prices in different units.
 */
export function checkAgainstParity(
  expiries: readonly QuotedExpiry[],
  spot: number | undefined,
  sidesGuessed: boolean,
  findings: Findings,
): readonly QuotedExpiry[] {
  let checked = expiries;
  const slope = typicalSlope(expiries.map(putLessCall));
  if ((slope ?? typicalSlope(expiries.flatMap(risingCurves)) ?? 0) < 0) {
    if (!sidesGuessed) {
      throw badInput("chain: its calls rise with the strike, or its puts fall. Check that they are not swapped.");
    }
    checked = mapQuotes(checked, ({ type }) => ({ type: type === "call" ? "put" : "call" }));
  }
  const middle = median(expiries.map(({ quotes }) => quotes[quotes.length >> 1].strike))!;
  const size = slope === undefined ? undefined : Math.abs(slope);
  const isDiscount = (factor: number): boolean => factor > 0.3 && factor < 1.5;
  const inThousandths =
    size === undefined ? spot && middle > 300 * spot && middle < 3000 * spot : isDiscount(1000 * size);
  // Options on a coin are often priced in the coin, which would pass for the same thing.
  if (inThousandths && !isCoin(expiries[0].root)) {
    findings.warn("The strikes are a thousand times the size that the prices imply, so they were divided by 1,000.");
    return mapQuotes(checked, ({ strike }) => ({ strike: strike / 1000 }));
  }
  if (isCoin(expiries[0].root) && expiries.every(({ quotes }) => quotes.every(({ bid }) => bid < middle / 500))) {
    throw badInput(
      `chain: the prices are in ${expiries[0].root}. Multiply them by its price, so that they are in the currency of the strikes.`,
    );
  }
  if (size !== undefined && isDiscount(size / FIXED_POINT)) {
    findings.warn("The prices are a billion times the size that the strikes imply, so they were divided by that.");
    const inCurrency = (quote: Quote): Quote => ({
      ...quote,
      bid: quote.bid / FIXED_POINT,
      ask: quote.ask / FIXED_POINT,
    });
    return checked.map((expiry) => ({ ...expiry, quotes: expiry.quotes.map(inCurrency) }));
  }
  if (size !== undefined && !isDiscount(size)) {
    throw badInput(
      `chain: put less call moves by ${Number(size.toPrecision(2))} for each point of strike, where parity needs ` +
        "about 1. Give prices for one unit of the underlying, in the currency of the strikes.",
    );
  }
  return checked;
}
