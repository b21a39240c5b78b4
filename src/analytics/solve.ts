import type { Contract } from "../product/contract";
import type { Corridor } from "../product/corridor";
import { badInput } from "../errors";
import type { Market } from "../market/market";
import { bracketsOf, findRoot, findTurn } from "../math/roots";
import { timeInRange } from "../engines/closedForm/pricer";
import type { Argument } from "../tables/cells";
import { readUnbounded, scaleOf } from "../tables/contract";
import { singleCell } from "../tables/grid";
import { readLevel, shown } from "../tables/levels";
import { volPoints } from "../tables/terms/kinds";
import { readTerms } from "../tables/terms/readTerms";
import type { Terms } from "../tables/terms/terms";
import type { Call } from "../runtime/call";
import { loadOneAsset } from "../worksheet/estimates/oneAsset";
import { fairStrikes } from "../worksheet/estimates/strikes";
import { guesswork, refusePastLastExpiry } from "./guesswork";

/** A family of corridors, and the rising values of its one unknown that are tried first. */
interface Search {
  readonly name: string;
  readonly corridorAt: (x: number) => Corridor;
  readonly points: readonly number[];
  /** The unknown's value at spot. */
  readonly centre: number;
}

/** A simulated point costs far more than a replicated one. */
const POINTS_A_SIDE = { replicated: 60, simulated: 10 };
/** In vol points. A daily rule's strike jumps where a bound passes spot, and a target inside the jump has no bound. */
const TOLERANCE = { replicated: 1e-6, simulated: 0.01 };
/** A conditional strike on less time in range than this is no price to trade on. */
const LEAST_TIME_IN_RANGE = 1e-3;
const NARROWEST = 1e-4;

function unknownOf({ solve }: Terms, lower?: number, upper?: number): NonNullable<Terms["solve"]> {
  if (solve) return solve;
  if (lower === undefined) return upper === undefined ? "width" : "lower";
  if (upper === undefined) return "upper";
  throw badInput("solve: both bounds are given, so say which is to move: solve=lower, upper or width.");
}

function searchFor(market: Market, contract: Contract, terms: Terms, given: Partial<Corridor>, count: number): Search {
  const { spot } = market;
  const { width } = market.smile(contract.expiry);
  const distances = Array.from({ length: count }, (_, i) =>
    Math.min(0.5 * width * Math.sinh((4.4 * (i + 1)) / count), 6 + i / count),
  );
  const unknown = unknownOf(terms, given.lower, given.upper);
  if (unknown === "width") {
    const points = [NARROWEST * width, ...distances.map((distance) => -Math.expm1(-distance))];
    return {
      name: "the width",
      points,
      centre: 0,
      corridorAt: (x) => ({ lower: spot * (1 - x), upper: spot * (1 + x) }),
    };
  }
  const levels = [...distances.map((distance) => -distance).reverse(), 0, ...distances].map((k) => spot * Math.exp(k));
  const { lower = 0, upper = Infinity } = given;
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

export async function solve(
  call: Call,
  marketCells: Argument,
  expiry: Argument,
  targetCell: Argument,
  lower?: Argument,
  upper?: Argument,
  termCells?: Argument,
): Promise<number> {
  const terms = readTerms(termCells);
  const target = volPoints.read(singleCell("target", targetCell), "target");
  const asset = await loadOneAsset(call, marketCells, terms);
  const { market } = asset;
  const kind = asset.simulator ? "simulated" : "replicated";
  const unbounded = readUnbounded(market, singleCell("expiry", expiry), terms);
  refusePastLastExpiry(market, unbounded.expiry, terms);
  const [lowerCell, upperCell, scale] = [
    singleCell("lower", lower),
    singleCell("upper", upper),
    scaleOf(market, terms),
  ];
  const given = {
    lower: readLevel("lower", lowerCell, scale, upperCell),
    upper: readLevel("upper", upperCell, scale, lowerCell),
  };
  const search = searchFor(market, unbounded, terms, given, POINTS_A_SIDE[kind]);
  const contractAt = (x: number): Contract => ({ ...unbounded, corridor: search.corridorAt(x) });
  const isPriced = (x: number): boolean =>
    (terms.extrapolate || !guesswork(market, contractAt(x))) &&
    (unbounded.type !== "conditional" || timeInRange(market, contractAt(x)) > LEAST_TIME_IN_RANGE);
  const missAt = async (x: number): Promise<number> => (await fairStrikes(asset, [contractAt(x)]))[0] - target;

  const points = search.points.filter(isPriced);
  const hint = points.length < search.points.length && market.listings.length > 0 ? " within the quoted strikes" : "";
  if (points.length < 2)
    throw badInput(
      `target: no value of ${search.name} has a price${hint}. Move the other bound, or set extrapolate=true.`,
    );
  const misses = (await fairStrikes(asset, points.map(contractAt))).map((strike) => strike - target);
  const scan = asset.simulator ? points.map((x, i) => [x, misses[i]]) : await withTurns(points, misses, missAt);
  const roots: number[] = [];
  for (const bracket of bracketsOf(
    scan.map(([x]) => x),
    scan.map(([, miss]) => miss),
  )) {
    const root = await findRoot(missAt, bracket, { x: 1e-12 * bracket.to, value: TOLERANCE[kind] / 100 });
    if (Math.abs(await missAt(root)) <= TOLERANCE[kind] && isPriced(root)) roots.push(root);
  }
  if (roots.length > 0)
    return roots.reduce((a, b) => (Math.abs(b - search.centre) < Math.abs(a - search.centre) ? b : a));
  const reached = scan.map(([, miss]) => target + miss);
  const [least, most] = [Math.min(...reached), Math.max(...reached)];
  const inJump =
    target > least && target < most ? `, but jumps over it where the bound passes spot, ${shown(market.spot)}` : "";
  throw badInput(
    `target: ${target} is out of reach. Moving ${search.name}${hint} gives strikes from ${least.toFixed(2)} to ` +
      `${most.toFixed(2)}${inJump}. Choose another target, or move the other bound.`,
  );
}
