import { engineFor, valueTrades } from "../engines/choose";
import { fixedShare } from "../engines/closedForm/pricer";
import type { Pricing } from "../engines/engine";
import { badInput, shown } from "../errors";
import type { Market } from "../market/market";
import { marketFor, marketsOf } from "../market/markets";
import { nearest } from "../math/interpolation";
import { bracketsOf, findRoot, findTurn } from "../math/roots";
import { type Contract, type ResolvedTrade, withTerms } from "../product/contract";
import { type Corridor, EVERYWHERE } from "../product/corridor";
import { refuseLowCap } from "../product/payoff";
import { testedAsset, type Trade } from "../product/trade";
import { isAllowed, refusePastLastExpiry } from "./guesswork";
import { refuseHeavy, resolved, strikesIn } from "./pricing";

export type Unknown = "lower" | "upper" | "width";

/** A family of corridors, and the rising values of its one unknown that are tried first. */
interface Search {
  readonly name: string;
  readonly corridorAt: (x: number) => Corridor;
  readonly points: readonly number[];
  /** The unknown's value at spot. */
  readonly centre: number;
}

/** A conditional strike on less time in range than this is no price to trade on. */
const LEAST_TIME_IN_RANGE = 1e-3;
/** About how many prices it takes to close in on a root. */
const ROOT_STEPS = 10;
/** In widths of the smile. */
const NARROWEST = 1e-4;
/** The scan's points thin out as a sinh up to this argument, which is 20 widths, but stay within this log distance. */
const [SCAN_STRETCH, FURTHEST] = [4.4, 6];

function searchFor(market: Market, contract: Contract, unknown: Unknown, count: number): Search {
  const { spot } = market;
  const { width } = market.smile(contract.expiry);
  const distances = Array.from({ length: count }, (_, i) =>
    Math.min(0.5 * width * Math.sinh((SCAN_STRETCH * (i + 1)) / count), FURTHEST + i / count),
  );
  if (unknown === "width") {
    const points = [NARROWEST * width, ...distances.map((distance) => -Math.expm1(-distance))];
    const corridorAt = (x: number): Corridor => ({ lower: spot * (1 - x), upper: spot * (1 + x) });
    return { name: "the width", points, centre: 0, corridorAt };
  }
  const levels = [...distances.map((distance) => -distance).reverse(), 0, ...distances].map((k) => spot * Math.exp(k));
  const { lower, upper } = contract.corridor;
  if (unknown === "lower") {
    const highest = upper * (1 - NARROWEST * width);
    const points = [...levels.filter((x) => x < highest), ...(upper < Infinity ? [highest] : [])];
    return { name: "lower", points, centre: spot, corridorAt: (x) => ({ lower: x, upper }) };
  }
  const lowest = lower * (1 + NARROWEST * width);
  const points = [...(lower > 0 ? [lowest] : []), ...levels.filter((x) => x > lowest)];
  return { name: "upper", points, centre: spot, corridorAt: (x) => ({ lower, upper: x }) };
}

/** The points, with each peak and dip between them, since a target near one is crossed twice between two points. */
async function withTurns(
  points: readonly number[],
  values: readonly number[],
  f: (x: number) => Promise<number>,
): Promise<[number, number][]> {
  const all = points.map((x, i): [number, number] => [x, values[i]]);
  for (let i = 1; i < points.length - 1; i++) {
    const [rise, fall] = [values[i] - values[i - 1], values[i] - values[i + 1]];
    if (rise * fall <= 0 || Math.abs(rise + fall) < 1e-6) continue;
    const turn = await findTurn(f, [points[i - 1], points[i + 1]], Math.sign(rise));
    all.push([turn, await f(turn)]);
  }
  return all.sort(([a], [b]) => a - b);
}

/** The bound, as a level, or the half-width around spot, as a share of it, at which the fair strike is the target. */
export async function solveFor(
  given: Trade,
  pricing: Pricing,
  target: number,
  unknown: Unknown,
): Promise<{ value: number; corridor: Corridor }> {
  const { markets, settings } = pricing;
  refuseLowCap(given.payoff, target, "the target");
  const trade = resolved({ ...given, corridor: EVERYWHERE }, pricing);
  for (const each of marketsOf(trade, markets)) refusePastLastExpiry(each, trade.contract.expiry, settings);
  const market = marketFor(testedAsset(trade), markets);
  const { scanPoints, strike: tolerance, hasRealTurns } = engineFor(trade, pricing).resolution;
  const search = searchFor(market, { ...trade.contract, corridor: given.corridor }, unknown, scanPoints);
  refuseHeavy([given], pricing, search.points.length + ROOT_STEPS);
  const tradeAt = (x: number): ResolvedTrade => withTerms(trade, { corridor: search.corridorAt(x) });
  const isPriced = (x: number): boolean =>
    isAllowed(tradeAt(x), markets, settings) && fixedShare(market, tradeAt(x).contract) > LEAST_TIME_IN_RANGE;
  const missesAt = async (xs: readonly number[]): Promise<number[]> =>
    strikesIn((await valueTrades(xs.map(tradeAt), pricing, "strike"))[0]).map((strike) => strike - target);
  const missAt = async (x: number): Promise<number> => (await missesAt([x]))[0];

  const points = search.points.filter(isPriced);
  const hint = points.length < search.points.length && market.listings.length > 0 ? " within the quoted strikes" : "";
  if (points.length < 2) {
    throw badInput(
      `target: no value of ${search.name} has a price${hint}. Move the other bound, or set extrapolate=true.`,
    );
  }
  const misses = await missesAt(points);
  const scan = hasRealTurns ? await withTurns(points, misses, missAt) : points.map((x, i) => [x, misses[i]]);
  const [tried, reached] = [0, 1].map((column) => scan.map((point) => point[column]));
  const roots: number[] = [];
  for (const bracket of bracketsOf(tried, reached)) {
    const root = await findRoot(missAt, bracket, { x: 1e-12 * bracket.to, value: tolerance / 100 });
    // A daily rule's strike jumps where a bound passes spot, and a target inside the jump has no bound.
    if (Math.abs(await missAt(root)) <= tolerance && isPriced(root)) roots.push(root);
  }
  if (roots.length > 0) {
    const value = nearest(roots, search.centre);
    return { value, corridor: search.corridorAt(value) };
  }
  const [least, most] = [target + Math.min(...reached), target + Math.max(...reached)];
  const inJump =
    target > least && target < most ? `, but jumps over it where the bound passes spot, ${shown(market.spot)}` : "";
  throw badInput(
    `target: ${target} is out of reach. Moving ${search.name}${hint} gives strikes from ${least.toFixed(2)} to ` +
      `${most.toFixed(2)}${inJump}. Choose another target, or move the other bound.`,
  );
}
